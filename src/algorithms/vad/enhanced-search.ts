// The WSR-88D's enhanced VAD: an altitude's wind is chosen among all the cuts that cross it.
import { meanVelocityOf, relativeVelocity, speedMpsOf, type Velocity } from '../../radar/vector';
import { amplitudeMpsOf, type CircleFit } from './fit';

type FittedWind = CircleFit & Velocity;

const MIN_RANGE_KM = 10;
const MAX_RANGE_KM = 120;
/** Low cuts are trusted to a shorter range: 60 km at 0.5°, and 20 km more for each degree above that. */
const LOW_CUT = { elevationDeg: 0.5, maxRangeKm: 60, kmPerDegree: 20 };
const MIN_SPEED_OVER_RMS = 2;
const MIN_AMPLITUDE_ABOVE_OFFSET_MPS = 6;
/** From this many fits, agreement among them counts for more than the error of each. */
const MIN_FITS_FOR_MEAN = 4;

export function isInEnhancedRange(slantRangeKm: number, elevationDeg: number): boolean {
  const limitKm = LOW_CUT.maxRangeKm + LOW_CUT.kmPerDegree * Math.max(0, elevationDeg - LOW_CUT.elevationDeg);
  return slantRangeKm >= MIN_RANGE_KM && slantRangeKm <= Math.min(MAX_RANGE_KM, limitKm);
}

const isStrongFit = (wind: FittedWind): boolean =>
  speedMpsOf(wind) >= MIN_SPEED_OVER_RMS * wind.rmsMps &&
  amplitudeMpsOf(wind) - Math.abs(wind.offsetMps) > MIN_AMPLITUDE_ABOVE_OFFSET_MPS;

const relativeError = (wind: FittedWind): number => wind.rmsMps / (speedMpsOf(wind) * wind.pointCount);

/** The best of the candidates, unless the ordinary search found a wind whose relative error is no greater. */
export function bestEnhancedWind<Wind extends FittedWind>(
  ordinary: Wind | null,
  candidates: readonly Wind[],
): Wind | null {
  const strong = candidates.filter(isStrongFit);
  if (strong.length === 0) return ordinary;
  const mean = meanVelocityOf(strong);
  const distanceFromMeanMps = (wind: Wind): number => speedMpsOf(relativeVelocity(wind, mean));
  const costOf = strong.length >= MIN_FITS_FOR_MEAN ? distanceFromMeanMps : relativeError;
  const best = strong.reduce((least, wind) => (costOf(wind) < costOf(least) ? wind : least));
  return ordinary && relativeError(ordinary) <= relativeError(best) ? ordinary : best;
}
