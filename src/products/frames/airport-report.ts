// What is known of the wind shear at one airport at the time shown. Whatever is not known says why.
import { alertText } from '../../algorithms/runway-alerts/alerts';
import { corridorsOf } from '../../algorithms/runway-alerts/corridors';
import type { Airport } from '../../radar/airport';
import { ageText } from '../../radar/format';
import { distanceKm, project, type GeoPoint, type Position } from '../../radar/geometry';
import { MS_PER_MINUTE } from '../../radar/units';
import type { Abbreviation, GustFront, GustFrontArrival, MicroburstFeature, RunwayCorridor } from '../types';
import type { Product, ProductFailure, ProductOf } from '../types';
import { companionOf, cycleMs, unlessFailed } from './companions';

/** A cut is dated by its start. It must then end, and reach us. */
const DELIVERY_MS = MS_PER_MINUTE;
const CLOCK_SLACK_MS = 2 * MS_PER_MINUTE;
/** A front this near is listed even if it has no time of arrival. A fast one covers it in a quarter of an hour. */
const NEARBY_FRONT_KM = 20;

/** One radar's products and failures, oldest first, and the time at which they are judged. */
export interface RadarMoment {
  products: readonly Product[];
  failures: readonly ProductFailure[];
  /** Of the routine product set. */
  leftOut: readonly Abbreviation[];
  timeMs: number;
  /** The clock's time if the picture stands for the present, as that of a live feed does even after it has stopped. */
  nowMs: number | null;
}

export type Edition<Kind> = { product: Kind; ageMs: number } | { product: null; reason: string };

export interface NearbyFront {
  front: GustFront;
  /** Its nearest point, from the airport. */
  offset: Position;
  arrival: GustFrontArrival | null;
}

export interface AirportReport {
  airport: Airport;
  /** The origin of all positions. */
  origin: GeoPoint;
  centre: Position;
  alerts: Edition<ProductOf<'MB'>>;
  /** All of them, worst first. Without a usable product, each is NO DATA. */
  corridors: RunwayCorridor[];
  outflows: MicroburstFeature[];
  gustFronts: Edition<ProductOf<'GFM'>>;
  /** Those that will arrive, soonest first, and then the others nearby. */
  fronts: NearbyFront[];
}

function usableEdition<Name extends 'MB' | 'GFM'>(name: Name, moment: RadarMoment): Edition<ProductOf<Name>> {
  const { products, failures, leftOut, timeMs, nowMs } = moment;
  const none = (reason: string): Edition<ProductOf<Name>> => ({ product: null, reason });
  if (leftOut.includes(name)) return none(`${name} is left out of the routine product set`);
  const stamp = products.findLast((product) => product.timeMs <= timeMs) ?? failures.at(-1);
  if (!stamp) return none('there is no scan for this time');
  const reference = { ...stamp, timeMs };
  const { product, status } = unlessFailed(
    companionOf(products, name, reference, 'generated'),
    name,
    failures,
    reference,
  );
  if (status === 'failed') return none(`${name} FAILED for this scan`);
  if (!product) return none(`there is no ${name} product for this time`);
  const ageMs = (nowMs ?? timeMs) - product.timeMs;
  if (ageMs < -CLOCK_SLACK_MS)
    return none(nowMs === null ? 'there is no scan for this time' : 'the scan is dated in the future');
  if (status === 'stale' || ageMs > cycleMs(product, name) + DELIVERY_MS)
    return none(`the last scan is ${ageText(ageMs)} old`);
  return { product, ageMs: Math.max(0, ageMs) };
}

function alertsEdition(airport: Airport, moment: RadarMoment): Edition<ProductOf<'MB'>> {
  const edition = usableEdition('MB', moment);
  const judged = edition.product?.airports.find(({ id }) => id === airport.id);
  if (!edition.product || JSON.stringify(judged?.runways) === JSON.stringify(airport.runways)) return edition;
  return { product: null, reason: 'the runways were changed after this scan was processed' };
}

function unseenCorridors(origin: GeoPoint, airport: Airport, halfWidthNmi: number): RunwayCorridor[] {
  const state = { type: 'NO DATA', cause: 'too little velocity' } as const;
  return corridorsOf(origin, airport, halfWidthNmi)
    .map((corridor) => ({
      ...corridor,
      boxes: corridor.boxes.map((box) => ({ ...box, seenPercent: 0, state: state.type })),
      state,
      text: alertText({ ...corridor, state }),
    }))
    .sort((a, b) => a.text.localeCompare(b.text, 'en'));
}

function frontsNear(fronts: readonly GustFront[], airportId: string, centre: Position): NearbyFront[] {
  const arrivalMs = ({ arrival }: NearbyFront): number => arrival?.timeMs ?? Number.MAX_SAFE_INTEGER;
  return fronts
    .flatMap((front) => {
      const nearest = front.points.reduce((a, b) => (distanceKm(b, centre) < distanceKm(a, centre) ? b : a));
      const arrival = front.arrivals.find(({ airport }) => airport === airportId) ?? null;
      const offset = { eastKm: nearest.eastKm - centre.eastKm, northKm: nearest.northKm - centre.northKm };
      return arrival || distanceKm(nearest, centre) <= NEARBY_FRONT_KM ? { front, offset, arrival } : [];
    })
    .sort((a, b) => arrivalMs(a) - arrivalMs(b));
}

export function airportReport(airport: Airport, moment: RadarMoment, halfWidthNmi: number): AirportReport {
  const ends = airport.runways.flatMap((runway) => runway.ends);
  const origin = moment.products.at(-1)?.site ?? ends[0];
  const places = ends.map((end) => project(origin, end));
  const meanOf = (key: keyof Position): number => places.reduce((sum, place) => sum + place[key], 0) / places.length;
  const centre = { eastKm: meanOf('eastKm'), northKm: meanOf('northKm') };
  const alerts = alertsEdition(airport, moment);
  const gustFronts = usableEdition('GFM', moment);
  return {
    airport,
    origin,
    centre,
    alerts,
    corridors:
      alerts.product?.corridors.filter((corridor) => corridor.airport === airport.id) ??
      unseenCorridors(origin, airport, halfWidthNmi),
    outflows: alerts.product?.features ?? [],
    gustFronts,
    fronts: frontsNear(gustFronts.product?.fronts ?? [], airport.id, centre),
  };
}
