// The page and the worker both read the descriptors, and each uses only some of their members. Setting the others to
// null lets the bundler drop the code behind them: the algorithms from the page, and the exports from the worker.

function* propertiesNamed(node, names) {
  if (node?.type === 'Property' && names.includes(node.key.name)) yield node;
  else if (node && typeof node === 'object')
    for (const child of Object.values(node)) yield* propertiesNamed(child, names);
}

const withoutMembers = (names) => ({
  name: 'descriptor-members',
  apply: 'build',
  enforce: 'post',
  transform: {
    filter: { id: /\/src\/products\/descriptors\// },
    handler(code) {
      const lastFirst = [...propertiesNamed(this.parse(code), names)].sort((a, b) => b.start - a.start);
      return lastFirst.reduce(
        (text, { start, end, key }) => `${text.slice(0, start)}${key.name}: null${text.slice(end)}`,
        code,
      );
    },
  },
});

export const pageDescriptors = () => withoutMembers(['generate', 'listing']);
export const workerDescriptors = () =>
  withoutMembers(['listing', 'tables', 'mapRecords', 'stampFields', 'alarm', 'renameStorms', 'derivation']);
