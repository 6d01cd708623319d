import { distanceKm } from '../../radar/geometry';
import { nearbyFinder, nearestFinder, type Placed } from '../velocity/nearby';
import { LOW_LAYER_TOP_KM, MID_LAYER_TOP_KM, type Column, type Member } from './features-3d';
import type { MdaParameters } from './parameters';
import { MAX_DIAMETER_KM } from './shape';
import { depthKmOf, rateColumn, strengthIndex, type Strength } from './strength';

const MAX_STORM_DISTANCE_KM = 20;
const STORMS_IN_MEAN_DEPTH = 10;
/** Features that share one of this many lowest cuts do not hide each other. */
const UNFILTERED_LOW_CUTS = 2;

export interface Storm extends Placed {
  id: string;
  /** Top minus base. */
  depthKm: number;
}

/** The scan and the storm cells that features are classified against. */
export interface Surroundings {
  /** The cuts searched, lowest first. */
  elevationsDeg: readonly number[];
  radarHeightKm: number;
  /** In the order of the cell algorithm. */
  storms: readonly Storm[];
}

/** A 3D feature of rank 1 or more that belongs to a storm. It is placed at its base. */
export interface Feature3d extends Strength, Placed {
  base: Member;
  members: Column;
  depthKm: number;
  msi: number;
  lowConvergenceMps: number | null;
  midConvergenceMps: number | null;
  /** It overlaps a lower or a stronger feature. */
  overlapping: boolean;
  stormId: string;
}

type Rated = Omit<Feature3d, 'overlapping' | 'stormId'>;

const meanOf = (values: number[]): number | null =>
  values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null;

/** Null only for a feature based above the layer. */
function layerConvergence(column: Column, bottomKm: number, topKm: number): number | null {
  if (column[0].heightKm > topKm) return null;
  const inLayer = column.filter(({ heightKm }) => heightKm > bottomKm && heightKm <= topKm);
  return meanOf(inLayer.map(({ convergenceMps }) => convergenceMps ?? 0)) ?? 0;
}

/** The features that another hides. A hidden feature hides no others. */
function findOverlapping(strongestFirst: Rated[]): Set<Rated> {
  const ordered = strongestFirst.toSorted((a, b) => a.base.cut - b.base.cut);
  const featuresNear = nearbyFinder(ordered, MAX_DIAMETER_KM);
  const shown = new Set<Rated>();
  const hides = (other: Member, base: Member): boolean =>
    distanceKm(other.position, base.position) < (other.diameterKm + base.diameterKm) / 2 &&
    (other.cut < base.cut || base.cut >= UNFILTERED_LOW_CUTS);
  for (const feature of ordered) {
    const hidden = featuresNear(feature.position).some((other) => shown.has(other) && hides(other.base, feature.base));
    if (!hidden) shown.add(feature);
  }
  return new Set(ordered.filter((feature) => !shown.has(feature)));
}

/** Ranks the 3D features, marks overlaps and gives each its storm. In order of rank, then MSI (ICD 2620070 20.2.1.1). */
export function classifyColumns(
  columns: readonly Column[],
  { elevationsDeg, radarHeightKm, storms }: Surroundings,
  { detectShallow }: MdaParameters,
): Feature3d[] {
  const stormDepthKm = meanOf(storms.slice(0, STORMS_IN_MEAN_DEPTH).map(({ depthKm }) => depthKm));
  const rated = columns
    .map((members): Rated => ({
      ...rateColumn(members, stormDepthKm, detectShallow),
      position: members[0].position,
      base: members[0],
      members,
      depthKm: depthKmOf(members),
      msi: strengthIndex(members, elevationsDeg, radarHeightKm),
      lowConvergenceMps: layerConvergence(members, -Infinity, LOW_LAYER_TOP_KM),
      midConvergenceMps: layerConvergence(members, LOW_LAYER_TOP_KM, MID_LAYER_TOP_KM),
    }))
    .filter(({ rank }) => rank >= 1)
    .sort((a, b) => b.rank - a.rank || b.msi - a.msi);
  const overlapping = findOverlapping(rated);
  const stormAt = nearestFinder(storms, MAX_STORM_DISTANCE_KM);
  return rated.flatMap((feature) => {
    const storm = stormAt(feature.position);
    return storm ? [{ ...feature, overlapping: overlapping.has(feature), stormId: storm.id }] : [];
  });
}
