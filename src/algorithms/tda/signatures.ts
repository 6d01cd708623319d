import { distanceKm } from '../../radar/geometry';
import { roundTo } from '../../radar/units';
import { nearbyFinder } from '../velocity/nearby';
import type { Couplet } from './features-2d';
import type { TdaParameters } from './parameters';
import { greatestIndexes } from './pattern-vectors';

export interface CoupletCut {
  elevationDeg: number;
  /** Strongest first. */
  couplets: readonly Couplet[];
}

interface Member extends Couplet {
  /** Its place among the cuts searched, from 0 for the lowest. */
  cut: number;
}

/** A tornado vortex signature, or an elevated one. Its position and its LLDV are those of its base. */
export interface Signature {
  type: 'TVS' | 'ETVS';
  base: Member;
  top: Member;
  strongest: Member;
  sharpest: Member;
  averageDeltaMps: number;
}

export interface Signatures {
  /** TVSs before ETVSs, each in order of LLDV and then MXDV. */
  features: Signature[];
  tvsOverflow: boolean;
  etvsOverflow: boolean;
}

/** Over the volume's limit the strongest are kept, so that a noisy low cut cannot displace the others. */
function limitMembers(cuts: readonly CoupletCut[], limit: number): Member[] {
  const all = cuts.flatMap(({ couplets }, cut) => couplets.map((couplet) => ({ couplet, cut })));
  const deltasMps = all.map(({ couplet }) => couplet.deltaMps);
  return greatestIndexes(deltasMps, limit).map((index) => ({ ...all[index].couplet, cut: all[index].cut }));
}

/** `members` are sorted lowest cut first, and strongest first within a cut. Each chain is sorted by height. */
function linkChains(members: Member[], parameters: TdaParameters): Member[][] {
  const { nearCirculationRadiusKm, farCirculationRadiusKm, circulationRadiusRangeKm } = parameters;
  const membersNear = nearbyFinder(members, Math.max(nearCirculationRadiusKm, farCirculationRadiusKm));
  const used = new Set<Member>();
  const takeAbove = (last: Member, radiusKm: number): Member | undefined => {
    const free = membersNear(last.position).filter(
      (other) => !used.has(other) && distanceKm(last.position, other.position) <= radiusKm,
    );
    // One cut may be skipped.
    const next = free.find(({ cut }) => cut === last.cut + 1 || cut === last.cut + 2);
    for (const other of free) if (other.cut === next?.cut) used.add(other);
    return next;
  };

  const chains: Member[][] = [];
  for (const first of members) {
    if (chains.length === parameters.max3dFeatures) break;
    if (used.has(first)) continue;
    const radiusKm = first.rangeKm > circulationRadiusRangeKm ? farCirculationRadiusKm : nearCirculationRadiusKm;
    const chain: Member[] = [];
    for (let member: Member | undefined = first; member; member = takeAbove(member, radiusKm)) chain.push(member);
    if (chain.length >= parameters.min2dFeaturesPer3dFeature)
      chains.push(chain.sort((a, b) => a.heightKm - b.heightKm));
  }
  return chains;
}

/** The weight falls from 1 at the set height to 0 at the maximum vector height. As operationally, it divides by n + 1. */
function averageDelta(chain: Member[], { averageDeltaHeightKm, maxVectorHeightKm }: TdaParameters): number {
  const weightAt = (heightKm: number): number =>
    heightKm <= averageDeltaHeightKm ? 1 : (maxVectorHeightKm - heightKm) / (maxVectorHeightKm - averageDeltaHeightKm);
  return chain.reduce((sum, { heightKm, deltaMps }) => sum + weightAt(heightKm) * deltaMps, 0) / (chain.length + 1);
}

function classify(chain: Member[], baseElevationDeg: number, parameters: TdaParameters): Signature[] {
  const base = chain[0];
  const top = chain[chain.length - 1];
  if (top.heightKm - base.heightKm < parameters.minDepthKm) return [];
  const strongest = chain.reduce((best, member) => (member.deltaMps > best.deltaMps ? member : best));
  const sharpest = chain.reduce((best, member) => (member.shearMpsPerKm > best.shearMpsPerKm ? member : best));
  // A 1.0° cut is coded as 1.01°.
  const isLow =
    base.heightKm <= parameters.tvsBaseHeightKm || roundTo(baseElevationDeg, 1) <= parameters.tvsBaseElevationDeg;
  const isStrong =
    base.deltaMps >= parameters.minLowLevelDeltaMps || (isLow && strongest.deltaMps >= parameters.minTvsDeltaMps);
  if (!isStrong) return [];
  const averageDeltaMps = averageDelta(chain, parameters);
  return [{ type: isLow ? 'TVS' : 'ETVS', base, top, strongest, sharpest, averageDeltaMps }];
}

/** Stacks the 2D features of a volume's cuts, lowest first, into signatures (Mitchell et al. 1998). */
export function findSignatures(cuts: readonly CoupletCut[], parameters: TdaParameters): Signatures {
  const { maxTvs, maxEtvs } = parameters;
  const signatures = linkChains(limitMembers(cuts, parameters.max2dFeatures), parameters)
    .flatMap((chain) => classify(chain, cuts[chain[0].cut].elevationDeg, parameters))
    .sort((a, b) => b.base.deltaMps - a.base.deltaMps || b.strongest.deltaMps - a.strongest.deltaMps);
  const tvs = signatures.filter(({ type }) => type === 'TVS');
  const etvs = signatures.filter(({ type }) => type === 'ETVS');
  return {
    features: [...tvs.slice(0, maxTvs), ...etvs.slice(0, maxEtvs)],
    tvsOverflow: tvs.length > maxTvs,
    // A limit of 0 turns ETVSs off: operational products then count 0, not ">0".
    etvsOverflow: maxEtvs > 0 && etvs.length > maxEtvs,
  };
}
