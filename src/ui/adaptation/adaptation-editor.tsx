import { useRef, useState, type ReactElement } from 'react';
import { DEFAULT_ADAPTATION, valuesOf, type Adaptation } from '../../products/adaptation/adaptation';
import { readAdaptation, writeAdaptation } from '../../products/adaptation/adaptation-file';
import { clockTime, isoDate } from '../../radar/format';
import { decodeText } from '../../radar/text';
import { Dialog } from '../kit/dialog';
import { download } from '../kit/download';
import { adaptationOf, differsFrom, draftOf, fieldsOf, HEIGHT_PATHS, jointFaults, type Entry } from './draft';
import { ParameterBrowser, type Selection } from './parameter-browser';
import { ParameterField } from './parameter-field';
import { runwayDraftFaults, runwayDraftOf } from './runway-draft';
import { RunwayEditor } from './runway-editor';
import './adaptation.css';

export interface AdaptationEditorProps {
  adaptation: Adaptation;
  /** The editor then closes, to show the products that are regenerated. */
  onApply: (adaptation: Adaptation) => void;
  onClose: () => void;
}

/** A whole export is a few kilobytes. */
const LARGEST_FILE_BYTES = 1_000_000;

async function readFile(file: File): Promise<Adaptation> {
  if (file.size > LARGEST_FILE_BYTES) throw new Error('it is over 1 MB, too large to be adaptation data');
  return readAdaptation(decodeText(new Uint8Array(await file.arrayBuffer())), Date.now());
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function HeightsStatus({ changedMs, isEdited }: { changedMs: number | null; isEdited: boolean }): ReactElement {
  if (isEdited) return <p className="muted">Apply will record the time of this change.</p>;
  if (changedMs === null) {
    return <p className="warning">Still the defaults: enter the day’s heights from a sounding before trusting hail.</p>;
  }
  return (
    <p>
      Last changed {isoDate(changedMs)} {clockTime(changedMs)} UTC
    </p>
  );
}

export default function AdaptationEditor({ adaptation, onApply, onClose }: AdaptationEditorProps): ReactElement {
  const [draft, setDraft] = useState(() => draftOf(adaptation));
  const [selection, setSelection] = useState<Selection>({ group: 'hail', search: '' });
  const [notice, setNotice] = useState<{ text: string; isError: boolean } | null>(null);
  const picker = useRef<HTMLInputElement>(null);

  const fields = fieldsOf(draft);
  const heights = fields.filter(({ path }) => HEIGHT_PATHS.includes(path));
  const wrong = fields.filter(({ fault }) => fault).map(({ parameter, fault }) => `${parameter.label} ${fault}`);
  const faults = [...wrong, ...jointFaults(draft, fields)];
  const pending = fields.filter((field) => differsFrom(field, valuesOf(adaptation, field.group)[field.key]));
  const hasOtherRunways = JSON.stringify(draft.runways) !== JSON.stringify(adaptation.runways.map(runwayDraftOf));
  const changeCount = pending.length + Number(hasOtherRunways);
  const isPending = changeCount > 0 || draft.base.hailHeightsChangedMs !== adaptation.hailHeightsChangedMs;

  const edit = (path: string, entry: Entry): void => {
    setDraft({ ...draft, edits: { ...draft.edits, [path]: entry } });
    setNotice(null);
  };
  const replace = (base: Adaptation, text: string): void => {
    setDraft(draftOf(base));
    setNotice({ text, isError: false });
  };
  const importFile = (file: File): Promise<void> =>
    readFile(file).then(
      (imported) => replace(imported, `Read ${file.name}.`),
      (error: Error) => setNotice({ text: `${file.name} was not imported: ${error.message}.`, isError: true }),
    );
  const exportFile = (): void =>
    download('tdwr-adaptation.json', writeAdaptation(adaptationOf(draft, Date.now())), 'application/json');
  const apply = (): void => {
    onApply(adaptationOf(draft, Date.now()));
    onClose();
  };

  return (
    <Dialog title="Adaptation data" widthPx={980} onClose={onClose}>
      <section className="hail-heights" aria-label="Hail temperature heights">
        <div className="row wrap">
          <h3 className="grow">Hail temperature heights</h3>
          <HeightsStatus
            changedMs={draft.base.hailHeightsChangedMs}
            isEdited={heights.some((field) => differsFrom(field, valuesOf(draft.base, 'hail')[field.key]))}
          />
        </div>
        {heights.map((field) => (
          <ParameterField key={field.path} field={field} onChange={edit} />
        ))}
      </section>
      <ParameterBrowser
        fields={fields.filter((field) => !heights.includes(field))}
        selection={selection}
        onSelect={setSelection}
        onChange={edit}
        runwayFaults={runwayDraftFaults(draft.runways)}
        runwayEditor={<RunwayEditor runways={draft.runways} onChange={(runways) => setDraft({ ...draft, runways })} />}
      />
      {notice?.isError && (
        <p role="alert" className="error import-error">
          {notice.text}
        </p>
      )}
      <div className="row wrap dialog-actions">
        <input
          ref={picker}
          type="file"
          hidden
          accept=".json,application/json"
          onChange={({ target }) => {
            if (target.files?.[0]) void importFile(target.files[0]);
            // So that the same file can be chosen again once it is mended.
            target.value = '';
          }}
        />
        <button type="button" onClick={() => picker.current?.click()}>
          Import
        </button>
        <button type="button" disabled={faults.length > 0} onClick={exportFile}>
          Export
        </button>
        <button type="button" onClick={() => replace(DEFAULT_ADAPTATION, 'Defaults restored.')}>
          Restore defaults
        </button>
        <p role="status" className={`grow editor-status ${faults.length > 0 ? 'error' : 'muted'}`}>
          {faults.length > 0 && `${counted(faults.length, 'value')} to mend: ${faults[0]}.`}
          {faults.length === 0 && notice && !notice.isError && `${notice.text} `}
          {faults.length === 0 &&
            changeCount > 0 &&
            `${counted(changeCount, 'change')} to apply. The held volumes are then processed again.`}
        </p>
        <button type="button" className="primary" disabled={faults.length > 0 || !isPending} onClick={apply}>
          Apply
        </button>
      </div>
    </Dialog>
  );
}
