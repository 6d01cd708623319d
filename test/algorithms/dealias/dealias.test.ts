import { describe, expect, it } from 'vitest';
import { dealiasCut } from '../../../src/algorithms/dealias/dealias';
import { azimuths, makeField, makeReflectivity, RANGE_FOLDED, rankine, valuesOf } from '../velocity/fields';

const wind = (speedMps, towardDeg) => (azimuthDeg) => speedMps * Math.cos(((azimuthDeg - towardDeg) * Math.PI) / 180);
const fold = (mps, nyquist) => (Number.isFinite(mps) ? mps - 2 * nyquist * Math.round(mps / (2 * nyquist)) : mps);
const hash = (a, b) => Math.abs(Math.sin(a * 12.9898 + b * 78.233) * 43758.5453) % 1;
const dealiasVelocity = (velocity, nyquistMps) => dealiasCut({ elevationDeg: 0.5, velocity, nyquistMps }).velocity;

/** Folds known winds, unfolds them, and counts the gates that came out wrong. */
function unfold(truthAt, nyquistAt, options = {}, below = undefined) {
  const folded = makeField((az, km, gate) => fold(truthAt(az, km, gate), nyquistAt(az)), options);
  const { elevationDeg = 0.5, reflectivity } = options;
  const cut = { elevationDeg, reflectivity, velocity: folded, nyquistMps: folded.azimuthsDeg.map(nyquistAt) };
  const { velocity: result, background } = dealiasCut(cut, below);
  const truth = valuesOf(makeField(truthAt, { ...options, scale: 1 }));
  const wrongIn = (field) =>
    valuesOf(field).filter((mps, i) => (Number.isNaN(truth[i]) ? !Number.isNaN(mps) : !(Math.abs(mps - truth[i]) <= 1)))
      .length;
  return { result, background, wrongBefore: wrongIn(folded), wrong: wrongIn(result) };
}

