// Tornado vortex signatures: found, and tied to their storms.
import { findCouplets } from '../../algorithms/tda/features-2d';
import { TDA_PARAMETERS } from '../../algorithms/tda/parameters';
import { findSignatures, type Signature, type Signatures } from '../../algorithms/tda/signatures';
import { recombineVelocity } from '../../algorithms/velocity/grid';
import { nearestFinder } from '../../algorithms/velocity/nearby';
import { KM_PER_KFT, KM_PER_NMI, KT_PER_MPS } from '../../radar/units';
import { tvsAdaptationPages } from '../tables/tvs-adaptation-pages';
import type { TvsProduct, Vortex } from '../types';
import { trackStorms } from './cells';
import { dopplerCuts } from './doppler-cuts';
import type { Detection, Tracking } from './step';
import { FEWEST_TILTS } from './tilts';

export const TDA_GROUP = { name: 'tda', title: 'Tornadoes (TDA)', table: TDA_PARAMETERS } as const;

/** Narrower radials than this are the 0.5° ones of a WSR-88D. The TDA's thresholds assume 1°. */
const SUPER_RESOLUTION_DEG = 0.75;

export const findVortices: Detection<Signatures & { cutCount: number; incomplete: boolean }> = (context) => {
  const { cuts, incomplete, filtered, masked } = context.shared(dopplerCuts);
  const tda = context.parameters(TDA_GROUP);
  if (cuts.length < Math.max(FEWEST_TILTS, tda.min2dFeaturesPer3dFeature)) return null;
  const found = cuts.map((cut) => {
    const grid =
      cut.velocity.radialWidthDeg < SUPER_RESOLUTION_DEG
        ? filtered(recombineVelocity(cut, tda.minReflectivityDbz, tda.maxVectorRangeKm))
        : masked(cut, tda.minReflectivityDbz);
    return { elevationDeg: cut.elevationDeg, couplets: findCouplets(grid, tda) };
  });
  return { ...findSignatures(found, tda), cutCount: cuts.length, incomplete };
};

function toVortex(signature: Signature, stormId: string | null, cutCount: number): Vortex {
  const { type, base, top, strongest, sharpest, averageDeltaMps } = signature;
  return {
    type,
    stormId,
    position: base.position,
    azimuthDeg: base.azimuthDeg,
    rangeNmi: base.rangeKm / KM_PER_NMI,
    averageDeltaKt: averageDeltaMps * KT_PER_MPS,
    lldvKt: base.deltaMps * KT_PER_MPS,
    maxDeltaKt: strongest.deltaMps * KT_PER_MPS,
    maxDeltaHeightKft: strongest.heightKm / KM_PER_KFT,
    depthKft: (top.heightKm - base.heightKm) / KM_PER_KFT,
    baseKft: base.heightKm / KM_PER_KFT,
    baseOnLowestCut: base.cut === 0,
    topKft: top.heightKm / KM_PER_KFT,
    topOnHighestCut: top.cut === cutCount - 1,
    maxShearMpsPerKm: sharpest.shearMpsPerKm,
    maxShearHeightKft: sharpest.heightKm / KM_PER_KFT,
  };
}

export const placeVortices: Tracking<TvsProduct> = ({ stamp, parameters, detected, trackedOrNull }) => {
  const found = detected(findVortices);
  if (!found) return null;
  const tda = parameters(TDA_GROUP);
  const cells = trackedOrNull(trackStorms);
  const storms = cells?.storms ?? [];
  const stormAt = nearestFinder(storms, tda.maxStormDistanceKm);
  const features = found.features.map((signature) =>
    toVortex(signature, stormAt(signature.base.position)?.id ?? null, found.cutCount),
  );
  const stormIds = new Set(features.map(({ stormId }) => stormId));
  return {
    ...stamp,
    incomplete: found.incomplete || !cells,
    abbreviation: 'TVS',
    code: 61,
    features,
    tvsOverflow: found.tvsOverflow,
    etvsOverflow: found.etvsOverflow,
    storms: storms.filter(({ id }) => stormIds.has(id)).map(({ id, position }) => ({ id, position })),
    adaptationPages: tvsAdaptationPages(tda),
  };
};
