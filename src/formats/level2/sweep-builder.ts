import { MOMENT_NAMES, type Moment } from '../../radar/moments';
import { linearValues, RANGE_FOLDED_LEVEL, type PolarField } from '../../radar/polar-field';
import type { GateRun, Radial } from '../../radar/radial';
import { clamp, roundTo } from '../../radar/units';
import type { Sweep } from '../../radar/volume';

/** Wider gaps than this, in radial widths, are lost radials rather than antenna jitter. */
const WIDEST_GAP_RADIALS = 2.5;
/** A listed angle this far from the measured one belongs to some other scan pattern. */
const PATTERN_TOLERANCE_DEG = 0.6;

const isCodedAlike = (a: GateRun, b: GateRun): boolean =>
  a.firstGateKm === b.firstGateKm && a.gateLengthKm === b.gateLengthKm && a.scale === b.scale && a.offset === b.offset;

const collect = (radials: readonly Radial[], key: 'azimuthDeg' | 'elevationDeg' | 'nyquistMps'): Float32Array =>
  new Float32Array(radials.map((radial) => radial[key]));

/** Converts a radial whose spacing or coding differs from the rest of its cut. */
function recode(run: GateRun, model: GateRun, gateCount: number): Uint8Array {
  return Uint8Array.from({ length: gateCount }, (_, gate) => {
    const rangeKm = model.firstGateKm + gate * model.gateLengthKm;
    const level = run.levels[Math.round((rangeKm - run.firstGateKm) / run.gateLengthKm)] ?? 0;
    return level < 2
      ? level
      : clamp(Math.round(((level - run.offset) / run.scale) * model.scale + model.offset), 2, 255);
  });
}

function buildField(radials: readonly Radial[], azimuthsDeg: Float32Array, moment: Moment): PolarField | undefined {
  const model = radials.find((radial) => radial.moments[moment])?.moments[moment];
  if (!model) return undefined;
  let gateCount = 0;
  for (const radial of radials) gateCount = Math.max(gateCount, radial.moments[moment]?.levels.length ?? 0);
  const levels = new Uint8Array(radials.length * gateCount);
  for (let row = 0; row < radials.length; row++) {
    const run = radials[row].moments[moment];
    if (run) levels.set(isCodedAlike(run, model) ? run.levels : recode(run, model, gateCount), row * gateCount);
  }
  return {
    azimuthsDeg,
    radialWidthDeg: radials[0].widthDeg,
    gateCount,
    firstGateKm: model.firstGateKm,
    gateLengthKm: model.gateLengthKm,
    levels,
    values: linearValues(model.scale, model.offset),
    rangeFoldedLevel: RANGE_FOLDED_LEVEL,
    ...(model.storedSum !== undefined && {
      storedSum: radials.reduce((sum, radial) => sum + (radial.moments[moment]?.storedSum ?? 0), 0),
    }),
  };
}

function coversTheCircle(radials: readonly Radial[]): boolean {
  const azimuthsDeg = collect(radials, 'azimuthDeg').sort();
  const widestDeg = WIDEST_GAP_RADIALS * radials[0].widthDeg;
  return azimuthsDeg.every(
    (azimuthDeg, index) => (azimuthsDeg[index + 1] ?? azimuthsDeg[0] + 360) - azimuthDeg <= widestDeg,
  );
}

/** The scan pattern's angle if there is one; else the median, as the antenna is still settling when a cut starts. */
function cutElevationDeg(radials: readonly Radial[], listedDeg: number | undefined): number {
  const measuredDeg = collect(radials, 'elevationDeg').sort()[radials.length >> 1];
  const isListed = listedDeg !== undefined && Math.abs(listedDeg - measuredDeg) <= PATTERN_TOLERANCE_DEG;
  return isListed ? listedDeg : roundTo(measuredDeg, 2);
}

/** Packs the radials of one cut into one byte array for each moment. */
export function buildSweep(radials: readonly Radial[], cutAnglesDeg: readonly number[], hasEnded: boolean): Sweep {
  const { cutNumber, timeMs } = radials[0];
  const azimuthsDeg = collect(radials, 'azimuthDeg');
  const moments: Sweep['moments'] = {};
  for (const moment of MOMENT_NAMES) {
    const field = buildField(radials, azimuthsDeg, moment);
    if (field) moments[moment] = field;
  }
  const endState = (): Sweep['state'] => (coversTheCircle(radials) ? 'complete' : 'broken');
  return {
    cutNumber,
    elevationDeg: cutElevationDeg(radials, cutAnglesDeg[cutNumber - 1]),
    timeMs,
    radialCount: radials.length,
    nyquistMps: collect(radials, 'nyquistMps'),
    moments,
    state: hasEnded ? endState() : 'filling',
  };
}
