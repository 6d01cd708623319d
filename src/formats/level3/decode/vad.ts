import type { VadPoint, VadProduct } from '../../../products/types';
import { CODE } from '../codes';
import { checkCount, LIMITS } from '../limits';
import { NO_REFLECTIVITY } from '../note';
import type { Source } from './source';

/** The standard blocks hold only a drawing: the points and the fit come from the note. */
export function decodeVad({ message: { halfword, note }, stamp }: Source): VadProduct {
  const { points, offsetKt, amplitudeKt, phaseDeg } = note;
  if (!points || offsetKt === undefined || amplitudeKt === undefined || phaseDeg === undefined) {
    throw new Error('its points and fit are missing');
  }
  const length = checkCount(Math.floor(points.length / 3), LIMITS.radials, 'points');
  const pointAt = (index: number): VadPoint => {
    const [azimuthDeg, velocityKt, dbz] = points.slice(3 * index, 3 * index + 3);
    return { azimuthDeg, velocityKt, reflectivityDbz: dbz === NO_REFLECTIVITY ? null : dbz };
  };
  return {
    ...stamp,
    abbreviation: 'VAD',
    code: CODE.VAD,
    altitudeFt: note.altitudeFt ?? halfword(30) * 1000,
    speedKt: halfword(47),
    directionDeg: halfword(48),
    elevationDeg: halfword(49) / 10,
    slantRangeNmi: halfword(50) / 10,
    rmsKt: note.rmsKt ?? halfword(51),
    ...(note.partialCircle !== undefined && { partialCircle: note.partialCircle }),
    offsetKt,
    amplitudeKt,
    phaseDeg,
    nyquistKt: note.nyquistKt ?? null,
    points: Array.from({ length }, (_, index) => pointAt(index)),
  };
}
