// Tracked gust fronts in the product's units, with their forecasts and their arrivals at airports.
import { arrivalAt } from '../../algorithms/gust-front/arrival';
import { mean } from '../../algorithms/gust-front/curve';
import { FORECAST_MINUTES, forecastCurve } from '../../algorithms/gust-front/forecast';
import type { GustFrontParameters } from '../../algorithms/gust-front/parameters';
import { frontGainMps } from '../../algorithms/gust-front/sides';
import type { TrackedFront } from '../../algorithms/gust-front/tracking';
import { airportsExistingFor, type Airport } from '../../radar/airport';
import { project, rangeKmOf, type Position } from '../../radar/geometry';
import type { Site } from '../../radar/site';
import { KM_PER_NMI, KT_PER_MPS, MS_PER_MINUTE } from '../../radar/units';
import { motionOf, speedMpsOf } from '../../radar/vector';
import { airportsWith } from '../adaptation/runways';
import type { GustFront, GustFrontArrival, GustFrontProduct } from '../types';
import { azranOf } from './cells';
import { GUST_FRONT_GROUP, trackFronts } from './gust-fronts';
import type { ProductContext } from './step';

interface PlacedAirport {
  id: string;
  position: Position;
}

const knots = (mps: number | null): number | null => (mps === null ? null : mps * KT_PER_MPS);

/** Every airport in range, whichever radar serves it, at the middle of its runways. */
function airportsWithin(site: Site, airports: readonly Airport[], rangeKm: number): PlacedAirport[] {
  return airportsExistingFor(site.id, airports)
    .map(({ id, runways }) => {
      const ends = runways.flatMap((runway) => runway.ends);
      const middle = {
        latitude: mean(ends.map(({ latitude }) => latitude)),
        longitude: mean(ends.map(({ longitude }) => longitude)),
      };
      return { id, position: project(site, middle) };
    })
    .filter(({ position }) => rangeKmOf(position) <= rangeKm);
}

function arrivalsOf(
  front: TrackedFront,
  airports: readonly PlacedAirport[],
  settings: GustFrontParameters,
): GustFrontArrival[] {
  const arrivals = airports.flatMap(({ id, position }) => {
    const arrival = arrivalAt(front, position, settings);
    if (!arrival) return [];
    const { inMs, gainMps, windAhead, windBehind } = arrival;
    return {
      airport: id,
      timeMs: front.timeMs + Math.round(inMs),
      gainKt: knots(gainMps),
      windAhead: windAhead && motionOf(windAhead),
      windBehind: windBehind && motionOf(windBehind),
    };
  });
  return arrivals.sort((a, b) => a.timeMs - b.timeMs);
}

function toGustFront(
  front: TrackedFront,
  airports: readonly PlacedAirport[],
  settings: GustFrontParameters,
): GustFront {
  const { id, velocity, evidence } = front;
  const points = front.points.map(({ eastKm, northKm }) => ({ eastKm, northKm }));
  const position = points[points.length >> 1];
  const isMoving = velocity !== null && speedMpsOf(velocity) >= settings.minSpeedMps;
  return {
    id,
    position,
    ...azranOf(position),
    points,
    lengthNmi: front.lengthKm / KM_PER_NMI,
    gainKt: knots(frontGainMps(front.points)),
    confirmed: velocity !== null,
    motion: velocity && motionOf(velocity),
    evidence,
    forecasts: (isMoving ? FORECAST_MINUTES : []).map((minutesAhead) => ({
      minutesAhead,
      points: forecastCurve(front, minutesAhead * MS_PER_MINUTE),
    })),
    arrivals: arrivalsOf(front, airports, settings),
  };
}

const firstArrivalMs = ({ arrivals }: GustFront): number => arrivals.at(0)?.timeMs ?? Number.MAX_SAFE_INTEGER;

export function generateGustFronts({ stamp, facts, parameters, tracked }: ProductContext): GustFrontProduct[] {
  const analysis = tracked(trackFronts);
  if (!analysis) return [];
  const settings = parameters(GUST_FRONT_GROUP);
  const airports =
    analysis.fronts.length > 0 ? airportsWithin(stamp.site, airportsWith(facts.runways), settings.maxRangeKm) : [];
  const fronts = analysis.fronts
    .map((front) => toGustFront(front, airports, settings))
    .sort((a, b) => firstArrivalMs(a) - firstArrivalMs(b) || (b.gainKt ?? 0) - (a.gainKt ?? 0));
  const { elevationDeg, seenPercent } = analysis;
  const searchedRangeNmi = settings.maxRangeKm / KM_PER_NMI;
  return [{ ...stamp, abbreviation: 'GFM', code: 140, elevationDeg, fronts, searchedRangeNmi, seenPercent }];
}
