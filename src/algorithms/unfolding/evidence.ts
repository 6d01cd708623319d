// How far an echo as a whole is from the velocity that it should have.
import { beamHeightKm } from '../../radar/geometry';
import { cellRangeKm, oppositeCell, valuesAround, type CoarseMap } from './coarse-map';
import { median, nearest } from './statistics';

const MIN_OPPOSITE_CELLS = 40;
/** Another cut is compared only where its beam is this close in height. */
const MAX_HEIGHT_DIFFERENCE_KM = 1.5;
/** In cells. */
const OWN_REACH = 2;
const OTHER_CUT_REACH = 1;
const FAR_REACH = 6;
/** An echo is judged by this many of its cells, or by a quarter of them if that is fewer. */
const ENOUGH_CELLS = 20;

/** The settled velocities of a cut. */
export interface Reference {
  elevationDeg: number;
  map: CoarseMap;
}

/** A wind is as much inbound on one side of the radar as outbound on the other. NaN if the echo lies to one side. */
export function errorByWind(echo: CoarseMap): number {
  const meansMps: number[] = [];
  for (const [cell, mps] of echo) {
    const oppositeMps = echo.get(oppositeCell(cell));
    if (oppositeMps !== undefined) meansMps.push((mps + oppositeMps) / 2);
  }
  return meansMps.length >= MIN_OPPOSITE_CELLS ? median(meansMps) : NaN;
}

/** The settled velocities near a cell, in its own cut and in others. */
function velocitiesNear(cell: number, own: Reference, others: readonly Reference[]): number[] {
  const rangeKm = cellRangeKm(cell);
  const heightKm = beamHeightKm(rangeKm, own.elevationDeg);
  const valuesMps = valuesAround(own.map, cell, OWN_REACH);
  for (const { elevationDeg, map } of others) {
    if (Math.abs(beamHeightKm(rangeKm, elevationDeg) - heightKm) <= MAX_HEIGHT_DIFFERENCE_KM)
      valuesMps.push(...valuesAround(map, cell, OTHER_CUT_REACH));
  }
  return valuesMps;
}

/** A rougher guide: the settled velocities farther off, and those across the radar with their sign turned. */
function velocitiesAfar(cell: number, { map }: Reference): number[] {
  return [
    ...valuesAround(map, cell, FAR_REACH),
    ...valuesAround(map, oppositeCell(cell), FAR_REACH).map((mps) => -mps),
  ];
}

export interface Misfit {
  /** The echo's velocity less the usual one near it; NaN if too little is near. */
  usualMps: number;
  /** The same, against whichever velocity near it fits best: one that fits is enough to leave an echo alone. */
  leastMps: number;
}

/** In a cut known to have errors, a rough guide is better than none, and one velocity that fits proves nothing. */
export function errorByNeighbours(
  echo: CoarseMap,
  own: Reference,
  others: readonly Reference[],
  hasErrors: boolean,
): Misfit {
  const usualMps: number[] = [];
  const leastMps: number[] = [];
  for (const [cell, mps] of echo) {
    let nearMps = velocitiesNear(cell, own, others);
    if (nearMps.length === 0 && hasErrors) nearMps = velocitiesAfar(cell, own);
    if (nearMps.length === 0) continue;
    usualMps.push(mps - median(nearMps));
    leastMps.push(mps - (hasErrors ? median(nearMps) : nearest(nearMps, mps)));
  }
  const isEnough = usualMps.length >= Math.min(ENOUGH_CELLS, echo.size / 4);
  return isEnough ? { usualMps: median(usualMps), leastMps: median(leastMps) } : { usualMps: NaN, leastMps: NaN };
}
