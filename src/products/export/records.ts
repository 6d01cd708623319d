// Products as flat records with units in their field names, which CSV and GeoJSON share.
import { azimuthOf, rangeKmOf, unproject, type Position } from '../../radar/geometry';
import type { Provenance } from '../../radar/provenance';
import { isSimulated, type Site } from '../../radar/site';
import { KM_PER_NMI } from '../../radar/units';
import { hailSizeText } from '../tables/fields';
import type { HailEstimate, Located, Motion, Product, ProductOf } from '../types';
import { isIncomplete } from './naming';

export type Value = string | number | boolean | null;
export type Row = Record<string, Value>;
/** LOG is for a status product that was issued here. */
export type Source = Provenance | 'LOG';

export interface Table {
  /** Empty for the product's main table. */
  name: string;
  rows: Row[];
}

/** Five decimals of a degree are about a metre. */
const DEGREE_DECIMALS = 5;
const VALUE_DECIMALS = 2;
/** Fields that are written in a form of their own, or in a table of their own. */
const SPECIAL_FIELDS = new Set(['position', 'motion', 'hail', 'timeMs', 'partialCircle']);

const rounded = (value: number, decimals: number): number | null =>
  Number.isFinite(value) ? Number(value.toFixed(decimals)) : null;

export const isoTime = (timeMs: number): string => `${new Date(timeMs).toISOString().slice(0, 19)}Z`;

/** Hail estimates are only as good as the day's temperature heights. */
const hailHeightFields = ({ heights, origin }: ProductOf<'HI'>): Row => ({
  freezingKftMsl: heights?.freezingKftMsl ?? null,
  minus20KftMsl: heights?.minus20KftMsl ?? null,
  defaultHeights: origin === 'generated' && heights?.changedMs === null,
});

/** `source` says SIMULATED for the simulated radar, whether its data came live or from a file. */
export const stampOf = (product: Product, provenance: Source): Row => ({
  radar: product.site.id,
  product: product.abbreviation,
  productTime: isoTime(product.timeMs),
  origin: product.origin,
  source: isSimulated(product.site) ? 'SIMULATED' : provenance,
  incomplete: isIncomplete(product),
  ...(product.tiltCount !== undefined && { fromTilts: product.tiltCount }),
  ...(product.abbreviation === 'HI' && hailHeightFields(product)),
});

export function placeOf(site: Site, position: Position): { latitude: number; longitude: number } {
  const { latitude, longitude } = unproject(site, position);
  return { latitude: rounded(latitude, DEGREE_DECIMALS)!, longitude: rounded(longitude, DEGREE_DECIMALS)! };
}

const motionFields = (motion: Motion | null): Row =>
  plainFields({ directionDeg: motion?.directionDeg ?? null, speedKt: motion?.speedKt ?? null });

/** The sizes "<0.50" and ">4.00" are not numbers, so they have only their printed form. */
function hailFields(hail: HailEstimate | null): Row {
  const hailSize = hailSizeText(hail);
  const sizeIn = /^\d/.test(hailSize) ? Number(hailSize) : null;
  return plainFields({ posh: hail?.posh ?? null, poh: hail?.poh ?? null, sizeIn, hailSize });
}

function plainFields(item: object): Row {
  const row: Row = {};
  for (const [name, value] of Object.entries(item)) {
    if (SPECIAL_FIELDS.has(name)) continue;
    if (typeof value === 'number') row[name] = rounded(value, VALUE_DECIMALS);
    else if (value === null || typeof value === 'string' || typeof value === 'boolean') row[name] = value;
  }
  return row;
}

/** Only generated winds say whether their fit covered the circle. */
export const coverageFields = ({ partialCircle }: { partialCircle?: boolean }): Row =>
  partialCircle === undefined ? {} : { partialCircle };

type Item = object &
  Partial<Located & { partialCircle: boolean; timeMs: number; motion: Motion | null; hail: HailEstimate | null }>;

/** Every single value of a cell, feature, wind or entry. Its lists have tables of their own. */
export function rowOf(site: Site, item: Item): Row {
  return {
    ...(item.timeMs !== undefined && { time: isoTime(item.timeMs) }),
    ...('id' in item && { id: item.id as Value }),
    ...plainFields(item),
    ...(item.motion !== undefined && motionFields(item.motion)),
    ...(item.hail !== undefined && hailFields(item.hail)),
    ...(item.position && placeOf(site, item.position)),
    ...coverageFields(item),
  };
}

function forecastRows({ site, cells, forecastIntervalMinutes }: ProductOf<'STI'>): Row[] {
  return cells.flatMap(({ id, forecast, forecastAzrans }) =>
    Array.from({ length: Math.max(forecast.length, forecastAzrans.length) }, (_, step) => {
      const position = forecast.at(step);
      const azran = forecastAzrans.at(step) ?? {
        azimuthDeg: azimuthOf(position!),
        rangeNmi: rangeKmOf(position!) / KM_PER_NMI,
      };
      return { id, minutesAhead: (step + 1) * forecastIntervalMinutes, ...rowOf(site, { ...azran, position }) };
    }),
  );
}

/** Whole tables, without the limits on length that the screen's have. Of the images, only CR has one. */
export function tablesOfProduct(product: Product): Table[] {
  const rows = (items: readonly object[], lead: Row = {}): Row[] =>
    items.map((item) => ({ ...lead, ...rowOf(product.site, item) }));
  const main = (items: readonly object[]): Table => ({ name: '', rows: rows(items) });
  switch (product.abbreviation) {
    case 'CR':
      return product.cells ? [main(product.cells)] : [];
    case 'STI':
      return [main(product.cells), { name: 'forecast', rows: forecastRows(product) }];
    case 'HI':
      return [main(product.cells)];
    case 'SS':
      return [
        main(product.cells),
        { name: 'trends', rows: product.cells.flatMap(({ id, trend }) => rows(trend, { id })) },
      ];
    case 'MD':
    case 'TVS':
      return [main(product.features)];
    case 'DMD':
      return [
        main(product.features),
        { name: 'levels', rows: product.features.flatMap(({ id, levels }) => rows(levels, { id })) },
      ];
    case 'VWP': {
      const profiles = product.columns.flatMap(({ timeMs, winds }) => rows(winds, { time: isoTime(timeMs) }));
      return [main(product.table), { name: 'profiles', rows: profiles }];
    }
    case 'VAD': {
      const points = rows(product.points, plainFields({ altitudeFt: product.altitudeFt }));
      return [{ name: '', rows: points.map((point) => ({ ...point, ...coverageFields(product) })) }];
    }
    case 'ASP':
    case 'GSM':
      return [main(product.entries)];
    default:
      return [];
  }
}
