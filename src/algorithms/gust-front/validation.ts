import { azimuthOf, rangeKmOf, sinDeg, turnDeg, type Position } from '../../radar/geometry';
import { mean, moved, quantile, rightNormals } from './curve';
import { evidenceOf, lacksVelocityEvidence } from './evidence';
import { cellAt, type CutGrid } from './grid';
import type { GustFrontParameters } from './parameters';
import { interestOf, STEP_KM, type TracePoint } from './trace';

/** Interference and the sun draw lines that stay this near to one radial. */
const SPOKE_HALF_WIDTH_KM = 1;
const MIN_SPOKE_SHARE = 0.7;
/** A thin line alone is taken to be a rain band where this share of its surroundings has echo this strong. */
const RAIN_DBZ = 15;
const MAX_RAIN_SHARE = 0.15;
const SURROUNDINGS_KM = [-6, -3, 3, 6];
/** Most of a ridge or a shore has no velocity, or one below this. Traffic and wind farms are rougher than this. */
const MAX_CLUTTER_MPS = 1;
const CLUTTER_SHARE = 0.6;
const MAX_LINE_ROUGHNESS_MPS = 4;
/** Roughness is never taken to be less than this, in m/s or dB, so that weak evidence in smooth data stays weak. */
const MIN_ROUGHNESS = 1;
/** The largest changes are left out of the roughness, since a real front may hold a vortex. */
const ROUGHNESS_SHARE = 0.9;
/** Noise makes short lines more easily than long ones, so a line shorter than this must stand out more. */
const FULL_WEIGHT_KM = 30;
const FAINT_LENGTH_SHARE = 0.5;
const MIN_END_VELOCITY_INTEREST = 0.3;

/** The mean change from one step to the next, on lines that run at these distances to the right. NaN without data. */
function roughnessOf(grid: CutGrid, cells: Float32Array, line: readonly Position[], asidesKm: number[]): number {
  const normals = rightNormals(line, 3);
  const changes = asidesKm.flatMap((km) => {
    const values = line
      .map((point, index) => moved(point, normals[index], km))
      .map(({ eastKm, northKm }) => cells[cellAt(grid, eastKm, northKm)]);
    return values.map((value, index) => Math.abs(value - values[index - 1])).filter(Number.isFinite);
  });
  const limit = quantile(changes, ROUGHNESS_SHARE);
  return mean(changes.map((change) => Math.min(change, limit)));
}

/** Among birds, clutter and noise, some line always passes the thresholds, but it hardly stands out from the rest. */
function signalToNoise(grid: CutGrid, line: readonly TracePoint[], parameters: GustFrontParameters): number {
  const { minAzimuthalShearMps, minConvergenceMps, minThinLineDb } = parameters;
  const stepMps = mean(
    line.map((point) => point.velocityInterest * (point.isAlongBeam ? minAzimuthalShearMps : minConvergenceMps)),
  );
  const contrastDb = mean(line.map((point) => point.thinLineInterest * minThinLineDb));
  const ratio = (signal: number, roughness: number): number => signal / Math.max(roughness, MIN_ROUGHNESS) || 0;
  return (
    ratio(stepMps, roughnessOf(grid, grid.velocityMps, line, [-2, -1.5, 1.5, 2])) +
    ratio(contrastDb, roughnessOf(grid, grid.reflectivityDbz, line, [-2, 0, 2]))
  );
}

function isSpoke(line: readonly Position[]): boolean {
  const middleDeg = azimuthOf(line[line.length >> 1]);
  const asidesKm = line.map((point) => Math.abs(rangeKmOf(point) * sinDeg(turnDeg(middleDeg, azimuthOf(point)))));
  return quantile(asidesKm, MIN_SPOKE_SHARE) < SPOKE_HALF_WIDTH_KM;
}

function liesInRain(grid: CutGrid, line: readonly Position[]): boolean {
  const surroundings = line.flatMap(({ eastKm, northKm }) =>
    SURROUNDINGS_KM.flatMap((east) => SURROUNDINGS_KM.map((north) => cellAt(grid, eastKm + east, northKm + north))),
  );
  const rain = surroundings.filter((cell) => grid.reflectivityDbz[cell] >= RAIN_DBZ);
  return rain.length > MAX_RAIN_SHARE * surroundings.length;
}

function isClutter(grid: CutGrid, line: readonly Position[]): boolean {
  const speedsMps = line.map(({ eastKm, northKm }) => Math.abs(grid.velocityMps[cellAt(grid, eastKm, northKm)]) || 0);
  return (
    quantile(speedsMps, CLUTTER_SHARE) < MAX_CLUTTER_MPS ||
    roughnessOf(grid, grid.velocityMps, line, [0]) > MAX_LINE_ROUGHNESS_MPS
  );
}

/**
 * A line of convergence must not run on along a rain band that meets its end. An end with only a thin line is cut off,
 * unless it lies along the beam, where convergence cannot be seen, or would pass as a front by itself.
 */
export function withoutFalseEnds(grid: CutGrid, line: TracePoint[], parameters: GustFrontParameters): TracePoint[] {
  if (line.length === 0 || lacksVelocityEvidence(evidenceOf(line))) return line;
  const isSheared = (point: TracePoint): boolean => point.velocityInterest >= MIN_END_VELOCITY_INTEREST;
  const isKept = (end: readonly TracePoint[]): boolean =>
    end.filter((point) => point.isAlongBeam).length > end.length / 2 || clarityOf(grid, end, parameters) === 'clear';
  const first = line.findIndex(isSheared);
  const last = line.findLastIndex(isSheared) + 1;
  return line.slice(isKept(line.slice(0, first)) ? 0 : first, isKept(line.slice(last)) ? line.length : last);
}

/** `clear` is a front by itself. `faint` is one only where it continues a clear front. */
export type Clarity = 'clear' | 'faint' | 'none';

/** How well a line passes as a front. Rain bands, clutter and interference make thin lines too, and do not pass. */
export function clarityOf(grid: CutGrid, line: readonly TracePoint[], parameters: GustFrontParameters): Clarity {
  const { minLengthKm, minThinLineLengthKm, minSignalToNoise } = parameters;
  // Weak stretches lengthen a front, but cannot make one.
  const strongKm = STEP_KM * line.filter((point) => interestOf(point) >= 1).length;
  const lengthKm = STEP_KM * line.length;
  if (lengthKm < minLengthKm || strongKm < FAINT_LENGTH_SHARE * minLengthKm) return 'none';
  const signal = signalToNoise(grid, line, parameters);
  if (signal < minSignalToNoise) return 'none';
  const isAlone = lacksVelocityEvidence(evidenceOf(line));
  if (isAlone && (isSpoke(line) || liesInRain(grid, line) || isClutter(grid, line))) return 'none';
  const isLong = strongKm >= Math.max(minLengthKm, isAlone ? minThinLineLengthKm : 0);
  return isLong && signal * Math.sqrt(lengthKm / FULL_WEIGHT_KM) >= minSignalToNoise ? 'clear' : 'faint';
}
