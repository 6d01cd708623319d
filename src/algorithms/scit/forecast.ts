import type { Position } from '../../radar/geometry';
import { MS_PER_MINUTE } from '../../radar/units';
import { speedMpsOf } from '../../radar/vector';
import type { ScitParameters } from './parameters';
import { extrapolate, isNew, type CellTrack } from './tracking';

export const isStationary = (track: CellTrack, scit: ScitParameters): boolean =>
  !isNew(track) && speedMpsOf(track.velocity) <= scit.minSpeedMps;

/** Nearest first. The larger the last forecast's error, the fewer are issued; a NEW cell gets none. */
export function forecastPositions(track: CellTrack, scit: ScitParameters): Position[] {
  if (isNew(track)) return [];
  const { allowableErrorKm, errorIntervalMinutes, forecastIntervalMinutes } = scit;
  const elapsedMinutes = (track.fixes[0].timeMs - track.fixes[1].timeMs) / MS_PER_MINUTE;
  const scaledErrorKm = track.errorKm * (errorIntervalMinutes / elapsedMinutes);
  const permittedKm = allowableErrorKm * (errorIntervalMinutes / forecastIntervalMinutes);
  return Array.from({ length: scit.forecastCount }, (_, index) => index + 1)
    .filter((step) => scaledErrorKm < permittedKm / step)
    .map((step) => extrapolate(track, step * forecastIntervalMinutes * MS_PER_MINUTE));
}
