import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { summariseProduct } from '../../../src/cli/product-summary';
import { readLevel3 } from '../../../src/formats/level3/read';
import { writeLevel3 } from '../../../src/formats/level3/write/write';
import { stormRelativeField } from '../../../src/products/derived/storm-relative';
import { levelAt } from '../../../src/radar/polar-field';
import { corpusFiles, hasCorpus, readCorpus } from '../../support/corpus';
import { createHoldingGenerator, generateProducts } from '../../support/generate';
import { levelOfDbz, levelOfMps, makeVolume } from '../../support/level2';

const mpsAt = (field, azimuthDeg, rangeKm) => field.values[levelAt(field, azimuthDeg, rangeKm)];
const velocities = (products) => products.filter((product) => product.abbreviation === 'V');
const writtenCopy = (product) => readLevel3(writeLevel3(product), 'copy')[0].product;

/** Echo to the north-east, 10 m/s outbound. The first Doppler cut has over half of it 40 m/s too low. */
function velocitiesOf(anglesDeg) {
  const gate = (moment, { cut, azimuthDeg }) => {
    if (azimuthDeg > 80) return 0;
    return moment === 'REF' ? levelOfDbz(30) : levelOfMps(moment === 'VEL' && cut === 2 && azimuthDeg < 45 ? -30 : 10);
  };
  return generateProducts([makeVolume({ anglesDeg, gateCount: 200, gate }).plain()]).then(velocities);
}

describe('Level II', () => {
  it('has a cut repaired once the cut above tells which side is right, alike in listing and file', async () => {
    const [low, high] = await velocitiesOf([0.5, 0.5, 1]);
    expect(low.correction).toEqual({ kind: 'repaired', repairedGates: 45 * 200, doubtfulGates: 0 });
    expect([mpsAt(low.field, 20, 10), mpsAt(low.dealiased, 20, 10)]).toEqual([-30, 10]);
    expect(summariseProduct(low)).toMatchObject({ min: 10, max: 10, storedMin: -30 });
    expect(writtenCopy(low)).toMatchObject({ min: 10, max: 10 });
    expect([high.correction, high.dealiased]).toEqual([undefined, undefined]);
  });

  it('keeps doubtful gates marked in storm-relative velocity, and writes them as range folded', async () => {
    const [low] = await velocitiesOf([0.5, 0.5]);
    const relative = stormRelativeField(low.dealiased, 0.5, { directionDeg: 200, speedKt: 30 });
    expect([levelAt(relative, 20, 10), mpsAt(relative, 20, 10)]).toEqual([relative.doubtfulLevel, NaN]);
    const { field } = writtenCopy(low);
    expect(levelAt(field, 20, 10)).toBe(field.rangeFoldedLevel);
  });
});

/** MCI's tilts, each as a delivery of its own. */
function receiveMci(order, makesVolumes = true) {
  const { generator, products } = createHoldingGenerator();
  for (const name of order) {
    const [path] = corpusFiles('level3/tdwr', new RegExp(`MCI_${name}`));
    generator.addProduct(readLevel3(new Uint8Array(readFileSync(path)), name)[0].product, makesVolumes);
    generator.finishTilts();
  }
  return products();
}

describe.skipIf(!hasCorpus)('real data', () => {
  it('MCI has no seam left, keeps its gust front, and has no mesocyclone on the seam', () => {
    const products = receiveMci(['TR0', 'TR1', 'TR2', 'TV0', 'TV1', 'TV2']);
    const [surface, second, third] = velocities(products);
    const meanMps = (field, azimuthDeg) => {
      const found = Array.from({ length: 60 }, (_, gate) => mpsAt(field, azimuthDeg, 5 + 0.15 * gate)).filter(
        Number.isFinite,
      );
      return found.reduce((total, mps) => total + mps) / found.length;
    };
    const jumpMps = (field, azimuthDeg) => Math.abs(meanMps(field, azimuthDeg + 4) - meanMps(field, azimuthDeg - 4));
    for (const [tilt, seamDeg] of [
      [surface, 128],
      [surface, 178],
      [second, 120],
    ]) {
      expect(jumpMps(tilt.field, seamDeg)).toBeGreaterThan(30);
      expect(jumpMps(tilt.dealiased, seamDeg)).toBeLessThan(10);
    }
    expect(third.correction).toBeUndefined();
    // The front crosses 270° at 19 km. The 1° tilt is right as stored there, with inbound wind behind the front.
    const convergenceMps = (field) => mpsAt(field, 270, 16) - mpsAt(field, 270, 23);
    expect(convergenceMps(surface.dealiased)).toBe(convergenceMps(surface.field));
    expect(Math.abs(mpsAt(surface.dealiased, 270, 30) - mpsAt(second.field, 270, 30))).toBeLessThan(8);
    const { features } = products.find((product) => product.abbreviation === 'MD');
    expect(
      features.filter(({ azimuthDeg, rangeNmi }) => azimuthDeg > 112 && azimuthDeg < 136 && rangeNmi < 27),
    ).toEqual([]);
    expect(Buffer.compare(writtenCopy(surface).field.levels, surface.field.levels)).toBe(0);
  });

  it('MCI is repaired alike in any order, also when its tilts make no volume', () => {
    const [forward, backward] = [receiveMci(['TV0', 'TV1', 'TV2']), receiveMci(['TV2', 'TV1', 'TV0'], false)].map(
      velocities,
    );
    for (const tilt of [0, 1])
      expect(Buffer.compare(forward[tilt].dealiased.levels, backward[tilt].dealiased.levels)).toBe(0);
  });

  it('no gate within 3 km of the Dallas tornado changes', async () => {
    const cuts = velocities(await generateProducts([readCorpus('level2/tdwr/TDAL20191021021543V08.raw.gz')]));
    const around = (field) =>
      Array.from({ length: 18 * 40 }, (_, at) => mpsAt(field, 88 + (at % 18), 16 + 0.15 * Math.floor(at / 18)));
    expect(cuts).toHaveLength(9);
    for (const { field, dealiased } of cuts) expect(around(dealiased ?? field)).toEqual(around(field));
  });
});
