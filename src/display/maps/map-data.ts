import type { Airport as ServedAirport } from '../../radar/airport';
import {
  distanceKm,
  EARTH_RADIUS_KM,
  project,
  rangeKmOf,
  turnDeg,
  type GeoPoint,
  type Position,
} from '../../radar/geometry';
import { clamp, RADIANS_PER_DEGREE } from '../../radar/units';

export interface City {
  name: string;
  position: Position;
  population: number;
}

export interface Airport {
  code: string;
  name: string;
  position: Position;
  large: boolean;
}

/** The surroundings of one radar, in its projection. Lines are segments: east1, north1, east2, north2, in km. */
export interface Basemap {
  /** With coasts, national borders and large lakes. */
  states: Float32Array;
  /** Only the borders that `states` lacks. */
  counties: Float32Array;
  /** Largest first. */
  cities: City[];
  /** Large ones first. */
  airports: Airport[];
  /** Each as its two ends. The map files have none: `withRunways` adds them. */
  runways: { name: string; position: Position }[][];
}

export const runwaySegments = ({ runways }: Basemap): Float32Array =>
  new Float32Array(runways.flat().flatMap(({ position }) => [position.eastKm, position.northKm]));

export type Outline = [longitude: number, latitude: number][];

/** Fetches a path relative to the application's root, such as `maps/index.json`. */
export type FetchJson = (relativePath: string) => Promise<unknown>;

// The files that scripts/build-maps.mjs writes.
const FORMAT_VERSION = 1;
const UNITS_PER_DEGREE = 1000;

/** Longitude and latitude of the first point, then the steps to each next one. */
type StoredLine = number[];
type TileCorner = [westDeg: number, southDeg: number];

interface StoredIndex {
  tileDeg: number;
  tiles: TileCorner[];
}

interface StoredTile {
  states: StoredLine[];
  counties: StoredLine[];
  cities: [longitude: number, latitude: number, name: string, population: number][];
  airports: [longitude: number, latitude: number, code: string, large: 0 | 1, name?: string][];
}

/** No segment is longer, and none reaches farther out of its tile. */
const MAX_SEGMENT_KM = 28;

async function fetchMapFile<Stored>(fetchJson: FetchJson, name: string, lists: (keyof Stored)[]): Promise<Stored> {
  const path = `maps/${name}.json`;
  const file = (await fetchJson(path)) as (Stored & { version?: unknown }) | null | undefined;
  if (file?.version !== FORMAT_VERSION || !lists.every((list) => Array.isArray(file[list]))) {
    throw new Error(`${path} is not a map file of format version ${FORMAT_VERSION}.`);
  }
  return file;
}

function decodeLine(line: StoredLine): Outline {
  const points: Outline = [];
  let longitude = 0;
  let latitude = 0;
  for (let index = 0; index + 1 < line.length; index += 2) {
    longitude += line[index];
    latitude += line[index + 1];
    points.push([longitude / UNITS_PER_DEGREE, latitude / UNITS_PER_DEGREE]);
  }
  return points;
}

/** Whether a tile meets the box of latitudes and longitudes around a circle. */
function isTileInReach([westDeg, southDeg]: TileCorner, tileDeg: number, site: GeoPoint, reachKm: number): boolean {
  const arc = clamp(reachKm / EARTH_RADIUS_KM, 0, Math.PI / 2);
  const sine = Math.sin(arc) / Math.cos(site.latitude * RADIANS_PER_DEGREE);
  const longitudeReachDeg = sine < 1 ? Math.asin(sine) / RADIANS_PER_DEGREE : 180;
  const halfDeg = tileDeg / 2;
  return (
    Math.abs(southDeg + halfDeg - site.latitude) <= arc / RADIANS_PER_DEGREE + halfDeg &&
    Math.abs(turnDeg(site.longitude, westDeg + halfDeg)) <= longitudeReachDeg + halfDeg
  );
}

