import { cosDeg, sinDeg, wrapDeg } from '../../radar/geometry';
import type { VadParameters } from './parameters';
import type { Sample } from './samples';

/** Radial velocity = offset + sine x sin(azimuth) + cosine x cos(azimuth). */
export interface Harmonic {
  offsetMps: number;
  sineMps: number;
  cosineMps: number;
  rmsMps: number;
}

export interface CircleFit extends Harmonic {
  /** The points of the last pass. */
  pointCount: number;
  /** Those points leave a gap of more than a quarter of the circle. */
  partialCircle: boolean;
}

/** Across a wider gap, one fit in six was over 20 kt from the operational wind; across a narrower one, 1 in 669. */
const WIDEST_TRUSTED_GAP_DEG = 90;

interface Point {
  azimuthDeg: number;
  sine: number;
  cosine: number;
  velocityMps: number;
}

export const amplitudeMpsOf = ({ sineMps, cosineMps }: Harmonic): number => Math.hypot(sineMps, cosineMps);

/** Null where the points are too few, too scattered or too asymmetric. */
export function fitCircle(samples: readonly Omit<Sample, 'reflectivityDbz'>[], vad: VadParameters): CircleFit | null {
  let points = samples.map(({ azimuthDeg, velocityMps }) => {
    return { azimuthDeg, sine: sinDeg(azimuthDeg), cosine: cosDeg(azimuthDeg), velocityMps };
  });
  let fit = leastSquares(points, vad.minPoints);
  for (let pass = 1; fit && pass < vad.passes; pass++) {
    points = withoutClutter(points, fit);
    fit = leastSquares(points, vad.minPoints);
  }
  if (!fit) return null;
  const asymmetryMps = Math.abs(fit.offsetMps);
  const symmetric = asymmetryMps < vad.maxAsymmetryMps && asymmetryMps <= amplitudeMpsOf(fit);
  if (!symmetric || fit.rmsMps >= vad.maxRmsMps) return null;
  return { ...fit, pointCount: points.length, partialCircle: widestGapDeg(points) > WIDEST_TRUSTED_GAP_DEG };
}

function widestGapDeg(points: readonly Point[]): number {
  const azimuthsDeg = points.map(({ azimuthDeg }) => wrapDeg(azimuthDeg)).sort((a, b) => a - b);
  return Math.max(...azimuthsDeg.map((fromDeg, index) => (azimuthsDeg[index + 1] ?? azimuthsDeg[0] + 360) - fromDeg));
}

const curveMps = (fit: Harmonic, { sine, cosine }: Point): number =>
  fit.offsetMps + fit.sineMps * sine + fit.cosineMps * cosine;

/** Without this, rounding error would drop points of a perfect fit. */
const ROUNDING_MPS = 1e-9;

/** Ground clutter pulls velocities toward zero, so only the outliers on that side of the curve are dropped. */
function withoutClutter(points: Point[], fit: Harmonic): Point[] {
  return points.filter((point) => {
    const fittedMps = curveMps(fit, point);
    const towardZeroMps = fittedMps > 0 ? fittedMps - point.velocityMps : point.velocityMps - fittedMps;
    return towardZeroMps <= fit.rmsMps + ROUNDING_MPS;
  });
}

/** Below this the azimuths are too few to fix three unknowns; a whole circle gives 0.25. */
const SINGULAR_DETERMINANT = 1e-14;

/** Circles have gaps, so the terms are not orthogonal: this solves the whole system, centred on its means. */
function leastSquares(points: Point[], minPoints: number): Harmonic | null {
  if (points.length < minPoints) return null;
  const mean = (of: (point: Point) => number): number => points.reduce((sum, p) => sum + of(p), 0) / points.length;
  const meanSine = mean((p) => p.sine);
  const meanCosine = mean((p) => p.cosine);
  const sineSine = mean((p) => (p.sine - meanSine) ** 2);
  const cosineCosine = mean((p) => (p.cosine - meanCosine) ** 2);
  const sineCosine = mean((p) => (p.sine - meanSine) * (p.cosine - meanCosine));
  const sineVelocity = mean((p) => (p.sine - meanSine) * p.velocityMps);
  const cosineVelocity = mean((p) => (p.cosine - meanCosine) * p.velocityMps);
  const determinant = sineSine * cosineCosine - sineCosine ** 2;
  if (!(determinant > SINGULAR_DETERMINANT)) return null;

  const sineMps = (sineVelocity * cosineCosine - cosineVelocity * sineCosine) / determinant;
  const cosineMps = (cosineVelocity * sineSine - sineVelocity * sineCosine) / determinant;
  const offsetMps = mean((p) => p.velocityMps) - sineMps * meanSine - cosineMps * meanCosine;
  const curve = { offsetMps, sineMps, cosineMps, rmsMps: 0 };
  return { ...curve, rmsMps: Math.sqrt(mean((p) => (p.velocityMps - curveMps(curve, p)) ** 2)) };
}
