import { CATALOGUE, isBaseProduct, isGridProduct } from '../products/catalogue';
import { quantityOf } from '../products/derived/derivation';
import type { AnyGridProduct, BaseProduct } from '../products/types';
import type { Frame } from '../products/frames/frame';
import { azimuthOf, beamHeightKm, cosDeg, rangeKmOf, unproject, type GeoPoint, type Position } from '../radar/geometry';
import { levelAt, type PolarField } from '../radar/polar-field';
import { KM_PER_KFT, KM_PER_NMI, roundTo } from '../radar/units';

export interface Readout extends GeoPoint {
  /** With its unit, or ND, RF or doubtful; empty for a product without values. */
  value: string;
  azimuthDeg: number;
  rangeNmi: number;
  /** The beam's centre above the radar and above sea level; null unless the product is one cut. */
  beamKft: { aboveRadar: number; msl: number } | null;
}

const slantRangeKm = (product: BaseProduct, position: Position): number =>
  rangeKmOf(position) / cosDeg(product.elevationDeg);

function gateText(product: BaseProduct, field: PolarField, position: Position): string | null {
  const level = levelAt(field, azimuthOf(position), slantRangeKm(product, position));
  return level === null ? null : levelText(product, field, level);
}

export function levelText(product: BaseProduct, field: PolarField, level: number): string {
  if (level === field.rangeFoldedLevel) return 'RF';
  if (level === field.doubtfulLevel) return 'doubtful';
  if (Number.isNaN(field.values[level])) return 'ND';
  const { unit, shownPerStored, decimals, isSigned } = quantityOf(product, field);
  // A 16-level product gives only the class.
  if (product.levelLabels) return `${product.levelLabels[level]} ${unit} level`;
  const value = roundTo(field.values[level] * shownPerStored, decimals) || 0;
  return `${isSigned && value > 0 ? '+' : ''}${value.toFixed(decimals)} ${unit}`;
}

function boxText(
  { grid: { size, boxKm, levels }, levelLabels, abbreviation }: AnyGridProduct,
  { eastKm, northKm }: Position,
): string {
  const column = size / 2 + Math.floor(eastKm / boxKm);
  const row = size / 2 - 1 - Math.floor(northKm / boxKm);
  const level = column >= 0 && column < size && row >= 0 && row < size ? levels[row * size + column] : 0;
  if (level === 0) return 'ND';
  // A level such as RF has no value.
  if (Number.isNaN(parseFloat(levelLabels[level]))) return levelLabels[level];
  const next = levelLabels[level + 1];
  return `${next === undefined ? `>=${levelLabels[level]}` : `${levelLabels[level]} to ${next}`} ${CATALOGUE[abbreviation].unit}`;
}

export function valueText({ product, shown, previous }: Frame, position: Position): string {
  if (product && isGridProduct(product)) return boxText(product, position);
  if (!product || !isBaseProduct(product) || !shown) return '';
  const value = gateText(product, shown.field, position);
  const older = value === null && previous ? gateText(previous.product, previous.shown.field, position) : null;
  return value ?? (older === null || older === 'ND' ? 'ND' : `${older} (last scan)`);
}

export function readoutAt(frame: Frame, position: Position): Readout | null {
  const { product } = frame;
  if (!product) return null;
  const aboveKm = isBaseProduct(product) ? beamHeightKm(slantRangeKm(product, position), product.elevationDeg) : null;
  return {
    value: valueText(frame, position),
    azimuthDeg: azimuthOf(position),
    rangeNmi: rangeKmOf(position) / KM_PER_NMI,
    beamKft:
      aboveKm === null
        ? null
        : { aboveRadar: aboveKm / KM_PER_KFT, msl: (aboveKm + product.site.elevationM / 1000) / KM_PER_KFT },
    ...unproject(product.site, position),
  };
}
