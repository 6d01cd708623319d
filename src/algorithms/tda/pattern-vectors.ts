import { beamHeightKm } from '../../radar/geometry';
import { azimuthAlong, type VelocityGrid } from '../velocity/grid';
import type { TdaParameters } from './parameters';

/** Two gates at one range on adjacent radials, the clockwise one being the more outbound. */
export interface PatternVector {
  gate: number;
  /** The counter-clockwise one of its two radials. */
  radial: number;
  /** Midway between its radials. */
  azimuthDeg: number;
  spacingDeg: number;
  deltaMps: number;
}

/** The positions of the `limit` greatest values, in their given order. The earlier wins a tie. */
export function greatestIndexes(values: readonly number[], limit: number): number[] {
  if (values.length <= limit) return values.map((_, index) => index);
  const greatest = Float64Array.from(values).sort().subarray(-limit);
  const least = greatest[0];
  let tiesLeft = greatest.lastIndexOf(least) + 1;
  const indexes: number[] = [];
  values.forEach((value, index) => {
    if (value > least || (value === least && tiesLeft-- > 0)) indexes.push(index);
  });
  return indexes;
}

/** Outward, then clockwise. Over the limit the strongest are kept, so that noise cannot displace a tornado. */
export function findPatternVectors(grid: VelocityGrid, parameters: TdaParameters): PatternVector[] {
  const { velocitiesMps, rangesKm, elevationDeg } = grid;
  const { vectorDeltaMps, maxVectorRangeKm, maxVectorHeightKm, maxVectors } = parameters;
  const radialCount = grid.azimuthsDeg.length;
  const places: number[] = [];
  const deltasMps: number[] = [];
  rangesKm.forEach((rangeKm, gate) => {
    if (rangeKm > maxVectorRangeKm || beamHeightKm(rangeKm, elevationDeg) >= maxVectorHeightKm) return;
    const first = gate * radialCount;
    const last = first + radialCount - 1;
    for (let place = first; place <= last; place++) {
      const deltaMps = velocitiesMps[place < last ? place + 1 : first] - velocitiesMps[place];
      if (!(deltaMps >= vectorDeltaMps)) continue;
      places.push(place);
      deltasMps.push(deltaMps);
    }
  });

  return greatestIndexes(deltasMps, maxVectors).map((index) => {
    const radial = places[index] % radialCount;
    const spacingDeg = azimuthAlong(grid, radial + 1) - grid.azimuthsDeg[radial];
    const azimuthDeg = grid.azimuthsDeg[radial] + spacingDeg / 2;
    return {
      gate: Math.floor(places[index] / radialCount),
      radial,
      azimuthDeg,
      spacingDeg,
      deltaMps: deltasMps[index],
    };
  });
}
