import type { VolumeInfo } from '../../radar/volume';
import { isSameAngle } from '../scan/identity';

/** What the listed angles of a TDWR's scan pattern say. Cut 1 is the long-range one. */
export interface TdwrPattern {
  topDeg: number;
  surfaceDeg: number;
  /** From 1. Each mini-volume ends at the top angle. */
  miniVolumeOf: (cutNumber: number) => number;
  anglesDegOf: (miniVolume: number) => number[];
}

/** Null for a WSR-88D, and where the file does not list the angles. */
export function tdwrPatternOf({ site, cutAnglesDeg }: VolumeInfo): TdwrPattern | null {
  if (site.kind !== 'tdwr' || cutAnglesDeg.length === 0) return null;
  const topDeg = Math.max(...cutAnglesDeg);
  const miniVolumeOf = (cutNumber: number): number =>
    1 + cutAnglesDeg.slice(1, cutNumber - 1).filter((angleDeg) => isSameAngle(angleDeg, topDeg)).length;
  return {
    topDeg,
    surfaceDeg: Math.min(...cutAnglesDeg.slice(1)),
    miniVolumeOf,
    anglesDegOf: (miniVolume) => cutAnglesDeg.filter((_, index) => index > 0 && miniVolumeOf(index + 1) === miniVolume),
  };
}
