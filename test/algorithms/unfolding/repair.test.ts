import { describe, expect, it } from 'vitest';
import { examineCut, repairCut } from '../../../src/algorithms/unfolding/repair';
import { levelAt } from '../../../src/radar/polar-field';
import { azimuths, makeField, RANGE_FOLDED, rankine, sum, valuesOf } from '../velocity/fields';

const RADIANS = Math.PI / 180;
const TDWR = { gateCount: 400, gateLengthKm: 0.15 };
const wind = (azimuthDeg) => 15 * Math.cos((azimuthDeg - 20) * RADIANS);
const isIn = (azimuthDeg, fromDeg, toDeg) => (azimuthDeg - fromDeg + 360) % 360 < (toDeg - fromDeg + 360) % 360;
const sector =
  (fromDeg, toDeg, mps, nearKm = 0, farKm = 99) =>
  (azimuthDeg, rangeKm) =>
    isIn(azimuthDeg, fromDeg, toDeg) && rangeKm >= nearKm && rangeKm < farKm ? mps : 0;
const only = (fromDeg, toDeg) => (azimuthDeg) => (isIn(azimuthDeg, fromDeg, toDeg) ? 0 : NaN);
const examine = (valueAt, elevationDeg = 0.5, options = {}) =>
  examineCut(makeField(valueAt, { ...TDWR, ...options }), elevationDeg);
const repair = (valueAt, others = []) => repairCut(examine(valueAt), others);

function wrongGates({ velocity }, truthAt, options = {}) {
  const truth = valuesOf(makeField(truthAt, { ...TDWR, ...options }));
  return valuesOf(velocity).filter((mps, index) => !Number.isNaN(truth[index]) && !(Math.abs(mps - truth[index]) <= 1))
    .length;
}

/** An outflow that peaks 1 km from its centre. */
const microburst = (centreDeg, centreKm, peakMps) => (azimuthDeg, rangeKm) => {
  const across = centreKm * Math.sin((azimuthDeg - centreDeg) * RADIANS);
  const along = rangeKm - centreKm * Math.cos((azimuthDeg - centreDeg) * RADIANS);
  return peakMps * along * Math.exp((1 - (across ** 2 + along ** 2) ** 2) / 4);
};

describe('unfolding errors', () => {
  it.each([
    ['a sector across north', sector(340, 30, -38), 50 * 400],
    ['one radial', sector(200, 201, 44), 400],
    ['a sector that begins and ends in range', sector(100, 160, 30, 15, 30), 60 * 100],
    ['most of the cut, which the wind decides', sector(100, 30, 36), 290 * 400],
    ['two sectors that touch, off in opposite ways', sum(sector(0, 130, -36), sector(180, 0, 36)), 310 * 400],
    ['a small patch', sector(50, 54, -40, 30, 31.5), 4 * 10],
  ])('are repaired in %s', (_, error, repairedGates) => {
    const result = repair(sum(wind, error));
    expect(wrongGates(result, wind)).toBe(0);
    expect(result.correction).toEqual({ kind: 'repaired', repairedGates, doubtfulGates: 0 });
  });

  it('are repaired wherever the scan begins, and whichever way it turns', () => {
    const options = { azimuthsDeg: azimuths(360, 77.5).toReversed() };
    expect(wrongGates(repairCut(examine(sum(wind, sector(60, 90, 40)), 0.5, options), []), wind, options)).toBe(0);
  });

  it('are repaired when a smooth path joins the two sides of a seam', () => {
    const path = (azimuthDeg, rangeKm) =>
      isIn(azimuthDeg, 100, 110) && rangeKm > 20 && rangeKm < 21 ? -4 * (110 - azimuthDeg) : 0;
    expect(wrongGates(repair(sum(wind, sector(100, 160, 40), path)), wind)).toBeLessThanOrEqual(70);
  });

  it('are repaired in an echo that touches no other, by the interval of the seams', () => {
    const gap = (azimuthDeg, rangeKm) => (rangeKm > 45 && rangeKm < 48 ? RANGE_FOLDED : 0);
    const far = (azimuthDeg, rangeKm) => (rangeKm < 48 || isIn(azimuthDeg, 10, 30) ? 0 : NaN);
    const truth = sum(wind, gap, far);
    const result = repair(sum(truth, sector(0, 60, -40)));
    expect(wrongGates(result, truth)).toBe(0);
    expect(levelAt(result.velocity, 20, 46.5)).toBe(result.velocity.rangeFoldedLevel);
  });

  it('are doubtful when nothing tells the right side, and repaired when another cut does', () => {
    const truth = sum(wind, only(0, 80));
    const stored = sum(truth, sector(0, 45, -40));
    const alone = repair(stored);
    expect(alone.correction).toEqual({ kind: 'repaired', repairedGates: 0, doubtfulGates: 80 * 400 });
    expect(valuesOf(alone.velocity).every(Number.isNaN)).toBe(true);
    expect(levelAt(alone.velocity, 60, 20)).toBe(alone.velocity.doubtfulLevel);
    expect(wrongGates(repair(stored, [examine(truth, 1).alone]), truth)).toBe(0);
  });

  it('are doubtful in a whole cut that has no seam to measure', () => {
    expect(repair(sum(wind, () => 40)).correction.doubtfulGates).toBe(360 * 400);
  });

  it('are doubtful where the stored velocity was clipped', () => {
    const { velocity } = repair((azimuthDeg) =>
      Math.max(-63.5, wind(azimuthDeg) + sector(120, 220, -50)(azimuthDeg, 0)),
    );
    expect(levelAt(velocity, 200, 20)).toBe(velocity.doubtfulLevel);
    expect(velocity.values[levelAt(velocity, 140.5, 20)]).toBeCloseTo(wind(140.5), 0);
  });
});

describe('real shear', () => {
  const front = (azimuthDeg, rangeKm) =>
    -15 * (1 + Math.tanh((-rangeKm * Math.sin(azimuthDeg * RADIANS) - 20) / 0.1)) * Math.sin(azimuthDeg * RADIANS) ** 2;
  const cases = [
    ...[8, 20, 45].flatMap((km) =>
      [0.2, 0.5, 2].map((radiusKm) => [`a vortex ${km} km out, radius ${radiusKm} km`, rankine(110, km, radiusKm, 40)]),
    ),
    ['a microburst', microburst(110, 15, 25)],
  ];

  it.each([...cases, ['a sharp gust front of 30 m/s', front]])('is left alone in %s', (_, shear) => {
    expect(repair(sum(wind, shear))).toBeNull();
  });

  it.each(cases)('keeps its strength inside a wrong sector, in %s', (_, shear) => {
    // Limited, so that the stored velocity stays within its coding.
    const truth = (azimuthDeg, rangeKm) => Math.max(-32, sum(wind, shear)(azimuthDeg, rangeKm));
    expect(wrongGates(repair(sum(truth, sector(70, 150, -30))), truth)).toBe(0);
  });
});
