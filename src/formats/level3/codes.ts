import type { BaseProduct, GridProduct } from '../../products/types';

export interface BaseLayout {
  abbreviation: BaseProduct['abbreviation'];
  /** Fixed by the code: the packet's scale factor is not the gate length. */
  gateLengthKm: number;
  /** 256 levels in packet 16, rather than 16 run-length coded levels. */
  digital: boolean;
  /** Halfword 50 holds the cut's time (ICD 2620001 Table V, note 24). */
  timed: boolean;
}

/** ICD 2620001 Table III, and the TDWR codes from 180 up. */
export const BASE_LAYOUTS: ReadonlyMap<number, BaseLayout> = new Map([
  [19, { abbreviation: 'R', gateLengthKm: 1, digital: false, timed: true }],
  [20, { abbreviation: 'R', gateLengthKm: 2, digital: false, timed: true }],
  [25, { abbreviation: 'V', gateLengthKm: 0.25, digital: false, timed: false }],
  [27, { abbreviation: 'V', gateLengthKm: 1, digital: false, timed: true }],
  [28, { abbreviation: 'SW', gateLengthKm: 0.25, digital: false, timed: false }],
  [30, { abbreviation: 'SW', gateLengthKm: 1, digital: false, timed: true }],
  [56, { abbreviation: 'SRV', gateLengthKm: 1, digital: false, timed: false }],
  [94, { abbreviation: 'R', gateLengthKm: 1, digital: true, timed: true }],
  [99, { abbreviation: 'V', gateLengthKm: 0.25, digital: true, timed: true }],
  [153, { abbreviation: 'R', gateLengthKm: 0.25, digital: true, timed: true }],
  [154, { abbreviation: 'V', gateLengthKm: 0.25, digital: true, timed: true }],
  [155, { abbreviation: 'SW', gateLengthKm: 0.25, digital: true, timed: true }],
  [159, { abbreviation: 'ZDR', gateLengthKm: 0.25, digital: true, timed: true }],
  [161, { abbreviation: 'CC', gateLengthKm: 0.25, digital: true, timed: true }],
  [163, { abbreviation: 'KDP', gateLengthKm: 0.25, digital: true, timed: true }],
  [180, { abbreviation: 'R', gateLengthKm: 0.15, digital: true, timed: false }],
  [181, { abbreviation: 'R', gateLengthKm: 0.15, digital: false, timed: false }],
  [182, { abbreviation: 'V', gateLengthKm: 0.15, digital: true, timed: false }],
  [185, { abbreviation: 'SW', gateLengthKm: 0.15, digital: false, timed: false }],
  [186, { abbreviation: 'R', gateLengthKm: 0.3, digital: true, timed: false }],
]);

export interface GridLayout {
  abbreviation: GridProduct['abbreviation'];
  boxKm: number;
}

export const GRID_LAYOUTS: ReadonlyMap<number, GridLayout> = new Map([
  [36, { abbreviation: 'CR', boxKm: 4 }],
  [37, { abbreviation: 'CR', boxKm: 1 }],
  [38, { abbreviation: 'CR', boxKm: 4 }],
  [41, { abbreviation: 'ET', boxKm: 4 }],
  [57, { abbreviation: 'VIL', boxKm: 4 }],
]);

export const CODE = {
  GSM: 2,
  VWP: 48,
  STI: 58,
  HI: 59,
  TVS: 61,
  SS: 62,
  FTM: 75,
  PTM: 77,
  VAD: 84,
  digitalVil: 134,
  enhancedTops: 135,
  MD: 141,
  DMD: 149,
  ASP: 152,
  firstTdwr: 180,
  longRange: 186,
} as const;

/** The products with alphanumeric tables, and the code that heads the tabular block of each (ICD 2620001 3.3.1.4). */
export const TABULAR_CODES: ReadonlyMap<number, number> = new Map([
  [CODE.VWP, 100],
  [CODE.STI, 101],
  [CODE.HI, 102],
  [CODE.TVS, 104],
  [CODE.SS, CODE.SS],
  [CODE.MD, CODE.MD],
]);

/** ICD 2620001 Figures 3-7 to 3-15c. */
export const PACKET = {
  text: 1,
  symbol: 2,
  windBarb: 4,
  linkedVectors: 6,
  colouredText: 8,
  colouredVectors: 10,
  tvs: 12,
  stormId: 15,
  digitalRadials: 16,
  hail: 19,
  pointFeature: 20,
  cellTrend: 21,
  trendTimes: 22,
  pastTrack: 23,
  forecastTrack: 24,
  stationaryCircle: 25,
  etvs: 26,
  generic: 28,
  radials: 0xaf1f,
  raster: 0xba07,
  otherRaster: 0xba0f,
} as const;

export const BLOCK = { symbology: 1, graphic: 2, tabular: 3 } as const;

/** Symbols are placed in quarters of a kilometre, cell trends in eighths. */
export const SYMBOL_UNIT_KM = 0.25;
export const TREND_UNIT_KM = 0.125;

/** The point feature types of packet 20. */
export const CIRCULATION_TYPE = { lowBase: 9, elevated: 10, weak: 11 } as const;

/** Packet 21 (Figure 3-15): its trend codes, and what is added to a top or base found on the last cut. */
export const TREND = { top: 1, base: 2, maxDbzHeight: 3, poh: 4, posh: 5, vil: 6, maxDbz: 7, centroid: 8 } as const;
export const TREND_LIMIT_FLAG = 1000;

/** Stands for a hail probability beyond the algorithm's range. */
export const UNKNOWN_HAIL = -999;

/** The width of a wind barb's colour class (ICD 2620070 12.2.2). */
export const RMS_CLASS_KT = 4;
