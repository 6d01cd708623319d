import type { VelocityGrid } from '../velocity/grid';
import { convergenceFinder } from './convergence';
import { findFeatures2d } from './features-2d';
import { pairByGrowingRadius } from './pairing';
import type { Feature2d } from './shape';

const MIN_RANGE_KM = 5;
const MAX_LINK_KM = 8;
/** The tops of the two layers whose convergence is reported (ICD 2620070 20.2.3). */
export const LOW_LAYER_TOP_KM = 2;
export const MID_LAYER_TOP_KM = 4;

export interface Member extends Feature2d {
  /** Its place among the cuts searched, from 0 for the lowest. */
  cut: number;
  /** Null above the layers reported. */
  convergenceMps: number | null;
}

/** A 3D feature: two or more members on consecutive cuts, lowest first. */
export type Column = readonly Member[];

/** The 2D features of one cut that can be part of a 3D feature, strongest first. */
export function findMembers(grid: VelocityGrid, cut: number): Member[] {
  const convergenceAt = convergenceFinder(grid);
  return findFeatures2d(grid)
    .filter(({ rangeKm }) => rangeKm > MIN_RANGE_KM)
    .map((feature) => ({
      ...feature,
      cut,
      convergenceMps: feature.heightKm <= MID_LAYER_TOP_KM ? convergenceAt(feature) : null,
    }));
}

/** Links the members of consecutive cuts. */
export function linkColumns(cuts: readonly Member[][]): Column[] {
  const columns = new Map<Member, Member[]>();
  cuts.forEach((members, cut) => {
    const rises = (lower: Member, upper: Member): boolean => upper.heightKm >= lower.heightKm;
    const below = pairByGrowingRadius(cuts[cut - 1] ?? [], members, MAX_LINK_KM, rises);
    for (const member of members) {
      const lower = below.get(member);
      const column = (lower && columns.get(lower)) ?? [];
      column.push(member);
      columns.set(member, column);
    }
  });
  return [...new Set(columns.values())].filter((column) => column.length >= 2);
}
