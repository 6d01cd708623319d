// Mesocyclones: found, tied to their storms and tracked.
import { classifyColumns, type Feature3d } from '../../algorithms/mda/circulations';
import { findMembers, linkColumns, type Column } from '../../algorithms/mda/features-3d';
import { MDA_PARAMETERS } from '../../algorithms/mda/parameters';
import { averageMotion, trackFeatures, type FeatureTrack, type TrackingState } from '../../algorithms/mda/tracking';
import { defaultVelocity } from '../../algorithms/scit/tracking';
import { distanceKm } from '../../radar/geometry';
import type { Velocity } from '../../radar/vector';
import type { ProductStamp, Vortex } from '../types';
import { SCIT_GROUP, trackStorms } from './cells';
import { dopplerCuts } from './doppler-cuts';
import type { Detection, Tracking } from './step';
import { FEWEST_TILTS } from './tilts';
import { placeVortices } from './vortices';

export const MDA_GROUP = { name: 'mda', title: 'Mesocyclones (MDA)', table: MDA_PARAMETERS } as const;

/** A TVS belongs to a mesocyclone out to this far beyond its base radius. */
const TVS_MARGIN_KM = 2;

interface Columns {
  columns: Column[];
  /** The tilts searched, lowest first. */
  elevations: { elevationDeg: number; timeMs: number }[];
  incomplete: boolean;
}

export interface TrackedFeature extends Feature3d {
  track: FeatureTrack;
  /** Null where the tornado algorithm gave no result. */
  hasTvs: boolean | null;
}

export interface Circulations extends Pick<Columns, 'elevations'> {
  stamp: ProductStamp;
  tracks: TrackingState;
  /** Strongest first. */
  features: TrackedFeature[];
  averageMotion: Velocity | null;
}

export const findColumns: Detection<Columns> = ({ shared, parameters }) => {
  const { cuts, incomplete, masked } = shared(dopplerCuts);
  if (cuts.length < FEWEST_TILTS) return null;
  const { minReflectivityDbz } = parameters(MDA_GROUP);
  return {
    columns: linkColumns(cuts.map((cut, index) => findMembers(masked(cut, minReflectivityDbz), index))),
    elevations: cuts.map(({ elevationDeg, timeMs }) => ({ elevationDeg, timeMs })),
    incomplete,
  };
};

const holdsTvs = ({ base }: Feature3d, vortices: Vortex[]): boolean =>
  vortices.some(
    ({ type, position }) =>
      type === 'TVS' && distanceKm(position, base.position) <= base.diameterKm / 2 + TVS_MARGIN_KM,
  );

export const trackCirculations: Tracking<Circulations> = (context, previous) => {
  const { stamp, parameters } = context;
  // A circulation is kept only near a storm, so without the storms there would seem to be none.
  const [found, cells] = [context.detected(findColumns), context.tracked(trackStorms)];
  if (!found || !cells) return null;
  const { columns, elevations, incomplete } = found;
  const vortices = context.trackedOrNull(placeVortices);
  const surroundings = {
    elevationsDeg: elevations.map(({ elevationDeg }) => elevationDeg),
    radarHeightKm: stamp.site.elevationM / 1000,
    storms: cells.storms,
  };
  const features = classifyColumns(columns, surroundings, parameters(MDA_GROUP));
  const sightings = features.map(({ position, coreBaseKm, rankType }) => ({ position, coreBaseKm, rankType }));
  const stormMotion = cells.tracks.meanVelocity ?? defaultVelocity(parameters(SCIT_GROUP));
  const tracks = trackFeatures(sightings, stamp.timeMs, previous?.tracks ?? null, stormMotion);
  return {
    stamp: { ...stamp, incomplete },
    elevations,
    tracks,
    features: features.map((feature, index) => ({
      ...feature,
      track: tracks.tracks[index],
      hasTvs: vortices && holdsTvs(feature, vortices.features),
    })),
    averageMotion: averageMotion(tracks.tracks),
  };
};
