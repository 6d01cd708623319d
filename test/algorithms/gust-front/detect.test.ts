import { describe, expect, test } from 'vitest';
import { detectGustFronts } from '../../../src/algorithms/gust-front/detect';
import { frontGainMps } from '../../../src/algorithms/gust-front/sides';
import { distanceKm, positionAt } from '../../../src/radar/geometry';
import { cutOf, PARAMETERS, ring, straight } from './scenes';

const detect = (scene, changes = {}) =>
  detectGustFronts(cutOf(scene), { ...PARAMETERS, ...changes }).filter((front) => !front.isFaint);

/** Expects nine tenths of the scene's line to be found, and no point away from it. */
function expectFound(scene, share = 0.9) {
  const fronts = detect(scene);
  const points = fronts.flatMap((front) => front.points);
  const found = scene.front.line.filter((spot) => points.some((point) => distanceKm(spot, point) < 1));
  expect(found.length / scene.front.line.length).toBeGreaterThanOrEqual(share);
  const offKm = points.map(({ eastKm, northKm }) => Math.abs(scene.front.at(eastKm, northKm).aheadKm));
  expect(Math.max(...offKm)).toBeLessThan(1.5);
  return fronts;
}

const ACROSS = straight(250, 25, 250);

describe('fronts that are found', () => {
  test('across the beam, as one curve with its gain and points under 1 km apart', () => {
    const [front, ...others] = expectFound({ front: ACROSS });
    expect(others).toEqual([]);
    expect(front.evidence).toEqual(['convergence', 'thin line']);
    expect(frontGainMps(front.points)).toBeCloseTo(12, -0.4);
    const stepsKm = front.points.slice(1).map((point, index) => distanceKm(point, front.points[index]));
    expect(Math.max(...stepsKm)).toBeLessThan(1);
  });

  test.each([0, 37, 101, 163, 225, 304])('from %i°, in heavy rain that hides the thin line', (fromDeg) => {
    const [front] = expectFound({ front: straight(fromDeg + 15, 28, fromDeg), lineDb: 0, backgroundDbz: 45 });
    expect(front.evidence).toEqual(['convergence']);
  });

  test('across north, as one curve', () => {
    expect(expectFound({ front: straight(0, 20, 355) })).toHaveLength(1);
  });

  test('moving away from the radar', () => {
    expectFound({ front: straight(80, 30, 260), lineDb: 0 });
  });

  test.each([10, -10])('along the beam, by an azimuthal shear of %i m/s', (alongMps) => {
    const [front] = expectFound({ front: straight(40, 30, 310), alongMps, lineDb: 0 });
    expect(front.evidence).toEqual(['azimuthal shear']);
  });

  test('nearly along the beam, by its thin line, with a gain that is unknown and not zero', () => {
    const [front] = expectFound({ front: straight(40, 35, 300), gainMps: 6 });
    expect(front.evidence).toEqual(['thin line']);
    expect(frontGainMps(front.points)).toBeNull();
  });

  test('by a thin line in air that has no other echo', () => {
    const alter = (_, __, gate) => gate.dbz < 3 && Object.assign(gate, { dbz: NaN, mps: NaN });
    const [front] = expectFound({ front: ACROSS, lineDb: 18, backgroundDbz: -5, gainMps: 0, alter });
    expect(frontGainMps(front.points)).toBeNull();
  });

  test('by weak convergence and a weak thin line together, but by neither alone', () => {
    const weak = { front: ACROSS, gainMps: 4, lineDb: 4 };
    expectFound(weak);
    expect(detect({ ...weak, gainMps: 0 })).toEqual([]);
    expect(detect({ ...weak, lineDb: 0 })).toEqual([]);
  });

  test.each([8, 14])('all round an outflow of radius %i km', (radiusKm) => {
    const fronts = expectFound({ front: ring(120, 30, radiusKm) });
    expect(fronts).toHaveLength(1);
    expect(distanceKm(fronts[0].points[0], fronts[0].points.at(-1))).toBeLessThan(0.001);
  });

  test('as it passes over the radar', () => {
    expectFound({ front: straight(270, 3, 270, 25), alongMps: 8 }, 0.75);
  });

  test('in noise, with a fifth of the gates missing', () => {
    let count = 0;
    const alter = (_, __, gate) => (count++ * 0.618034) % 1 < 0.2 && Object.assign(gate, { mps: NaN });
    expectFound({ front: ACROSS, noiseMps: 3, noiseDb: 4, alter });
  });

  test('with uneven azimuths and lost radials', () => {
    const alter = (azimuthDeg, _, gate) =>
      azimuthDeg > 246 && azimuthDeg < 252 && Object.assign(gate, { mps: NaN, dbz: NaN });
    expect(expectFound({ front: ACROSS, jitterDeg: 0.4, alter })).toHaveLength(1);
  });

  test("on a WSR-88D's half-degree radials", () => {
    expectFound({ front: straight(200, 45, 210), radialWidthDeg: 0.5, gateLengthKm: 0.25 });
  });

  test('with a gain above the seam jump', () => {
    const [front] = expectFound({ front: ACROSS, gainMps: 32, lineDb: 0 });
    expect(frontGainMps(front.points)).toBeCloseTo(32, -0.7);
  });

  test('through an unfolding seam, which adds nothing to its gain', () => {
    const alter = (azimuthDeg, _, gate) => azimuthDeg > 180 && azimuthDeg < 255 && (gate.mps += 36);
    const fronts = expectFound({ front: ACROSS, alter });
    expect(Math.max(...fronts.flatMap(({ points }) => points.map(({ gainMps }) => gainMps)))).toBeLessThan(15);
  });

  test('without a rain band that meets its end', () => {
    const band = straight(336, 33, 300, 2);
    function alter(azimuthDeg, rangeKm, gate) {
      const { eastKm, northKm } = positionAt(azimuthDeg, rangeKm);
      const { aheadKm, strength } = band.at(eastKm, northKm);
      gate.dbz += 9 * strength * Math.exp(-(aheadKm ** 2));
    }
    expectFound({ front: straight(270, 18, 270, 17), lineDb: 0, backgroundDbz: 9, alter });
  });

  test('without reflectivity', () => {
    expect(detectGustFronts({ velocity: cutOf({ front: ACROSS }).velocity }, PARAMETERS)).toHaveLength(1);
  });
});

