import { describe, expect, test } from 'vitest';
import { detectOutflows } from '../../../src/algorithms/microburst/detect';
import { MICROBURST_PARAMETERS } from '../../../src/algorithms/microburst/parameters';
import { centreOf } from '../../../src/algorithms/microburst/shape';
import { defaultsOf } from '../../../src/algorithms/parameter';
import { at, convergentVortex, KT_PER_MPS, surfaceCut, uniform, vicroy, vortex } from './winds';

const outflowsOf = (...winds) =>
  detectOutflows(surfaceCut([uniform(5, 5), ...winds]), defaultsOf(MICROBURST_PARAMETERS)).outflows;
const offsetKm = ({ shape }, [east, north]) =>
  Math.hypot(centreOf(shape).eastKm - east, centreOf(shape).northKm - north);

/** The exact rise of velocity along the beam through a place, from 1 km before it to 1 km beyond. */
function riseKt(winds, place) {
  const rangeKm = Math.hypot(...place);
  const [east, north] = place.map((km) => km / rangeKm);
  const mpsAt = (km) =>
    winds.map((wind) => wind(east * km, north * km)).reduce((sum, [u, v]) => sum + u * east + v * north, 0);
  return (mpsAt(rangeKm + 1) - mpsAt(rangeKm - 1)) * KT_PER_MPS;
}

describe.each([
  [4, 30, 0.5],
  [15, 50, 0.3],
  [28, 50, 0.4],
  [12, -25, 1],
  [15, 25, 2],
  [30, 30, 3],
])('a vortex at %i km, of %i m/s and %f km radius', (rangeKm, peakMps, radiusKm) => {
  const centre = at(359, rangeKm);
  const withInflow = (share) => convergentVortex(centre, peakMps, radiusKm, share * Math.abs(peakMps));

  test.each([0, 0.5, 1])('raises nothing with inflow of %f times that speed', (share) =>
    expect(outflowsOf(withInflow(share))).toEqual([]),
  );

  test.each([0, 45, 90, 315])('leaves a microburst toward %i° from it its own loss', (towardDeg) => {
    const place = at(towardDeg, radiusKm + 2.5).map((km, axis) => km + centre[axis]);
    const winds = [withInflow(0.4), vicroy(place, 12, 1)];
    const outflows = outflowsOf(...winds);
    expect(outflows).toMatchObject([{ type: 'microburst' }]);
    expect(offsetKm(outflows[0], place)).toBeLessThan(0.6);
    // Where the vortex works against the outflow, the loss is the smaller one that is really on the beam.
    const ownKt = 24 * KT_PER_MPS;
    expect(outflows[0].lossKt).toBeGreaterThan(0.85 * Math.min(ownKt, riseKt(winds, place)));
    expect(outflows[0].lossKt).toBeLessThan(ownKt + 3);
  });
});

test('a tornado in a mesocyclone adds nothing to the divergence beyond it', () => {
  const storm = [vortex(at(310, 23), 45, 0.3), convergentVortex(at(310, 23), 18, 2, 4)];
  expect(outflowsOf(...storm)).toEqual([]);
  // 12 m/s over 4 km, across all beams.
  const spreading = (east, north) => {
    const km = Math.hypot(east, north) || 1;
    return [east, north].map((part) => (3 * Math.min(4, Math.max(0, km - 24)) * part) / km);
  };
  const [strongest] = outflowsOf(...storm, spreading);
  expect(Math.abs(strongest.lossKt - 12 * KT_PER_MPS)).toBeLessThan(5);
});

test('a microburst that rotates fast keeps its loss', () => {
  const outflows = outflowsOf(vicroy(at(300, 15), 12, 1.2), vortex(at(300, 15), 25, 1.2));
  expect(outflows).toHaveLength(1);
  expect(Math.abs(outflows[0].lossKt - 24 * KT_PER_MPS)).toBeLessThan(5);
});

test.each([30, 60, 90])('a strong front at %i° to the beam is not taken from a microburst as a vortex', (angleDeg) => {
  const normal = at(90 - angleDeg, 1);
  const front = (east, north) =>
    normal.map((part) => -15 * part * Math.tanh((east * normal[0] + (north - 15) * normal[1]) / 0.5));
  const place = [-2.5 * normal[0], 15 - 2.5 * normal[1]];
  const [strongest] = outflowsOf(front, vicroy(place, 16, 1.2));
  expect(offsetKm(strongest, place)).toBeLessThan(0.6);
  expect(Math.abs(strongest.lossKt - 32 * KT_PER_MPS)).toBeLessThan(6);
});
