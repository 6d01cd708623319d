// Keeps saved overlay lists and precedence valid when a release adds an overlay.
import * as v from 'valibot';
import type { SavedValues } from '../storage/saved-fields';

/** The overlays of the first release, which did not save `knownOverlays`. */
const FIRST_OVERLAYS = ['STI', 'HI', 'MD', 'TVS'];

interface OverlayDefaults {
  overlays: readonly string[];
  overlaysByChoice: Partial<Record<string, readonly string[]>>;
  /** Names every overlay. */
  precedence: readonly string[];
}

const NAMES = v.array(v.string());

/** An overlay that did not exist when the values were saved takes its default state and its default place. */
export function addNewOverlays(values: SavedValues, defaults: OverlayDefaults): SavedValues {
  const { overlays, overlaysByChoice, precedence, knownOverlays } = values;
  const known = v.is(NAMES, knownOverlays) ? knownOverlays : FIRST_OVERLAYS;
  const isNew = (name: string): boolean => defaults.precedence.includes(name) && !known.includes(name);
  const withNew = (list: readonly string[], usual: readonly string[]): string[] => [
    ...new Set([...list, ...usual.filter(isNew)]),
  ];

  const upgraded: SavedValues = { ...values, knownOverlays: defaults.precedence };
  if (v.is(NAMES, overlays)) upgraded.overlays = withNew(overlays, defaults.overlays);
  if (v.is(v.record(v.string(), NAMES), overlaysByChoice)) {
    upgraded.overlaysByChoice = Object.fromEntries([
      ...Object.entries(defaults.overlaysByChoice).filter(([choice]) => isNew(choice)),
      ...Object.entries(overlaysByChoice).map(([choice, list]) => [
        choice,
        withNew(list, defaults.overlaysByChoice[choice] ?? defaults.overlays),
      ]),
    ]);
  }
  if (v.is(NAMES, precedence)) {
    upgraded.precedence = defaults.precedence.reduce(
      (order, name, place) => (order.includes(name) ? order : order.toSpliced(place, 0, name)),
      [...new Set(precedence)],
    );
  }
  return upgraded;
}
