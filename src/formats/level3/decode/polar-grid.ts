// Digital VIL (134) and enhanced echo tops (135): radials of 1 km gates, shown as boxes with the levels of VIL and ET.
import { LEVEL_THRESHOLDS } from '../../../products/steps/grids';
import type { GridProduct } from '../../../products/types';
import { fieldExtremes } from '../../../radar/field-extremes';
import { azimuthOf } from '../../../radar/geometry';
import { radialAt, type PolarField } from '../../../radar/polar-field';
import { roundTo } from '../../../radar/units';
import { readRadials } from '../wire/images';
import type { Message } from '../wire/message';
import { firstLayer, type Source } from './source';

/** The range of product 134, which is the longer (ICD 2620001 Table III). */
const MOST_GATES = 460;

/** A sign, five bits of exponent and ten of fraction (Figure 3-6, note 1). */
function shortFloat(halfword: number): number {
  const [exponent, fraction] = [(halfword >> 10) & 31, (halfword & 1023) / 1024];
  return (halfword & 0x8000 ? -1 : 1) * (exponent === 0 ? 2 * fraction : 2 ** (exponent - 16) * (1 + fraction));
}

/** In kg/m²: linear up to the level in halfword 33, and logarithmic from there. Level 255 is reserved. */
function vilOf({ halfword }: Message, level: number): number {
  const [scale, offset, logScale, logOffset] = [31, 32, 34, 35].map((number) => shortFloat(halfword(number)));
  if (!(scale > 0 && logScale > 0)) throw new Error('its data levels have no scale');
  if (level === 255) return NaN;
  return level < halfword(33) ? (level - offset) / scale : Math.exp((level - logOffset) / logScale);
}

/** In kft. The mask takes off the flag of a top that is above the highest cut. */
function topOf({ halfword }: Message, level: number): number {
  if (halfword(31) <= 0 || halfword(32) <= 0) throw new Error('its data levels have no scale');
  return (level & halfword(31)) / halfword(32) - halfword(33);
}

function boxLevels(field: PolarField, thresholds: readonly number[]): Uint8Array {
  const { gateCount } = field;
  const classes = Uint8Array.from(field.values, (value) => thresholds.filter((lowest) => value >= lowest).length);
  const size = 2 * gateCount;
  const levels = new Uint8Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const eastKm = column + 0.5 - gateCount;
      const northKm = gateCount - 0.5 - row;
      const gate = Math.floor(Math.sqrt(eastKm * eastKm + northKm * northKm));
      const radial = gate < gateCount ? radialAt(field, azimuthOf({ eastKm, northKm })) : -1;
      if (radial >= 0) levels[row * size + column] = classes[field.levels[radial * gateCount + gate]];
    }
  }
  return levels;
}

export function decodePolarGrid(source: Source, abbreviation: 'VIL' | 'ET'): GridProduct {
  const { message, stamp, budget } = source;
  const image = readRadials(firstLayer(source), budget);
  source.onImage(image);
  if (!image.digital || image.firstBin !== 0 || image.columns > MOST_GATES)
    throw new Error('its radial packet is not the kind that its code calls for');
  // Lost radials would look like clear sky.
  if (image.rows < image.statedRows) throw new Error(`only ${image.rows} of its ${image.statedRows} radials are whole`);
  budget.spend(4 * image.columns ** 2);
  const valueOf = abbreviation === 'VIL' ? vilOf : topOf;
  const field: PolarField = {
    azimuthsDeg: image.azimuthsDeg,
    radialWidthDeg: 1,
    gateCount: image.columns,
    firstGateKm: 0.5,
    gateLengthKm: 1,
    levels: image.levels,
    values: Float32Array.from({ length: 256 }, (_, level) => (level < 2 ? NaN : valueOf(message, level))),
    rangeFoldedLevel: null,
  };
  const thresholds = LEVEL_THRESHOLDS[abbreviation];
  const { max } = fieldExtremes(field);
  return {
    ...stamp,
    abbreviation,
    code: message.code,
    grid: { size: 2 * image.columns, boxKm: 1, levels: boxLevels(field, thresholds) },
    levelLabels: ['ND', ...thresholds.map(String)],
    max: max === null ? null : roundTo(max, 1),
    isResampled: true,
  };
}
