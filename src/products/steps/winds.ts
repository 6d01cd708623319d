import { amplitudeMpsOf } from '../../algorithms/vad/fit';
import { VAD_PARAMETERS, type VadParameters } from '../../algorithms/vad/parameters';
import { findWindProfile, type AltitudeWind, type CircleWind, type WindProfile } from '../../algorithms/vad/profile';
import type { VerticalMotion } from '../../algorithms/vad/vertical-motion';
import { KM_PER_KFT, KM_PER_NMI, KT_PER_MPS, MS_PER_HOUR, MS_PER_MINUTE } from '../../radar/units';
import { motionOf } from '../../radar/vector';
import { windAdaptationPages } from '../tables/wind-adaptation-pages';
import type { ProductStamp, VadProduct, Wind, WindColumn, WindProfileProduct, WindTableRow } from '../types';
import type { Detection, DetectionContext, Tracking } from './step';

export const VAD_GROUP = { name: 'vad', title: 'Winds (VAD)', table: VAD_PARAMETERS } as const;

/** The winds of one volume, without earlier columns. */
export interface WindAnalysis extends WindProfile {
  stamp: ProductStamp;
}

export interface WindProducts {
  profile: WindProfileProduct;
  /** One for each wind of the newest column. */
  fits: VadProduct[];
}

/** ICD 2620070 12.2. */
const MOST_COLUMNS = 11;
// The grid spaces its columns evenly and labels them without a date, so it must not bridge an outage.
// The slowest scan pattern takes 10 minutes: these allow for two lost volumes, and for eleven columns of it.
const LONGEST_GAP_MS = 35 * MS_PER_MINUTE;
const OLDEST_COLUMN_MS = 2 * MS_PER_HOUR;

export function analyzeWinds(
  { stamp, tilts }: Pick<DetectionContext, 'stamp' | 'tilts'>,
  vad: VadParameters,
): WindAnalysis {
  const conditions = { radarElevationKm: stamp.site.elevationM / 1000, clearAir: stamp.mode === 'B' };
  // TDWR products show no sign of the enhanced search.
  const search = stamp.site.kind === 'tdwr' ? 'ordinary' : 'enhanced';
  return { stamp, ...findWindProfile(tilts, conditions, vad, search) };
}

/** Changes none of its arguments. Columns that are not earlier are left out. */
export function buildWindProducts(
  analysis: WindAnalysis,
  previous: WindProducts | null,
  vad: VadParameters,
): WindProducts {
  const { stamp, atAltitudes } = analysis;
  const winds = atAltitudes.map((wind) => windOf(wind, wind.altitudeFt));
  const earlier = recentColumns(previous?.profile.columns ?? [], stamp.timeMs);
  const columns = [...earlier, { timeMs: stamp.timeMs, winds }].slice(-MOST_COLUMNS);
  return {
    profile: {
      ...stamp,
      abbreviation: 'VWP',
      code: 48,
      altitudesFt: [...vad.altitudesFt],
      columns,
      table: tableOf(analysis),
      adaptationPages: windAdaptationPages(vad),
    },
    fits: atAltitudes.map((wind) => fitProduct(stamp, wind)),
  };
}

const findWinds: Detection<WindAnalysis> = (context) =>
  context.tilts.some((tilt) => tilt.velocity) ? analyzeWinds(context, context.parameters(VAD_GROUP)) : null;

export const extendWindProfile: Tracking<WindProducts> = ({ detected, parameters }, previous) => {
  const analysis = detected(findWinds);
  return analysis && buildWindProducts(analysis, previous, parameters(VAD_GROUP));
};

function recentColumns(columns: readonly WindColumn[], nowMs: number): WindColumn[] {
  const recent = columns.filter(({ timeMs }) => timeMs < nowMs && nowMs - timeMs <= OLDEST_COLUMN_MS);
  const lastMs = recent.at(-1)?.timeMs ?? nowMs;
  return nowMs - lastMs <= LONGEST_GAP_MS ? recent : [];
}

const windOf = (wind: CircleWind, altitudeFt: number): Wind => {
  return { altitudeFt, ...motionOf(wind), rmsKt: wind.rmsMps * KT_PER_MPS, partialCircle: wind.partialCircle };
};

function tableOf({ atAltitudes, atAnalysisRange, supplemental }: WindProfile): WindTableRow[] {
  const altitudeFtOf = (wind: CircleWind): number => (1000 * wind.altitudeKmMsl) / KM_PER_KFT;
  return [
    ...atAltitudes.map((wind) => rowOf(wind, wind.altitudeFt, null)),
    ...atAnalysisRange.map((wind) => rowOf(wind, altitudeFtOf(wind), wind)),
    ...supplemental.map((wind) => rowOf(wind, altitudeFtOf(wind), null)),
  ].sort((a, b) => a.altitudeFt - b.altitudeFt);
}

function rowOf(wind: CircleWind, altitudeFt: number, vertical: VerticalMotion | null): WindTableRow {
  return {
    ...windOf(wind, altitudeFt),
    eastwardMps: wind.eastMps,
    northwardMps: wind.northMps,
    upwardCmPerSecond: vertical && 100 * vertical.upwardMps,
    divergencePerKilosecond: vertical && 1000 * vertical.divergencePerSecond,
    slantRangeNmi: wind.slantRangeKm / KM_PER_NMI,
    elevationDeg: wind.elevationDeg,
  };
}

function fitProduct(stamp: ProductStamp, fit: AltitudeWind): VadProduct {
  const wind = windOf(fit, fit.altitudeFt);
  const { azimuthsDeg, velocitiesMps, reflectivitiesDbz } = fit.samples;
  return {
    ...stamp,
    abbreviation: 'VAD',
    code: 84,
    ...wind,
    slantRangeNmi: fit.slantRangeKm / KM_PER_NMI,
    elevationDeg: fit.elevationDeg,
    offsetKt: fit.offsetMps * KT_PER_MPS,
    amplitudeKt: amplitudeMpsOf(fit) * KT_PER_MPS,
    // ICD 2620070 12.2.
    phaseDeg: -wind.directionDeg - 90,
    nyquistKt: fit.nyquistMps && fit.nyquistMps * KT_PER_MPS,
    points: Array.from(azimuthsDeg, (azimuthDeg, index) => ({
      azimuthDeg,
      velocityKt: velocitiesMps[index] * KT_PER_MPS,
      reflectivityDbz: Number.isNaN(reflectivitiesDbz[index]) ? null : reflectivitiesDbz[index],
    })),
  };
}
