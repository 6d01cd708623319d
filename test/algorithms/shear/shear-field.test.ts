import { describe, expect, it } from 'vitest';
import { AZIMUTHAL_KERNEL, DIVERGENCE_KERNEL } from '../../../src/algorithms/shear/llsd';
import { shearField } from '../../../src/algorithms/shear/shear-field';
import { levelAt } from '../../../src/radar/polar-field';
import { DOUBTFUL, fieldOf, RF, vortex } from './fields';

const TDWR_FILTER = { maxNeighbourDifferenceMps: 10, minRegionGates: 100 };

/** Azimuthal shear and divergence, in 0.001/s. */
function shearAt(velocity, azimuthDeg, rangeKm, filter = null) {
  return [AZIMUTHAL_KERNEL, DIVERGENCE_KERNEL].map((kernel) => {
    const field = shearField(velocity, kernel, filter);
    return 1000 * field.values[levelAt(field, azimuthDeg, rangeKm)];
  });
}

/** To within 0.5, since velocity has steps of 0.5 m/s. */
const about = (...values) => values.map((value) => expect.closeTo(value, 0));

describe('the fitted shear', () => {
  it.each([
    ['east of the radar', 90, 21, 0],
    ['across north', 0, 0, 21],
    ['where the turn starts and ends', 217, -12.64, -16.77],
  ])('is the angular speed of solid rotation %s', (_, azimuthDeg, eastKm, northKm) => {
    expect(shearAt(fieldOf(vortex(eastKm, northKm, 0.008)), azimuthDeg, 21)).toEqual(about(8, 0));
  });

  it('is negative for clockwise rotation, at a WSR-88D resolution too', () => {
    const azimuthsDeg = Array.from({ length: 720 }, (_, at) => at / 2 + 0.25);
    const velocity = fieldOf(vortex(50, 0, -0.008), { azimuthsDeg, radialWidthDeg: 0.5, gateLengthKm: 0.25 });
    expect(shearAt(velocity, 90, 50)).toEqual(about(-8, 0));
  });

  it.each([7, -7])('is half of a uniform divergence: %i m/s for each km from the centre', (mpsPerKm) => {
    const velocity = fieldOf(({ eastKm, northKm, along }) => along(mpsPerKm * (eastKm - 21), mpsPerKm * northKm));
    expect(shearAt(velocity, 90.5, 21)).toEqual(about(0, mpsPerKm));
  });

  it('uses the true azimuths: here radials are 1.25° apart', () => {
    const azimuthsDeg = Array.from({ length: 288 }, (_, at) => 1.25 * at + (at % 2) * 0.2);
    expect(shearAt(fieldOf(vortex(21, 0, 0.008), { azimuthsDeg }), 90, 21)).toEqual(about(8, 0));
  });

  it('takes no rotation from divergence where a corner of the kernel is missing', () => {
    const velocity = fieldOf(({ azimuthDeg, rangeKm }) =>
      azimuthDeg > 91 && rangeKm > 20.9 ? RF : azimuthDeg < 90 && rangeKm < 20.8 ? DOUBTFUL : 20 * (rangeKm - 21),
    );
    expect(shearAt(velocity, 90.5, 21)).toEqual(about(0, 20));
  });

  it("ignores a single wrong gate, and a TDWR's small unfolding error", () => {
    const wrongWithin = (km) =>
      fieldOf(({ eastKm, northKm }) => (Math.hypot(eastKm - 21, northKm + 0.18) < km ? 40 : 0));
    expect(shearAt(wrongWithin(0.1), 88.5, 21)).toEqual([0, 0]);
    expect(shearAt(wrongWithin(0.5), 88.5, 21)[0]).toBeGreaterThan(10);
    expect(shearAt(wrongWithin(0.5), 88.5, 21, TDWR_FILTER)).toEqual([0, 0]);
  });

  it('is missing, not zero, in range folding, in doubtful gates and with less than half a kernel', () => {
    const velocity = fieldOf(({ azimuthDeg }) =>
      azimuthDeg < 40 ? RF : azimuthDeg < 80 ? DOUBTFUL : azimuthDeg < 82 || azimuthDeg > 180 ? 5 : null,
    );
    const field = shearField(velocity, AZIMUTHAL_KERNEL, null);
    const levels = [20, 60, 81.5, 120, 270].map((azimuthDeg) => levelAt(field, azimuthDeg, 21));
    expect(levels.slice(0, 4)).toEqual([field.rangeFoldedLevel, field.doubtfulLevel, 0, 0]);
    expect(levels.map((level) => field.values[level])).toEqual([NaN, NaN, NaN, NaN, 0]);
  });

  it('does not join the two edges of a cut that broke off', () => {
    const azimuthsDeg = Array.from({ length: 200 }, (_, at) => at + 0.5);
    const velocity = fieldOf(({ azimuthDeg }) => (azimuthDeg < 100 ? 20 : -20), { azimuthsDeg });
    expect([0.5, 199.5].map((azimuthDeg) => shearAt(velocity, azimuthDeg, 21)[0])).toEqual([0, 0]);
  });
});
