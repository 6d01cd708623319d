import { describe, expect, it } from 'vitest';
import { blankImage, circulations, hail, tracks, vortices } from '../../../e2e/scenery';
import { annotationsOf } from '../../../src/display/annotations/annotation-text';
import { mapWindow, IMAGE_AREA, toScreen } from '../../../src/display/layout';
import { markAt } from '../../../src/display/picking';
import { stormProductsAt } from '../../../src/products/export/selection';
import { DEFAULT_CONTROLS } from '../../../src/products/frames/display-controls';
import { resolveFrame } from '../../../src/products/frames/frame';
import { pageOf, positionOf, tablesOf } from '../../../src/products/frames/tables';

const generated = (product) => ({ ...product, origin: 'generated' });
const VIEW = { centre: { eastKm: 0, northKm: 0 }, rangeKm: 89 };
const [WEST, EAST] = [-40, 40].map((eastKm) => ({ eastKm, northKm: 0 }));

// The operational A0 is west of the radar and moves; the generated A0 is east of it and stands still.
const tvs = vortices([{ at: [42, 20] }]);
const PRODUCTS = [
  blankImage(),
  tracks([{ id: 'A0', at: [-40, 0], past: [[-45, 0]] }]),
  circulations([{ id: 1, at: [-42, 20] }]),
  generated(tracks([{ id: 'A0', at: [40, 0], stationary: true }])),
  generated(hail([{ id: 'A0', at: [40, 0], posh: 90, poh: 100, sizeIn: 2 }])),
  generated({ ...tvs, features: [{ ...tvs.features[0], stormId: 'A0' }], storms: [{ id: 'A0', position: EAST }] }),
];

const frameOf = (changes = {}, products = PRODUCTS) =>
  resolveFrame(products, {
    choice: 'R',
    elevationDeg: 0,
    overlays: ['STI', 'HI', 'MD', 'TVS'],
    origin: 'operational',
    stormMotion: { from: 'average' },
    timeMs: products.at(-1).timeMs,
    ...changes,
  });
const cell = (origin) => ({ kind: 'cell', id: 'A0', origin });
const overlayLines = (frame) =>
  annotationsOf({ frames: [frame], activeIndex: 0, view: VIEW, table: null }).lower.map(({ text }) => text);

describe('with operational tracks and mesocyclones, and generated hail and TVS', () => {
  const idsInTables = (frame) =>
    tablesOf(frame).map(({ name, table, isMarkedGenerated }) => [
      name,
      table.pages[0].lines[0].trim().split(/ +/).at(-1),
      isMarkedGenerated,
    ]);

  it('the generated tables are marked, and their storm IDs have a prefix', () => {
    expect(idsInTables(frameOf())).toEqual([
      ['STI', 'A0', false],
      ['HI', 'gA0', true],
      ['MD', 'A0', false],
      ['TVS', 'gA0', true],
    ]);
  });

  it('the prefix stays when the operational overlays are off, and goes when no operational ID is in use', () => {
    expect(idsInTables(frameOf({ overlays: ['HI'] }))).toEqual([['HI', 'gA0', true]]);
    const allGenerated = [PRODUCTS[0], ...PRODUCTS.slice(3)].map(generated);
    expect(idsInTables(frameOf({ overlays: ['HI'] }, allGenerated))).toEqual([['HI', 'A0', false]]);
  });

  it('a marked cell is found only in its own origin', () => {
    const frame = frameOf();
    expect([positionOf(frame, cell('operational')), positionOf(frame, cell('generated'))]).toEqual([WEST, EAST]);
    expect(tablesOf(frame).map((table) => pageOf(table, cell('generated')))).toEqual([-1, 0, -1, -1]);
    expect(positionOf(frameOf({ origin: 'generated' }), cell('operational'))).toBeNull();
    expect(positionOf(frame, { kind: 'circulation', id: '1', origin: 'generated' })).toBeNull();
  });

  it('a click on the map marks the cell of the symbol’s origin', () => {
    const map = mapWindow(IMAGE_AREA, VIEW);
    const east = toScreen(map, EAST);
    const clicks = [toScreen(map, WEST), { x: east.x + 25, y: east.y + 12 }];
    expect(clicks.map((point) => markAt(frameOf(), map, DEFAULT_CONTROLS, point))).toEqual([
      cell('operational'),
      cell('generated'),
    ]);
  });

  it('the storm motion stays with the chosen cell, whichever tracks are shown', () => {
    const speedKt = (origin, changes, products) =>
      frameOf({ stormMotion: { from: 'cell', id: 'A0', origin }, ...changes }, products).stormMotion?.speedKt;
    expect([speedKt('operational', { origin: 'generated' }), speedKt('generated')]).toEqual([30, 2]);
    expect(speedKt('generated', {}, PRODUCTS.slice(0, 3))).toBeUndefined();
  });

  it('the annotation says GEN on an image of either origin, and beside STALE', () => {
    expect(overlayLines(frameOf())).toContain('TVS 21:00:00 GEN');
    const onGenerated = overlayLines(frameOf({}, PRODUCTS.with(0, generated(blankImage()))));
    expect(onGenerated).toEqual(expect.arrayContaining(['STI 21:00:00 OPER', 'TVS 21:00:00 GEN']));
    expect(overlayLines(frameOf({}, [...PRODUCTS, blankImage(10)]))).toContain('TVS 2100 GEN STALE');
  });

  it('an export has the products on the screen, with their own IDs', () => {
    expect(stormProductsAt(PRODUCTS, PRODUCTS[0], 'operational')).toEqual([1, 4, 2, 5].map((index) => PRODUCTS[index]));
  });
});