describe('dealiasCut', () => {
  it('restores a wind that folds twice, in steps of 0.5 m/s', () => {
    const { wrong, wrongBefore, result } = unfold(wind(55, 10), () => 15);
    expect(wrongBefore).toBeGreaterThan(60_000);
    expect(wrong).toBe(0);
    expect(result.values[130]).toBe(0.5);
  });

  it('codes in steps of 1 m/s when the speeds pass 63 m/s', () => {
    const { wrong, result } = unfold(wind(80, 200), () => 26);
    expect(wrong).toBe(0);
    expect(result.values[130]).toBe(1);
  });

  it('restores a vortex in a strong wind', () => {
    const vortex = rankine(250, 30, 2, 35);
    const { wrong, wrongBefore } = unfold(
      (az, km) => vortex(az, km) + wind(20, 70)(az),
      () => 25,
    );
    expect(wrongBefore).toBeGreaterThan(500);
    expect(wrong).toBe(0);
  });

  it('follows a Nyquist velocity that changes by sector', () => {
    expect(unfold(wind(50, 100), (az) => (az > 90 && az < 270 ? 21 : 28)).wrong).toBe(0);
  });

  it('takes radials that start anywhere, overlap at the end and have a gap', () => {
    const azimuthsDeg = azimuths(375, 217.3, 0.98).filter((az) => az < 40 || az > 52);
    expect(unfold(wind(45, 220), () => 20, { azimuthsDeg }).wrong).toBe(0);
  });

  it('finds the background wind in folded velocity', () => {
    // 30 m/s toward 53.13° is 24 m/s to the east and 18 m/s to the north.
    const { eastMps, northMps } = unfold(wind(30, 53.13), () => 11).background.wind;
    expect([eastMps[2], northMps[2]]).toEqual([24, 18]);
  });

  it('places echoes that are wholly folded and far apart by the wind near the radar', () => {
    const hasEcho = (az, km) => km < 20 || (km > 100 && az % 180 > 80 && az % 180 < 100);
    const truthAt = (az, km) => (hasEcho(az, km) ? wind(36, 90)(az) : NaN);
    expect(unfold(truthAt, () => 20, { gateCount: 480 }).wrong).toBe(0);
  });

  it('links echo across north', () => {
    // The echo west of north is all folded, and touches nothing but the larger echo east of it.
    const truthAt = (az) => (az > 340 ? 23 : az < 60 ? 19 - az / 4 : NaN);
    expect(unfold(truthAt, () => 20).wrong).toBe(0);
  });

  it('bridges a gap along the radials', () => {
    const truthAt = (az, km) => (az > 20 ? NaN : km < 20 ? 18 : km > 40 && km < 44 ? 24 : NaN);
    expect(unfold(truthAt, () => 20).wrong).toBe(0);
  });

  it('places a lone echo by the cut below', () => {
    // Alone, 32 m/s outbound cannot be told from 8 m/s inbound.
    const echo = (az) => (az > 85 && az < 95 ? 32 : NaN);
    expect(unfold(echo, () => 20, { elevationDeg: 1.5 }).wrong).toBe(10 * 240);
    const below = unfold(wind(27, 90), () => 20, { azimuthsDeg: azimuths(360, 123.2), gateLengthKm: 1, gateCount: 30 });
    expect(unfold(echo, () => 20, { elevationDeg: 1.5 }, below.background).wrong).toBe(0);
  });

  it('restores a tornado whose sides are on adjacent radials', () => {
    // The radials pass 349 m from the centre: 50 x 300 / 349 = 43 m/s each way, stored as 9 m/s the wrong way.
    const reflectivity = makeReflectivity(() => 45);
    const { result, wrong } = unfold(rankine(250, 40, 0.3, 50), () => 26, { reflectivity });
    expect([249, 250].map((radial) => result.values[result.levels[radial * 240 + 160]])).toEqual([-43, 43]);
    expect(wrong).toBe(0);
  });

  it('leaves clutter still in a wind beyond the Nyquist velocity', () => {
    const truthAt = (az, km, gate) => (km < 15 && hash(az, gate) < 0.15 ? 0 : wind(16, 0)(az));
    // Of about 3200 gates of clutter, nearly half lie where a fold would bring them nearer the wind. One in 1000 may move.
    expect(unfold(truthAt, () => 12).wrong).toBeLessThanOrEqual(3);
  });

  it('does not add up folds through pure noise', () => {
    const noise = makeField((az, _km, gate) => 50 * (hash(az, gate) - 0.5));
    const reflectivity = makeReflectivity(() => 0);
    const cut = { elevationDeg: 0.5, velocity: noise, nyquistMps: new Float32Array(360).fill(25), reflectivity };
    // A second fold would start at 3 x 25 m/s.
    expect(valuesOf(dealiasCut(cut).velocity).every((mps) => Math.abs(mps) < 75)).toBe(true);
  });

  it('restores a noisy wind with holes', () => {
    const noisy = (az, _km, gate) => (hash(az, gate) < 0.3 ? NaN : wind(40, 0)(az) + 12 * (hash(gate, az) - 0.5));
    expect(unfold(noisy, () => 22).wrong).toBe(0);
  });

  it('keeps range folding and the geometry, and leaves its input alone', () => {
    const folded = makeField((az, km) => (km > 50 ? RANGE_FOLDED : fold(wind(40, 0)(az), 20)));
    const before = folded.levels.slice();
    const result = dealiasVelocity(folded, new Float32Array(360).fill(20));
    expect(result.levels.every((level, i) => (level === result.rangeFoldedLevel) === (before[i] === 1))).toBe(true);
    expect(result).toMatchObject({ gateCount: 240, gateLengthKm: 0.25, azimuthsDeg: folded.azimuthsDeg });
    expect(folded.levels.every((level, i) => level === before[i])).toBe(true);
  });

  it('leaves data without a Nyquist velocity as they are', () => {
    const field = makeField((az) => (az < 180 ? 30 : -30), { gateCount: 4 });
    expect(dealiasVelocity(field, new Float32Array(360)).levels).toEqual(field.levels);
  });

  it.each([
    ['one radial', { azimuthsDeg: [10] }],
    ['one gate', { gateCount: 1 }],
    ['no gates', { gateCount: 0 }],
    ['a radial without an azimuth', { azimuthsDeg: [10, NaN, 11] }],
    ['gates of no length', { gateLengthKm: 0 }],
    ['no elevation', { elevationDeg: NaN }],
  ])('keeps slow velocities in a broken cut with %s, and in the cut above it', (_, options) => {
    const broken = unfold(
      () => 5,
      () => 20,
      options,
    );
    expect(broken.wrong).toBe(0);
    expect(unfold(wind(30, 0), () => 20, { elevationDeg: 1.5 }, broken.background).wrong).toBe(0);
  });

  it('takes an empty cut, and refuses too few Nyquist velocities', () => {
    expect(
      dealiasVelocity(
        makeField(() => 0, { azimuthsDeg: [] }),
        new Float32Array(0),
      ).levels,
    ).toHaveLength(0);
    expect(() => dealiasVelocity(makeField(wind(1, 0)), new Float32Array(3))).toThrow('360 radials with 3 Nyquist');
  });
});
