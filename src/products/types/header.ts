import type { Site } from '../../radar/site';

export type { Motion } from '../../radar/vector';

export type Origin = 'generated' | 'operational';

/** What the products of one scan share. */
export interface ProductStamp {
  origin: Origin;
  site: Site;
  /** The time annotated: the start of the cut, the mini-volume or the volume that the product shows. */
  timeMs: number;
  volumeTimeMs: number;
  vcp: number | null;
  /** A is precipitation mode (ICD 2620070 Table III); a WSR-88D also has B, clear air, and M, maintenance. */
  mode: 'A' | 'B' | 'M';
  /** Some of the radials or cuts that it should rest on are missing. */
  incomplete: boolean;
  /** Set where the product was generated from Level III base tilts, which are only part of a volume. */
  tiltCount?: number;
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
