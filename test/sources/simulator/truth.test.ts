import { beforeAll, describe, expect, it } from 'vitest';
import { cosDeg, distanceKm, sinDeg } from '../../../src/radar/geometry';
import { KT_PER_MPS, METRES_PER_FOOT } from '../../../src/radar/units';
import { createSimulator } from '../../../src/sources/simulator/simulator';
import { generateProducts } from '../../support/generate';

/** Simulates some volumes and runs the decoder and every algorithm on their bytes. */
async function run(scenario, volumeCount, seed = 1) {
  const simulator = createSimulator({ seed, startMs: Date.UTC(2024, 4, 6, 22), scenario });
  const chunks = Array.from({ length: volumeCount }, (_, index) => [...simulator.volumeChunks(index)]).flat();
  const products = await generateProducts(chunks.map((chunk) => chunk.bytes()));
  return { ...simulator, of: (abbreviation) => products.filter((product) => product.abbreviation === abbreviation) };
}

/** The length of the difference between a reported motion, which says where it comes from, and a true one. */
const errorKt = ({ directionDeg, speedKt }, { eastMps, northMps }) =>
  Math.hypot(
    speedKt * sinDeg(directionDeg) + eastMps * KT_PER_MPS,
    speedKt * cosDeg(directionDeg) + northMps * KT_PER_MPS,
  );

const windErrorsKt = (scene, profile) =>
  profile.columns.at(-1).winds.map((wind) => errorKt(wind, scene.windAt(wind.altitudeFt * METRES_PER_FOOT)));

/** Every MD leads with the true mesocyclone, under one ID, with its TVS and its whole track. */
function expectOneTrackedMesocyclone(scene) {
  const products = scene.of('MD');
  products.forEach(({ features: [feature], timeMs }, index) => {
    expect(feature).toMatchObject({ id: products[0].features[0].id, stormId: 'A0', hasTvs: true });
    expect(feature.rank).toBeGreaterThanOrEqual(5);
    expect(distanceKm(feature.position, scene.truthAt(timeMs).mesocyclones[0].position)).toBeLessThan(1);
    expect(feature.past).toHaveLength(Math.min(10, index));
    const { motion } = scene.truthAt(timeMs).cells.find((cell) => cell.kind === 'supercell');
    if (index > 0) expect(errorKt(feature.motion, motion)).toBeLessThan(8);
  });
}

describe('twelve mini-volumes of the supercell', () => {
  let scene;
  const supercellAt = (timeMs) => scene.truthAt(timeMs).cells.find((cell) => cell.kind === 'supercell');
  const foundIn = ({ cells, timeMs }) => {
    const { position } = supercellAt(timeMs);
    return cells.find((cell) => distanceKm(cell.position, position) < 3);
  };

  beforeAll(async () => {
    scene = await run('supercell', 6);
    for (const abbreviation of ['STI', 'HI', 'MD', 'TVS']) expect(scene.of(abbreviation)).toHaveLength(12);
  });

  it('keeps one ID on it, and on most cells of the line', () => {
    const products = scene.of('STI');
    expect(products.map((product) => foundIn(product)?.id)).toEqual(Array(12).fill('A0'));
    const [firstIds, lastIds] = [products[0], products[9]].map(({ cells }) => cells.map((cell) => cell.id));
    expect(firstIds.length).toBeGreaterThan(4);
    expect(firstIds.filter((id) => lastIds.includes(id)).length).toBeGreaterThan(firstIds.length / 2);
  });

  it('gives its motion within 3 kt', () => {
    for (const product of scene.of('STI').slice(1)) {
      expect(errorKt(foundIn(product).motion, supercellAt(product.timeMs).motion)).toBeLessThan(3);
    }
  });

  it('finds the tornado within 1 km, and no other', () => {
    for (const { features, timeMs } of scene.of('TVS')) {
      expect(features).toMatchObject([{ type: 'TVS', stormId: 'A0' }]);
      expect(distanceKm(features[0].position, scene.truthAt(timeMs).tornadoes[0].position)).toBeLessThan(1);
    }
  });

  it('keeps one ID and a track on its mesocyclone', () => expectOneTrackedMesocyclone(scene));

  it('expects severe hail from it', () => {
    for (const product of scene.of('HI')) {
      expect(foundIn(product).hail.posh).toBeGreaterThanOrEqual(70);
      expect(foundIn(product).hail.sizeIn).toBeGreaterThanOrEqual(1);
    }
  });

  // The storm's own winds lie on some of the circles, so single levels may be further off.
  it('recovers the wind within 2 kt at most levels', () => {
    expect(scene.of('VWP')).toHaveLength(6);
    for (const profile of scene.of('VWP')) {
      expect(windErrorsKt(scene, profile).filter((error) => error < 2).length).toBeGreaterThan(15);
    }
  });
});

it.each([2, 3, 4])('keeps one ID and a track on the mesocyclone of seed %d', async (seed) => {
  const scene = await run('supercell', 2, seed);
  expect(scene.of('MD')).toHaveLength(4);
  expectOneTrackedMesocyclone(scene);
});

describe('the other scenarios', () => {
  it('recovers the wind within 2 kt at every level of clear air, and finds no storm', async () => {
    const scene = await run('clear-air', 1);
    const errorsKt = windErrorsKt(scene, scene.of('VWP').at(-1));
    expect(errorsKt.length).toBeGreaterThanOrEqual(25);
    expect(Math.max(...errorsKt)).toBeLessThan(2);
    expect(scene.of('STI').map((product) => product.cellCount)).toEqual([0, 0]);
  });

  it.each(['anticyclone', 'gust-front'])('finds storms but no TVS in ten mini-volumes: %s', async (scenario) => {
    const scene = await run(scenario, 5);
    expect(scene.of('STI').map((product) => product.cellCount > 0)).toEqual(Array(10).fill(true));
    expect(scene.of('TVS').map((product) => product.features.length)).toEqual(Array(10).fill(0));
  });

  it('finds about 100 cells in widespread storms', async () => {
    const counts = (await run('widespread', 1)).of('STI').map((product) => product.cellCount);
    expect(counts).toHaveLength(2);
    expect(Math.min(...counts)).toBeGreaterThanOrEqual(95);
  });
});
