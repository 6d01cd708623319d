import { useId, useRef, useState, type ReactElement } from 'react';
import { AIRPORTS, airportsOfRadar } from '../../radar/airport';
import { useWorkstation } from '../kit/context';
import { Checkbox, Select } from '../kit/fields';
import { emptyRunway, runwayDraftFaults, runwayDraftOf, type EndDraft, type RunwayDraft } from './runway-draft';

interface TextFieldProps {
  label: string;
  value: string;
  example: string;
  onChange: (text: string) => void;
}

function TextField({ label, value, example, onChange }: TextFieldProps): ReactElement {
  return (
    <label>
      {label}
      <input
        value={value}
        placeholder={`as in ${example}`}
        spellCheck={false}
        autoComplete="off"
        onChange={(event) => onChange(event.target.value)}
      />
    </label>
  );
}

const END_FIELDS: readonly (readonly [keyof EndDraft, string, string])[] = [
  ['name', 'name', '09L'],
  ['latitude', 'latitude (°N)', '41.9839'],
  ['longitude', 'longitude (°E)', '-87.9183'],
];

interface EntryProps {
  number: number;
  runway: RunwayDraft;
  fault: string | null;
  onChange: (runway: RunwayDraft) => void;
  onRemove: () => void;
}

function Entry({ number, runway, fault, onChange, onRemove }: EntryProps): ReactElement {
  const faultId = useId();
  const change = (part: Partial<RunwayDraft>): void => onChange({ ...runway, ...part });
  return (
    <fieldset className="runway-entry" aria-describedby={faultId}>
      <legend>Own runway {number}</legend>
      <TextField label="Radar" example="TORD" value={runway.radar} onChange={(radar) => change({ radar })} />
      <TextField label="Airport" example="KORD" value={runway.airport} onChange={(airport) => change({ airport })} />
      <button type="button" aria-label={`Remove own runway ${number}`} onClick={onRemove}>
        Remove
      </button>
      {runway.ends.flatMap((end, index) =>
        END_FIELDS.map(([key, label, example]) => (
          <TextField
            key={`${index} ${key}`}
            label={`End ${index + 1} ${label}`}
            example={example}
            value={end[key]}
            onChange={(text) => change({ ends: runway.ends.with(index, { ...end, [key]: text }) })}
          />
        )),
      )}
      <Checkbox label="Closed: it gets no alerts" value={runway.closed} onChange={(closed) => change({ closed })} />
      <p id={faultId} className="error">
        {fault && `${fault[0].toUpperCase()}${fault.slice(1)}.`}
      </p>
    </fieldset>
  );
}

interface RunwayEditorProps {
  runways: readonly RunwayDraft[];
  onChange: (runways: readonly RunwayDraft[]) => void;
}

export function RunwayEditor({ runways, onChange }: RunwayEditorProps): ReactElement {
  const { siteId } = useWorkstation().shown.getState().picture;
  const [airportId, setAirportId] = useState((airportsOfRadar(siteId ?? '').at(0) ?? AIRPORTS[0]).id);
  const addButton = useRef<HTMLButtonElement>(null);
  const airport = AIRPORTS.find(({ id }) => id === airportId)!;
  const faults = runwayDraftFaults(runways);
  const add = (runway: RunwayDraft): void => onChange([...runways, runway]);
  function remove(index: number): void {
    onChange(runways.toSpliced(index, 1));
    addButton.current!.focus();
  }
  return (
    <section className="parameter-list stack" aria-label="Runways">
      <p className="muted">
        Each end is the threshold at which that runway begins. An entry replaces the listed runway of the same name;
        removing the entry brings that back. For an airport that is not listed, add a runway and type its identifier.
      </p>
      <div className="row wrap">
        <Select
          label="Listed airport"
          value={airportId}
          options={AIRPORTS.map(({ id, radarId }) => [id, `${id} (${radarId})`])}
          onChange={setAirportId}
        />
        <button ref={addButton} type="button" onClick={() => add(emptyRunway(airport.radarId, airport.id))}>
          Add a runway
        </button>
        {airport.runways.map(({ ends }) => (
          <button
            key={ends[0].name}
            type="button"
            onClick={() => add(runwayDraftOf({ radar: airport.radarId, airport: airport.id, ends }))}
          >
            Correct {ends[0].name}/{ends[1].name}
          </button>
        ))}
      </div>
      {runways.map((runway, index) => (
        <Entry
          key={index}
          number={index + 1}
          runway={runway}
          fault={faults[index]}
          onChange={(changed) => onChange(runways.with(index, changed))}
          onRemove={() => remove(index)}
        />
      ))}
    </section>
  );
}
