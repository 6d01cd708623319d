import { describe, expect, it } from 'vitest';
import { buildCells, strongestLayerOf } from '../../../src/algorithms/scit/cells';
import { thinCells } from '../../../src/algorithms/scit/thinning';
import { at, cell, scit } from './fixtures';

const component = (eastKm, heightKm, maxDbz = 50, mass = 1) => ({ position: at(eastKm), heightKm, maxDbz, mass });
const cellsOf = (cuts) =>
  buildCells(
    cuts.map((components, index) => ({ elevationDeg: 1 + 2 * index, components })),
    scit,
  );
const reflectivities = (cells) => cells.map(({ layers }) => layers.map(({ maxDbz }) => maxDbz));

describe('cells', () => {
  it('needs components on two consecutive cuts within 10 km', () => {
    expect(cellsOf([[component(50, 1)], [component(60, 3)]])).toHaveLength(1);
    expect(cellsOf([[component(50, 1)], [component(60.1, 3)]])).toHaveLength(0);
    expect(cellsOf([[component(50, 1)], [], [component(50, 5)]])).toHaveLength(0);
  });

  it('links within the smallest radius first, and there to the heaviest', () => {
    const lower = [component(43, 1, 41), component(50, 1, 42)];
    const upper = [component(54, 3, 51), component(50, 3, 52)];
    expect(reflectivities(cellsOf([lower, upper]))).toEqual([
      [41, 52],
      [42, 51],
    ]);
    expect(reflectivities(cellsOf([lower, [upper[1]]]))).toEqual([[42, 52]]);
  });

  it('weighs the centroid by mass and depth', () => {
    const chain = [[component(50, 1, 50, 3)], [component(52, 4, 50, 2)], [component(54, 9, 50, 1)]];
    // Depths of 2.5, 4 and 5 km give weights of 7.5, 8 and 5.
    const [grounded] = cellsOf(chain);
    expect(grounded).toMatchObject({ mass: 20.5, baseOnLowestCut: true, topOnHighestCut: true });
    expect(grounded.position.eastKm).toBeCloseTo(1061 / 20.5);
    expect(grounded.centroidHeightKm).toBeCloseTo(84.5 / 20.5);
    // Aloft, the first depth is 3 km.
    expect(cellsOf([[], ...chain, []])[0]).toMatchObject({ mass: 22, baseOnLowestCut: false, topOnHighestCut: false });
  });

  it('integrates liquid water through the layers of its cuts', () => {
    const cuts = [[component(50, 1, 50)], [component(50, 3, 65)], [component(50, 5, 40)]];
    // 2.47 g/m³ x (1.746 + 0.162) km, 5.40 x 1.751 and 0.66 x 1.097.
    expect(cellsOf(cuts)[0].vil).toBeCloseTo(14.89, 1);
  });

  it('caps VIL only after sorting by it', () => {
    const layers = (maxDbz) => [
      [1, 1, maxDbz],
      [3, 3, maxDbz],
    ];
    const cells = thinCells([cell(at(20), 130, layers(70)), cell(at(60), 150, layers(60))], scit);
    expect(cells).toMatchObject([
      { position: at(60), vil: 120 },
      { position: at(20), vil: 120 },
    ]);
  });

  it('sorts layers by height where a higher cut meets the storm lower down', () => {
    const [{ layers }] = cellsOf([[component(12, 0.8)], [component(4, 0.5)], [component(9, 2)]]);
    expect(layers.map(({ heightKm }) => heightKm)).toEqual([0.5, 0.8, 2]);
  });

  it('puts the maximum at the higher of two equal layers', () => {
    const [tied] = cellsOf([[component(50, 1, 55)], [component(50, 3, 55)], [component(50, 5, 40)]]);
    expect(strongestLayerOf(tied).heightKm).toBe(3);
  });
});

describe('merging and deletion', () => {
  const column = (eastKm, vil, [baseDeg, baseKm], depthKm = 2, more = {}) =>
    cell(
      at(eastKm),
      vil,
      [
        [baseDeg, baseKm],
        [baseDeg + 1, baseKm + depthKm],
      ],
      more,
    );
  const lower = column(50, 10, [1, 1], 2, { mass: 3, baseOnLowestCut: true });
  const vils = (cells, changes = {}) => thinCells(cells, { ...scit, ...changes }).map(({ vil }) => vil);

  it('merges a cell that stands on another', () => {
    const [merged, ...others] = thinCells([lower, column(58, 5, [4, 5], 2, { topOnHighestCut: true })], scit);
    expect(others).toEqual([]);
    expect(merged).toMatchObject({ position: at(52), centroidHeightKm: 2, mass: 4, vil: 15 });
    expect(merged).toMatchObject({ baseOnLowestCut: true, topOnHighestCut: true });
    expect(merged.layers.map(({ heightKm }) => heightKm)).toEqual([1, 3, 5, 7]);
  });

  it.each([
    ['a gap of 4 km but many degrees', 58, [9, 7], [15]],
    ['a gap of 3° but many km', 58, [5, 9], [15]],
    ['a gap too wide both ways', 58, [5.1, 7.1], [10, 5]],
    ['centroids over 10 km apart', 60.1, [4, 5], [10, 5]],
    ['a shared cut', 58, [2, 3.5], [10, 5]],
    ['overlapping heights', 58, [3, 2.9], [10, 5]],
  ])('judges %s', (_, eastKm, base, expected) => expect(vils([lower, column(eastKm, 5, base)])).toEqual(expected));

  it('merges three pieces', () => {
    expect(vils([lower, column(50, 5, [4, 5]), column(50, 1, [7, 9])])).toEqual([16]);
  });

  it('deletes the lower VIL within 5 km', () => {
    expect(vils([lower, column(55, 20, [1, 1])])).toEqual([20]);
    expect(vils([lower, column(55.1, 20, [1, 1])])).toEqual([20, 10]);
  });

  it('deletes the much shallower within 10 km, whatever its VIL', () => {
    expect(vils([lower, column(60, 5, [1, 1], 6.1)])).toEqual([5]);
    expect(vils([lower, column(60, 5, [1, 1], 6)])).toEqual([10, 5]);
    expect(vils([lower, column(60.1, 5, [1, 1], 9)])).toEqual([10, 5]);
  });

  it('sorts by VIL, then reflectivity, and keeps the strongest', () => {
    const brighter = cell(at(0), 10, [
      [1, 1, 60],
      [2, 3, 50],
    ]);
    const cells = [column(20, 3, [1, 1]), lower, brighter, column(80, 30, [1, 1])];
    expect(thinCells(cells, scit).map(({ position }) => position.eastKm)).toEqual([80, 0, 50, 20]);
    expect(vils(cells, { maxCells: 1 })).toEqual([30]);
    expect(vils(cells, { maxDetectedCells: 2 })).toEqual([30, 10]);
  });
});
