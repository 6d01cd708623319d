import { copyOf, inKernel, put } from '../workspace';
import type { VelocityGrid } from './grid';
import type { VelocityFilterParameters } from './parameters';

/**
 * Treats small patches of velocity as missing. A TDWR unfolds its own velocities, and its mistakes are islands a few
 * radials wide and 30 to 45 m/s off their surroundings: each would be detected as a couplet.
 */
export function removeSmallRegions(grid: VelocityGrid, parameters: VelocityFilterParameters): VelocityGrid {
  const { length } = grid.velocitiesMps;
  const { maxNeighbourDifferenceMps, minRegionGates } = parameters;
  return inKernel((calls) => {
    const velocities = put(grid.velocitiesMps);
    calls.removeSmallRegions(velocities, length, grid.azimuthsDeg.length, maxNeighbourDifferenceMps, minRegionGates);
    return { ...grid, velocitiesMps: copyOf(Float32Array, velocities, length) };
  });
}
