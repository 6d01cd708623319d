import { cosDeg, sinDeg } from '../../radar/geometry';
import { clamp } from '../../radar/units';
import { CELL_KM, type CutGrid } from './grid';
import type { GustFrontParameters } from './parameters';

/** A line has this many orientations in half a turn. Orientation 0 runs north and south. */
export const ORIENTATIONS = 16;
export const ORIENTATION_STEP_DEG = 180 / ORIENTATIONS;

/** The template is seven cross-sections of the front, 1 km apart. */
const SECTIONS_KM = [-3, -2, -1, 0, 1, 2, 3];
/** Where each cross-section is sampled, to the right of the line and mirrored to the left. */
const SAMPLES_KM = [0.5, 1, 1.5, 2, 3];
const [HALF_KM, ONE_KM, ONE_AND_HALF_KM, TWO_KM, THREE_KM] = [0.5, 1, 1.5, 2, 3].map((km) => SAMPLES_KM.indexOf(km));

/** A front within about 20° of the beam has too little radial convergence, and its shear may have either sign. */
export const ALONG_BEAM_COSINE = 0.35;
/** Across a gap in the data, a change above this share of the seam jump may be a seam. */
const GAP_JUMP_SHARE = 0.6;
/** A thin line fades out over this many dB below its maximum reflectivity. Its sides fade out 15 dB lower. */
const FADE_DB = 5;
const SIDES_BELOW_LINE_DB = 15;
/** A thin line counts for at most this much, so that it cannot outweigh strong divergence. */
const MAX_THIN_LINE_INTEREST = 2;

/** The mean of the sections without the weakest and the two strongest, so that a small feature makes no line. */
function trimmedMean(sections: Float64Array): number {
  let sum = 0;
  let weakest = Infinity;
  let strongest = -Infinity;
  let second = -Infinity;
  for (let index = 0; index < sections.length; index++) {
    const value = sections[index];
    sum += value;
    if (value < weakest) weakest = value;
    if (value > strongest) {
      second = strongest;
      strongest = value;
    } else if (value > second) second = value;
  }
  return (sum - weakest - strongest - second) / (sections.length - 3);
}

/**
 * Measures how much a short line on the grid looks like a gust front. Each kind of evidence is divided by its
 * threshold, and their sum is the interest: 1 is enough for a front.
 */
export class LineTemplate {
  /** The parts of the latest `interestAt`. */
  velocityInterest = 0;
  thinLineInterest = 0;
  isAlongBeam = false;

  private readonly sectionOffsets: Int32Array;
  private readonly sampleOffsets: Int32Array;
  private readonly rightEast = new Float64Array(ORIENTATIONS);
  private readonly rightNorth = new Float64Array(ORIENTATIONS);
  private readonly sections = new Float64Array(SECTIONS_KM.length);

  constructor(
    private readonly grid: CutGrid,
    private readonly parameters: GustFrontParameters,
  ) {
    const offsetOf = (km: number, azimuthDeg: number): number =>
      Math.round((km * cosDeg(azimuthDeg)) / CELL_KM) * grid.size + Math.round((km * sinDeg(azimuthDeg)) / CELL_KM);
    const anglesDeg = Array.from({ length: ORIENTATIONS }, (_, orientation) => orientation * ORIENTATION_STEP_DEG);
    this.sectionOffsets = Int32Array.from(anglesDeg.flatMap((deg) => SECTIONS_KM.map((km) => offsetOf(km, deg))));
    this.sampleOffsets = Int32Array.from(anglesDeg.flatMap((deg) => SAMPLES_KM.map((km) => offsetOf(km, deg + 90))));
    this.rightEast.set(anglesDeg.map((deg) => sinDeg(deg + 90)));
    this.rightNorth.set(anglesDeg.map((deg) => cosDeg(deg + 90)));
  }

  interestAt(cell: number, orientation: number): number {
    this.velocityInterest = this.measureVelocity(cell, orientation);
    this.thinLineInterest = this.measureThinLine(cell, orientation);
    return this.velocityInterest + this.thinLineInterest;
  }

