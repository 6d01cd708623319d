import { isBaseProduct, isGridProduct } from '../products/catalogue';
import { coverageFields } from '../products/export/records';
import type { Azran, GridProduct, Motion, Product } from '../products/types';
import { correctionWords, shownField } from '../products/viewing/shown-field';
import { isSimulated } from '../radar/site';
import { roundTo } from '../radar/units';
import type { VelocityCorrection } from '../radar/volume';
import { isoTime } from './output';

/** The fields are listed in docs/command-line.md. */
export type ProductSummary = Record<string, unknown>;

const tenths = (value: number): number => roundTo(value, 1);
const azran = ({ azimuthDeg, rangeNmi }: Azran): Azran => ({
  azimuthDeg: roundTo(azimuthDeg, 2),
  rangeNmi: roundTo(rangeNmi, 2),
});
const motionFields = (motion: Motion | null): ProductSummary => ({
  directionDeg: motion && tenths(motion.directionDeg),
  speedKt: motion && tenths(motion.speedKt),
});

const HEX_DIGITS = Buffer.from('0123456789abcdef');

function toDigits(levels: Uint8Array, digits: Uint8Array): void {
  for (let box = 0; box < levels.length; box++) digits[box] = HEX_DIGITS[levels[box]];
}

function hexRows({ grid: { size, levels } }: GridProduct): string[] {
  const digits = Buffer.allocUnsafe(levels.length);
  toDigits(levels, digits);
  return Array.from({ length: size }, (_, row) => digits.toString('latin1', row * size, (row + 1) * size));
}

function contentOf(product: Product): ProductSummary {
  if (isBaseProduct(product)) {
    const { field, min, max, correction } = shownField(product, true, null);
    const corrected = correction && { correction, storedMin: product.min, storedMax: product.max };
    return { elevationDeg: product.elevationDeg, radials: field.azimuthsDeg.length, min, max, ...corrected };
  }
  if (isGridProduct(product)) return { max: product.max, levels: hexRows(product) };
  switch (product.abbreviation) {
    case 'STI':
      return { cells: product.cells.map((cell) => ({ id: cell.id, ...azran(cell), ...motionFields(cell.motion) })) };
    case 'HI':
      return {
        cells: product.cells.map(({ id, hail }) => ({ id, ...(hail ?? { posh: null, poh: null, sizeIn: null }) })),
      };
    case 'SS':
      return {
        cells: product.cells.map((cell) => {
          return {
            id: cell.id,
            ...azran(cell),
            topKft: tenths(cell.topKft),
            vil: tenths(cell.vil),
            maxDbz: cell.maxDbz,
          };
        }),
      };
    case 'MD':
      return {
        features: product.features.map((feature) => ({ id: feature.id, ...azran(feature), rank: feature.rank })),
      };
    case 'DMD':
      return { features: product.features };
    case 'TVS':
      return {
        features: product.features.map((vortex) => ({
          type: vortex.type,
          ...azran(vortex),
          lldvKt: tenths(vortex.lldvKt),
        })),
      };
    case 'VWP': {
      const winds = product.columns.at(-1)?.winds ?? [];
      return {
        winds: winds.map((wind) => ({ altitudeFt: wind.altitudeFt, ...motionFields(wind), rmsKt: tenths(wind.rmsKt), ...coverageFields(wind) })),
      };
    }
    case 'VAD':
      return { altitudeFt: product.altitudeFt, ...motionFields(product), rmsKt: tenths(product.rmsKt), ...coverageFields(product) };
    case 'FTM':
    case 'PTM':
      return { text: product.text };
    default:
      return {
        entries: product.entries.map(({ timeMs, severity, text }) => ({ time: isoTime(timeMs), severity, text })),
      };
  }
}

export function summariseProduct(product: Product): ProductSummary {
  const { code, abbreviation, origin, site, timeMs, volumeTimeMs, incomplete, tiltCount } = product;
  return {
    code,
    abbreviation,
    origin,
    site: site.id,
    time: isoTime(timeMs),
    volumeTime: isoTime(volumeTimeMs),
    incomplete,
    tiltCount,
    ...(isSimulated(site) && { simulated: true }),
    ...contentOf(product),
  };
}

/** One line for people. */
export function describeSummary(summary: ProductSummary): string {
  const { site, time, abbreviation, code, origin, elevationDeg, altitudeFt, max, tiltCount } = summary;
  const counts = ['cells', 'features', 'winds', 'entries'].map(
    (key) => Array.isArray(summary[key]) && `${key}: ${summary[key].length}`,
  );
  const details = [
    typeof elevationDeg === 'number' && `${elevationDeg.toFixed(1)}°`,
    typeof altitudeFt === 'number' && `${altitudeFt} ft`,
    typeof max === 'number' && `max ${tenths(max)}${abbreviation === 'V' || abbreviation === 'SW' ? ' m/s' : ''}`,
    ...correctionWords(summary.correction as VelocityCorrection | undefined),
    ...counts,
    typeof tiltCount === 'number' && `tilts: ${tiltCount}`,
    summary.incomplete && 'incomplete',
    summary.simulated && 'SIMULATED',
  ];
  const columns = [
    site,
    String(time).replace(/\.\d+/, ''),
    String(abbreviation).padEnd(3),
    String(code).padStart(3),
    String(origin).padEnd(11),
  ];
  return [...columns, details.filter(Boolean).join(', ')].join('  ').trimEnd();
}
