// Cells, features and winds as flat records with units in their field names, which CSV and GeoJSON share.
import { isoSeconds } from '../../radar/format';
import { unproject, type Position } from '../../radar/geometry';
import type { Site } from '../../radar/site';
import { hailSizeText } from '../tables/fields';
import type { HailEstimate, Located, Motion } from '../types';

export type Value = string | number | boolean | null;
export type Row = Record<string, Value>;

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

export function plainFields(item: object): Row {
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
    ...(item.timeMs !== undefined && { time: isoSeconds(item.timeMs) }),
    ...('id' in item && { id: item.id as Value }),
    ...plainFields(item),
    ...(item.motion !== undefined && motionFields(item.motion)),
    ...(item.hail !== undefined && hailFields(item.hail)),
    ...(item.position && placeOf(site, item.position)),
    ...coverageFields(item),
  };
}

export const rowsOf = (site: Site, items: readonly object[], lead: Row = {}): Row[] =>
  items.map((item) => ({ ...lead, ...rowOf(site, item) }));

export const mainTable = (site: Site, items: readonly object[]): Table => ({ name: '', rows: rowsOf(site, items) });
