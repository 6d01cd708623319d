import { beamHeightKm, sinDeg } from '../../radar/geometry';
import { clamp } from '../../radar/units';
import type { Column } from './features-3d';
import { MAX_RANK, MESOCYCLONE_RANK } from './rank';

const BEAM_WIDTH_DEG = 1;
/** Nothing above this counts toward a core or the MSI. */
const CEILING_KM = 8;
const MIN_CORE_DEPTH_KM = 3;
const MAX_CORE_BASE_KM = 5;
const MAX_LOW_CORE_BASE_KM = 3;
const MIN_LOW_CORE_SHARE = 0.25;
const MIN_SHALLOW_DEPTH_KM = 1;
const MAX_SHALLOW_TOP_KM = 3;

/** Air density at 0, 2, 4 ... km MSL. */
const DENSITIES_KG_PER_M3 = [1.16, 0.97, 0.79, 0.64, 0.52, 0.42];
const DENSITY_STEP_KM = 2;

export interface Strength {
  /** 0 for a feature too shallow or too high to count. */
  rank: number;
  rankType: 'L' | 'S' | '';
  stormRelativeDepthPercent: number;
  /** The base that tracking compares: of the rank-1 core for a deep mesocyclone, else of the core that set the rank. */
  coreBaseKm: number;
}

interface Core {
  baseKm: number;
  topKm: number;
  depthKm: number;
}

const beamWidthKm = (column: Column): number => column[0].rangeKm * sinDeg(BEAM_WIDTH_DEG);

export const depthKmOf = (column: Column): number =>
  column[column.length - 1].heightKm - column[0].heightKm + beamWidthKm(column);

/** The lowest run of members of at least this rank: two, unless the beam alone is as deep as a core. */
function coreAt(column: Column, rank: number): Core | null {
  const widthKm = beamWidthKm(column);
  const isStrong = (index: number): boolean => index < column.length && column[index].rank >= rank;
  const first = column.findIndex(
    (_, index) => isStrong(index) && (widthKm >= MIN_CORE_DEPTH_KM || isStrong(index + 1)),
  );
  if (first < 0) return null;
  let last = first;
  while (isStrong(last + 1)) last++;
  const baseKm = column[first].heightKm;
  const topKm = column[last].heightKm;
  const depthKm = topKm > CEILING_KM ? CEILING_KM - baseKm + widthKm / 2 : topKm - baseKm + widthKm;
  return { baseKm, topKm, depthKm };
}

/** `stormDepthKm` is null where there are no storm cells. */
export function rateColumn(column: Column, stormDepthKm: number | null, detectShallow: boolean): Strength {
  const cores = Array.from({ length: MAX_RANK }, (_, index) => coreAt(column, index + 1));
  const highestRank = (passes: (core: Core) => boolean): number =>
    cores.findLastIndex((core) => core !== null && passes(core)) + 1;
  const shareOfStorm = (core: Core | null): number => (core && stormDepthKm ? core.depthKm / stormDepthKm : 0);
  const strength = (rank: number, rankType: Strength['rankType']): Strength => ({
    rank,
    rankType,
    stormRelativeDepthPercent: 100 * clamp(shareOfStorm(cores[rankType === 'L' ? rank - 1 : 0]), 0, 1),
    coreBaseKm: cores[rank >= MESOCYCLONE_RANK && rankType === '' ? 0 : rank - 1]?.baseKm ?? column[0].heightKm,
  });

  const deepRank = highestRank((core) => core.depthKm >= MIN_CORE_DEPTH_KM && core.baseKm <= MAX_CORE_BASE_KM);
  const lowRank = highestRank(
    (core) =>
      core.depthKm < MIN_CORE_DEPTH_KM && core.baseKm < MAX_LOW_CORE_BASE_KM && shareOfStorm(core) > MIN_LOW_CORE_SHARE,
  );
  if (lowRank > deepRank) return strength(lowRank, 'L');
  if (deepRank === 0 && detectShallow && column[0].cut === 0) {
    const shallowRank = highestRank((core) => core.depthKm >= MIN_SHALLOW_DEPTH_KM && core.topKm < MAX_SHALLOW_TOP_KM);
    if (shallowRank >= MESOCYCLONE_RANK) return strength(shallowRank, 'S');
  }
  return strength(deepRank, '');
}

function airDensity(heightKmMsl: number): number {
  const steps = clamp(heightKmMsl / DENSITY_STEP_KM, 0, DENSITIES_KG_PER_M3.length - 1);
  const below = DENSITIES_KG_PER_M3[Math.floor(steps)];
  return below + (DENSITIES_KG_PER_M3[Math.ceil(steps)] - below) * (steps % 1);
}

/** Rank by height: the members, tapering to 0 midway to the cuts below and above, or at 8 km if that is lower. */
function rankProfile(column: Column, elevationsDeg: readonly number[]): { heightKm: number; rank: number }[] {
  const base = column[0];
  const top = column[column.length - 1];
  const taper = ({ cut, rangeKm }: Column[number], step: number): { heightKm: number; rank: number } => ({
    heightKm: Math.min(CEILING_KM, beamHeightKm(rangeKm, (elevationsDeg[cut] + elevationsDeg[cut + step]) / 2)),
    rank: 0,
  });
  const bottom = base.cut === 0 ? { heightKm: 0, rank: 0 } : taper(base, -1);
  return [bottom, ...column, ...(top.cut === elevationsDeg.length - 1 ? [] : [taper(top, 1)])];
}

/** The Mesocyclone Strength Index: 1000 times the mean over height of rank times air density. */
export function strengthIndex(column: Column, elevationsDeg: readonly number[], radarHeightKm: number): number {
  const profile = rankProfile(column, elevationsDeg);
  let integral = 0;
  let depthKm = 0;
  for (let index = 1; index < profile.length; index++) {
    const lower = profile[index - 1];
    const upper = profile[index];
    const topKm = Math.min(CEILING_KM, upper.heightKm);
    const layerKm = topKm - lower.heightKm;
    if (layerKm <= 0) continue;
    const topRank = lower.rank + ((upper.rank - lower.rank) * layerKm) / (upper.heightKm - lower.heightKm);
    // As operationally, a layer cut off at 8 km still takes the density of the member above that.
    const density = (airDensity(lower.heightKm + radarHeightKm) + airDensity(upper.heightKm + radarHeightKm)) / 2;
    integral += (layerKm * density * (lower.rank + topRank)) / 2;
    depthKm += layerKm;
  }
  return depthKm > 0 ? (1000 * integral) / depthKm : 0;
}
