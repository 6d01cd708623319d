import { useId, useState, type ReactElement } from 'react';
import { isoDate } from '../../radar/format';
import { PUBLIC_ADDRESSES, resolveAddress, type AddressName } from '../../state/settings/addresses';
import { useWorkstation } from '../kit/context';
import { rangeOf, type RangeDraft } from './time-range';

export const ADDRESS_LABELS: Readonly<Record<AddressName, string>> = {
  chunks: 'Chunk address',
  archive: 'Archive address',
  level3: 'Level III address',
  polling: 'Directory address',
};

interface AddressFieldProps {
  name: AddressName;
  value: string;
  onChange: (value: string) => void;
  onReset: () => void;
}

export function AddressField({ name, value, onChange, onReset }: AddressFieldProps): ReactElement {
  const id = useId();
  return (
    <div className="row source-field">
      <label htmlFor={id}>{ADDRESS_LABELS[name]}</label>
      <input
        id={id}
        className="grow"
        inputMode="url"
        spellCheck={false}
        placeholder="https://… or ./data/"
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
      <button
        type="button"
        aria-label={`Reset ${ADDRESS_LABELS[name]}`}
        disabled={value === PUBLIC_ADDRESSES[name]}
        onClick={onReset}
      >
        Reset
      </button>
    </div>
  );
}

function endNote(draft: RangeDraft): string {
  try {
    const { toMs } = rangeOf(draft, Infinity);
    return isoDate(toMs) === draft.date ? 'UTC' : `UTC, ending on ${isoDate(toMs)}`;
  } catch {
    // The fault is told when the range is asked for, not at each key.
    return 'UTC';
  }
}

export function RangeFields({
  value,
  onChange,
}: {
  value: RangeDraft;
  onChange: (value: RangeDraft) => void;
}): ReactElement {
  const id = useId();
  const input = (name: keyof RangeDraft): ReactElement => (
    <input
      id={id + name}
      {...(name === 'date' ? { type: 'date' } : { size: 5, placeholder: 'HH:MM' })}
      value={value[name]}
      onChange={(event) => onChange({ ...value, [name]: event.target.value })}
    />
  );
  return (
    <div className="row source-field">
      <label htmlFor={`${id}date`}>Date</label>
      {input('date')}
      <label htmlFor={`${id}from`}>From</label>
      {input('from')}
      <label htmlFor={`${id}to`}>To</label>
      {input('to')}
      <span className="muted">{endNote(value)}</span>
    </div>
  );
}

interface PollingSitesProps {
  address: string;
  siteId: string;
  onPick: (siteId: string) => void;
  onFault: (fault: string | null) => void;
}

/** The directory is asked only when the user says so. */
export function PollingSites({ address, siteId, onPick, onFault }: PollingSitesProps): ReactElement {
  const { jobs } = useWorkstation();
  const [ids, setIds] = useState<string[]>([]);
  const [isAsking, setIsAsking] = useState(false);
  async function list(): Promise<void> {
    setIsAsking(true);
    onFault(null);
    try {
      const listed = await jobs.workerFor().call('listPollingSites', resolveAddress(address, location.href));
      setIds(listed);
      if (!listed.includes(siteId)) onPick(listed[0]);
    } catch (error) {
      onFault((error as Error).message);
    }
    setIsAsking(false);
  }
  return (
    <div className="row source-field">
      <span>Its radars</span>
      <button type="button" onClick={() => void (isAsking || list())}>
        {isAsking ? 'Asking…' : 'List its radars'}
      </button>
      {ids.length > 0 && (
        <select
          aria-label="Radars in the directory"
          value={ids.includes(siteId) ? siteId : ''}
          onChange={(event) => onPick(event.target.value)}
        >
          <option value="" disabled hidden />
          {ids.map((id) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      )}
    </div>
  );
}
