// Which cuts make up the volume, or the TDWR mini-volume, that a product belongs to.
import type { MomentAbbreviation } from '../../radar/moments';
import { MS_PER_MINUTE } from '../../radar/units';
import { isBaseProduct } from '../catalogue';
import { isSameAngle, isSameVolume } from '../scan/identity';
import type { BaseProduct, Product } from '../types';
import { nearestBy, productsFor, REACH_MS } from '../frames/series';

/** A scan that ended longer ago than this is not the one before. */
const LONGEST_PAUSE_MS = 3 * MS_PER_MINUTE;

export interface SectionCuts {
  /** Lowest first, one for each angle. */
  cuts: BaseProduct[];
  /** The newest scan has come only this high so far, and the cuts above are those of the scan before. */
  olderAboveDeg: number | null;
}

/** Level II and Level III can differ by a second or so on when a volume began. */
const anglesOf = (cuts: readonly BaseProduct[]): number[] => cuts.map((cut) => cut.elevationDeg);

/** A TDWR that climbs again after its top cut has begun another mini-volume; a surface cut alone is no climb. */
function splitMiniVolumes(volume: BaseProduct[]): BaseProduct[][] {
  const [lowestDeg, topDeg] = [Math.min(...anglesOf(volume)), Math.max(...anglesOf(volume))];
  const end = volume.findIndex((cut) => isSameAngle(cut.elevationDeg, topDeg)) + 1;
  const climbsAgain = volume
    .slice(end)
    .some(({ elevationDeg }) => !isSameAngle(elevationDeg, lowestDeg) && !isSameAngle(elevationDeg, topDeg));
  return volume[0].site.kind === 'tdwr' && climbsAgain ? [volume.slice(0, end), volume.slice(end)] : [volume];
}

function scansOf(cuts: readonly BaseProduct[]): BaseProduct[][] {
  const volumes: BaseProduct[][] = [];
  for (const cut of cuts) {
    const volume = volumes.find(([first]) => isSameVolume(first, cut));
    if (volume) volume.push(cut);
    else volumes.push([cut]);
  }
  return volumes.flatMap(splitMiniVolumes);
}

/** Of an angle that is repeated, the whole cut nearest in time. */
function onePerAngle(scan: readonly BaseProduct[], timeMs: number): BaseProduct[] {
  const remoteness = (cut: BaseProduct): number => Math.abs(cut.timeMs - timeMs) + (cut.incomplete ? REACH_MS : 0);
  const bestOf = ({ elevationDeg }: BaseProduct): BaseProduct | undefined =>
    nearestBy(
      scan.filter((cut) => isSameAngle(cut.elevationDeg, elevationDeg)),
      remoteness,
    );
  return scan.filter((cut) => bestOf(cut) === cut).sort((a, b) => a.elevationDeg - b.elevationDeg);
}

function chooseAmong(held: readonly BaseProduct[], anchor: Product): SectionCuts {
  const scans = scansOf(held.filter((cut) => Math.abs(cut.timeMs - anchor.timeMs) <= 2 * REACH_MS));
  const hasBegun = ([first]: BaseProduct[]): boolean => first.timeMs <= anchor.timeMs + 1000;
  const endsJustBefore = (scan: BaseProduct[], timeMs: number): boolean =>
    timeMs - scan.at(-1)!.timeMs <= LONGEST_PAUSE_MS;
  const own = scans.filter(([first]) => isSameVolume(first, anchor));
  const scan =
    own.findLast(hasBegun) ?? own[0] ?? scans.findLast((last) => hasBegun(last) && endsJustBefore(last, anchor.timeMs));
  if (!scan) return { cuts: [], olderAboveDeg: null };

  const cuts = onePerAngle(scan, anchor.timeMs);
  const before = scans[scans.indexOf(scan) - 1];
  if (!scan.includes(held.at(-1)!) || !before || !endsJustBefore(before, scan[0].timeMs))
    return { cuts, olderAboveDeg: null };
  const topDeg = cuts.at(-1)!.elevationDeg;
  const older = onePerAngle(before, anchor.timeMs).filter(
    ({ elevationDeg }) => elevationDeg > topDeg && !isSameAngle(elevationDeg, topDeg),
  );
  return { cuts: [...cuts, ...older], olderAboveDeg: older.length > 0 ? topDeg : null };
}

/** A cut that is still filling is left out: it is not dealiased yet. Of two origins, the one with more angles is taken. */
export function sectionCuts(products: readonly Product[], moment: MomentAbbreviation, anchor: Product): SectionCuts {
  const held = productsFor(products, moment)
    .filter(isBaseProduct)
    .filter((cut) => !cut.filling);
  const [generated, operational] = (['generated', 'operational'] as const).map((origin) =>
    chooseAmong(
      held.filter((cut) => cut.origin === origin),
      anchor,
    ),
  );
  return operational.cuts.length > generated.cuts.length ? operational : generated;
}
