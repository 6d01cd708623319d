import { ROTATION_PARAMETERS } from '../../algorithms/shear/parameters';
import { ROTATION_THRESHOLDS } from '../../algorithms/shear/rotation';
import { extendTracks, TRACK_BOX_KM, trackLayerOf, trackLevels, type TrackLayer } from '../../algorithms/shear/tracks';
import { azimuthOf, rangeKmOf } from '../../radar/geometry';
import type { RadarKind } from '../../radar/site';
import { KM_PER_NMI } from '../../radar/units';
import type { RotationTrackProduct } from '../types';
import { VELOCITY_FILTER_GROUP } from './doppler-cuts';
import type { Detection, ProductContext, Tracking } from './step';

export const ROTATION_GROUP = { name: 'rotationTracks', title: 'Rotation tracks', table: ROTATION_PARAMETERS } as const;

/** Level III has no such product, and its product codes end at 299. */
export const ROTATION_TRACK_CODE = 901;

/** Boxes along each side, for ranges of 90 and 150 km. */
const GRID_SIZE: Readonly<Record<RadarKind, number>> = { tdwr: 360, wsr88d: 600 };
const LEVEL_LABELS = ['ND', 'RF', 'NONE', ...ROTATION_THRESHOLDS.map(String)];

const findLayer: Detection<TrackLayer> = ({ stamp, tilts: [{ elevationDeg, velocity, reflectivity }], parameters }) => {
  if (!velocity || !reflectivity) return null;
  const islandFilter = stamp.site.kind === 'tdwr' ? parameters(VELOCITY_FILTER_GROUP) : null;
  const cut = { timeMs: stamp.timeMs, elevationDeg, velocity, reflectivity, islandFilter };
  return trackLayerOf(cut, GRID_SIZE[stamp.site.kind], parameters(ROTATION_GROUP));
};

const trackLayers: Tracking<TrackLayer[]> = ({ detected, parameters }, earlier) => {
  const layer = detected(findLayer);
  return layer && extendTracks(earlier ?? [], layer, parameters(ROTATION_GROUP));
};

export function rotationTracks({ stamp, tracked }: ProductContext): RotationTrackProduct[] {
  const layers = tracked(trackLayers);
  if (!layers) return [];
  const size = GRID_SIZE[stamp.site.kind];
  const peaks = layers.flatMap(({ timeMs, peaks: [peak] }) => {
    if (!peak) return [];
    const { position, shearPerS } = peak;
    const place = { position, azimuthDeg: azimuthOf(position), rangeNmi: rangeKmOf(position) / KM_PER_NMI };
    return { timeMs, ...place, shearPerKs: 1000 * shearPerS };
  });
  return [
    {
      ...stamp,
      abbreviation: 'ROT',
      code: ROTATION_TRACK_CODE,
      grid: { size, boxKm: TRACK_BOX_KM, levels: trackLevels(layers, size) },
      levelLabels: LEVEL_LABELS,
      max: peaks.length > 0 ? Math.max(...peaks.map(({ shearPerKs }) => shearPerKs)) : null,
      startTimeMs: layers[0].timeMs,
      cutCount: layers.length,
      peaks,
    },
  ];
}
