import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { OVERLAYS } from '../../products/catalogue';
import type { MapControls } from '../../products/frames/display-controls';
import { MOMENTS } from '../../radar/moments';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Checkbox, Select } from '../kit/fields';
import { MapSettings } from '../map/map-settings';
import { ColourTables } from '../tools/colour-tables';

const MAP_LABELS: Readonly<Record<keyof MapControls, string>> = {
  states: 'States',
  counties: 'Counties',
  cities: 'Cities',
  airports: 'Airports',
  rings: 'Range rings',
  inFront: 'In front of the data',
};

function Precedence(): ReactElement {
  const { settings } = useWorkstation();
  const precedence = useStore(settings.controls, (controls) => controls.precedence);
  const raise = (index: number): void =>
    settings.controls.change({
      precedence: precedence.toSpliced(index - 1, 2, precedence[index], precedence[index - 1]),
    });
  return (
    <>
      {precedence.map((name, index) => (
        <div key={name} className="row">
          <span className="grow">
            {index + 1}. {OVERLAYS[name].label}
          </span>
          <button
            type="button"
            aria-label={`Raise ${OVERLAYS[name].label}`}
            disabled={index === 0}
            onClick={() => raise(index)}
          >
            Raise
          </button>
        </div>
      ))}
    </>
  );
}

export default function DisplayDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { settings } = useWorkstation();
  const maps = useStore(settings.maps);
  const colours = useStore(settings.colours);
  const tables = useStore(settings.colourTables);
  return (
    <Dialog title="Maps and colours" widthPx={380} onClose={onClose}>
      <h3>Maps</h3>
      <div className="pairs">
        {(Object.keys(MAP_LABELS) as (keyof MapControls)[]).map((name) => (
          <Checkbox
            key={name}
            label={MAP_LABELS[name]}
            value={maps[name]}
            onChange={(isOn) => settings.maps.change({ [name]: isOn })}
          />
        ))}
      </div>
      <MapSettings />
      <h3>Colours</h3>
      {Object.values(MOMENTS).map(({ abbreviation, name: label, coloursSetting: setting }) => (
        <Select
          key={setting}
          label={label}
          value={colours[abbreviation].name}
          options={settings.colourTables.scalesFor(abbreviation).map(({ name }) => [name, name])}
          onChange={(name) => settings.display.change({ [setting]: name })}
        />
      ))}
      <Select
        label="Composite and 16-level reflectivity"
        value={colours.levels}
        options={
          [
            ['nws', 'NWS'],
            ['icd', 'ICD 2620003'],
          ] as const
        }
        onChange={(levelColours) => settings.display.change({ levelColours })}
      />
      <ColourTables tables={tables} />
      <h3>Symbol precedence, top first</h3>
      <Precedence />
    </Dialog>
  );
}
