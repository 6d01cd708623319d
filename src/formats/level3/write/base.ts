import type { BaseProduct } from '../../../products/types';
import { fieldExtremes } from '../../../radar/field-extremes';
import { momentOf, type ScaledCoding } from '../../../radar/moments';
import { gateAt, NO_DATA_LEVEL, RANGE_FOLDED_LEVEL, type PolarField } from '../../../radar/polar-field';
import { clamp, KT_PER_MPS } from '../../../radar/units';
import { BASE_LAYOUTS, CODE, type BaseLayout } from '../codes';
import type { Note } from '../note';
import { thresholdHalfwords } from '../thresholds';
import { radialPacket } from './images';
import { numbered, type Contents } from './message';

/** Many readers take a gate's length to be the product's range over its gate count, so generated radials fill it. */
const FULL_GATE_COUNTS: ReadonlyMap<number, number> = new Map([
  [94, 460],
  [99, 1200],
  [153, 1840],
  [154, 1200],
  [155, 1200],
  [159, 1200],
  [161, 1200],
  [180, 600],
  [182, 600],
  [185, 600],
  [186, 1390],
]);

/** The 16 levels of product 185, in knots. */
const WIDTH_STEP_KT = 2;
const WIDTH_LABELS: readonly string[] = [
  'ND',
  ...Array.from({ length: 14 }, (_, step) => String(step * WIDTH_STEP_KT)),
  'RF',
];
/** Halfword 50 (ICD 2620001 Table V). */
const MAX_DELTA_SECONDS = 800;

/** Product 94 has gates of 1 km: the upper cuts' 1° radials with gates of 250 m are product 153, as from the RPG. */
export function baseWireCode({ code, field }: BaseProduct): number {
  return code === 94 && field.gateLengthKm < 0.5 ? 153 : code;
}

interface Placement {
  /** For each gate on the wire, the field's gate, or -1. */
  sources: Int32Array;
  note: Note;
}

/** Gate i of a product is centred at i + 0.5 gate lengths: each takes the field's gate nearest that. */
function placeGates(field: PolarField, gateLengthKm: number, fullCount: number): Placement {
  // A TDWR's gates lie half-way between two: the tiny excess sends them outward, as the SPG does.
  const shift = Math.round(field.firstGateKm / gateLengthKm - 0.5 + 1e-6);
  if (Math.abs(field.gateLengthKm / gateLengthKm - 1) > 1e-4) {
    const endKm = field.firstGateKm + (field.gateCount - 0.5) * field.gateLengthKm;
    const length = Math.max(fullCount, Math.round(endKm / gateLengthKm));
    return { sources: Int32Array.from({ length }, (_, gate) => gateAt(field, (gate + 0.5) * gateLengthKm)), note: {} };
  }
  const length = Math.max(fullCount, field.gateCount + shift);
  const sources = Int32Array.from({ length }, (_, gate) =>
    gate < shift || gate - shift >= field.gateCount ? -1 : gate - shift,
  );
  const dropped = Math.max(0, -shift);
  const firstGateKm = field.firstGateKm + dropped * field.gateLengthKm;
  return { sources, note: { firstGateKm, leadingGates: Math.max(0, shift), gateCount: field.gateCount - dropped } };
}

interface Coding {
  thresholds: number[];
  /** For each of the field's levels, the level on the wire. */
  levels: Uint8Array;
}

function recode(field: PolarField, foldedLevel: number, levelOf: (value: number) => number): Uint8Array {
  return Uint8Array.from(field.values, (value, level) => {
    // Level III has no flag for a doubtful gate. Range folding also says that there is echo but no usable velocity.
    if (level === field.rangeFoldedLevel || level === field.doubtfulLevel) return foldedLevel;
    return Number.isNaN(value) ? NO_DATA_LEVEL : levelOf(value);
  });
}

/** Halfwords 31 to 38: the scale and offset as floats, a spare, the highest level, and the flags at each end. */
function scaledCoding({ scale, offset, highestLevel }: ScaledCoding, field: PolarField): Coding {
  const floats = new DataView(new ArrayBuffer(8));
  floats.setFloat32(0, scale);
  floats.setFloat32(4, offset);
  return {
    thresholds: [...[0, 2, 4, 6].map((at) => floats.getInt16(at)), 0, highestLevel, 2, 0],
    levels: recode(field, RANGE_FOLDED_LEVEL, (value) => clamp(Math.round(value * scale + offset), 2, highestLevel)),
  };
}

