import { useState, type ReactElement } from 'react';
import { findSite, SITES, type Site } from '../../radar/site';
import { siteAtPosition } from '../../radar/site-position';
import type { SitelessFile } from '../../state/jobs/jobs';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Select } from '../kit/fields';

const OTHER = 'other';
const OPTIONS = [
  ['', 'Choose…'] as const,
  [OTHER, 'Another position…'] as const,
  ...SITES.map(({ id, city, state }) => [id, `${id}  ${state ? `${city}, ${state}` : city}`] as const).sort(),
];
const POSITION_LABELS = ['Latitude (° north)', 'Longitude (° east; west is negative)', 'Antenna height (ft MSL)'];

/** Asks where the radar of some files stands. They all name the same unlisted radar, or all name none. */
export default function SiteQuestion({ files }: { files: readonly SitelessFile[] }): ReactElement {
  const { jobs, sources, status } = useWorkstation();
  const { siteId } = files[0];
  const [choice, setChoice] = useState(siteId ? OTHER : '');
  const [position, setPosition] = useState(['', '', '']);
  const [fault, setFault] = useState('');
  const name = files.length === 1 ? files[0].path : `${files[0].path} and ${files.length - 1} more`;

  function answer(site: Site | null): void {
    jobs.removeSiteless(siteId);
    if (site) sources.openFiles([...files], site);
    else if (siteId) status.notify('error', `${name}: not opened, because the position of ${siteId} is not known`);
    else status.notify('error', `${name}: not opened, because it does not say which radar it is from`);
  }
  function open(): void {
    if (choice !== OTHER) return answer({ ...findSite(choice)!, id: siteId || choice });
    try {
      answer(siteAtPosition(siteId, position[0], position[1], position[2]));
    } catch (error) {
      setFault(`Not opened: ${(error as Error).message}.`);
    }
  }

  return (
    <Dialog title="Which radar?" widthPx={460} onClose={() => answer(null)}>
      {siteId ? (
        <p>
          <strong>{name}</strong> is from {siteId}, which is not in the list of radars. Give its position, or choose a
          radar that stands at the same place.
        </p>
      ) : (
        <p>
          Neither the data nor the name of <strong>{name}</strong> says which radar it is from, and the map depends on
          it.
        </p>
      )}
      <Select label="Radar" value={choice} options={OPTIONS} onChange={setChoice} />
      {choice === OTHER &&
        POSITION_LABELS.map((label, index) => (
          <label key={label} className="row">
            <span className="grow">{label}</span>
            <input
              type="text"
              size={10}
              value={position[index]}
              onChange={(event) => setPosition(position.with(index, event.target.value))}
            />
          </label>
        ))}
      {choice === OTHER && fault && <p role="alert">{fault}</p>}
      <button type="button" className="primary" disabled={!choice} onClick={open}>
        Open
      </button>
    </Dialog>
  );
}
