// The tilts as the volume algorithms take them.
import type { ParameterTable } from '../../algorithms/parameter';
import { recombineReflectivity } from '../../algorithms/recombine';
import { TDWR_RANGE_KM } from '../../radar/site';
import type { Tilt } from '../../radar/volume';
import type { DetectionContext, ParameterGroup } from './step';

const WSR88D_RANGE_KM = 460;

/** A cell and a mesocyclone each need two cuts. */
export const FEWEST_TILTS = 2;

export const SYSTEM_GROUP = {
  name: 'system',
  title: 'System',
  table: {
    // ICD 2620070 18.1: the "mini-volume elevation stop index", given as an angle because cut numbers differ by site.
    stopElevationDeg: {
      kind: 'number',
      label: 'Stop elevation',
      unit: 'deg',
      min: 1,
      max: 90,
      default: 90,
      note: 'The cell, hail, mesocyclone and tornado algorithms use no cut above this.',
    },
    // ICD 2620070 45.1.
    statusIntervalHours: {
      kind: 'number',
      label: 'Status product interval',
      unit: 'h',
      min: 1,
      max: 24,
      integer: true,
      default: 8,
    },
  } as const satisfies ParameterTable,
} as const satisfies ParameterGroup;

/** Listed angles are compared at the tenth that the user sees. */
export const isBelowStop = (angleDeg: number, stopDeg: number): boolean => angleDeg < stopDeg + 0.05;

export function belowStop(tilts: readonly Tilt[], { parameters }: DetectionContext): Tilt[] {
  const { stopElevationDeg } = parameters(SYSTEM_GROUP);
  return tilts.filter((tilt) => isBelowStop(tilt.elevationDeg, stopElevationDeg));
}

/** The tilts that have reflectivity, with their `coarseReflectivity`. */
export function recombinedTilts({ stamp, tilts }: DetectionContext): Tilt[] {
  const rangeKm = stamp.site.kind === 'tdwr' ? TDWR_RANGE_KM : WSR88D_RANGE_KM;
  return tilts.flatMap((tilt) => {
    const { reflectivity, elevationDeg } = tilt;
    const coarseReflectivity =
      tilt.coarseReflectivity ?? (reflectivity && recombineReflectivity(reflectivity, elevationDeg, rangeKm));
    return coarseReflectivity ? { ...tilt, coarseReflectivity } : [];
  });
}
