import { compositeInBoxes, compositeInPolarBins } from '../../algorithms/grids/composite';
import { GRID_PARAMETERS } from '../../algorithms/grids/parameters';
import { computeTopsAndVil } from '../../algorithms/grids/tops-and-vil';
import type { PolarField } from '../../radar/polar-field';
import { TDWR_RANGE_KM } from '../../radar/site';
import { KM_PER_KFT } from '../../radar/units';
import type { GridProduct, ProductStamp } from '../types';
import type { Detection, DetectionContext } from './step';
import { recombinedTilts } from './tilts';

export const GRID_GROUP = { name: 'grids', title: 'CR, ET and VIL', table: GRID_PARAMETERS } as const;

/** The grids of ICD 2620070 6.2.1.2, 8.2.3 and 17.2.3, with the lowest value of each level from 1. */
const GRID_PRODUCTS = {
  fineComposite: { abbreviation: 'CR', code: 37, size: 464, boxKm: 1, rangeKm: 230 },
  coarseComposite: { abbreviation: 'CR', code: 38, size: 232, boxKm: 4, rangeKm: 460 },
  echoTops: { abbreviation: 'ET', code: 41, size: 116, boxKm: 4, rangeKm: 230 },
  vil: { abbreviation: 'VIL', code: 57, size: 116, boxKm: 4, rangeKm: 230 },
} as const;

const stepsOfFive = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, step) => first + 5 * step);

/** The lowest value of levels 1 to 15 (ICD 2620003 1.2.2; ICD 2620070 8.2.1, 17.2.2). Level 0 is ND. */
export const LEVEL_THRESHOLDS: Readonly<Record<GridProduct['abbreviation'], readonly number[]>> = {
  CR: stepsOfFive(5, 15),
  ET: stepsOfFive(0, 15),
  VIL: [1, ...stepsOfFive(5, 14)],
};

type GridEntry = (typeof GRID_PRODUCTS)[keyof typeof GRID_PRODUCTS];

/** Fills in the levels, and gives the greatest value that has one. */
function classify(values: Float32Array, thresholds: Float64Array, levels: Uint8Array): number {
  let max = -Infinity;
  for (let box = 0; box < values.length; box++) {
    const value = values[box];
    if (!(value >= thresholds[0])) continue;
    let level = 1;
    while (level < thresholds.length && value >= thresholds[level]) level++;
    levels[box] = level;
    if (value > max) max = value;
  }
  return max;
}

function toProduct(
  stamp: ProductStamp,
  { abbreviation, code, size, boxKm }: GridEntry,
  values: Float32Array,
  thresholds = LEVEL_THRESHOLDS[abbreviation],
): GridProduct {
  const levels = new Uint8Array(values.length);
  const max = classify(values, Float64Array.from(thresholds), levels);
  const levelLabels = ['ND', ...thresholds.map(String)];
  return {
    ...stamp,
    // As in the operational products, those of the first mini-volume carry the volume's start time.
    timeMs: stamp.miniVolume === 1 ? stamp.volumeTimeMs : stamp.timeMs,
    abbreviation,
    code,
    grid: { size, boxKm, levels },
    levelLabels,
    max: max === -Infinity ? null : max,
  };
}

const cutsOf = ({ shared }: DetectionContext): { elevationDeg: number; field: PolarField }[] =>
  shared(recombinedTilts).map(({ elevationDeg, coarseReflectivity }) => ({ elevationDeg, field: coarseReflectivity! }));

/** With boxes of 1 km, and of 4 km. */
export const findComposites: Detection<GridProduct[]> = (context) => {
  const [{ stamp }, cuts] = [context, cutsOf(context)];
  if (cuts.length === 0) return null;
  const polar = compositeInPolarBins(cuts);
  return [GRID_PRODUCTS.fineComposite, GRID_PRODUCTS.coarseComposite].map((entry) => {
    const rangeKm = stamp.site.kind === 'tdwr' ? TDWR_RANGE_KM : entry.rangeKm;
    const values = compositeInBoxes(polar, { size: entry.size, boxKm: entry.boxKm, rangeKm });
    return toProduct(stamp, entry, values, context.parameters(GRID_GROUP).compositeLevelsDbz);
  });
};

export const findTopsAndVil: Detection<{ tops: GridProduct; vil: GridProduct }> = (context) => {
  const [{ stamp }, cuts] = [context, cutsOf(context)];
  if (cuts.length === 0) return null;
  const { topsKm, vil } = computeTopsAndVil(cuts, context.parameters(GRID_GROUP));
  const siteKm = stamp.site.elevationM / 1000;
  const topsKft = topsKm.map((km) => (km === -Infinity ? km : Math.max(0, Math.round((km + siteKm) / KM_PER_KFT))));
  return { tops: toProduct(stamp, GRID_PRODUCTS.echoTops, topsKft), vil: toProduct(stamp, GRID_PRODUCTS.vil, vil) };
};