  /** Negative where the flow diverges, which speaks against a thin line. */
  private measureVelocity(cell: number, orientation: number): number {
    const { sections, sectionOffsets, parameters } = this;
    const { size, centre } = this.grid;
    const east = (cell % size) - centre;
    const north = Math.floor(cell / size) - centre;
    const beamCosine =
      (east * this.rightEast[orientation] + north * this.rightNorth[orientation]) /
      (Math.sqrt(east * east + north * north) || 1);
    let sum = 0;
    for (let section = 0; section < sections.length; section++) {
      sections[section] = this.stepMps(cell + sectionOffsets[orientation * sections.length + section], orientation);
      sum += sections[section];
    }
    const sign = sum < 0 ? -1 : 1;
    for (let section = 0; section < sections.length; section++) sections[section] *= sign;
    const stepMps = Math.max(0, trimmedMean(sections));
    this.isAlongBeam = Math.abs(beamCosine) < ALONG_BEAM_COSINE;
    if (this.isAlongBeam) return stepMps / parameters.minAzimuthalShearMps;
    return ((sign * beamCosine < 0 ? 1 : -1) * stepMps) / parameters.minConvergenceMps;
  }

  /** The velocity on the right less that on the left, without the slope that continues on both sides. */
  private stepMps(cell: number, orientation: number): number {
    const { velocityMps } = this.grid;
    const { sampleOffsets } = this;
    const samples = orientation * SAMPLES_KM.length;
    let sum = 0;
    let pairs = 0;
    let largest = 0;
    for (let sample = HALF_KM; sample <= ONE_AND_HALF_KM; sample++) {
      const offset = sampleOffsets[samples + sample];
      const difference = velocityMps[cell + offset] - velocityMps[cell - offset];
      if (difference !== difference) continue;
      sum += difference;
      pairs++;
      largest = Math.max(largest, Math.abs(difference));
    }
    if (pairs < 2) return 0;
    const hasGap = pairs < 3 || Number.isNaN(velocityMps[cell]);
    if (hasGap && largest > GAP_JUMP_SHARE * this.parameters.seamJumpMps) return 0;
    const step = sum / pairs;

    // The mean step spans 2 km, and each side's slope is measured over 1.5 km.
    const near = sampleOffsets[samples + ONE_AND_HALF_KM];
    const far = sampleOffsets[samples + THREE_KM];
    const sign = step < 0 ? -1 : 1;
    const rightSlope = sign * (velocityMps[cell + far] - velocityMps[cell + near]);
    const leftSlope = sign * (velocityMps[cell - near] - velocityMps[cell - far]);
    const slope = Math.min(rightSlope, leftSlope) * (2 / 1.5);
    return slope > 0 ? sign * Math.max(0, sign * step - slope) : step;
  }

  private measureThinLine(cell: number, orientation: number): number {
    const { sections, sectionOffsets, sampleOffsets } = this;
    const { reflectivityDbz } = this.grid;
    const { maxThinLineDbz, minThinLineDb } = this.parameters;
    const edge = sampleOffsets[orientation * SAMPLES_KM.length + ONE_KM];
    const near = sampleOffsets[orientation * SAMPLES_KM.length + ONE_AND_HALF_KM];
    const far = sampleOffsets[orientation * SAMPLES_KM.length + TWO_KM];
    for (let section = 0; section < sections.length; section++) {
      const at = cell + sectionOffsets[orientation * sections.length + section];
      const lineDbz = reflectivityDbz[at];
      const sidesDbz =
        Math.max(
          reflectivityDbz[at + near] + reflectivityDbz[at + far],
          reflectivityDbz[at - near] + reflectivityDbz[at - far],
        ) / 2;
      // The edges count too, or the flank of a line of showers would pass as a thin line.
      const peakDbz = Math.max(lineDbz, reflectivityDbz[at + edge], reflectivityDbz[at - edge]);
      const weight = clamp((maxThinLineDbz - Math.max(peakDbz, sidesDbz + SIDES_BELOW_LINE_DB)) / FADE_DB, 0, 1);
      sections[section] = weight * (lineDbz - sidesDbz) || 0;
    }
    return clamp(trimmedMean(sections) / minThinLineDb, 0, MAX_THIN_LINE_INTEREST);
  }
}
