import { expect, test } from 'vitest';
import { Collisions } from '../../../src/display/map/paint/collisions';
import { figuresOf } from '../../../src/display/map/paint/figures';
import { placeNames, placeTexts, takeSymbols, withoutCrowdedTicks } from '../../../src/display/map/paint/place-labels';
import { PaneProjection, worldOf } from '../../../src/display/map/projection';
import { searchPlaces } from '../../../src/display/map/search';
import { DEFAULT_CONTROLS } from '../../../src/products/frames/display-controls';
import { Shapes } from '../../../src/display/shapes';
import { drawVortex } from '../../../src/display/symbols/circulation-symbols';
import { drawStormId, drawStormTrack } from '../../../src/display/symbols/storm-symbols';

const SITE = { latitude: 35, longitude: -97 };
const PANE = { x: 0, y: 0, width: 400, height: 400 };
/** One pixel is 1 km, with the radar at 200, 200. */
const projection = new PaneProjection(SITE, { centre: { eastKm: 0, northKm: 0 }, rangeKm: 200 }, PANE);
const placement = { pointOf: (anchor) => projection.pointOfWorld(anchor), scale: 1 };
const km = (eastKm, northKm) => ({ eastKm, northKm });

function drawing(draw) {
  const shapes = new Shapes('fit');
  draw(shapes);
  return figuresOf(shapes.finish(), SITE);
}
const ids = (...labels) =>
  drawing((shapes) => labels.forEach(([id, position]) => drawStormId(shapes, { id, position })));

/** The drawings are given bottom first. */
function layOut(drawings, towns = []) {
  const taken = new Collisions();
  takeSymbols(
    taken,
    drawings.flatMap(({ footprints }) => footprints),
    placement,
    PANE,
  );
  const boxes = placeTexts(taken, drawings, placement, PANE, ({ anchor, x, y }) => {
    const point = placement.pointOf(anchor);
    return { x: point.x + x, y: point.y + y, width: 14, height: 9 };
  });
  const places = towns.map(([text, position]) => ({ kind: 'town', text, world: worldOf(SITE, position) }));
  return {
    labels: Object.fromEntries([...boxes].map(([{ text }, { x, y }]) => [text, [Math.round(x), Math.round(y)]])),
    towns: placeNames(taken, places, placement, PANE).map(({ place }) => place.text),
  };
}

test("a drawing's text reaches the map once, as text and not as strokes", () => {
  const { figures } = drawing((shapes) =>
    shapes.rimmed(() => shapes.text(0, 0, '35', 'FFFFFF')).label(0, 9, 'A0', 'FFFFFF'),
  );
  expect(figures.map(({ kind, text, isLabel }) => [kind, text, isLabel])).toEqual([
    ['text', '35', false],
    ['text', 'A0', true],
  ]);
});

test('a storm ID moves off a TVS, even when storm tracks have precedence', () => {
  const vortex = drawing((shapes) => drawVortex(shapes, { position: km(12, -16), type: 'TVS' }));
  expect(layOut([ids(['A0', km(0, 0)])]).labels.A0).toEqual([205, 205]);
  expect(layOut([vortex, ids(['A0', km(0, 0)])]).labels.A0).toEqual([205, 186]);
});

test('the topmost ID keeps its place, and one with no free side is left out', () => {
  const { labels } = layOut([ids(...['E0', 'D0', 'C0', 'B0', 'A0'].map((id, index) => [id, km(index / 100, 0)]))]);
  expect(Object.keys(labels)).toEqual(['A0', 'B0', 'C0', 'D0']);
  expect(labels.A0).toEqual([205, 205]);
});

test("a track loses the ticks that would run together, and keeps its line and the storm's own mark", () => {
  const ranksAt = (stepKm) => {
    const cell = { position: km(0, 0), past: [1, 2, 3, 4].map((step) => km(-step * stepKm, 0)), forecast: [] };
    const track = drawing((shapes) => shapes.rimmed(() => drawStormTrack(shapes, cell, DEFAULT_CONTROLS)));
    const { footprints, figures } = withoutCrowdedTicks(track, placement, PANE);
    const links = (all) => all.filter(({ anchor, to }) => anchor !== to);
    expect(links(figures)).toEqual(links(track.figures));
    return footprints.map(({ rank }) => rank);
  };
  expect(ranksAt(14)).toEqual(['tick', 'tick', 'tick', 'tick', 'mark']);
  expect(ranksAt(4)).toEqual(['tick', 'mark']);
});

test('a town yields to a storm ID', () => {
  const towns = [
    ['Yukon', km(12, -9)],
    ['Moore', km(-80, 0)],
  ];
  expect(layOut([], towns).towns).toEqual(['Yukon', 'Moore']);
  expect(layOut([ids(['A0', km(0, 0)])], towns).towns).toEqual(['Moore']);
});

test('a search finds towns and airports, the best match first', () => {
  const position = km(0, 0);
  const basemap = {
    cities: ['West Chicago', 'Chicago Heights', 'Chicago', 'Saint Charles'].map((name) => ({ name, position })),
    airports: [{ code: 'ORD', name: "Chicago O'Hare International Airport", position }],
  };
  const found = (text) => searchPlaces(basemap, text).map(({ name }) => name.slice(0, 15));
  expect(found('chicago')).toEqual(['Chicago', 'Chicago Heights', "ORD Chicago O'H", 'West Chicago']);
  for (const text of ['ord', 'KORD', 'ohare']) expect(found(text)).toEqual(["ORD Chicago O'H"]);
  expect(found('St. Charles')).toEqual(['Saint Charles']);
  expect(found('(')).toEqual([]);
});
