import { expect, it } from 'vitest';
import { bestEnhancedWind, isInEnhancedRange } from '../../../src/algorithms/vad/enhanced-search';

const fit = (eastMps, rmsMps, more = {}) => ({
  eastMps,
  northMps: 0,
  sineMps: eastMps,
  cosineMps: 0,
  offsetMps: 0,
  rmsMps,
  pointCount: 360,
  ...more,
});

it.each([
  [9.9, 5, false],
  [60, 0.5, true],
  [61, 0.5, false],
  [80, 1.5, true],
  [81, 1.5, false],
  [121, 10, false],
])('at %d km on the %d° cut is in range: %s', (rangeKm, elevationDeg, expected) => {
  expect(isInEnhancedRange(rangeKm, elevationDeg)).toBe(expected);
});

it('needs twice the RMS in speed, and over 6 m/s more amplitude than offset', () => {
  expect(bestEnhancedWind(null, [fit(8, 4.1), fit(8, 1, { offsetMps: -2 })])).toBeNull();
  expect(bestEnhancedWind(null, [fit(8, 4)])).not.toBeNull();
});

it('takes the least relative error of three fits, and of four the nearest to their mean', () => {
  const three = [fit(10, 2), fit(13, 3), fit(20, 1)];
  expect(bestEnhancedWind(null, three)).toBe(three[2]);
  expect(bestEnhancedWind(null, [...three, fit(11, 2)])).toBe(three[1]);
});

it('replaces the ordinary wind only with one of less relative error', () => {
  const [sparse, full] = [fit(10, 1, { pointCount: 40 }), fit(10, 2)];
  expect(bestEnhancedWind(sparse, [full])).toBe(full);
  expect(bestEnhancedWind(full, [sparse])).toBe(full);
});