describe('what is not a front', () => {
  const vortex = positionAt(100, 20);
  test.each([
    ['a gale', { wind: [25, -20] }],
    ['noise', { noiseMps: 7, noiseDb: 8 }],
    ['no echo', { backgroundDbz: NaN, wind: [NaN, NaN] }],
    ['a line of divergence', { front: ACROSS, gainMps: -12, lineDb: 0 }],
    ['a band in stratiform rain', { front: ACROSS, gainMps: 0, backgroundDbz: 16, lineDb: 8 }],
    ['a narrow line of showers', { front: ACROSS, gainMps: 0, lineDb: 42 }],
    ['a ridge with no velocity but zero', { front: ACROSS, gainMps: 0, wind: [0, 0], noiseMps: 0.3 }],
    ['a spoke of interference', { alter: (deg, _, gate) => deg > 70 && deg < 72.5 && (gate.dbz += 15) }],
    ['the sides of a wrongly unfolded sector', { alter: (deg, _, gate) => deg > 33 && deg < 100 && (gate.mps -= 26) }],
    ['the near edge of a wrongly unfolded ring', { alter: (_, km, gate) => km > 30 && (gate.mps -= 26) }],
    ['a seam in a gap', { alter: (_, km, gate) => km > 30 && (gate.mps -= km < 30.8 ? NaN : 26) }],
    [
      'a mesocyclone',
      {
        alter(azimuthDeg, rangeKm, gate) {
          const km = distanceKm(positionAt(azimuthDeg, rangeKm), vortex);
          gate.mps += (25 * (km < 2 ? km / 2 : 2 / km) * 20 * Math.sin(((azimuthDeg - 100) * Math.PI) / 180)) / km;
        },
      },
    ],
  ])('%s', (_, scene) => {
    expect(detect(scene)).toEqual([]);
  });

  test('a front that is below an adapted threshold', () => {
    expect(detect({ front: ACROSS, lineDb: 0 }, { minConvergenceMps: 15 })).toEqual([]);
    expect(detect({ front: ACROSS }, { maxRangeKm: 20 })).toEqual([]);
  });
});
