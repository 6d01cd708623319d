// Products generated from MCI's Level III tilts, against the SPG's own products of the same scan.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { distanceKm, positionAt, turnDeg } from '../../src/radar/geometry';
import { corpusFiles, hasCorpus } from '../support/corpus';

const placeOf = ({ azimuthDeg, rangeNmi }) => positionAt(azimuthDeg, 1.852 * rangeNmi);

/** How many pairs can be made one to one, nearest first. */
function pairCount(ours, theirs, radiusKm) {
  const pairs = ours.flatMap((our) => theirs.map((their) => [our, their, distanceKm(placeOf(our), placeOf(their))]));
  const paired = new Set();
  for (const [our, their, km] of pairs.sort((a, b) => a[2] - b[2])) {
    if (km <= radiusKm && !paired.has(our) && !paired.has(their)) paired.add(our).add(their);
  }
  return paired.size / 2;
}

describe.skipIf(!hasCorpus)('MCI 2016-05-26 21:54', () => {
  let products;
  const both = (code) =>
    ['generated', 'operational'].map((origin) =>
      products.find((product) => product.origin === origin && product.code === code),
    );

  beforeAll(() => {
    const args = [resolve('dist-cli/main.js'), 'products', ...corpusFiles('level3/tdwr', /MCI/), '--json'];
    products = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28 }));
  });

  it.each([6000, 7000, 8000])('gives the wind at %d ft, from the same cut, within 3° and 1 kt', (altitudeFt) => {
    const [ours, theirs] = both(48).map(({ winds }) => winds.find((wind) => wind.altitudeFt === altitudeFt));
    expect(Math.abs(turnDeg(ours.directionDeg, theirs.directionDeg))).toBeLessThan(3);
    expect(Math.abs(ours.speedKt - theirs.speedKt)).toBeLessThan(1);
  });

  it('puts three quarters of its cells within 5 km of a cell of the SPG', () => {
    const [ours, theirs] = both(58).map(({ cells }) => cells);
    expect(ours.length).toBeGreaterThan(15);
    expect(pairCount(ours, theirs, 5) / ours.length).toBeGreaterThanOrEqual(0.75);
  });

  // The SPG's composite has more cuts, so it can only be the stronger.
  it('gives a composite no stronger than that of the SPG in 95% of its boxes of 20 dBZ and up', () => {
    const [ours, theirs] = both(37).map(({ levels }) => [...levels.join('')].map((digit) => parseInt(digit, 16)));
    const outcomes = ours.flatMap((level, box) => (level >= 4 ? level <= theirs[box] : []));
    expect(outcomes.length).toBeGreaterThan(10_000);
    expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.95);
  });

  it('raises no mesocyclone that the SPG lacks', () => {
    const [ours, theirs] = both(141).map(({ features }) => features);
    const mesocyclones = ours.filter(({ rank }) => rank >= 5);
    expect(pairCount(mesocyclones, theirs, 6)).toBe(mesocyclones.length);
  });
});
