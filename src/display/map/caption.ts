// What a pane says about itself. The cautions are those of the ICD's annotation area.
import { isBaseProduct, OVERLAY_NAMES } from '../../products/catalogue';
import { CHOICES } from '../../products/frames/choices';
import { ageText, clockTime, isoDate } from '../../radar/format';
import type { Provenance } from '../../radar/provenance';
import { annotationsOf, productLines } from '../annotations/annotation-text';
import type { MapModel, MapPaneModel } from './map-model';

/** The cuts of one tilt are a few seconds apart, which is not worth saying. */
const LEAST_LAG_MS = 45_000;

export interface Caption {
  radar: string;
  /** With its elevation. */
  product: string;
  /** The same for a narrow pane, as in "SRM 0.5°". */
  shortProduct: string;
  provenance: Provenance | null;
  date: string;
  time: string;
  /** By the clock, and beside the newest pane. */
  age: string;
  /** Its origin, its maximum, its storm motion and the like. */
  details: string[];
  cautions: string[];
  /** Live data is too old. */
  ageWarning: string | null;
  /** Why there is no product. */
  absence: string | null;
}

/** Overlays with the same fault share a line, as in "STI, HI 02:16:00 INCMP". */
function joinOverlays(lines: string[]): string[] {
  const namesByFault = new Map<string, string[]>();
  for (const line of lines) {
    const name = OVERLAY_NAMES.find((each) => line.startsWith(`${each} `));
    const fault = line.slice(name?.length ?? 0).trim();
    namesByFault.set(fault, [...(namesByFault.get(fault) ?? []), ...(name ? [name] : [])]);
  }
  return [...namesByFault].map(([fault, names]) => `${names.join(', ')} ${fault}`.trim());
}

/** Every caution of the pane's annotation area, as it stands there. */
export function cautionLines(pane: MapPaneModel): string[] {
  const { upper, lower } = annotationsOf(pane);
  return [...upper, ...lower].flatMap(({ text, isWarning }) => (isWarning ? text : []));
}

/** A saved picture has no `nowMs`, since an age would be wrong as soon as it was saved. */
export function captionOf({ panes }: Pick<MapModel, 'panes'>, index: number, nowMs: number | null): Caption {
  const pane = panes[index];
  const { provenance, ageWarning, siteId } = pane;
  const [frame] = pane.frames;
  const { product, absence } = frame;
  const { name, label } = CHOICES[frame.choice];
  const common = { radar: siteId ?? '', provenance, ageWarning, absence };
  if (!product)
    return {
      ...common,
      product: siteId ? name : '',
      shortProduct: siteId ? label : '',
      date: '',
      time: '',
      age: '',
      details: [],
      cautions: [],
    };

  const lagMs = Math.max(...panes.map(({ frames }) => frames[0].product?.timeMs ?? 0)) - product.timeMs;
  // The simulator has a clock of its own.
  const hasAge = nowMs !== null && provenance !== 'SIMULATED';
  const ages = [
    hasAge && `${ageText(nowMs - product.timeMs)} old`,
    lagMs >= LEAST_LAG_MS && `${ageText(lagMs)} behind`,
  ];
  const isBase = isBaseProduct(product);
  const elevation = isBase ? ` ${product.elevationDeg.toFixed(1)}°` : '';
  const details = productLines(frame, product)
    .filter(({ text, isWarning }) => !isWarning && !text.startsWith('RES ') && !(isBase && text.startsWith('ELEV ')))
    .map(({ text }) => text.trim());
  return {
    ...common,
    product: name + elevation,
    shortProduct: label + elevation,
    date: isoDate(product.timeMs),
    time: `${clockTime(product.timeMs)}Z`,
    age: ages.filter(Boolean).join(', '),
    details: [product.origin.toUpperCase(), ...details],
    cautions: joinOverlays(cautionLines(pane)),
  };
}
