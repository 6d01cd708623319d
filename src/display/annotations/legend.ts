import { CATALOGUE, isBaseProduct, isGridProduct } from '../../products/catalogue';
import { colourAt, rgba, type ColourScale, type Rgba } from '../../products/colours/colour-scale';
import {
  DOUBTFUL_COLOUR,
  fieldPalette,
  fieldScale,
  levelColours,
  type ColourChoice,
} from '../../products/colours/palette';
import { RMS_LEVELS, VAD_REFLECTIVITY_LEVELS } from '../../products/colours/wind-colours';
import { quantityOf, type Quantity } from '../../products/derived/derivation';
import type { BaseProduct, Product } from '../../products/types';
import type { PolarField } from '../../radar/polar-field';
import { roundTo } from '../../radar/units';
import { CHARACTER_WIDTH, type Rect } from '../layout';
import { WHITE, type Shapes } from '../shapes';

interface Swatch {
  label: string;
  colour: Rgba;
}

/** The data level code: a swatch for each level, or a ramp for 256 of them with swatches for ND, RF and doubtful gates. */
export interface Legend {
  unit: string;
  swatches: Swatch[];
  ramp: { scale: ColourScale; ticks: number[] } | null;
}

const ticksOf = ({ legend: { lowest, highest, step } }: Quantity): number[] =>
  Array.from({ length: Math.round((highest - lowest) / step) + 1 }, (_, index) => roundTo(lowest + index * step, 6));

const NO_DATA: Swatch = { label: 'ND', colour: rgba('000000') };
const FRAME_COLOUR = '5A5A5A';

function baseLegend(product: BaseProduct, colours: ColourChoice, field: PolarField): Omit<Legend, 'unit'> {
  const { levelLabels } = product;
  if (levelLabels) {
    const palette = fieldPalette(product, field, colours);
    const colourOf = (level: number): Rgba => [palette[4 * level], palette[4 * level + 1], palette[4 * level + 2], 255];
    return { swatches: levelLabels.map((label, level) => ({ label, colour: colourOf(level) })), ramp: null };
  }
  const scale = fieldScale(product, field, colours);
  const folded = field.rangeFoldedLevel === null ? [] : [{ label: 'RF', colour: scale.rangeFolded }];
  const doubtful = field.doubtfulLevel === undefined ? [] : [{ label: '?', colour: DOUBTFUL_COLOUR }];
  return { swatches: [NO_DATA, ...folded, ...doubtful], ramp: { scale, ticks: ticksOf(quantityOf(product, field)) } };
}

/** `shownField` is the frame's `shown?.field`: its unit and colours can differ from the product's. */
export function legendFor(product: Product, colours: ColourChoice, shownField?: PolarField): Legend | null {
  if (isBaseProduct(product)) {
    const field = shownField ?? product.field;
    return { unit: quantityOf(product, field).unit.toUpperCase(), ...baseLegend(product, colours, field) };
  }
  if (isGridProduct(product)) {
    const unit = CATALOGUE[product.abbreviation].unit.toUpperCase();
    const table = levelColours(product, colours);
    const swatches = product.levelLabels.map((label, level) => ({ label, colour: table[level] }));
    return { unit: product.abbreviation === 'ET' ? 'KFT MSL' : unit, swatches, ramp: null };
  }
  if (product.abbreviation !== 'VWP' && product.abbreviation !== 'VAD') return null;
  const levels = product.abbreviation === 'VWP' ? RMS_LEVELS : VAD_REFLECTIVITY_LEVELS;
  const swatches = levels.map(({ label, colour }) => ({ label, colour: rgba(colour) }));
  return { unit: product.abbreviation === 'VWP' ? 'RMS KT' : 'DBZ', swatches, ramp: null };
}

export const legendText = ({ unit, swatches, ramp }: Legend): string =>
  `Data levels in ${unit}: ${[...swatches.map(({ label }) => label), ...(ramp?.ticks ?? [])].join(' ')}`;

function drawSwatch(shapes: Shapes, rect: Rect, colour: Rgba): void {
  shapes.box(rect, colour);
  if (colour[0] + colour[1] + colour[2] === 0) shapes.outline(rect, FRAME_COLOUR);
}

/** For the annotation area: highest level on top. */
export function drawTallLegend(shapes: Shapes, { unit, swatches, ramp }: Legend, { x, y, height }: Rect): void {
  const [barWidth, top] = [26, y + 13];
  shapes.text(x, y, unit, WHITE);
  const pitch = ramp ? 11 : Math.min(14, Math.floor((height - 13) / swatches.length));
  const rampHeight = ramp ? height - 13 - swatches.length * pitch - 10 : 0;
  if (ramp) {
    const [lowest, highest] = [ramp.ticks[0], ramp.ticks.at(-1)!];
    for (let row = 0; row <= rampHeight; row++) {
      const colour = colourAt(ramp.scale, highest - (row / rampHeight) * (highest - lowest));
      shapes.box({ x: x + 1, y: top + 3 + row, width: barWidth, height: 1 }, colour);
    }
    for (const tick of ramp.ticks) {
      const row = top + 3 + Math.round(((highest - tick) / (highest - lowest)) * rampHeight);
      shapes
        .line(x + barWidth + 1, row, x + barWidth + 3, row, WHITE)
        .text(x + barWidth + 5, row - 4, String(tick).padStart(4), WHITE);
    }
  }
  swatches.toReversed().forEach(({ label, colour }, index) => {
    const row = top + (ramp ? rampHeight + 10 : 0) + index * pitch;
    drawSwatch(shapes, { x: x + 1, y: row, width: barWidth, height: pitch - 1 }, colour);
    shapes.text(x + barWidth + 5, row + Math.floor((pitch - 10) / 2), label.padStart(4), WHITE);
  });
}

/** For a quarter screen's strip: lowest level on the left. */
export function drawWideLegend(shapes: Shapes, { swatches, ramp }: Legend, { x, y, width }: Rect): void {
  const barHeight = 8;
  const label = (middle: number, text: string): void =>
    void shapes.text(Math.round(middle - (text.length * CHARACTER_WIDTH) / 2), y + barHeight + 1, text, WHITE);
  const pitch = ramp ? 16 : Math.floor(width / swatches.length);
  // Labels of three characters need two swatches' room.
  const every = !ramp && swatches.some((swatch) => swatch.label.length * CHARACTER_WIDTH >= pitch - 1) ? 2 : 1;
  swatches.forEach((swatch, index) => {
    drawSwatch(shapes, { x: x + index * pitch, y, width: pitch - 1, height: barHeight }, swatch.colour);
    if ((swatches.length - 1 - index) % every === 0) label(x + (index + 0.5) * pitch, swatch.label);
  });
  if (!ramp) return;
  const left = x + swatches.length * pitch + 2;
  const length = x + width - left - 1;
  const [lowest, highest] = [ramp.ticks[0], ramp.ticks.at(-1)!];
  for (let column = 0; column <= length; column++) {
    shapes.box(
      { x: left + column, y, width: 1, height: barHeight },
      colourAt(ramp.scale, lowest + (column / length) * (highest - lowest)),
    );
  }
  const step = 2 * (ramp.ticks[1] - lowest);
  for (const tick of ramp.ticks.slice(1, -1).filter((value) => roundTo(value / step, 6) % 1 === 0)) {
    label(left + ((tick - lowest) / (highest - lowest)) * length, String(tick));
  }
}
