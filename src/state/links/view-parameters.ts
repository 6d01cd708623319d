// Reads and writes the view in a link. None of it touches saved settings.
import { OVERLAY_NAMES, type OverlayName } from '../../products/catalogue';
import type { Origin } from '../../products/types';
import { CHOICE_NAMES, isGeographic } from '../../products/frames/choices';
import type { StormMotionSource } from '../../products/frames/frame';
import type { Position } from '../../radar/geometry';
import { roundTo } from '../../radar/units';
import { VIEW_MODES } from '../settings/fields';
import { readName, readNumber, readWhole, refuse, type LinkParameters } from './values';
import { withPaneCount } from '../view/panes';
import { activePaneOf, shownSiteIdsOf, type PaneState, type ViewState } from '../view/view-state';

const ORIGINS: readonly Origin[] = ['generated', 'operational'];
const FARTHEST_KM = 1000;

/** One value for all panes, or one for each of two or four. */
function readEach<Value>(text: string, counts: number[], reader: (part: string) => Value): Value[] {
  const parts = text.split(',');
  if (!counts.includes(parts.length))
    throw refuse(text, `one value, or ${counts.includes(2) ? 'two or ' : ''}four with commas between`);
  return parts.map(reader);
}

const readOverlays = (text: string): OverlayName[] =>
  text === 'none' ? [] : [...new Set(text.split('-').map((name) => readName(name, OVERLAY_NAMES)))];

function readPair(text: string, wanted: string): [string, string] {
  const parts = text.split(',');
  if (parts.length !== 2) throw refuse(text, wanted);
  return [parts[0], parts[1]];
}

/** One pair of numbers for all panes, or one for each. */
function readCentres(text: string, counts: number[]): Position[] {
  const parts = text.split(',');
  if (!counts.includes(parts.length / 2)) throw refuse(text, 'km east and north, as in 12,-5');
  const km = parts.map((part) => readNumber(part, -FARTHEST_KM, FARTHEST_KM));
  return Array.from({ length: km.length / 2 }, (_, index) => ({ eastKm: km[2 * index], northKm: km[2 * index + 1] }));
}

const readRange = (text: string): number | null => (text === 'all' ? null : readNumber(text, 2, 600));

function readMotion(text: string): StormMotionSource {
  const [direction, speed] = readPair(text, 'degrees and knots, as in 240,30');
  return { from: 'typed', directionDeg: readNumber(direction, 0, 360), speedKt: readNumber(speed, 0, 200) };
}