function projectLines(lines: StoredLine[], site: GeoPoint, reachKm: number): number[] {
  const segments: number[] = [];
  for (const line of lines) {
    const points = decodeLine(line).map(([longitude, latitude]) => project(site, { longitude, latitude }));
    for (let index = 1; index < points.length; index++) {
      const start = points[index - 1];
      const end = points[index];
      if (rangeKmOf(start) <= reachKm) segments.push(start.eastKm, start.northKm, end.eastKm, end.northKm);
    }
  }
  return segments;
}

function joinSegments(parts: number[][]): Float32Array {
  return new Float32Array(([] as number[]).concat(...parts));
}

/**
 * The map within `radiusKm` of a radar; lines may run a little beyond. There are tiles for 650 km around each
 * listed radar, and elsewhere the map is empty.
 */
export async function loadBasemap(site: GeoPoint, radiusKm: number, fetchJson: FetchJson): Promise<Basemap> {
  const reachKm = radiusKm + MAX_SEGMENT_KM;
  const place = (longitude: number, latitude: number): Position =>
    project(site, { longitude: longitude / UNITS_PER_DEGREE, latitude: latitude / UNITS_PER_DEGREE });
  const isInside = ({ position }: City | Airport): boolean => rangeKmOf(position) <= radiusKm;

  const index = await fetchMapFile<StoredIndex>(fetchJson, 'index', ['tiles']);
  const corners = index.tiles.filter((corner) => isTileInReach(corner, index.tileDeg, site, reachKm));
  // Each tile is projected as it arrives, so that no single task is long.
  const parts = await Promise.all(
    corners.map(async ([westDeg, southDeg]) => {
      const name = `tile_${westDeg}_${southDeg}`;
      const tile = await fetchMapFile<StoredTile>(fetchJson, name, ['states', 'counties', 'cities', 'airports']);
      return {
        states: projectLines(tile.states, site, reachKm),
        counties: projectLines(tile.counties, site, reachKm),
        cities: tile.cities.map(([x, y, city, population]) => ({ name: city, position: place(x, y), population })),
        airports: tile.airports.map(([x, y, code, large, title = '']) => ({
          code,
          name: title,
          position: place(x, y),
          large: large === 1,
        })),
      };
    }),
  );
  const cities = parts.flatMap((part) => part.cities.filter(isInside));
  const airports = parts.flatMap((part) => part.airports.filter(isInside));
  return {
    states: joinSegments(parts.map((part) => part.states)),
    counties: joinSegments(parts.map((part) => part.counties)),
    cities: cities.toSorted((a, b) => b.population - a.population),
    airports: airports.toSorted((a, b) => Number(b.large) - Number(a.large)),
    runways: [],
  };
}

/** A mapped airport this near a runway is taken to be its own. */
const SAME_AIRPORT_KM = 5;

/** Adds the runways of some airports, and a name for each that the map lacks. */
export function withRunways(
  basemap: Basemap,
  site: GeoPoint,
  radiusKm: number,
  served: readonly ServedAirport[],
): Basemap {
  const [airports, runways] = [[...basemap.airports], [...basemap.runways]];
  for (const airport of served) {
    const placed = airport.runways.map(({ ends }) =>
      ends.map((end) => ({ name: end.name, position: project(site, end) })),
    );
    const { position } = placed[0][0];
    if (rangeKmOf(position) > radiusKm) continue;
    runways.push(...placed);
    if (!basemap.airports.some((mapped) => distanceKm(mapped.position, position) < SAME_AIRPORT_KM))
      airports.push({ code: airport.id, name: '', position, large: false });
  }
  return { ...basemap, airports, runways };
}

/** The states and territories, simplified for a national map. Each shared border stands once. */
export async function loadOverviewOutlines(fetchJson: FetchJson): Promise<Outline[]> {
  const { outlines } = await fetchMapFile<{ outlines: StoredLine[] }>(fetchJson, 'overview', ['outlines']);
  return outlines.map(decodeLine);
}
