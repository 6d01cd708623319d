import { project, rangeKmOf, type GeoPoint, type Position } from './geometry';
import { TDWR_SITE_ROWS, WSR88D_SITE_ROWS, type SiteRow } from './site-table';
import { METRES_PER_FOOT } from './units';

export type RadarKind = 'tdwr' | 'wsr88d';

export interface Site {
  id: string;
  kind: RadarKind;
  latitude: number;
  longitude: number;
  /** Height of the antenna above mean sea level. */
  elevationM: number;
}

export interface ListedSite extends Site {
  city: string;
  state: string;
}

/** The simulator's radar. The id travels in its bytes, so that even a saved copy is known to be simulated. */
export const SIMULATED_SITE_ID = 'TSIM';

/** Shown for a radar whose position is known and whose name is not. */
export const UNNAMED_SITE_ID = 'XXXX';

/** TDWR products end at 48 nmi (ICD 2620070 1.2.2, 6.2.1.2); the radar's 592 gates of 150 m reach 88.8 km. */
export const TDWR_RANGE_KM = 89;

/** Former identifiers, which old files still carry. TPBI became TDJT on 2026-08-03. */
const RENAMED_SITES: ReadonlyMap<string, string> = new Map([['TPBI', 'TDJT']]);

function listSites(rows: readonly SiteRow[], kind: RadarKind): ListedSite[] {
  return rows.map(([id, city, state, latitude, longitude, elevationFt]) => {
    return { id, kind, city, state, latitude, longitude, elevationM: elevationFt * METRES_PER_FOOT };
  });
}

export const SITES: readonly ListedSite[] = [
  ...listSites(TDWR_SITE_ROWS, 'tdwr'),
  ...listSites(WSR88D_SITE_ROWS, 'wsr88d'),
];

export const isSimulated = (site: Pick<Site, 'id'>): boolean => site.id === SIMULATED_SITE_ID;

export function findSite(id: string): ListedSite | undefined {
  const site = SITES.find((listed) => listed.id === (RENAMED_SITES.get(id) ?? id));
  return site && { ...site, id };
}

const offsetDeg = (site: Site, latitude: number, longitude: number): number =>
  Math.max(Math.abs(site.latitude - latitude), Math.abs(site.longitude - longitude));

/** The nearest of some radars to a position, within the 0.02° by which old headers and the table differ. */
export function findSiteAt(latitude: number, longitude: number, sites = SITES): ListedSite | undefined {
  const near = sites.filter((site) => offsetDeg(site, latitude, longitude) < 0.02);
  return near.sort((a, b) => offsetDeg(a, latitude, longitude) - offsetDeg(b, latitude, longitude))[0];
}

/** Test beds scan only now and then, so they are passed over. */
export function nearestWsr88d(point: GeoPoint): ListedSite {
  const apartKm = (site: Site): number => rangeKmOf(project(point, site));
  return SITES.filter(({ kind, city }) => kind === 'wsr88d' && !city.includes('test bed')).reduce((nearest, site) =>
    apartKm(site) < apartKm(nearest) ? site : nearest,
  );
}

/** The range of the storm products: 48 nmi and 124 nmi. */
const COVERAGE_KM: Readonly<Record<RadarKind, number>> = { tdwr: TDWR_RANGE_KM, wsr88d: 230 };

export const isInCoverage = ({ kind }: Site, position: Position): boolean => rangeKmOf(position) <= COVERAGE_KM[kind];

export const sharesCoverage = (a: Site, b: Site): boolean =>
  rangeKmOf(project(a, b)) < COVERAGE_KM[a.kind] + COVERAGE_KM[b.kind];

/** Level III names a radar without the first letter of its identifier. */
export const findSitesByShortId = (shortId: string): ListedSite[] =>
  [...'KTPRLNDF'].flatMap((first) => findSite(first + shortId) ?? []);

/** For a short identifier that may be unlisted. Most identifiers begin with K. */
export const siteIdFromShortId = (shortId: string): string => findSitesByShortId(shortId)[0]?.id ?? `K${shortId}`;

/** The radar, listed or not, that one file or folder name gives. */
function siteIdInName(name: string): string | undefined {
  // In NCEI's `KOUN_SDUS54_N0QTLX_201305202016`, KOUN is the forecast office and TLX is the radar.
  const shortId = /[A-Z]{4}_[A-Z]{4}\d\d_[A-Z\d]{3}([A-Z\d]{3})(?![A-Z\d])/.exec(name.toUpperCase())?.[1];
  if (shortId) return siteIdFromShortId(shortId);
  const words = name.toUpperCase().match(/(?<![A-Z])([A-Z]{4}(?![A-Z])|[A-Z]{3}\d)/g) ?? [];
  // An unlisted identifier is recognised only in capitals and before a date, as in `KXYZ19990503_235621`.
  return words.findLast(findSite) ?? /(?<![A-Za-z])([A-Z][A-Z\d]{3})_?(19|20)\d{6}[_-]?\d{4}/.exec(name)?.[1];
}

export const siteIdInFileName = (path: string): string | undefined => siteIdInName(path.split(/[/\\]/).at(-1)!);

/** The radar, listed or not, that a path names. The file's name outranks its folders'. */
export const siteIdInPath = (path: string): string | undefined =>
  path.split(/[/\\]/).map(siteIdInName).findLast(Boolean);
