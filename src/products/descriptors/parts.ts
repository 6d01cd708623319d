// Pieces that several descriptors share.
import { roundTo } from '../../radar/units';
import type { Azran, Located, Motion } from '../types';
import type { Sighting } from './descriptor';

/** For a product that has no symbols, tables or records. */
export const NO_TABLES = {
  overlay: null,
  alarm: null,
  attributeTable: null,
  renameStorms: null,
  pages: null,
  tables: null,
  mapRecords: null,
} as const;

/** For the products of the cell, hail, mesocyclone and tornado algorithms. */
export const STORM_PRODUCT = { unit: '', cadence: 'mini-volume', endsAtStopElevation: true } as const;

export const tenths = (value: number): number => roundTo(value, 1);

export const listedAzran = ({ azimuthDeg, rangeNmi }: Azran): Azran => ({
  azimuthDeg: roundTo(azimuthDeg, 2),
  rangeNmi: roundTo(rangeNmi, 2),
});

export const listedMotion = (motion: Motion | null): Record<string, number | null> => ({
  directionDeg: motion && tenths(motion.directionDeg),
  speedKt: motion && tenths(motion.speedKt),
});

export function sightingOf({ position, azimuthDeg, rangeNmi }: Located, what: string, motion: Motion | null): Sighting {
  return { position, azimuthDeg, rangeNmi, what, motion };
}

type Rename = (id: string) => string;

export const renamedCells = <Cell extends { id: string }>(cells: readonly Cell[], rename: Rename): Cell[] =>
  cells.map((cell) => ({ ...cell, id: rename(cell.id) }));

export const renamedFeatures = <Feature extends { stormId: string | null }>(
  features: readonly Feature[],
  rename: Rename,
): Feature[] => features.map((feature) => ({ ...feature, stormId: feature.stormId && rename(feature.stormId) }));
