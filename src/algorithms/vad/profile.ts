import { beamHeightKm, cosDeg, DATA_CEILING_KM, slantRangeAtHeightKm } from '../../radar/geometry';
import { KM_PER_KFT } from '../../radar/units';
import type { Velocity } from '../../radar/vector';
import type { Tilt } from '../../radar/volume';
import { bestEnhancedWind, isInEnhancedRange } from './enhanced-search';
import { fitCircle, type CircleFit } from './fit';
import type { VadParameters } from './parameters';
import { sampleCircle, type Conditions, type Sample } from './samples';
import { integrateVerticalMotion, type VerticalMotion } from './vertical-motion';

/** An accepted fit. */
export interface CircleWind extends CircleFit, Velocity {
  elevationDeg: number;
  slantRangeKm: number;
  altitudeKmMsl: number;
}

/** The samples of a circle, packed: a profile is held for every volume. */
export interface PackedSamples {
  azimuthsDeg: Float32Array;
  velocitiesMps: Float32Array;
  reflectivitiesDbz: Float32Array;
}

export interface AltitudeWind extends CircleWind {
  altitudeFt: number;
  nyquistMps: number | null;
  /** Outliers included. */
  samples: PackedSamples;
}

/** Each list is sorted lowest first, without the circles whose fit failed. */
export interface WindProfile {
  atAltitudes: AltitudeWind[];
  atAnalysisRange: (CircleWind & VerticalMotion)[];
  supplemental: CircleWind[];
}

/** The ordinary search tries one cut for each altitude. The enhanced one tries every cut in range as well. */
export type WindSearch = 'ordinary' | 'enhanced';

const FARTHEST_CIRCLE_KM = 230;
const SUPPLEMENTAL_RANGE_KM = 10.5;
// ICD 2620070 12.2.4.1.
const SUPPLEMENTAL_CUTS = 2;
const MOST_ANALYSIS_RANGE_WINDS = 20;

/** The velocity azimuth display analysis of a volume (Browning and Wexler 1968). Tilts are sorted lowest first. */
export function findWindProfile(
  allTilts: readonly Tilt[],
  conditions: Conditions,
  vad: VadParameters,
  search: WindSearch = 'ordinary',
): WindProfile {
  const tilts = allTilts.filter((tilt) => tilt.velocity);
  const windsAt = (cuts: Tilt[], slantRangeKm: number): CircleWind[] =>
    cuts.flatMap((tilt) => analyzeCircle(tilt, slantRangeKm, conditions, vad)?.wind ?? []);
  const atRange = windsAt(tilts, vad.analysisRangeKm).slice(0, MOST_ANALYSIS_RANGE_WINDS);
  const motions = integrateVerticalMotion(atRange, vad.analysisRangeKm, conditions.radarElevationKm);
  return {
    atAltitudes: vad.altitudesFt.flatMap(
      (altitudeFt) => windAtAltitude(tilts, altitudeFt, conditions, vad, search) ?? [],
    ),
    atAnalysisRange: atRange.map((wind, index) => ({ ...wind, ...motions[index] })),
    supplemental: windsAt(tilts.slice(0, SUPPLEMENTAL_CUTS), SUPPLEMENTAL_RANGE_KM),
  };
}

function windAtAltitude(
  tilts: Tilt[],
  altitudeFt: number,
  conditions: Conditions,
  vad: VadParameters,
  search: WindSearch,
): AltitudeWind | null {
  const heightKm = (altitudeFt / 1000) * KM_PER_KFT - conditions.radarElevationKm;
  if (heightKm <= 0) return null;
  const missKm = (circle: { slantRangeKm: number }): number => Math.abs(circle.slantRangeKm - vad.optimumRangeKm);
  const circles = tilts
    .map((tilt) => ({ tilt, slantRangeKm: slantRangeAtHeightKm(heightKm, tilt.elevationDeg) }))
    .filter(({ slantRangeKm }) => slantRangeKm <= FARTHEST_CIRCLE_KM)
    .sort((a, b) => missKm(a) - missKm(b));
  const windOn = ({ tilt, slantRangeKm }: (typeof circles)[number]): AltitudeWind | null => {
    const circle = analyzeCircle(tilt, slantRangeKm, conditions, vad);
    return circle && { ...circle.wind, altitudeFt, nyquistMps: tilt.nyquistMps || null, samples: pack(circle.samples) };
  };
  const ordinary = circles.length > 0 ? windOn(circles[0]) : null;
  if (search === 'ordinary') return ordinary;
  const candidates = circles
    .filter(({ tilt, slantRangeKm }) => isInEnhancedRange(slantRangeKm, tilt.elevationDeg))
    .flatMap((circle) => (circle === circles[0] ? ordinary : windOn(circle)) ?? []);
  return bestEnhancedWind(ordinary, candidates);
}

function analyzeCircle(
  tilt: Tilt,
  slantRangeKm: number,
  conditions: Conditions,
  vad: VadParameters,
): { wind: CircleWind; samples: Sample[] } | null {
  const { elevationDeg } = tilt;
  const heightKm = beamHeightKm(slantRangeKm, elevationDeg);
  if (heightKm > DATA_CEILING_KM) return null;
  const samples = sampleCircle(tilt, slantRangeKm, conditions, vad);
  const fit = fitCircle(samples, vad);
  if (!fit) return null;
  const wind = {
    ...fit,
    elevationDeg,
    slantRangeKm,
    altitudeKmMsl: heightKm + conditions.radarElevationKm,
    eastMps: fit.sineMps / cosDeg(elevationDeg),
    northMps: fit.cosineMps / cosDeg(elevationDeg),
  };
  return { wind, samples };
}

function pack(samples: Sample[]): PackedSamples {
  return {
    azimuthsDeg: Float32Array.from(samples, (sample) => sample.azimuthDeg),
    velocitiesMps: Float32Array.from(samples, (sample) => sample.velocityMps),
    reflectivitiesDbz: Float32Array.from(samples, (sample) => sample.reflectivityDbz),
  };
}
