// The velocity that the mesocyclone and tornado algorithms search.
import { maskVelocity, type DopplerCut, type VelocityGrid } from '../../algorithms/velocity/grid';
import { VELOCITY_FILTER_PARAMETERS } from '../../algorithms/velocity/parameters';
import { removeSmallRegions } from '../../algorithms/velocity/quality-filter';
import type { DetectionContext } from './step';
import { belowStop } from './tilts';

export const VELOCITY_FILTER_GROUP = {
  name: 'velocityFilter',
  title: 'TDWR velocity filter',
  table: VELOCITY_FILTER_PARAMETERS,
} as const;

export interface DopplerCuts {
  /** The tilts that have both velocity and reflectivity, lowest first. */
  cuts: (DopplerCut & { timeMs: number })[];
  /** A tilt lacked one of the two. */
  incomplete: boolean;
  /** For a TDWR, removes small regions of velocity. */
  filtered: (grid: VelocityGrid) => VelocityGrid;
  /** A cut's filtered velocity where there is enough echo. The two algorithms usually ask for the same. */
  masked: (cut: DopplerCut, minReflectivityDbz: number) => VelocityGrid;
}

export function dopplerCuts(context: DetectionContext): DopplerCuts {
  const tilts = belowStop(context.tilts, context);
  const cuts = tilts.flatMap(({ elevationDeg, timeMs, velocity, reflectivity }) =>
    velocity && reflectivity ? [{ elevationDeg, timeMs, velocity, reflectivity }] : [],
  );
  const filtered = (grid: VelocityGrid): VelocityGrid =>
    context.stamp.site.kind === 'tdwr' ? removeSmallRegions(grid, context.parameters(VELOCITY_FILTER_GROUP)) : grid;
  const grids = new Map<string, VelocityGrid>();
  const masked = (cut: DopplerCut, minReflectivityDbz: number): VelocityGrid => {
    const key = `${cut.elevationDeg}/${minReflectivityDbz}`;
    if (!grids.has(key)) grids.set(key, filtered(maskVelocity(cut, minReflectivityDbz)));
    return grids.get(key)!;
  };
  return { cuts, incomplete: context.stamp.incomplete || cuts.length < tilts.length, filtered, masked };
}
