// When two products show the same scan. No other code compares their times for that purpose.
import { isSameVolumeTime, SAME_SCAN_MS } from '../../radar/scan-times';
import type { Cadence, ProductStamp } from '../types';

export type ScanIdentity = Pick<
  ProductStamp,
  'site' | 'source' | 'timeMs' | 'volumeTimeMs' | 'miniVolume' | 'cutNumber'
>;

/** Repeats of an angle differ by up to 0.09° where only measured angles are known; distinct cuts by 0.2° or more. */
export const isSameAngle = (aDeg: number, bDeg: number): boolean => Math.abs(aDeg - bDeg) < 0.15;

export const isSameVolume = (a: ScanIdentity, b: ScanIdentity): boolean =>
  a.site.id === b.site.id && isSameVolumeTime(a.volumeTimeMs, b.volumeTimeMs);

/** Level III cuts are told apart by time alone, so the caller compares cuts of one angle. */
export function isSameScan(a: ScanIdentity, b: ScanIdentity, cadence: Cadence): boolean {
  if (a.site.id !== b.site.id) return false;
  if (cadence === 'on demand') return a.timeMs === b.timeMs;
  if (cadence === 'volume') return isSameVolume(a, b);
  const areNumbered = a.source === 'level2' && b.source === 'level2';
  const areOfOneVolume = areNumbered && a.volumeTimeMs === b.volumeTimeMs;
  const apartMs = Math.abs(a.timeMs - b.timeMs);
  if (cadence === 'mini-volume') {
    const hasNumbers = areOfOneVolume && a.miniVolume !== null && b.miniVolume !== null;
    return hasNumbers ? a.miniVolume === b.miniVolume : apartMs < SAME_SCAN_MS.volume;
  }
  if (areNumbered && a.cutNumber !== b.cutNumber) return false;
  return areOfOneVolume || apartMs < SAME_SCAN_MS.cut;
}

/** Negative if `a` was scanned before `b`, and 0 if they belong to the same scan of this cadence. */
export const compareScans = (a: ScanIdentity, b: ScanIdentity, cadence: Cadence): number =>
  isSameScan(a, b, cadence) ? 0 : a.timeMs - b.timeMs;

/** Whether a scan had begun by the time of another. Level III drops the fraction of a second. */
export const hasBegunBy = (scan: ScanIdentity, other: ScanIdentity): boolean => scan.timeMs <= other.timeMs + 1000;

/** Whether it was read from Level III, or generated from Level III tilts. */
export const isFromLevel3 = ({ source }: Pick<ProductStamp, 'source'>): boolean =>
  source === 'operational' || source === 'level3-tilts';
