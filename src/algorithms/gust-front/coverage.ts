import { levelAt, type PolarField } from '../../radar/polar-field';

const AZIMUTH_STEP_DEG = 3;
const RANGE_STEP_KM = 2;

/** The part of the searched area that has velocity. A front elsewhere shows at most as a thin line. */
export function seenPercentOf(velocity: PolarField, maxRangeKm: number): number {
  let seenArea = 0;
  let area = 0;
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += AZIMUTH_STEP_DEG) {
    for (let rangeKm = RANGE_STEP_KM / 2; rangeKm < maxRangeKm; rangeKm += RANGE_STEP_KM) {
      const level = levelAt(velocity, azimuthDeg, rangeKm);
      if (level !== null && !Number.isNaN(velocity.values[level])) seenArea += rangeKm;
      area += rangeKm;
    }
  }
  return (100 * seenArea) / area;
}
