import { wrapDeg } from '../../radar/geometry';
import type { Radial, RadialStatus } from '../../radar/radial';
import { environmentPainter } from './environment';
import type { Feature } from './feature';
import { hash } from './noise';
import { CUTS, RADIALS_PER_CUT, type Cut } from './pattern';
import { Ray } from './ray';
import { Receiver } from './receiver';
import { addUnfoldingErrors, type UnfoldingError } from './unfolding-errors';

/** At 1,200 pulses a second. */
const UNAMBIGUOUS_RANGE_KM = 125;
/** Above this angle the second trip passes over the storms' cores. */
const HIGHEST_FOLDED_DEG = 1;
const SECOND_TRIP_GATE_KM = 0.6;
const AZIMUTH_STEP_DEG = 360 / 8192;

/**
 * Real TDWRs give each radial a quarter of a degree past a whole degree, rounded down to a 13-bit angle. Neighbours
 * are then 1.011° apart, or 0.967° in about one case of four.
 */
const recordedAzimuthDeg = (wholeDeg: number): number =>
  Math.floor((wrapDeg(wholeDeg) + 0.25) / AZIMUTH_STEP_DEG) * AZIMUTH_STEP_DEG;

export interface CutScan {
  cut: Cut;
  seed: number;
  volumeIndex: number;
  /** Time 0 of the simulation. */
  startMs: number;
  /** When the volume began. */
  volumeMs: number;
  features: readonly Feature[];
  unfoldingErrors: readonly UnfoldingError[];
}

/** When a radial, counted from 0, begins; it ends as the next begins. */
export const radialTimeMs = (volumeMs: number, cut: Cut, index: number): number =>
  volumeMs + cut.startMs + Math.round((cut.durationMs * index) / RADIALS_PER_CUT);

function statusOf(cut: Cut, index: number): RadialStatus {
  if (index === 0) return cut.number === 1 ? 'volume-start' : 'cut-start';
  if (index < RADIALS_PER_CUT - 1) return 'inside';
  return cut.number === CUTS.length ? 'volume-end' : 'cut-end';
}

function secondTripRay({ elevationDeg, gateCount, gateLengthKm, isLongRange }: Cut): Ray | null {
  if (isLongRange || elevationDeg > HIGHEST_FOLDED_DEG) return null;
  const farGateCount = Math.ceil((gateCount * gateLengthKm) / SECOND_TRIP_GATE_KM);
  return new Ray(elevationDeg, UNAMBIGUOUS_RANGE_KM, SECOND_TRIP_GATE_KM, farGateCount);
}

/** Returns a function that adds to a ray the features that a turn of the antenna can meet. */
function featurePainter(ray: Ray, features: readonly Feature[], seconds: number): () => void {
  const inReach = features.filter((feature) => feature.mayCross?.(ray, seconds) ?? true);
  return () => {
    for (const feature of inReach) feature.paint(ray);
  };
}

/** Sets up one turn of the antenna. The function returned scans its radials, counted from 0, in any order. */
export function cutScanner({
  cut,
  seed,
  volumeIndex,
  startMs,
  volumeMs,
  features,
  unfoldingErrors,
}: CutScan): (index: number) => Radial {
  const ray = new Ray(cut.elevationDeg, 0, cut.gateLengthKm, cut.gateCount);
  const secondTrip = secondTripRay(cut);
  const paintEnvironment = environmentPainter(ray, seed);
  const cutSeconds = (volumeMs + cut.startMs - startMs) / 1000;
  const paintFirstTrip = featurePainter(ray, features, cutSeconds);
  const paintSecondTrip = secondTrip && featurePainter(secondTrip, features, cutSeconds);
  const receiver = new Receiver(ray, secondTrip);
  // The antenna keeps turning while it changes angle, so each cut starts somewhat past the last.
  const firstAzimuthDeg = (hash(seed, volumeIndex) % 360) + Math.round(0.004 * cut.startMs);

  return (index) => {
    const timeMs = radialTimeMs(volumeMs, cut, index);
    const seconds = (timeMs - startMs) / 1000;
    const azimuthDeg = recordedAzimuthDeg(firstAzimuthDeg + index);
    ray.aim(azimuthDeg, seconds);
    paintEnvironment();
    paintFirstTrip();
    secondTrip?.aim(azimuthDeg, seconds);
    paintSecondTrip?.();
    const moments = receiver.measure(hash(seed, volumeIndex, cut.number, index) >>> 8, !cut.isLongRange);
    if (moments.VEL) addUnfoldingErrors(moments.VEL, azimuthDeg, unfoldingErrors);
    return {
      timeMs,
      azimuthDeg,
      widthDeg: 1,
      number: index + 1,
      elevationDeg: cut.elevationDeg,
      cutNumber: cut.number,
      status: statusOf(cut, index),
      nyquistMps: 0,
      moments,
    };
  };
}
