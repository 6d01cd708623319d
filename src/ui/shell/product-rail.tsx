import { useEffect, useId, useRef, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { CATALOGUE, isBaseProduct } from '../../products/catalogue';
import { CHOICE_NAMES, CHOICES, type ChoiceName } from '../../products/frames/choices';
import { levelsOf } from '../../state/view/view';
import { useIsCompact } from '../kit/compact';
import { useWorkstation } from '../kit/context';
import { Checkbox, Select } from '../kit/fields';
import { ModeSwitch } from '../map/mode-switch';
import './product-rail.css';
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
    <fieldset className="levels">
      <legend>{isAltitude ? 'Altitude, kft' : 'Elevation'}</legend>
      <div className="level-list">
        {values.map((value) => (
          <button key={value} type="button" aria-pressed={value === current} onClick={() => view.chooseLevel(value)}>
            {isAltitude ? value / 1000 : `${value.toFixed(1)}°`}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

const formOf = (name: ChoiceName): string => CATALOGUE[CHOICES[name].abbreviation].form;

/** The abbreviation is the button's accessible name, and the words beside it are its description. */
function ProductButton({ name }: { name: ChoiceName }): ReactElement {
  const { shown, view } = useWorkstation();
  const isHeld = useStore(shown, ({ choices }) => choices.includes(name));
  const isChosen = useStore(shown, ({ frame }) => frame.choice === name) && isHeld;
  const button = useRef<HTMLButtonElement>(null);
  const captionId = useId();
  useEffect(() => {
    if (isChosen) button.current!.scrollIntoView({ block: 'nearest' });
  }, [isChosen]);
  return (
    <button
      ref={button}
      type="button"
      className="quiet"
      title={CHOICES[name].name}
      aria-describedby={captionId}
      aria-pressed={isChosen}
      disabled={!isHeld}
      onClick={() => view.chooseProduct(name)}
    >
      <span id={captionId} className="caption" aria-hidden="true">
        {CHOICES[name].caption}
      </span>{' '}
      <span className="abbreviation">{CHOICES[name].label}</span>
    </button>
  );
}

function ProductList(): ReactElement {
  const { shown } = useWorkstation();
  const choices = useStore(shown, (shown) => shown.choices);
  // The list keeps its shape; only the 16-level variants and the optional products come and go.
  const listed = CHOICE_NAMES.filter(
    (name) => choices.includes(name) || !(name.endsWith('16') || CATALOGUE[CHOICES[name].abbreviation].isOptional),
  );
  return (
    <div className="product-list" role="group" aria-label="Product" tabIndex={choices.length === 0 ? 0 : undefined}>
      {[...new Set(listed.map(formOf))].map((form) => (
        <div key={form}>
          {listed
            .filter((name) => formOf(name) === form)
            .map((name) => (
              <ProductButton key={name} name={name} />
            ))}
        </div>
      ))}
    </div>
  );
}

export function ProductRail(): ReactElement {
  const { shown, view, settings, panels } = useWorkstation();
  const { frame, products } = useStore(shown);
  const origin = useStore(view, (view) => view.origin);
  const { dealias, windColumns } = useStore(settings.display);
  const isHodographOpen = useStore(panels.docked, (open) => open === 'hodograph');
  const isCompact = useIsCompact();
  const hasBothOrigins = new Set(products.map((product) => product.origin)).size > 1;
  const { product, choice } = frame;
  return (
    <nav className="rail" aria-label="Products">
      {!isCompact && <ModeSwitch />}
      <ProductList />
      <Levels isAltitude={choice === 'VAD'} />
      {product && isBaseProduct(product) && product.correction && !CHOICES[choice].derivation?.needsCorrection && (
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
