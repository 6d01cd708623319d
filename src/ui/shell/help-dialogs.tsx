import type { ReactElement } from 'react';
import { version } from '../../../package.json';
import { Dialog } from '../kit/dialog';
import { COMMANDS } from './commands';
import { keyName } from './keyboard';

const MOUSE = [
  ['Drag', 'Pan'],
  ['Wheel', 'Zoom, or page the table'],
  ['Pinch', 'Zoom'],
  ['Double click', 'Centre there'],
  ['Click', 'Choose a storm or a barb'],
];

export function KeysDialog({ onClose }: { onClose: () => void }): ReactElement {
  const commands = COMMANDS.filter((command) => command.keys);
  return (
    <Dialog title="Keys" widthPx={860} onClose={onClose}>
      <div className="key-list">
        {[...new Set(commands.map((command) => command.group))].map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            {commands
              .filter((command) => command.group === group)
              .map(({ label, keys }) => (
                <p key={label} className="row">
                  <span className="grow">{label}</span>
                  {keys!.map((key) => (
                    <kbd key={key}>{keyName(key)}</kbd>
                  ))}
                </p>
              ))}
          </section>
        ))}
        <section>
          <h3>Mouse and touch</h3>
          {MOUSE.map(([gesture, effect]) => (
            <p key={gesture} className="row">
              <span className="grow">{effect}</span>
              <span className="muted">{gesture}</span>
            </p>
          ))}
        </section>
      </div>
    </Dialog>
  );
}

export function AboutDialog({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog title="About" widthPx={500} onClose={onClose}>
      <p>
        tdwr-workstation {version} makes the products of NOAA&rsquo;s ICD 2620070 from Terminal Doppler Weather Radar
        data, in this browser.
      </p>
      <p className="warning">
        This is not a certified warning system. Its algorithms can miss storms and report ones that are not there. For
        decisions about safety, follow the National Weather Service.
      </p>
      <p className="muted">
        MIT licence. Radar data: NOAA and the FAA. Maps: the US Census Bureau, Natural Earth, GeoNames (CC BY 4.0) and
        OurAirports; see the{' '}
        <a href="maps/CREDITS.txt" target="_blank" rel="noreferrer">
          map credits
        </a>
        .
      </p>
    </Dialog>
  );
}
