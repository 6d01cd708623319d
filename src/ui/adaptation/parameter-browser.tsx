import type { ReactElement } from 'react';
import { ADAPTATION_GROUPS, GROUP_NAMES, type GroupName } from '../../products/adaptation/adaptation';
import { differsFrom, type Field } from './draft';
import { ParameterField, type ParameterFieldProps } from './parameter-field';

/** A search looks through every group. */
export interface Selection {
  group: GroupName | 'runways';
  search: string;
}

interface ParameterBrowserProps extends Pick<ParameterFieldProps, 'onChange'> {
  fields: readonly Field[];
  /** One for each of the user's own runways; null if it is sound. */
  runwayFaults: readonly (string | null)[];
  runwayEditor: ReactElement;
  selection: Selection;
  onSelect: (selection: Selection) => void;
}

function isFound({ parameter, path, group }: Field, words: readonly string[]): boolean {
  const text = `${parameter.label} ${path} ${ADAPTATION_GROUPS[group].title}`.toLowerCase();
  return words.every((word) => text.includes(word));
}

function Tally({ fields }: { fields: readonly Field[] }): ReactElement | null {
  const wrong = fields.filter(({ fault }) => fault).length;
  const changed = fields.filter((field) => differsFrom(field, field.parameter.default)).length;
  if (wrong > 0) return <small className="error">{wrong} wrong</small>;
  return changed > 0 ? <small>{changed} changed</small> : null;
}

export function ParameterBrowser({
  fields,
  runwayFaults,
  runwayEditor,
  selection,
  onSelect,
  onChange,
}: ParameterBrowserProps): ReactElement {
  const words = selection.search.toLowerCase().match(/\S+/g);
  const shown = fields.filter((field) => (words ? isFound(field, words) : field.group === selection.group));
  const inGroup = (some: readonly Field[], name: GroupName): Field[] => some.filter(({ group }) => group === name);
  const showsRunways = !words && selection.group === 'runways';
  const wrongCount = runwayFaults.filter(Boolean).length;
  return (
    <div className="parameter-browser">
      <div className="parameter-groups">
        <input
          type="search"
          aria-label="Search parameters"
          placeholder="Search parameters"
          value={selection.search}
          onChange={(event) => onSelect({ ...selection, search: event.target.value })}
        />
        {GROUP_NAMES.map((group) => (
          <button
            key={group}
            type="button"
            className="quiet"
            aria-pressed={!words && group === selection.group}
            onClick={() => onSelect({ group, search: '' })}
          >
            {ADAPTATION_GROUPS[group].title} <Tally fields={inGroup(fields, group)} />
          </button>
        ))}
        <button
          type="button"
          className="quiet"
          aria-pressed={showsRunways}
          onClick={() => onSelect({ group: 'runways', search: '' })}
        >
          Runways {wrongCount > 0 && <small className="error">{wrongCount} wrong</small>}
          {wrongCount === 0 && runwayFaults.length > 0 && <small>{runwayFaults.length} own</small>}
        </button>
      </div>
      {showsRunways && runwayEditor}
      {/* The key scrolls each new list to its top. */}
      {!showsRunways && (
        <div key={selection.group + selection.search} className="parameter-list stack">
          {GROUP_NAMES.filter((group) => inGroup(shown, group).length > 0).map((group) => (
            <fieldset key={group}>
              <legend>{ADAPTATION_GROUPS[group].title}</legend>
              {inGroup(shown, group).map((field) => (
                <ParameterField key={field.path} field={field} onChange={onChange} />
              ))}
            </fieldset>
          ))}
          {shown.length === 0 && <p className="muted">No parameter here matches “{selection.search}”.</p>}
        </div>
      )}
    </div>
  );
}