/** A value that cannot be read is left as `before` has it, and named in `faults`. `siteCount` is the length of `site`. */
export function readView(
  link: LinkParameters,
  before: ViewState,
  siteCount = 1,
): { view: Partial<ViewState>; hasOneCentre: boolean; faults: string[] } {
  const faults: string[] = [];
  function read<Value>(name: string, reader: (text: string) => Value): Value | undefined {
    try {
      return link.read(name, reader);
    } catch (error) {
      faults.push((error as Error).message);
      return undefined;
    }
  }
  const mode = read('view', (text) => readName(text, VIEW_MODES)) ?? (siteCount > 1 ? 'map' : before.mode);
  const radarPaneCount = mode !== 'map' || siteCount === 1 ? 1 : siteCount === 2 ? 2 : 4;
  const counts = mode === 'map' ? [1, 2, 4] : [1, 4];
  const each = <Value>(name: string, reader: (text: string) => Value): Value[] =>
    read(name, (text) => readEach(text, counts, reader)) ?? [];

  const choices =
    read('product', (text) => {
      const names = text.includes(',') || radarPaneCount > 1 ? CHOICE_NAMES.filter(isGeographic) : CHOICE_NAMES;
      return readEach(text, counts, (part) => readName(part, names));
    }) ?? [];
  const elevationsDeg = each('elevation', (text) => readNumber(text, -2, 90));
  const overlays = each('overlays', readOverlays);
  const origins = each('origin', (text) => readName(text, ORIGINS));
  const altitudeFt = read('altitude', (text) => readNumber(text, 0, 70_000));
  const paneCount = Math.max(choices.length, radarPaneCount);
  const isQuartered = paneCount > 1;
  const centres = read('centre', (text) => readCentres(text, mode === 'map' ? counts : [1])) ?? [];
  const rangesKm = read('range', (text) => readEach(text, mode === 'map' ? counts : [1], readRange)) ?? [];
  const panes = before.panes.map((pane, index): PaneState => {
    const camera = {
      // Fit and Exact show the first radar, and the others are followed out of sight.
      siteId: mode === 'map' ? pane.siteId : before.panes[0].siteId,
      centre: centres[index % centres.length] ?? activePaneOf(before).centre,
      rangeKm: rangesKm.length > 0 ? rangesKm[index % rangesKm.length] : activePaneOf(before).rangeKm,
    };
    if (index > 0 && !isQuartered) return { ...pane, ...camera };
    return {
      ...camera,
      choice: choices[index] ?? (index < radarPaneCount ? (choices[0] ?? before.panes[0].choice) : pane.choice),
      elevationDeg: elevationsDeg[index] ?? elevationsDeg[0] ?? pane.elevationDeg,
      altitudeFt: altitudeFt ?? pane.altitudeFt,
      overlays: overlays[index] ?? overlays[0] ?? pane.overlays,
      ...(origins.length > 1 && { origin: origins[index] }),
    };
  });
  const quarter = read('quarter', (text) => readWhole(text, 1, paneCount === 2 ? 2 : 4)) ?? 1;
  const view = {
    mode,
    panes,
    isQuartered,
    isPaired: paneCount === 2,
    isLinked: mode !== 'map' || read('linked', (text) => readName(text, ['0', '1'])) !== '0',
    activePane: isQuartered ? quarter - 1 : 0,
    origin: origins.length === 1 ? origins[0] : before.origin,
    stormMotion: read('motion', readMotion) ?? before.stormMotion,
    isLooping: read('loop', (text) => readName(text, ['0', '1'])) === '1',
  };
  // A radar that has two panes shows two products, unless the link says what each pane shows.
  const distinct =
    radarPaneCount !== 1 && choices.length < paneCount && withPaneCount({ ...before, ...view }, radarPaneCount);
  return { view: { ...view, ...distinct }, hasOneCentre: centres.length < 2 && view.isLinked, faults };
}

/** `panes` are those on the screen, with the product, angle and overlays that each really shows. */
export function viewParameters(view: ViewState, panes: readonly PaneState[]): Record<string, string> {
  const { stormMotion, isQuartered } = view;
  const hasOneCamera = view.isLinked && shownSiteIdsOf(view).length < 2;
  const cameras = hasOneCamera ? [activePaneOf(view)] : panes;
  const list = (values: (string | number)[]): string => (new Set(values).size > 1 ? values : values.slice(0, 1)).join();
  const origins = list(panes.map((pane) => (isQuartered && pane.origin) || view.origin));
  return {
    ...(view.mode === 'map' && { view: 'map' }),
    product: panes.map((pane) => pane.choice).join(),
    elevation: list(panes.map((pane) => roundTo(pane.elevationDeg, 2))),
    ...(panes[0].choice === 'VAD' && { altitude: String(panes[0].altitudeFt) }),
    overlays: list(panes.map((pane) => pane.overlays?.join('-') || 'none')),
    ...(origins !== 'operational' && { origin: origins }),
    ...(isQuartered && view.activePane > 0 && { quarter: String(view.activePane + 1) }),
    ...(isQuartered && !view.isLinked && { linked: '0' }),
    ...((cameras.length > 1 || cameras[0].centre.eastKm !== 0 || cameras[0].centre.northKm !== 0) && {
      centre: cameras.map(({ centre }) => `${roundTo(centre.eastKm, 2)},${roundTo(centre.northKm, 2)}`).join(),
    }),
    ...(cameras.some(({ rangeKm }) => rangeKm !== null) && {
      range: list(cameras.map(({ rangeKm }) => (rangeKm === null ? 'all' : roundTo(rangeKm, 2)))),
    }),
    ...(stormMotion.from === 'typed' && {
      motion: `${roundTo(stormMotion.directionDeg, 1)},${roundTo(stormMotion.speedKt, 1)}`,
    }),
    ...(view.isLooping && { loop: '1' }),
  };
}
