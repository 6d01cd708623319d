import { turnDeg } from '../../radar/geometry';
import { DisjointSets } from '../velocity/disjoint-sets';
import { gatesWithin, type VelocityGrid } from '../velocity/grid';
import type { TdaParameters } from './parameters';
import type { PatternVector } from './pattern-vectors';

/** Azimuths are stored in single precision: closer than this, two angles are the same. */
export const AZIMUTH_TOLERANCE_DEG = 1e-3;

/** Joins a vector to those already in `active`, which holds a vector's index plus 1 at its place on the grid. */
function joinNeighbours(
  vectors: PatternVector[],
  index: number,
  grid: VelocityGrid,
  parameters: TdaParameters,
  { active, sets }: { active: Int32Array; sets: DisjointSets },
): void {
  const { gate, radial, azimuthDeg } = vectors[index];
  const radialCount = grid.azimuthsDeg.length;
  const reachGates = gatesWithin(grid, parameters.vectorRadialDistanceKm);
  const reachDeg = parameters.vectorAzimuthalDistanceDeg + AZIMUTH_TOLERANCE_DEG;
  // One more than even spacing needs, for an antenna that turned unevenly.
  const reachRadials = Math.min(radialCount, Math.ceil((reachDeg * radialCount) / 360) + 1);
  const lastGate = Math.min(grid.rangesKm.length - 1, gate + reachGates);
  for (let otherGate = Math.max(0, gate - reachGates); otherGate <= lastGate; otherGate++) {
    for (let step = -reachRadials; step <= reachRadials; step++) {
      const other = active[otherGate * radialCount + ((radial + step + radialCount) % radialCount)] - 1;
      if (other >= 0 && Math.abs(turnDeg(azimuthDeg, vectors[other].azimuthDeg)) <= reachDeg) sets.join(index, other);
    }
  }
  active[gate * radialCount + radial] = index + 1;
}

/** The groups of neighbouring vectors at each differential velocity, from the highest down. Groups keep their order. */
export function groupVectors(
  vectors: PatternVector[],
  grid: VelocityGrid,
  parameters: TdaParameters,
): PatternVector[][] {
  if (vectors.length === 0) return [];
  const joined = { active: new Int32Array(grid.velocitiesMps.length), sets: new DisjointSets(vectors.length) };
  const thresholdsMps = parameters.deltaThresholdsMps.toSorted((a, b) => b - a);
  return thresholdsMps.flatMap((thresholdMps, pass) => {
    const joinedFromMps = thresholdsMps[pass - 1] ?? Infinity;
    vectors.forEach(({ deltaMps }, index) => {
      if (deltaMps >= thresholdMps && deltaMps < joinedFromMps)
        joinNeighbours(vectors, index, grid, parameters, joined);
    });
    const groups = new Map<number, PatternVector[]>();
    vectors.forEach((vector, index) => {
      if (vector.deltaMps < thresholdMps) return;
      const root = joined.sets.find(index);
      const group = groups.get(root);
      if (group) group.push(vector);
      else groups.set(root, [vector]);
    });
    return [...groups.values()].filter((group) => group.length >= parameters.minVectorsPer2dFeature);
  });
}