function digitalCoding(product: BaseProduct, field: PolarField): Coding {
  const { level3 } = momentOf(product);
  if ('scale' in level3) return scaledCoding(level3, field);
  const { firstLevel: first, lowestTenths, stepTenths } = level3;
  // Velocity has steps of 1 m/s where the field may pass 63.5 m/s.
  const widening = product.abbreviation === 'V' && field.values.some((value) => Math.abs(value) > 63.75) ? 2 : 1;
  const [lowest, step] = [lowestTenths * widening, stepTenths * widening];
  const levelOf = (value: number): number => clamp(first + Math.round((value * 10 - lowest) / step), first, 255);
  return { thresholds: [lowest, step, 256 - first], levels: recode(field, RANGE_FOLDED_LEVEL, levelOf) };
}

function sixteenLevelCoding({ levelLabels }: BaseProduct, field: PolarField): Coding {
  if (levelLabels) {
    return {
      thresholds: thresholdHalfwords(levelLabels),
      levels: Uint8Array.from({ length: 256 }, (_, level) => level),
    };
  }
  const levelOf = (widthMps: number): number => clamp(1 + Math.floor((widthMps * KT_PER_MPS) / WIDTH_STEP_KT), 1, 14);
  return { thresholds: thresholdHalfwords(WIDTH_LABELS), levels: recode(field, WIDTH_LABELS.indexOf('RF'), levelOf) };
}

/** Generated velocity is written dealiased or repaired. A copy of an operational product stays as stored. */
function writtenField({ origin, field, dealiased }: BaseProduct): PolarField {
  return (origin === 'generated' && dealiased) || field;
}

/** Halfwords 47 and 48, in dBZ or knots, or as a scaled coding says. */
function extremeHalfwords(product: BaseProduct): Record<number, number> {
  const { abbreviation, isSigned, shownPerStored, level3 } = momentOf(product);
  const field = writtenField(product);
  const { min, max } = field === product.field ? product : fieldExtremes(field);
  if ('scale' in level3)
    return numbered(
      47,
      [min, max].map((value) => (value ?? 0) * level3.extremesScale),
    );
  if (abbreviation === 'R') return { 47: Math.trunc(max ?? -33) };
  return numbered(
    47,
    (isSigned ? [min, max] : [max]).map((value) => (value ?? 0) * shownPerStored),
  );
}

function layoutOf(product: BaseProduct, code: number): BaseLayout {
  const layout = BASE_LAYOUTS.get(code);
  const hasCoding = layout?.digital || product.levelLabels || product.abbreviation === 'SW';
  if (layout?.abbreviation !== product.abbreviation || !hasCoding) {
    throw new Error(`Level III product ${code} cannot hold this ${product.abbreviation} product`);
  }
  return layout;
}

export function encodeBase(product: BaseProduct): Contents {
  const code = baseWireCode(product);
  const layout = layoutOf(product, code);
  const field = writtenField(product);
  const fullCount = product.origin === 'generated' ? (FULL_GATE_COUNTS.get(code) ?? 0) : 0;
  const { sources, note } = placeGates(field, layout.gateLengthKm, fullCount);
  const layer = ({ levels }: Coding, digital: boolean): Uint8Array => {
    const rowOf = (radial: number): Uint8Array => {
      const row = new Uint8Array(sources.length);
      const start = radial * field.gateCount;
      for (let gate = 0; gate < row.length; gate++) {
        if (sources[gate] >= 0) row[gate] = levels[field.levels[start + sources[gate]]];
      }
      return row;
    };
    return radialPacket(field, {
      gateCount: sources.length,
      digital,
      scaleFactor: code < CODE.firstTdwr ? 999 : 1,
      rowOf,
    });
  };
  const digital = digitalCoding(product, field);
  const coding = layout.digital ? digital : sixteenLevelCoding(product, field);
  const { stormMotion: motion } = product;
  const deltaSeconds = clamp(Math.round((product.timeMs - product.volumeTimeMs) / 1000), 0, MAX_DELTA_SECONDS);
  return {
    code,
    halfwords: {
      29: product.cutNumber,
      30: product.elevationDeg * 10,
      ...numbered(31, coding.thresholds),
      ...extremeHalfwords(product),
      50: layout.timed ? deltaSeconds << 5 : 0,
      ...numbered(51, motion ? [motion.speedKt * 10, motion.directionDeg * 10] : []),
    },
    // The SPG gives each cut's own time as the volume time.
    volumeTimeMs: code < CODE.firstTdwr ? product.volumeTimeMs : product.timeMs,
    // Other readers know product 185 only with 16 levels, so all 256 follow in a second layer.
    layers: [layer(coding, layout.digital), ...(layout.digital || product.levelLabels ? [] : [layer(digital, true)])],
    note: {
      ...note,
      code: product.code,
      nyquistMps: product.nyquistMps,
      incomplete: product.incomplete || product.filling,
    },
  };
}
