import type { Site } from '../../radar/site';

export type { Motion } from '../../radar/vector';

export type Origin = 'generated' | 'operational';

/** What a product was made from: Level II radials, Level III base tilts, an operational system, or nothing scanned. */
export type ScanSource = 'level2' | 'level3-tilts' | 'operational' | 'workstation';

/** When a product is due. A surface cut is each scan of the lowest angle, which a TDWR can repeat every minute. */
export type Cadence = 'cut' | 'surface cut' | 'mini-volume' | 'volume' | 'on demand';

/** How much data a copy of a scan holds. A count is 0 where it is not known. */
export interface ScanQuality {
  tiltCount: number;
  radialCount: number;
  /** These two are of the volume as far as it had come, since velocity is corrected against the other cuts. */
  lostCutCount: number;
  volumeRadialCount: number;
  /** Of the radials' azimuths: it tells apart copies that have lost equal amounts. */
  checksum: number;
}

/** What the products of one scan share. */
export interface ProductStamp {
  origin: Origin;
  source: ScanSource;
  site: Site;
  /** The time annotated: the start of the cut, the mini-volume or the volume that the product shows. */
  timeMs: number;
  volumeTimeMs: number;
  /** From 1; a volume without mini-volumes is one. Null where the data does not say. */
  miniVolume: number | null;
  /** Position of the cut within its volume, from 1. Null for a product of several cuts. */
  cutNumber: number | null;
  quality: ScanQuality;
  vcp: number | null;
  /** A is precipitation mode (ICD 2620070 Table III); a WSR-88D also has B, clear air, and M, maintenance. */
  mode: 'A' | 'B' | 'M';
  /** Some of the radials, cuts or other products that it should rest on are missing. */
  incomplete: boolean;
}

export interface ProductHeader<Abbreviation extends string> extends ProductStamp {
  abbreviation: Abbreviation;
  /** The Level III product code. */
  code: number;
  /** An operational product's alphanumeric pages as its file holds them, so that saving it keeps them word for word. */
  storedPages?: TextPage[];
}

/** Lines of at most 80 characters, for the alphanumeric screen. */
export type TextPage = string[];

/** An azimuth and range as tables print them. Operational products give whole numbers; ours are not rounded. */
export interface Azran {
  azimuthDeg: number;
  rangeNmi: number;
}
