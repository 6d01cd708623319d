function pathsIn(value, path) {
  if (Array.isArray(value)) return [path, ...value.flatMap((item) => pathsIn(item, `${path}[]`))];
  if (value === null || typeof value !== 'object') return [path];
  return Object.entries(value).flatMap(([name, member]) => pathsIn(member, `${path}.${name}`));
}

/** Every field that some entries have, as in `STI.cells[].id`. */
export const fieldsOf = (entries, kindOf = ({ abbreviation = 'Level II' }) => abbreviation) =>
  [...new Set(entries.flatMap((entry) => pathsIn(entry, kindOf(entry))))].toSorted();
