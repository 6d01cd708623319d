import type { GeoPoint } from './geometry';
import { RUNWAY_ROWS, type RunwayRow } from './runway-table';
import { findSite, SIMULATED_SITE_ID } from './site';

/** The threshold at which aircraft that use this name land, and begin their take-off. */
export interface RunwayEnd extends GeoPoint {
  /** Two digits, and L, C or R where runways are parallel: "09L". */
  name: string;
}

export interface Runway {
  ends: readonly [RunwayEnd, RunwayEnd];
  /** The published length. Where a runway was extended, it can exceed the distance between the listed ends. */
  lengthFt: number;
}

export interface Airport {
  /** The ICAO identifier: "KORD". */
  id: string;
  /** The TDWR that serves it. */
  radarId: string;
  runways: readonly Runway[];
}

function listAirports(rows: readonly RunwayRow[]): Airport[] {
  const airports = new Map<string, Airport>();
  for (const [radarId, id, name1, name2, latitude1, longitude1, latitude2, longitude2, lengthFt] of rows) {
    const first = { name: name1, latitude: latitude1, longitude: longitude1 };
    const second = { name: name2, latitude: latitude2, longitude: longitude2 };
    const runways = airports.get(id)?.runways ?? [];
    airports.set(id, { id, radarId, runways: [...runways, { ends: [first, second], lengthFt }] });
  }
  return [...airports.values()];
}

export const AIRPORTS: readonly Airport[] = listAirports(RUNWAY_ROWS);

export const findAirport = (id: string): Airport | undefined => AIRPORTS.find((airport) => airport.id === id);

/** A radar that was renamed has two identifiers for one listed position. */
function isSameRadar(idA: string, idB: string): boolean {
  if (idA === idB) return true;
  const [a, b] = [findSite(idA), findSite(idB)];
  return a !== undefined && a.latitude === b?.latitude && a.longitude === b.longitude;
}

/** The simulator's airport exists only for the simulated radar. */
export const airportsExistingFor = (siteId: string, airports: readonly Airport[]): Airport[] =>
  airports.filter(({ radarId }) => radarId !== SIMULATED_SITE_ID || siteId === SIMULATED_SITE_ID);

/** The airports that a radar serves: none for a WSR-88D. */
export const airportsOfRadar = (siteId: string, airports: readonly Airport[] = AIRPORTS): Airport[] =>
  airports.filter((airport) => isSameRadar(airport.radarId, siteId));
