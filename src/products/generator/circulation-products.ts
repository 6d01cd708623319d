import { classifyColumns, type Feature3d, type Storm } from '../../algorithms/mda/circulations';
import { averageMotion, trackFeatures, type TrackingState } from '../../algorithms/mda/tracking';
import { distanceKm } from '../../radar/geometry';
import type { Velocity } from '../../radar/vector';
import type { DigitalMesocycloneProduct, MesocycloneProduct, TvsProduct, Vortex } from '../types';
import type { CirculationDetection, CirculationParameters } from './circulation-detection';
import { buildDigitalMesocycloneProduct, buildMesocycloneProduct } from './circulation-mesocyclones';
import { buildTvsProduct } from './circulation-vortices';

export { detectCirculations, type CirculationDetection, type CirculationParameters } from './circulation-detection';

/** A TVS belongs to a mesocyclone out to this far beyond its base radius. */
const TVS_MARGIN_KM = 2;

export interface CirculationCells {
  /** In the order of the cell algorithm. */
  storms: readonly Storm[];
  meanMotion: Velocity;
}

export interface CirculationHistory extends TrackingState {
  siteId: string;
}

/** A storm's entries in the combined attribute table (ICD 2620070 Appendix B, Format III, configuration 5). */
export interface StormCirculations {
  tvs: 'TVS' | 'ETVS' | null;
  /** The rank of its strongest circulation as printed, such as `7` or `5L`. */
  mesocyclone: string | null;
  /** For ordering the table: 0 unless that circulation meets the minimum display rank. */
  rank: number;
}

export interface CirculationProducts {
  history: CirculationHistory;
  products: [MesocycloneProduct, DigitalMesocycloneProduct, TvsProduct];
  /** Has an entry for every storm. */
  byStormId: Map<string, StormCirculations>;
}

const holdsTvs = ({ base }: Feature3d, vortices: Vortex[]): boolean =>
  vortices.some(
    ({ type, position }) =>
      type === 'TVS' && distanceKm(position, base.position) <= base.diameterKm / 2 + TVS_MARGIN_KM,
  );

/** Both lists are sorted strongest first. */
function summarizeStorms(
  storms: readonly Storm[],
  features: Feature3d[],
  vortices: Vortex[],
  minDisplayRank: number,
): Map<string, StormCirculations> {
  const featureOf = new Map(features.toReversed().map((feature) => [feature.stormId, feature]));
  const vortexOf = new Map(vortices.toReversed().map((vortex) => [vortex.stormId, vortex]));
  return new Map(
    storms.map(({ id }) => {
      const feature = featureOf.get(id);
      const mesocyclone = feature ? `${feature.rank}${feature.rankType}` : null;
      const rank = feature && feature.rank >= minDisplayRank ? feature.rank : 0;
      return [id, { tvs: vortexOf.get(id)?.type ?? null, mesocyclone, rank }];
    }),
  );
}

/**
 * Associates and tracks what was detected, and makes MD, DMD and TVS. It changes none of its inputs, so volumes can be
 * replayed. A history from another radar, or one that is not earlier, continues no track.
 */
export function buildCirculationProducts(
  detection: CirculationDetection,
  { storms, meanMotion }: CirculationCells,
  previous: CirculationHistory | null,
  { mda, tda }: Pick<CirculationParameters, 'mda' | 'tda'>,
): CirculationProducts {
  const { site, timeMs } = detection.stamp;
  const tvsProduct = buildTvsProduct(detection, storms, tda);
  const elevationsDeg = detection.elevations.map(({ elevationDeg }) => elevationDeg);
  const surroundings = { elevationsDeg, radarHeightKm: site.elevationM / 1000, storms };
  const features = classifyColumns(detection.columns, surroundings, mda);

  const sightings = features.map(({ position, coreBaseKm, rankType }) => ({ position, coreBaseKm, rankType }));
  const state = trackFeatures(sightings, timeMs, previous?.siteId === site.id ? previous : null, meanMotion);
  const tracked = features.map((feature, index) => ({
    ...feature,
    track: state.tracks[index],
    hasTvs: holdsTvs(feature, tvsProduct.features),
  }));
  const motion = averageMotion(state.tracks);
  return {
    history: { ...state, siteId: site.id },
    products: [
      buildMesocycloneProduct(detection, tracked, motion, mda),
      buildDigitalMesocycloneProduct(detection, tracked, motion),
      tvsProduct,
    ],
    byStormId: summarizeStorms(storms, features, tvsProduct.features, mda.minDisplayRank),
  };
}
