// Finds the outflows in one surface cut. docs/wind-shear.md describes the method.
import type { Position } from '../../radar/geometry';
import type { PolarField } from '../../radar/polar-field';
import { KT_PER_MPS } from '../../radar/units';
import { isClutter, isNoise, isRotation, isStep, isVortexRemnant } from './false-divergence';
import type { MicroburstParameters } from './parameters';
import { findRegions, type Region } from './regions';
import { findSegments, lengthKmOf, limitedToMeasured, type Segment } from './segments';
import type { Shape } from './shape';
import { buildSurfaceGrid, coverageOf, rangeKmAt, valueAt, type SurfaceGrid } from './surface-grid';
import { withoutVortices } from './vortices';

/** The grid reaches past the maximum range, so that an outflow centred just inside it is measured whole. */
const RANGE_MARGIN_KM = 3;

export interface Outflow {
  type: 'microburst' | 'wind shear';
  shape: Shape;
  /** The largest rise of velocity along one beam, in whole knots. */
  lossKt: number;
  /** The distance over which that loss occurs. */
  lossDistanceKm: number;
  /** The strongest echo in it; null if there is none, or the cut has no reflectivity. */
  maxDbz: number | null;
}

export interface OutflowDetection {
  /** Strongest first. */
  outflows: Outflow[];
  /** Whether an outflow at a place could have been seen. */
  isSeen: (place: Position) => boolean;
}

function maxDbzOf(grid: SurfaceGrid, { segments }: Region, reflectivity: PolarField): number | null {
  let maxDbz = -Infinity;
  for (const { radial, nearGate, farGate } of segments) {
    for (let gate = nearGate; gate <= farGate; gate++) {
      const dbz = valueAt(grid, reflectivity, radial, gate);
      if (dbz > maxDbz) maxDbz = dbz;
    }
  }
  return maxDbz === -Infinity ? null : maxDbz;
}

/** `velocity` is already repaired. Reflectivity only helps to tell clutter and noise: a dry microburst has almost none. */
export function detectOutflows(
  { velocity, reflectivity }: { velocity: PolarField; reflectivity?: PolarField },
  parameters: MicroburstParameters,
): OutflowDetection {
  const { maxRangeKm, windShearKt, microburstKt } = parameters;
  const grid = buildSurfaceGrid(velocity, maxRangeKm + RANGE_MARGIN_KM);
  const remaining = withoutVortices(grid);
  const segments = findSegments(remaining, parameters)
    .map((segment) => limitedToMeasured(grid, segment))
    .filter(
      (segment) =>
        rangeKmAt(grid, segment.nearGate) <= maxRangeKm &&
        !isStep(grid, segment) &&
        !isClutter(grid, segment, reflectivity) &&
        !isVortexRemnant(grid, remaining, segment) &&
        !isRotation(remaining, segment),
    );
  const minLossMps = Math.min(windShearKt, microburstKt) / KT_PER_MPS;
  const canBePeak = (segment: Segment): boolean =>
    segment.lossMps >= minLossMps && !isNoise(grid, segment, reflectivity);
  const outflows = findRegions(grid, segments, canBePeak, parameters.minAreaKm2).map((region): Outflow => {
    // Rounded first, so that the class always agrees with the number on the screen.
    const lossKt = Math.round(region.lossMps * KT_PER_MPS);
    return {
      type: lossKt >= microburstKt ? 'microburst' : 'wind shear',
      shape: region.shape,
      lossKt,
      lossDistanceKm: lengthKmOf(grid, region.segments[0]),
      maxDbz: reflectivity ? maxDbzOf(grid, region, reflectivity) : null,
    };
  });
  return { outflows, isSeen: coverageOf(grid, velocity, maxRangeKm) };
}
