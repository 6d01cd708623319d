import { beamHeightKm, sinDeg, wrapDeg } from '../../radar/geometry';
import { gateRangeKm, levelAt, type PolarField } from '../../radar/polar-field';
import type { Tilt } from '../../radar/volume';
import type { VadParameters } from './parameters';

/** One point of a circle. */
export interface Sample {
  azimuthDeg: number;
  velocityMps: number;
  /** NaN where the gate has none. */
  reflectivityDbz: number;
}

export interface Conditions {
  radarElevationKm: number;
  clearAir: boolean;
}

/** The lowest reflectivity that can be coded. It is used where reflectivity is missing. */
const WEAKEST_DBZ = -32;
const orWeakest = (dbz: number): number => (Number.isNaN(dbz) ? WEAKEST_DBZ : dbz);

/** The fall speed of precipitation, which is greater in the thinner air aloft. */
export function fallSpeedMps(dbz: number, altitudeKmMsl: number): number {
  return 10 ** (0.0114 * dbz) * (2.6789 + 0.07587 * altitudeKmMsl + 0.006864 * altitudeKmMsl ** 2);
}

/** One sample for each degree of a circle that has a velocity, with the fall of precipitation taken out. */
export function sampleCircle(tilt: Tilt, slantRangeKm: number, conditions: Conditions, vad: VadParameters): Sample[] {
  const { velocity, elevationDeg } = tilt;
  if (!velocity) return [];
  const gate = gateEndingBy(velocity, slantRangeKm);
  if (gate < 0 || gate >= velocity.gateCount) return [];
  const reflectivity = tilt.reflectivity ?? tilt.coarseReflectivity;
  const altitudeKmMsl = beamHeightKm(slantRangeKm, elevationDeg) + conditions.radarElevationKm;

  const samples: Sample[] = [];
  velocity.azimuthsDeg.forEach((azimuthDeg, radial) => {
    const measuredMps = meanVelocityMps(velocity, radial, gate, conditions.clearAir ? 1 : 0);
    if (Number.isNaN(measuredMps) || !inSector(azimuthDeg, vad)) return;
    const reflectivityDbz = reflectivityAt(reflectivity, azimuthDeg, gateRangeKm(velocity, gate));
    const fallMps = conditions.clearAir ? 0 : fallSpeedMps(orWeakest(reflectivityDbz), altitudeKmMsl);
    const velocityMps = measuredMps + fallMps * sinDeg(elevationDeg);
    samples.push({ azimuthDeg: wrapDeg(azimuthDeg), velocityMps, reflectivityDbz });
  });
  return velocity.radialWidthDeg > 0.75 ? samples : joinHalfDegrees(samples);
}

/** The last gate to end at or before a range, gates being counted off in whole lengths from the antenna. */
function gateEndingBy({ firstGateKm, gateLengthKm }: PolarField, slantRangeKm: number): number {
  // The 1e-6 keeps a range of exactly n gates at n despite rounding error.
  const wholeGates = (rangeKm: number): number => Math.floor(rangeKm / gateLengthKm + 1e-6);
  return wholeGates(slantRangeKm) - wholeGates(firstGateKm) - 1;
}

function inSector(azimuthDeg: number, { beginAzimuthDeg, endAzimuthDeg }: VadParameters): boolean {
  return wrapDeg(azimuthDeg - beginAzimuthDeg) <= (wrapDeg(endAzimuthDeg - beginAzimuthDeg) || 360);
}

/** NaN if none of the gates has a velocity. */
function meanVelocityMps(
  { gateCount, levels, values }: PolarField,
  radial: number,
  gate: number,
  reach: number,
): number {
  let sum = 0;
  let count = 0;
  for (let at = Math.max(0, gate - reach); at <= Math.min(gateCount - 1, gate + reach); at++) {
    const value = values[levels[radial * gateCount + at]];
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  return sum / count;
}

function reflectivityAt(field: PolarField | undefined, azimuthDeg: number, slantRangeKm: number): number {
  const level = field ? levelAt(field, azimuthDeg, slantRangeKm) : null;
  return field && level !== null ? field.values[level] : NaN;
}

/** The thresholds assume 1° radials, so finer ones are averaged, weighted by linear Z. */
function joinHalfDegrees(samples: Sample[]): Sample[] {
  const degrees = Array.from({ length: 360 }, (): Sample[] => []);
  for (const sample of samples) degrees[Math.floor(sample.azimuthDeg)].push(sample);
  return degrees.flatMap((parts, degree) => {
    if (parts.length === 0) return [];
    let [power, velocitySum] = [0, 0];
    for (const part of parts) {
      const linearZ = 10 ** (orWeakest(part.reflectivityDbz) / 10);
      power += linearZ;
      velocitySum += linearZ * part.velocityMps;
    }
    const hasEcho = parts.some((part) => !Number.isNaN(part.reflectivityDbz));
    const reflectivityDbz = hasEcho ? 10 * Math.log10(power / parts.length) : NaN;
    return { azimuthDeg: degree + 0.5, velocityMps: velocitySum / power, reflectivityDbz };
  });
}
