// The user's additions and corrections to the table of runways.
import { AIRPORTS, airportsOfRadar, type Airport, type Runway, type RunwayEnd } from '../../radar/airport';
import { azimuthOf, project, rangeKmOf, turnDeg } from '../../radar/geometry';
import { findSite, SIMULATED_SITE_ID, TDWR_RANGE_KM } from '../../radar/site';
import { KM_PER_KFT } from '../../radar/units';

export interface RunwayEntry {
  /** The ICAO identifier. */
  airport: string;
  /** The TDWR that watches it. */
  radar: string;
  /** It takes the place of any listed runway of that airport and radar that has one of these names. */
  ends: readonly [RunwayEnd, RunwayEnd];
  /** The listed runway is removed, and gets no alerts. */
  closed?: boolean;
}

const FIELDS = ['airport', 'radar', 'ends', 'closed'];
const IDENTIFIER = /^[A-Z\d]{3,4}$/;
const RUNWAY_NAME = /^(0[1-9]|[12]\d|3[0-6])[LCR]?$/;
const LENGTH_LIMITS_KM = { min: 0.2, max: 6 };
/** More than this is a wrong figure. Magnetic variation and the naming of parallel runways explain up to 25°. */
const MAX_HEADING_ERROR_DEG = 45;
const MAX_ENTRIES = 200;

const lengthKmOf = ([first, second]: Runway['ends']): number => rangeKmOf(project(first, second));

const sharesName = (a: Runway['ends'], b: Runway['ends']): boolean =>
  a.some((end) => b.some((other) => other.name === end.name));

/** The listed airports with the user's entries applied. */
export function airportsWith(entries: readonly RunwayEntry[]): Airport[] {
  const airports = [...AIRPORTS];
  for (const { airport: id, radar, ends, closed } of entries) {
    const known = airportsOfRadar(radar, airports).find((airport) => airport.id === id);
    const kept = (known?.runways ?? []).filter((runway) => !sharesName(runway.ends, ends));
    const added = closed ? [] : [{ ends, lengthFt: Math.round((1000 * lengthKmOf(ends)) / KM_PER_KFT) }];
    airports[known ? airports.indexOf(known) : airports.length] = { id, radarId: radar, runways: [...kept, ...added] };
  }
  return airports.filter(({ runways }) => runways.length > 0);
}

function endFault(end: Partial<RunwayEnd> | null): string | null {
  const { name, latitude, longitude } = end ?? {};
  if (typeof name !== 'string' || !RUNWAY_NAME.test(name)) return 'each end needs a name from 01 to 36, such as "09L"';
  const isPlaced = Number.isFinite(latitude) && Number.isFinite(longitude);
  return isPlaced && Math.abs(latitude!) <= 90 && Math.abs(longitude!) <= 180
    ? null
    : `end ${name} needs a latitude and a longitude in degrees`;
}

/** A mistyped position would leave the real runway unwatched, so whatever can be checked is. */
function placeFault({ radar, ends }: RunwayEntry): string | null {
  const site = findSite(radar);
  if (site?.kind !== 'tdwr' && radar !== SIMULATED_SITE_ID) return `${radar} is not a TDWR in the list of radars`;
  const far = site && ends.find((end) => rangeKmOf(project(site, end)) > TDWR_RANGE_KM);
  if (far)
    return `end ${far.name} is beyond the ${TDWR_RANGE_KM} km that ${radar} reaches (west longitudes are negative)`;
  const [lengthKm, { min, max }] = [lengthKmOf(ends), LENGTH_LIMITS_KM];
  if (lengthKm < min || lengthKm > max)
    return `its ends are ${lengthKm.toFixed(1)} km apart, and must be ${min} to ${max} km`;
  for (const [from, to] of [ends, ends.toReversed()]) {
    const headingDeg = azimuthOf(project(from, to));
    if (Math.abs(turnDeg(10 * parseInt(from.name), headingDeg)) > MAX_HEADING_ERROR_DEG)
      return `from end ${from.name} it points toward ${Math.round(headingDeg)}°: each end is where that runway begins`;
  }
  return null;
}

/** What is wrong with one entry, which may be any JSON value, or null. */
export function runwayFault(value: unknown): string | null {
  if (typeof value !== 'object' || value === null) return 'it must have "airport", "radar" and "ends"';
  const unknown = Object.keys(value).find((key) => !FIELDS.includes(key));
  if (unknown !== undefined) return `"${unknown}" is not a field of a runway`;
  const { airport, radar, ends, closed } = value as Partial<RunwayEntry>;
  if (typeof airport !== 'string' || !IDENTIFIER.test(airport)) return '"airport" must be an identifier such as "KORD"';
  if (typeof radar !== 'string' || !/^[A-Z\d]{4}$/.test(radar)) return '"radar" must be an identifier such as "TORD"';
  if (closed !== undefined && typeof closed !== 'boolean') return '"closed" must be true or false';
  if (!Array.isArray(ends) || ends.length !== 2) return '"ends" must list two ends';
  return endFault(ends[0]) ?? endFault(ends[1]) ?? placeFault({ airport, radar, ends });
}

/** Everything wrong with the list, each naming its entry. */
export function runwayFaults(entries: unknown): string[] {
  if (!Array.isArray(entries) || entries.length > MAX_ENTRIES)
    return [`runways must be a list of at most ${MAX_ENTRIES}`];
  return entries.flatMap((entry, index) => {
    const fault = runwayFault(entry);
    return fault ? [`runways, entry ${index + 1}: ${fault}`] : [];
  });
}
