import { useState, type ReactElement } from 'react';
import type { ImportedScale } from '../../products/colours/imported-scale';
import { momentOf } from '../../radar/moments';
import { useWorkstation, type PageWorkstation } from '../kit/context';
import './tools.css';

/** Gives what to tell the user. */
export async function importAndUse({ jobs, settings }: PageWorkstation, file: File): Promise<string> {
  const { imported, notes } = await jobs.workerFor().call('readColourTable', file.name, file);
  const moment = momentOf(imported);
  const name = settings.colourTables.add(imported);
  settings.display.change({ [moment.coloursSetting]: name });
  return [`${name} now colours ${moment.name.toLowerCase()}.`, ...notes].join(' ');
}

export function ColourTables({ tables }: { tables: readonly ImportedScale[] }): ReactElement {
  const workstation = useWorkstation();
  const [reports, setReports] = useState<string[]>([]);
  const [errors, setErrors] = useState<string[]>([]);

  function clearMessages(): void {
    setReports([]);
    setErrors([]);
  }

  async function importAll(files: File[]): Promise<void> {
    clearMessages();
    for (const file of files) {
      await importAndUse(workstation, file).then(
        (report) => setReports((earlier) => [...earlier, report]),
        (error: Error) => setErrors((earlier) => [...earlier, error.message]),
      );
    }
  }

  const paragraphs = (texts: string[]): ReactElement[] => texts.map((text, index) => <p key={index}>{`${text}\n`}</p>);
  return (
    <div className="colour-tables stack">
      {tables.map(({ abbreviation, scale: { name } }) => (
        <div key={name} className="row">
          <span className="grow">
            {name} <span className="muted">{momentOf({ abbreviation }).name.toLowerCase()}</span>
          </span>
          <button
            type="button"
            aria-label={`Remove ${name}`}
            onClick={() => {
              clearMessages();
              workstation.settings.colourTables.remove(name);
            }}
          >
            Remove
          </button>
        </div>
      ))}
      <label className="file-button">
        Import a .pal colour table…
        <input
          type="file"
          multiple
          onChange={({ target }) => {
            void importAll([...(target.files ?? [])]);
            // So that a file can be picked again once it is corrected.
            target.value = '';
          }}
        />
      </label>
      <div role="status">{paragraphs(reports)}</div>
      {errors.length > 0 && (
        <div role="alert" className="error">
          {paragraphs(errors)}
        </div>
      )}
    </div>
  );
}
