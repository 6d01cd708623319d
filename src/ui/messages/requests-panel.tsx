import { useEffect, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { CATALOGUE, GENERATED_ABBREVIATIONS, isBaseProduct } from '../../products/catalogue';
import type { Abbreviation, Product } from '../../products/types';
import { CHOICE_NAMES, CHOICES } from '../../products/frames/choices';
import { volumeKey, volumeOf, type VolumeId } from '../../state/history/history';
import { volumeText } from '../../state/messages/requests';
import { useOutcome } from '../export/outcome';
import { useWorkstation, type PageWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Checkbox, Select } from '../kit/fields';
import './messages.css';

const nameOf = (abbreviation: Abbreviation): string => `${CATALOGUE[abbreviation].name} (${abbreviation})`;

function RoutineSet(): ReactElement {
  const { settings } = useWorkstation();
  const omitted = useStore(settings.generation, (settings) => settings.omitted);
  const { made, neededByAlarms } = useStore(settings.routine);
  const omit = (abbreviations: readonly Abbreviation[]): void =>
    settings.generation.change({ omitted: [...abbreviations] });
  return (
    <fieldset>
      <legend>Routine product set</legend>
      <div className="row">
        <p className="muted grow">Generated for each volume from now on.</p>
        <button type="button" onClick={() => omit([])}>
          All
        </button>
        <button type="button" onClick={() => omit(GENERATED_ABBREVIATIONS)}>
          None
        </button>
      </div>
      <div className="routine-set">
        {GENERATED_ABBREVIATIONS.map((abbreviation) => (
          <Checkbox
            key={abbreviation}
            label={nameOf(abbreviation) + (neededByAlarms.includes(abbreviation) ? ', needed by an alarm' : '')}
            value={made.includes(abbreviation)}
            disabled={neededByAlarms.includes(abbreviation)}
            onChange={(isOn) =>
              omit(isOn ? omitted.filter((other) => other !== abbreviation) : [...omitted, abbreviation])
            }
          />
        ))}
      </div>
    </fieldset>
  );
}

/** Newest first. Volumes of Level III tilts are known only by their products. */
function useVolumes(): (VolumeId & { isEmpty: boolean })[] {
  const { history } = useWorkstation();
  const { bySite, scanned } = useStore(history);
  const volumes = new Map(Array.from(scanned, ([key, volume]) => [key, { ...(volume as VolumeId), isEmpty: true }]));
  for (const [siteId, products] of bySite) {
    for (const product of products) {
      const volume = { siteId, volumeTimeMs: product.volumeTimeMs, isEmpty: false };
      if (isBaseProduct(product) || volumes.has(volumeKey(volume))) volumes.set(volumeKey(volume), volume);
    }
  }
  return [...volumes.values()].sort((a, b) => b.volumeTimeMs - a.volumeTimeMs);
}

function show({ view, panels }: PageWorkstation, product: Product): void {
  view.showRadar(product.site.id);
  view.showTime(product.timeMs);
  view.preferOrigin(product.origin);
  const choice = CHOICE_NAMES.find((name) => CHOICES[name].matches(product));
  if (!choice) return panels.open('alphanumeric');
  view.chooseProduct(choice);
  if (isBaseProduct(product)) view.chooseElevation(product.elevationDeg);
  panels.close();
}

function OneTimeRequest(): ReactElement {
  const workstation = useWorkstation();
  const { requests, shown, settings } = workstation;
  const volumes = useVolumes();
  const wanted = useStore(requests).chosen;
  const [shownProduct] = useState(shown.getState().frame.product);
  const [abbreviation, setAbbreviation] = useState(() => settings.routine.getState().leftOut[0] ?? 'CR');
  const { outcome, isBusy, run } = useOutcome();
  useEffect(() => () => requests.choose(null), [requests]);

  const chosen = wanted ?? (shownProduct && volumeOf(shownProduct));
  const volume = volumes.find((held) => chosen && volumeKey(held) === volumeKey(chosen)) ?? volumes.at(0);
  if (!volume) return <p className="muted">No volume is held. Open a radar first.</p>;
  const held = requests.productsOf(volume).filter((product) => product.abbreviation === abbreviation);
  const shortRange = held.filter((product) => !(isBaseProduct(product) && product.longRange));
  const first = shortRange.find(({ origin }) => origin === 'generated') ?? held.at(0);

  return (
    <>
      {volume.isEmpty && (
        <p className="warning">
          This volume is held, but the routine set made nothing of it. Request a product to see it.
        </p>
      )}
      <Select
        label="Volume"
        value={volumeKey(volume)}
        options={volumes.map((one) => [volumeKey(one), volumeText(one) + (one.isEmpty ? ' (no products yet)' : '')])}
        onChange={(key) => requests.choose(volumes.find((one) => volumeKey(one) === key)!)}
      />
      <Select
        label="Product"
        value={abbreviation}
        options={GENERATED_ABBREVIATIONS.map((one) => [one, nameOf(one)])}
        onChange={setAbbreviation}
      />
      <div className="row">
        <button
          type="button"
          className="primary"
          aria-busy={isBusy}
          onClick={() => run(() => requests.request(volume, abbreviation))}
        >
          Request
        </button>
        <button type="button" disabled={!first} onClick={() => show(workstation, first!)}>
          Show
        </button>
        <span className="grow">{outcome}</span>
      </div>
    </>
  );
}

/** ICD 2620070 Table II. */
export function RequestsPanel({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog title="Product requests" widthPx={620} onClose={onClose}>
      <RoutineSet />
      <h3>One-time request</h3>
      <OneTimeRequest />
    </Dialog>
  );
}
