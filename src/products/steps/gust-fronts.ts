// Gust fronts: found in each surface cut, and tracked from one to the next.
import { seenPercentOf } from '../../algorithms/gust-front/coverage';
import { detectGustFronts, type DetectedFront } from '../../algorithms/gust-front/detect';
import { GUST_FRONT_PARAMETERS } from '../../algorithms/gust-front/parameters';
import { frontGainMps } from '../../algorithms/gust-front/sides';
import {
  NO_FRONT_TRACKS,
  trackGustFronts,
  type FrontTracks,
  type TrackedFront,
} from '../../algorithms/gust-front/tracking';
import type { Position } from '../../radar/geometry';
import { KT_PER_MPS } from '../../radar/units';
import type { Detection, Tracking } from './step';

export const GUST_FRONT_GROUP = { name: 'gustFront', title: 'Gust fronts', table: GUST_FRONT_PARAMETERS } as const;

interface SearchedCut {
  elevationDeg: number;
  seenPercent: number;
}

export interface FrontAnalysis extends SearchedCut {
  fronts: TrackedFront[];
  tracks: FrontTracks;
}

const findFronts: Detection<SearchedCut & { fronts: DetectedFront[] }> = ({ tilts, parameters }) => {
  const { velocity, reflectivity, elevationDeg = 0 } = tilts.at(0) ?? {};
  if (!velocity) return null;
  const settings = parameters(GUST_FRONT_GROUP);
  return {
    elevationDeg,
    seenPercent: seenPercentOf(velocity, settings.maxRangeKm),
    fronts: detectGustFronts({ velocity, reflectivity }, settings),
  };
};

/** Null for a cut without velocity. */
export const trackFronts: Tracking<FrontAnalysis> = ({ stamp, parameters, detected }, previous) => {
  const found = detected(findFronts);
  if (!found) return null;
  const tracks = previous?.tracks ?? NO_FRONT_TRACKS;
  return { ...found, ...trackGustFronts(found.fronts, stamp.timeMs, tracks, parameters(GUST_FRONT_GROUP)) };
};

/** A short piece of a front, with the gain that an aircraft meets there. */
export interface FrontStretch {
  points: Position[];
  /** Where the radar cannot see the gain, that of the whole front; null if it sees none. */
  gainKt: number | null;
  isConfirmed: boolean;
}

/** For runway alerts: a long front may be strong at one end and weak at the airport. */
export function stretchesOf({ fronts }: FrontAnalysis): FrontStretch[] {
  return fronts.flatMap(({ points, velocity }) => {
    const wholeGainMps = frontGainMps(points);
    return points.slice(1).map((point, index) => {
      const gainMps = point.gainMps ?? wholeGainMps;
      return {
        points: [points[index], point],
        gainKt: gainMps && gainMps * KT_PER_MPS,
        isConfirmed: velocity !== null,
      };
    });
  });
}
