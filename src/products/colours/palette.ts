import { quantityOf, type DerivedField } from '../derived/derivation';
import { LEVEL_THRESHOLDS } from '../steps/grids';
import type { AnyGridProduct, BaseProduct } from '../types';
import { colourAt, rgba, type ColourScale, type Rgba } from './colour-scale';
import {
  ECHO_TOP_COLOURS,
  ICD_REFLECTIVITY_COLOURS,
  NWS_REFLECTIVITY_COLOURS,
  ROTATION_TRACK_COLOURS,
  VIL_COLOURS,
} from './level-tables';
import { BUILT_IN_SCALES, scaleOf } from './scales';

/** The colours in use. */
export interface ColourChoice extends Readonly<Record<BaseProduct['abbreviation'], ColourScale>> {
  /** For CR and other 16-level reflectivity. */
  readonly levels: 'nws' | 'icd';
}

/** For doubtful gates. No built-in velocity scale has it. */
export const DOUBTFUL_COLOUR = rgba('FF00FF');

const isStandardReflectivity = (levelLabels: readonly string[]): boolean =>
  levelLabels.length === 16 && LEVEL_THRESHOLDS.CR.every((dbz, index) => Number(levelLabels[index + 1]) === dbz);

/** The colour of each level. Reflectivity with other thresholds, as in clear-air mode, must not look like a storm's. */
export function levelColours(
  { abbreviation, levelLabels }: Pick<AnyGridProduct, 'abbreviation' | 'levelLabels'>,
  choice: ColourChoice,
): Rgba[] {
  if (abbreviation === 'CR' && !isStandardReflectivity(levelLabels)) {
    return levelLabels.map((label, level) =>
      level === 0 ? rgba('000000') : colourAt(BUILT_IN_SCALES.R[0], parseFloat(label)),
    );
  }
  const reflectivity = choice.levels === 'icd' ? ICD_REFLECTIVITY_COLOURS : NWS_REFLECTIVITY_COLOURS;
  return { CR: reflectivity, ET: ECHO_TOP_COLOURS, VIL: VIL_COLOURS, ROT: ROTATION_TRACK_COLOURS }[abbreviation].map(
    (colour) => rgba(colour),
  );
}

/** RGBA for each of 256 levels. No data is transparent, so that maps can lie behind. */
export function gridPalette(
  product: Pick<AnyGridProduct, 'abbreviation' | 'levelLabels'>,
  choice: ColourChoice,
): Uint8Array {
  const palette = new Uint8Array(256 * 4);
  palette.set(levelColours(product, choice).slice(1).flat(), 4);
  return palette;
}

/** A derived field with a quantity of its own has its own colours. */
export const fieldScale = (product: BaseProduct, { quantity }: DerivedField, choice: ColourChoice): ColourScale =>
  quantity ? scaleOf(quantity.colours[0]) : choice[product.abbreviation];

export function fieldPalette(product: BaseProduct, field: DerivedField, choice: ColourChoice): Uint8Array {
  const { abbreviation, levelLabels } = product;
  if (abbreviation === 'R' && levelLabels) return gridPalette({ abbreviation: 'CR', levelLabels }, choice);
  const palette = new Uint8Array(256 * 4);
  const scale = fieldScale(product, field, choice);
  const { shownCeiling, shownPerStored } = quantityOf(product, field);
  field.values.forEach((value, level) => {
    if (level === field.rangeFoldedLevel) palette.set(scale.rangeFolded, level * 4);
    else if (level === field.doubtfulLevel) palette.set(DOUBTFUL_COLOUR, level * 4);
    else if (!Number.isNaN(value))
      palette.set(colourAt(scale, Math.min(shownCeiling, value * shownPerStored)), level * 4);
  });
  return palette;
}
