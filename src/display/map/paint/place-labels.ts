// Which labels have room. Symbols come first and never give way, then their labels by precedence, then the map's names.
import { contains, type Point, type Rect } from '../../layout';
import type { PlaceLabel } from '../map-scene';
import { PLACES } from '../map-style';
import { Collisions, grown } from './collisions';
import type { Figures, Footprint, TextFigure } from './figures';
import type { Placement } from './paint-figures';

/** A label whose anchor is farther outside the pane cannot show in it. */
const MARGIN_PX = 150;
/** Inter's letters are about this wide, as a share of its size. */
const LETTER_WIDTH = 0.58;
const TICK_SPACING_PX = 11;
const MARK_CLEARANCE = { dot: 5, triangle: 7, radar: 8 };

export function takeSymbols(
  taken: Collisions,
  footprints: Footprint[],
  { pointOf, scale }: Placement,
  pane: Rect,
): void {
  for (const { anchor, box, hollow } of footprints) {
    const { x, y } = pointOf(anchor);
    if (!contains(grown(pane, MARGIN_PX), { x, y })) continue;
    const placed = { x: x + box.x * scale, y: y + box.y * scale, width: box.width * scale, height: box.height * scale };
    taken.take({ box: placed, hollow: hollow * scale, anchor });
  }
}

/** At a small scale the ticks of a track would run together and hide the storm, so those without room are left out. */
export function withoutCrowdedTicks({ figures, footprints }: Figures, { pointOf }: Placement, pane: Rect): Figures {
  const taken = new Collisions();
  const boxOf = ({ anchor }: Footprint): Rect =>
    grown({ ...pointOf(anchor), width: 0, height: 0 }, TICK_SPACING_PX / 2);
  const near = footprints.filter(({ anchor }) => contains(grown(pane, MARGIN_PX), pointOf(anchor)));
  const crowded = new Set<Point>();
  for (const footprint of near) if (footprint.rank !== 'tick') taken.take({ box: boxOf(footprint) });
  for (const footprint of near.filter(({ rank }) => rank === 'tick')) {
    if (taken.isFree(boxOf(footprint))) taken.take({ box: boxOf(footprint) });
    else crowded.add(footprint.anchor);
  }
  return {
    figures: figures.filter(
      (figure) => figure.kind === 'text' || figure.to !== figure.anchor || !crowded.has(figure.anchor),
    ),
    footprints: footprints.filter(({ anchor }) => !crowded.has(anchor)),
  };
}

/**
 * A drawing's `text` is part of its symbol and stays. A `label` takes its own place, or else the mirrored place on
 * another side of its anchor, or else is left out.
 */
export function placeTexts(
  taken: Collisions,
  drawings: Figures[],
  { pointOf }: Placement,
  pane: Rect,
  homeOf: (text: TextFigure) => Rect,
): Map<TextFigure, Rect> {
  const texts = drawings
    .flatMap(({ figures }) => figures.filter((figure) => figure.kind === 'text'))
    .filter(({ anchor }) => contains(grown(pane, MARGIN_PX), pointOf(anchor)))
    .reverse();
  const boxes = new Map<TextFigure, Rect>();
  for (const text of texts.filter(({ isLabel }) => !isLabel)) {
    boxes.set(text, homeOf(text));
    taken.take({ box: boxes.get(text)!, anchor: text.anchor });
  }
  for (const text of texts.filter(({ isLabel }) => isLabel)) {
    const [home, anchor] = [homeOf(text), pointOf(text.anchor)];
    const [x, y] = [2 * anchor.x - home.x - home.width, 2 * anchor.y - home.y - home.height];
    const others = [
      { ...home, y },
      { ...home, x },
      { ...home, x, y },
    ];
    const box = taken.isFree(home, text.anchor) ? home : others.find((other) => taken.isFree(other));
    if (!box) continue;
    boxes.set(text, box);
    taken.take({ box: grown(box, 1) });
  }
  return boxes;
}

/** The name with its mark, to the right of the place or to its left. */
export function nameBox({ kind, text }: PlaceLabel, { x, y }: Point, side: 1 | -1 = 1): Rect {
  const { sizePx, mark } = PLACES[kind];
  const width = text.length * sizePx * LETTER_WIDTH + (mark ? MARK_CLEARANCE[mark] + 3 : 2);
  return { x: !mark ? x - width / 2 : side > 0 ? x - 3 : x + 3 - width, y: y - sizePx / 2, width, height: sizePx };
}

export const markClearance = ({ kind }: PlaceLabel): number => {
  const { mark } = PLACES[kind];
  return mark ? MARK_CLEARANCE[mark] : 0;
};

/** The names that have room at a zoom, wherever the map is moved, so that panning never makes them jump. */
export function thinOut(places: readonly PlaceLabel[], zoom: number, pixelsPerKm: number): PlaceLabel[] {
  const taken = new Collisions();
  return places.filter((place) => {
    const { spacing, fromPixelsPerKm } = PLACES[place.kind];
    if (pixelsPerKm < fromPixelsPerKm) return false;
    const box = nameBox(place, { x: place.world.x * 2 ** zoom, y: -place.world.y * 2 ** zoom });
    if (!taken.isFree(grown(box, spacing))) return false;
    taken.take({ box });
    return true;
  });
}

export interface PlacedName {
  place: PlaceLabel;
  point: Point;
  side: 1 | -1;
}

export function placeNames(
  taken: Collisions,
  places: readonly PlaceLabel[],
  { pointOf }: Placement,
  pane: Rect,
): PlacedName[] {
  return places.flatMap((place) => {
    const point = pointOf(place.world);
    if (!contains(pane, point)) return [];
    const fits = (box: Rect): boolean =>
      contains(pane, box) && contains(pane, { x: box.x + box.width, y: box.y + box.height }) && taken.isFree(box);
    const side = ([1, -1] as const).find((each) => fits(grown(nameBox(place, point, each), 2)));
    if (!side) return [];
    taken.take({ box: nameBox(place, point, side) });
    return { place, point, side };
  });
}
