/** The wind shear that the simulated airport gets every hour: a microburst on an approach, and then a gust front. */
import { positionAt, type Position } from '../../radar/geometry';
import { positionAfter, type Velocity } from '../../radar/vector';
import { windAtHeight } from './environment';
import { overlaps, type Feature, type Life, type Path, type Period } from './feature';
import { Microburst } from './microburst';
import { randomSequence, type Random } from './noise';
import { OrdinaryCell } from './ordinary-cell';
import { OutflowBoundary } from './outflow-boundary';

const MINUTE = 60;
const REPEAT_SECONDS = 60 * MINUTE;
/** Differs from the streams of scenarios.ts. */
const STREAM = 5;

/** The middle of runway 05/23 of XSIM, in the table of runways. A real TDWR stands 10 to 25 km from its airport. */
const AIRPORT = positionAt(135, 15);
const fromAirport = (azimuthDeg: number, rangeKm: number): Position => {
  const { eastKm, northKm } = positionAt(azimuthDeg, rangeKm);
  return { eastKm: AIRPORT.eastKm + eastKm, northKm: AIRPORT.northKm + northKm };
};

/** A first visit begins in the seventh minute, and its clock runs four minutes in one. */
const MICROBURST_PEAK_SECONDS = 8 * MINUTE;
const FRONT_ARRIVAL_SECONDS = 10 * MINUTE;
/** A two-mile final to runway 05. */
const MICROBURST_PLACE = fromAirport(230, 4.2);

const FRONT_FROM_DEG = 100;
const FRONT_RADIUS_KM = 18;
const FRONT_AGE_SECONDS = 27 * MINUTE;
/** A density current is carried by this part of the wind around it (Simpson and Britter 1980). */
const DRIFT_RATIO = 0.62;

const pathThrough = (place: Position, seconds: number, motion: Velocity): Path => ({
  origin: positionAfter(place, motion, -1000 * seconds),
  motion,
});

const lifeAround = (seconds: number, minutes: number, changeMinutes: number): Life => ({
  birthSeconds: seconds - minutes * MINUTE,
  deathSeconds: seconds + minutes * MINUTE,
  changeSeconds: changeMinutes * MINUTE,
});

function gustFront(startSeconds: number, random: Random, period: Period): Feature[] {
  const arrivalSeconds = startSeconds + FRONT_ARRIVAL_SECONDS;
  const birthSeconds = arrivalSeconds - FRONT_AGE_SECONDS;
  const life = { birthSeconds, deathSeconds: arrivalSeconds + 30 * MINUTE, changeSeconds: 15 * MINUTE };
  const { eastMps, northMps } = windAtHeight(0.3);
  const drift = { eastMps: DRIFT_RATIO * eastMps, northMps: DRIFT_RATIO * northMps };
  const path = pathThrough(fromAirport(FRONT_FROM_DEG + random(-8, 8), FRONT_RADIUS_KM), arrivalSeconds, drift);
  const plan = { path, life, radiusKm: FRONT_RADIUS_KM, ageSeconds: FRONT_AGE_SECONDS, phase: random(0, 256) };
  return overlaps(life, period) ? [new OutflowBoundary(plan)] : [];
}

/** Typical of those measured: 25 m/s across 3 km, at 80 m, reached in six or seven minutes. */
function showerWithMicroburst(number: number, motion: Velocity, random: Random, period: Period): Feature[] {
  const peakSeconds = number * REPEAT_SECONDS + MICROBURST_PEAK_SECONDS;
  const path = pathThrough(MICROBURST_PLACE, peakSeconds, motion);
  const life = lifeAround(peakSeconds, 35, 25);
  const shower = new OrdinaryCell({
    id: `airport shower ${number}`,
    path,
    life,
    peakDbz: 46,
    radiusKm: 2.6,
    topKm: 8.5,
    turbulenceMps: 1.2,
    outflowMps: 0,
    phase: random(0, 256),
  });
  const microburst = new Microburst({
    path,
    life: lifeAround(peakSeconds, 8, 7),
    peakMps: random(11.5, 14),
    radiusKm: random(1.3, 1.7),
    peakHeightKm: 0.08,
    coreDbz: 52,
    phase: random(0, 256),
  });
  return overlaps(life, period) ? [shower, microburst] : [];
}

/** The shower moves with `cellMotion`, as all ordinary cells do. */
export function airportWeather(seed: number, cellMotion: Velocity, period: Period): Feature[] {
  const features: Feature[] = [];
  const last = Math.ceil(period.toSeconds / REPEAT_SECONDS);
  for (let number = Math.max(0, Math.floor(period.fromSeconds / REPEAT_SECONDS)); number <= last; number++) {
    const random = randomSequence(seed, STREAM, number);
    features.push(...gustFront(number * REPEAT_SECONDS, random, period));
    features.push(...showerWithMicroburst(number, cellMotion, random, period));
  }
  return features;
}
