import { wrapDeg } from './geometry';

/** The two flag levels of 256-level data (ICD 2620002, Table XVII-I). */
export const NO_DATA_LEVEL = 0;
export const RANGE_FOLDED_LEVEL = 1;

/** One moment of one cut. Gates stay bytes: `values` gives them meaning. */
export interface PolarField {
  /** The centre of each radial, in scan order: the first points anywhere, and the last may overlap it. */
  azimuthsDeg: Float32Array;
  /** Nominal: 1 or 0.5. */
  radialWidthDeg: number;
  gateCount: number;
  /** Slant range to the centre of gate 0. */
  firstGateKm: number;
  gateLengthKm: number;
  /** `levels[radial * gateCount + gate]`. */
  levels: Uint8Array;
  /** For each of the 256 levels, the value in the moment's stored unit; NaN for no data and range folding. */
  values: Float32Array;
  /** The level that marks range folding, if the coding has one. */
  rangeFoldedLevel: number | null;
  /** In repaired TDWR velocity, the level that marks gates whose Nyquist interval is unknown. Its value is NaN. */
  doubtfulLevel?: number;
  /** For gates that were reduced from 16 bits: the sum of their values as stored. */
  storedSum?: number;
  /** Set if the gates are held packed, and `levels` unpacks them when it is read (packed-gates.ts). */
  packedBytes?: number;
}

/** The `values` of data coded as level = value x scale + offset, from level 2 up. */
export function linearValues(scale: number, offset: number): Float32Array {
  return new Float32Array(256).map((_, level) => (level < 2 ? NaN : (level - offset) / scale));
}

export const gateRangeKm = (field: PolarField, gate: number): number => field.firstGateKm + gate * field.gateLengthKm;

/** The gate that holds a slant range, or -1. */
export function gateAt(field: PolarField, slantRangeKm: number): number {
  const gate = Math.floor((slantRangeKm - field.firstGateKm) / field.gateLengthKm + 0.5);
  return gate >= 0 && gate < field.gateCount ? gate : -1;
}

export const AZIMUTH_BINS = 7200;
const BINS_PER_DEGREE = AZIMUTH_BINS / 360;
/** A radial covers this many widths to each side: enough to close antenna jitter, too few to hide a lost radial. */
const REACH_IN_WIDTHS = 0.7;

const azimuthIndexes = new WeakMap<Float32Array, Int16Array>();

/** For each of `AZIMUTH_BINS` slices clockwise from north, the nearest radial, or -1 where none was scanned. */
export function azimuthIndex({ azimuthsDeg, radialWidthDeg }: PolarField): Int16Array {
  const known = azimuthIndexes.get(azimuthsDeg);
  if (known) return known;
  const index = new Int16Array(AZIMUTH_BINS).fill(-1);
  const nearestDeg = new Float32Array(AZIMUTH_BINS).fill(radialWidthDeg * REACH_IN_WIDTHS);
  const reachBins = Math.ceil(radialWidthDeg * REACH_IN_WIDTHS * BINS_PER_DEGREE);
  azimuthsDeg.forEach((azimuthDeg, radial) => {
    const centre = wrapDeg(azimuthDeg) * BINS_PER_DEGREE;
    const centreBin = Math.floor(centre) | 0;
    for (let step = -reachBins; step <= reachBins; step++) {
      const bin = (centreBin + step + AZIMUTH_BINS) % AZIMUTH_BINS;
      const apartDeg = Math.abs(centreBin + step + 0.5 - centre) / BINS_PER_DEGREE;
      if (apartDeg <= nearestDeg[bin]) {
        nearestDeg[bin] = apartDeg;
        index[bin] = radial;
      }
    }
  });
  azimuthIndexes.set(azimuthsDeg, index);
  return index;
}

/** The radial nearest an azimuth, or -1 where none was scanned. */
export function radialAt(field: PolarField, azimuthDeg: number): number {
  return azimuthIndex(field)[Math.floor(wrapDeg(azimuthDeg) * BINS_PER_DEGREE) % AZIMUTH_BINS];
}

/** The level at a point of the cut, or null outside it. */
export function levelAt(field: PolarField, azimuthDeg: number, slantRangeKm: number): number | null {
  const radial = radialAt(field, azimuthDeg);
  const gate = gateAt(field, slantRangeKm);
  return radial < 0 || gate < 0 ? null : field.levels[radial * field.gateCount + gate];
}
