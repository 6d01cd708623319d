import type { Feature3d } from '../../algorithms/mda/circulations';
import type { Member } from '../../algorithms/mda/features-3d';
import type { MdaParameters } from '../../algorithms/mda/parameters';
import { forecastOf, isStationary, type FeatureTrack } from '../../algorithms/mda/tracking';
import { KM_PER_KFT, KM_PER_NMI, KT_PER_MPS } from '../../radar/units';
import { motionOf, speedMpsOf } from '../../radar/vector';
import type { Circulation, DetailedCirculation, DigitalMesocycloneProduct, MesocycloneProduct, Track } from '../types';
import type { Circulations, TrackedFeature } from './circulations';

/** ICD 2620070 20.2.1.1 and 20.2.3. */
const MAX_FEATURES = 100;
/** ICD 2620070 20.3.2. */
const LOW_BASE_KM = 1;

const memberWithMost = ({ members }: Feature3d, key: 'rotationMps' | 'shearMpsPerKm'): Member =>
  members.reduce((best, member) => (member[key] > best[key] ? member : best));

/** A stationary feature reports one past position, at its centre (ICD 2620070 20.2.1.1). */
const pathOf = (track: FeatureTrack): Track => ({
  past: isStationary(track) ? [track.position] : [...track.past],
  forecast: forecastOf(track),
});

function toCirculation(feature: TrackedFeature): Circulation {
  const { base, track } = feature;
  const fastest = memberWithMost(feature, 'rotationMps');
  return {
    id: track.id,
    position: base.position,
    azimuthDeg: base.azimuthDeg,
    rangeNmi: base.rangeKm / KM_PER_NMI,
    ...pathOf(track),
    rank: feature.rank,
    rankType: feature.rankType,
    stormId: feature.stormId,
    baseDiameterKm: base.diameterKm,
    lowBase: base.cut === 0 || base.heightKm <= LOW_BASE_KM,
    baseOnLowestCut: base.cut === 0,
    lowLevelRotationKt: base.rotationMps * KT_PER_MPS,
    lowLevelDeltaKt: base.gateToGateMps * KT_PER_MPS,
    baseKft: base.heightKm / KM_PER_KFT,
    depthKft: feature.depthKm / KM_PER_KFT,
    stormRelativeDepthPercent: feature.stormRelativeDepthPercent,
    maxRotationKt: fastest.rotationMps * KT_PER_MPS,
    maxRotationHeightKft: fastest.heightKm / KM_PER_KFT,
    hasTvs: feature.hasTvs ?? false,
    motion: track.motion && motionOf(track.motion),
    msi: Math.round(feature.msi),
  };
}

function toDetailed(feature: TrackedFeature, { stamp, elevations }: Circulations): DetailedCirculation {
  const { base, members, track } = feature;
  const fastest = memberWithMost(feature, 'rotationMps');
  const sharpest = memberWithMost(feature, 'shearMpsPerKm');
  return {
    id: track.id,
    // Topped: a higher cut was searched and did not see it. EXT never occurs at the end of a volume.
    detectionStatus: members[members.length - 1].cut < elevations.length - 1 ? 'TOP' : '',
    position: base.position,
    baseAzimuthDeg: base.azimuthDeg,
    baseRangeKm: base.rangeKm,
    ...pathOf(track),
    ageSeconds: Math.round((stamp.timeMs - track.firstSeenMs) / 1000),
    rank: feature.rank,
    rankType: feature.rankType,
    msi: Math.round(feature.msi),
    baseDiameterKm: base.diameterKm,
    baseHeightKm: base.heightKm,
    depthKm: feature.depthKm,
    stormRelativeDepthPercent: feature.stormRelativeDepthPercent,
    baseGateToGateMps: base.gateToGateMps,
    baseShearMpsPerKm: base.shearMpsPerKm,
    baseRotationMps: base.rotationMps,
    maxRotationMps: fastest.rotationMps,
    maxRotationHeightKm: fastest.heightKm,
    maxShearMpsPerKm: sharpest.shearMpsPerKm,
    maxShearHeightKm: sharpest.heightKm,
    lowConvergenceMps: feature.lowConvergenceMps,
    midConvergenceMps: feature.midConvergenceMps,
    associatedTvs: feature.hasTvs === null ? 'U' : feature.hasTvs ? 'Y' : 'N',
    stormId: feature.stormId,
    overlapsLowerFeature: feature.overlapping,
    baseOnLowestElevation: base.cut === 0,
    directionDeg: track.motion && motionOf(track.motion).directionDeg,
    speedMps: track.motion && speedMpsOf(track.motion),
    levels: members.map(({ cut, heightKm, diameterKm, gateToGateMps, shearMpsPerKm, rotationMps, rank }) => {
      return { tiltNumber: cut + 1, heightKm, diameterKm, gateToGateMps, shearMpsPerKm, rotationMps, rank };
    }),
  };
}

export function buildMesocycloneProduct(
  { stamp, features, averageMotion }: Circulations,
  { minReflectivityDbz, overlapFilter, minDisplayRank }: MdaParameters,
): MesocycloneProduct {
  const listed = (hidden: boolean): Circulation[] =>
    features
      .filter(({ rank, overlapping }) => rank >= minDisplayRank && (overlapFilter && overlapping) === hidden)
      .slice(0, MAX_FEATURES)
      .map(toCirculation);
  return {
    ...stamp,
    abbreviation: 'MD',
    code: 141,
    features: listed(false),
    overlappingFeatures: listed(true),
    averageMotion: averageMotion && motionOf(averageMotion),
    settings: { minReflectivityDbz, overlapFilter, minDisplayRank },
  };
}

export function buildDigitalMesocycloneProduct(circulations: Circulations): DigitalMesocycloneProduct {
  const { stamp, features, averageMotion, elevations } = circulations;
  return {
    ...stamp,
    abbreviation: 'DMD',
    code: 149,
    features: features.slice(0, MAX_FEATURES).map((feature) => toDetailed(feature, circulations)),
    averageDirectionDeg: averageMotion && motionOf(averageMotion).directionDeg,
    averageSpeedMps: averageMotion && speedMpsOf(averageMotion),
    lastElevation: true,
    elevations,
  };
}
