import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { isBaseProduct } from '../../products/catalogue';
import { CHOICE_NAMES, CHOICES } from '../../products/frames/choices';
import { levelsOf } from '../../state/view/view';
import { useWorkstation } from '../kit/context';
import { Checkbox, Select } from '../kit/fields';
import { StormMotion } from './storm-motion';

const COLUMN_COUNTS = Array.from({ length: 11 }, (_, earlier) => [earlier + 1, String(earlier)] as const);
const ORIGINS = [
  ['operational', 'Operational'],
  ['generated', 'Generated here'],
] as const;

function Levels({ isAltitude }: { isAltitude: boolean }): ReactElement | null {
  const { shown, view } = useWorkstation();
  const { values, current } = levelsOf(useStore(shown), view.getState());
  if (values.length === 0) return null;
  return (
    <fieldset>
      <legend>{isAltitude ? 'Altitude, kft' : 'Elevation'}</legend>
      <div className="choices">
        {values.map((value) => (
          <button key={value} type="button" aria-pressed={value === current} onClick={() => view.chooseLevel(value)}>
            {isAltitude ? value / 1000 : `${value.toFixed(1)}°`}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

export function ProductRail(): ReactElement {
  const { shown, view, settings, panels } = useWorkstation();
  const { choices, frame, products } = useStore(shown);
  const origin = useStore(view, (view) => view.origin);
  const { dealias, windColumns } = useStore(settings.display);
  const isHodographOpen = useStore(panels.docked, (open) => open === 'hodograph');
  const hasBothOrigins = new Set(products.map((product) => product.origin)).size > 1;
  const { product, choice } = frame;
  // The list keeps its shape; only the 16-level variants come and go.
  const listed = CHOICE_NAMES.filter((name) => choices.includes(name) || !name.endsWith('16'));
  return (
    <nav className="rail" aria-label="Products">
      <fieldset>
        <legend>Product</legend>
        <div className="choices">
          {listed.map((name) => (
            <button
              key={name}
              type="button"
              title={CHOICES[name].name}
              aria-pressed={name === choice && choices.includes(name)}
              disabled={!choices.includes(name)}
              onClick={() => view.chooseProduct(name)}
            >
              {CHOICES[name].label}
            </button>
          ))}
        </div>
      </fieldset>
      <Levels isAltitude={choice === 'VAD'} />
      {product && isBaseProduct(product) && product.correction && (
        <Checkbox label="Dealias" value={dealias} onChange={(value) => settings.display.change({ dealias: value })} />
      )}
      {choice === 'VWP' && (
        <div className="rail-options">
          <Select
            label="Earlier profiles"
            value={windColumns}
            options={COLUMN_COUNTS}
            onChange={(value) => settings.display.change({ windColumns: value })}
          />
          <button type="button" onClick={() => panels.open('hodograph')}>
            Hodograph
          </button>
        </div>
      )}
      {(choice === 'SRM' || isHodographOpen) && <StormMotion />}
      {hasBothOrigins && (
        <div className="rail-options">
          <h3>Prefer</h3>
          <Select
            label="Prefer: operational or generated"
            isBare
            value={origin}
            options={ORIGINS}
            onChange={view.preferOrigin}
          />
        </div>
      )}
    </nav>
  );
}
