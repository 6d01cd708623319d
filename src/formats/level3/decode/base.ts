import type { BaseProduct } from '../../../products/types';
import { fieldExtremes } from '../../../radar/field-extremes';
import { momentOf } from '../../../radar/moments';
import { linearValues, RANGE_FOLDED_LEVEL, type PolarField } from '../../../radar/polar-field';
import { viewOf } from '../../bytes';
import { CODE, type BaseLayout } from '../codes';
import type { Note } from '../note';
import { digitalValues, labelValue, THRESHOLD_COUNT, thresholdLabels } from '../thresholds';
import { readRadials, type RadialImage } from '../wire/images';
import type { Message } from '../wire/message';
import { firstLayer, type Source } from './source';

type Coding = Pick<PolarField, 'values' | 'rangeFoldedLevel'> & { levelLabels?: string[] };
type Extremes = Pick<BaseProduct, 'min' | 'max'>;

export const readLevelLabels = (message: Message): string[] =>
  thresholdLabels(Array.from({ length: THRESHOLD_COUNT }, (_, level) => message.halfword(31 + level)));

/** The 16-level products and halfwords 47 and 48 give speeds in knots. */
const unitDivisor = (layout: BaseLayout): number => momentOf(layout).shownPerStored;

/** Halfwords 31 to 34 hold the scale and the offset as floats. */
function scaledCoding({ bytes }: Message): Coding {
  const [scale, offset] = [60, 64].map((at) => viewOf(bytes).getFloat32(at));
  if (!(scale >= 0.1 && scale <= 1000 && Math.abs(offset) <= 1000)) throw new Error('its data levels have no scale');
  return { values: linearValues(scale, offset), rangeFoldedLevel: RANGE_FOLDED_LEVEL };
}

function readCoding(message: Message, layout: BaseLayout, digital: boolean): Coding {
  const { level3 } = momentOf(layout);
  if ('scale' in level3) return scaledCoding(message);
  if (digital) {
    // Our second layer of a 16-level spectrum width is coded like product 155.
    const [lowest, step] = layout.digital ? [message.halfword(31), message.halfword(32)] : [0, 5];
    if (step <= 0) throw new Error('its data levels have no scale');
    const values = digitalValues(level3.firstLevel, lowest, step);
    return { values, rangeFoldedLevel: RANGE_FOLDED_LEVEL };
  }
  const levelLabels = readLevelLabels(message);
  const values = Float32Array.from(
    { length: 256 },
    (_, level) => labelValue(levelLabels[level] ?? '') / unitDivisor(layout),
  );
  return { values, rangeFoldedLevel: levelLabels.includes('RF') ? levelLabels.indexOf('RF') : null, levelLabels };
}

/** Sixteen levels are too coarse to show the extremes, so there the description block's count. */
function statedExtremes(message: Message, layout: BaseLayout, found: Extremes): Extremes {
  if (found.max === null) return found;
  const [first, second] = [47, 48].map((number) => message.halfword(number) / unitDivisor(layout));
  return momentOf(layout).isSigned ? { min: first, max: second } : { min: found.min, max: first };
}

/** Takes off the empty gates with which our writer padded the radials to their product's full range. */
function withoutPadding(image: RadialImage, { leadingGates = 0, gateCount = image.columns }: Note): RadialImage {
  const fits = leadingGates >= 0 && gateCount > 0 && leadingGates + gateCount <= image.columns;
  if (!fits || gateCount === image.columns || ![leadingGates, gateCount].every(Number.isInteger)) return image;
  const levels = new Uint8Array(image.rows * gateCount);
  for (let row = 0; row < image.rows; row++) {
    const start = row * image.columns + leadingGates;
    levels.set(image.levels.subarray(start, start + gateCount), row * gateCount);
  }
  return { ...image, columns: gateCount, levels, firstBin: image.firstBin + leadingGates };
}

/** A repeated low cut has its own start as its volume time; others give the seconds to their last radial. */
function cutTimeMs({ message, stamp }: Source, layout: BaseLayout): number {
  const isRepeated = (message.halfword(50) & 0x1f) !== 0;
  if (!layout.timed || isRepeated || message.note.timeMs !== undefined) return stamp.timeMs;
  return stamp.timeMs + ((message.halfword(50) & 0xffff) >> 5) * 1000;
}

export function decodeBase(source: Source, layout: BaseLayout): BaseProduct {
  const { message, stamp, budget, layers, warnings } = source;
  const { note } = message;
  const stored = readRadials(firstLayer(source), budget);
  source.onImage(stored);
  if (stored.digital !== layout.digital) throw new Error('its radial packet is not the kind that its code calls for');
  const hasFinerLayer = message.own && layers.length > 1 && source.symbologyWhole;
  const finest = hasFinerLayer ? readRadials(layers[1], budget) : stored;
  const image = withoutPadding(finest, note);
  const lostRadials = image.rows < image.statedRows;
  if (lostRadials) warnings.push(`Only ${image.rows} of its ${image.statedRows} radials could be read.`);
  const { levelLabels, ...coding } = readCoding(message, layout, image.digital);
  const field: PolarField = {
    azimuthsDeg: image.azimuthsDeg,
    radialWidthDeg: image.meanWidthDeg < 0.75 ? 0.5 : 1,
    gateCount: image.columns,
    firstGateKm: note.firstGateKm ?? (image.firstBin + 0.5) * layout.gateLengthKm,
    gateLengthKm: layout.gateLengthKm,
    levels: image.levels,
    ...coding,
  };
  return {
    ...stamp,
    abbreviation: layout.abbreviation,
    code: note.code ?? message.code,
    timeMs: cutTimeMs(source, layout),
    quality: { ...stamp.quality, radialCount: image.rows },
    incomplete: stamp.incomplete || lostRadials,
    elevationDeg: message.halfword(30) / 10,
    cutNumber: message.halfword(29),
    longRange: message.code === CODE.longRange,
    field,
    ...(note.nyquistMps !== undefined && { nyquistMps: note.nyquistMps }),
    ...(layout.abbreviation === 'SRV' && {
      stormMotion: { speedKt: message.halfword(51) / 10, directionDeg: message.halfword(52) / 10 },
    }),
    ...(levelLabels && { levelLabels }),
    ...(image.digital ? fieldExtremes(field) : statedExtremes(message, layout, fieldExtremes(field))),
    filling: false,
  };
}
