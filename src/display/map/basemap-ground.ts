// The offline map, the runways, the range rings and the other radars, as ground and names.
import { distanceKm, positionAt, project, rangeKmOf, type GeoPoint, type Position } from '../../radar/geometry';
import { SITES, type ListedSite } from '../../radar/site';
import { KM_PER_NMI } from '../../radar/units';
import type { Basemap, City } from '../maps/map-data';
import type { PlaceKind, PlaceLabel, Segments } from './map-scene';
import { toWorld, worldOf } from './projection';

export const RING_SPACINGS_NMI = [5, 10, 25, 50, 100];
const CLOSEST_RINGS_PX = 85;
const NEARBY_RADAR_KM = 560;
/** A runway's name stands this far beyond its end. */
const RUNWAY_NAME_KM = 0.3;

/** From segments in a radar's own projection. */
export function toSegments(site: GeoPoint, segmentsKm: ArrayLike<number>): Segments {
  const origin = toWorld(site);
  const ends = new Float32Array(segmentsKm.length);
  for (let at = 0; at < ends.length; at += 2) {
    const { x, y } = worldOf(site, { eastKm: segmentsKm[at], northKm: segmentsKm[at + 1] });
    ends[at] = x - origin.x;
    ends[at + 1] = y - origin.y;
  }
  return { origin, ends };
}

export const ringSpacingAt = (pixelsPerKm: number): number =>
  RING_SPACINGS_NMI.find((nmi) => nmi * KM_PER_NMI * pixelsPerKm >= CLOSEST_RINGS_PX) ?? RING_SPACINGS_NMI.at(-1)!;

export const ringRangesKm = (spacingNmi: number, coverageKm: number): number[] =>
  Array.from(
    { length: Math.floor(coverageKm / KM_PER_NMI / spacingNmi) },
    (_, ring) => (ring + 1) * spacingNmi * KM_PER_NMI,
  );

export function ringSegments(site: GeoPoint, rangesKm: number[]): Segments {
  const pointAt = (azimuthDeg: number, rangeKm: number): number[] => Object.values(positionAt(azimuthDeg, rangeKm));
  const ring = (rangeKm: number): number[] =>
    Array.from({ length: 360 }, (_, degree) => [...pointAt(degree, rangeKm), ...pointAt(degree + 1, rangeKm)]).flat();
  return toSegments(site, rangesKm.flatMap(ring));
}

export const ringLabels = (site: GeoPoint, rangesKm: number[], azimuthDeg: number): PlaceLabel[] =>
  rangesKm.map((rangeKm) => ({
    kind: 'ring',
    text: `${Math.round(rangeKm / KM_PER_NMI)} nmi`,
    world: worldOf(site, positionAt(azimuthDeg, rangeKm)),
  }));

/** Without the radar itself, under any of its names. */
export const radarsNear = (site: GeoPoint): ListedSite[] =>
  SITES.filter((other) => {
    const rangeKm = rangeKmOf(project(site, other));
    return rangeKm > 2.5 && rangeKm < NEARBY_RADAR_KM;
  });

export const radarLabels = (sites: readonly ListedSite[]): PlaceLabel[] =>
  sites.map((site) => ({ kind: 'radar', text: site.id, world: toWorld(site) }));

const kindOf = ({ population }: City): PlaceKind =>
  population >= 200_000 ? 'city' : population >= 20_000 ? 'town' : 'village';

/** Most important first. */
export function basemapLabels(site: GeoPoint, { cities, airports, runways }: Basemap): PlaceLabel[] {
  const label = (kind: PlaceKind, text: string, position: Position): PlaceLabel => ({
    kind,
    text,
    world: worldOf(site, position),
  });
  const citiesOf = (kind: PlaceKind): PlaceLabel[] =>
    cities.filter((city) => kindOf(city) === kind).map(({ name, position }) => label(kind, name, position));
  const airportsOf = (isLarge: boolean): PlaceLabel[] =>
    airports.filter(({ large }) => large === isLarge).map(({ code, position }) => label('airport', code, position));
  const runwayEnds = runways.flatMap((ends) =>
    ends.map(({ name, position }, index) => {
      const other = ends[1 - index].position;
      const beyond = RUNWAY_NAME_KM / distanceKm(position, other);
      return label('runway', name, {
        eastKm: position.eastKm + (position.eastKm - other.eastKm) * beyond,
        northKm: position.northKm + (position.northKm - other.northKm) * beyond,
      });
    }),
  );
  return [
    ...runwayEnds,
    ...citiesOf('city'),
    ...airportsOf(true),
    ...citiesOf('town'),
    ...airportsOf(false),
    ...citiesOf('village'),
  ];
}
