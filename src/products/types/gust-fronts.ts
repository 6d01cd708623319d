import type { FrontEvidence } from '../../algorithms/gust-front/evidence';
import type { Position } from '../../radar/geometry';
import type { Motion, ProductHeader } from './header';
import type { Located } from './storms';

/** A front's passage over an airport. */
export interface GustFrontArrival {
  airport: string;
  timeMs: number;
  gainKt: number | null;
  /** The wind at beam height on each side of the front; null where the radar cannot tell it. */
  windAhead: Motion | null;
  windBehind: Motion | null;
}

/** Its place is the middle of its curve. */
export interface GustFront extends Located {
  id: number;
  /** In order along the front, less than 1 km apart. */
  points: Position[];
  lengthNmi: number;
  /** The headwind that an aircraft gains as it crosses; null where the radar cannot see it. */
  gainKt: number | null;
  /** Whether an earlier cut showed it too. Until then it has no motion, forecasts or arrivals. */
  confirmed: boolean;
  motion: Motion | null;
  evidence: FrontEvidence[];
  /** Nearest first; none for a front that stands still. */
  forecasts: { minutesAhead: number; points: Position[] }[];
  /** Soonest first. */
  arrivals: GustFrontArrival[];
}

/** The gust fronts of one surface cut. ICD 2620070 has no such product: the algorithm and the layout are ours. */
export interface GustFrontProduct extends ProductHeader<'GFM'> {
  elevationDeg: number;
  /** Those that will reach an airport come first, soonest first; then the strongest. */
  fronts: GustFront[];
  /** How far fronts were sought, and the part of that area which has velocity. */
  searchedRangeNmi: number;
  seenPercent: number;
}
