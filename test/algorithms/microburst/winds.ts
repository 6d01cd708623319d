// Analytic winds, each a function from kilometres east and north to the wind's components in m/s.
import { makeField, makeReflectivity } from '../velocity/fields';

export const KT_PER_MPS = 1.94384;
const RADIANS = Math.PI / 180;

export const at = (azimuthDeg, rangeKm) => [
  rangeKm * Math.sin(azimuthDeg * RADIANS),
  rangeKm * Math.cos(azimuthDeg * RADIANS),
];

const around =
  ([centreEast, centreNorth], speedsAt) =>
  (east, north) => {
    const [x, y] = [east - centreEast, north - centreNorth];
    const km = Math.hypot(x, y) || 1e-9;
    const [outward, anticlockwise] = speedsAt(km, Math.atan2(x, y) / RADIANS);
    return [(outward * x - anticlockwise * y) / km, (outward * y + anticlockwise * x) / km];
  };

const vicroyProfile = (ratio) => ratio * Math.exp((1 - ratio ** 4) / 4);

/** Vicroy's outflow at the height of its peak: a loss of twice `peakMps` over twice `radiusKm`. */
export const vicroy = (centre, peakMps, radiusKm) =>
  around(centre, (km) => [peakMps * vicroyProfile(km / radiusKm), 0]);

/** Oseguera and Bowles's outflow, which fades only as 1/distance. Its peak is at 1.1212 R. */
export const oseguera = (centre, peakMps, radiusKm) =>
  around(centre, (km) => {
    const ratio = (1.1212 * km) / radiusKm;
    return [(peakMps * (1 - Math.exp(-(ratio ** 2)))) / ratio / 0.6382, 0];
  });

/** An outflow that is `1 + bias` times as strong toward one direction, and `1 - bias` times away from it. */
export const lopsided = (centre, peakMps, radiusKm, towardDeg, bias) =>
  around(centre, (km, bearingDeg) => [
    peakMps * vicroyProfile(km / radiusKm) * (1 + bias * Math.cos((bearingDeg - towardDeg) * RADIANS)),
    0,
  ]);

/** A Rankine vortex. */
export const vortex = (centre, peakMps, radiusKm) =>
  around(centre, (km) => [0, peakMps * Math.min(km / radiusKm, radiusKm / km)]);

/** Rankine's profile with inflow: it converges inside the core, and has no divergence outside. */
export const convergentVortex = (centre, peakMps, radiusKm, inflowMps) =>
  around(centre, (km) => [-inflowMps, peakMps].map((mps) => mps * Math.min(km / radiusKm, radiusKm / km)));

export const uniform = (eastMps, northMps) => () => [eastMps, northMps];

/** Repeatable normal noise. */
export function gaussian(seed) {
  let state = seed * 7919 + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
}

/** A TDWR surface cut. `alter(mps, azimuthDeg, rangeKm)` spoils the velocity; `dbz` is a number or a function. */
export function surfaceCut(winds, { noiseMps = 0.7, seed = 1, dbz = 40, alter = (mps) => mps, ...layout } = {}) {
  const noise = gaussian(seed);
  const options = { gateCount: 260, gateLengthKm: 0.15, ...layout };
  const velocity = makeField((azimuthDeg, rangeKm) => {
    const [east, north] = at(azimuthDeg, 1);
    let mps = 0;
    for (const wind of winds) {
      const [u, v] = wind(east * rangeKm, north * rangeKm);
      mps += u * east + v * north;
    }
    return alter(mps, azimuthDeg, rangeKm) + noiseMps * noise();
  }, options);
  return { velocity, reflectivity: makeReflectivity(typeof dbz === 'number' ? () => dbz : dbz, options) };
}
