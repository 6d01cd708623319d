import { rangeKmOf } from '../../radar/geometry';
import { clamp, KM_PER_KFT } from '../../radar/units';
import type { Cell, CellLayer } from '../scit/cells';
import type { HailParameters } from './parameters';

export interface HailPotential {
  /** The probabilities of hail and of severe hail, in steps of 10%. */
  poh: number;
  posh: number;
  /** The maximum expected hail size, in steps of 0.25. */
  sizeIn: number;
}

type Profile = readonly Pick<CellLayer, 'heightKm' | 'maxDbz'>[];

/** Above the radar. */
export interface Isotherms {
  freezingKm: number;
  minus20Km: number;
}

const LOWEST_WARNING_THRESHOLD = 20;

/** The warning threshold's offset for a radar, which makes it depend on the height of 0 °C above sea level. */
export const warningOffset = (hail: HailParameters, radarElevationKm: number): number =>
  hail.warningOffsetAtSeaLevel + hail.warningCoefficient * radarElevationKm;

/** The hail detection algorithm of Witt et al. (1998). Null where the cell is too far away to tell. */
export function estimateHail(
  { position, layers }: Pick<Cell, 'position'> & { layers: Profile },
  radarElevationKm: number,
  hail: HailParameters,
): HailPotential | null {
  if (rangeKmOf(position) > hail.maxRangeKm) return null;
  const aboveRadarKm = (kftMsl: number): number => Math.max(0, kftMsl * KM_PER_KFT - radarElevationKm);
  const isotherms = { freezingKm: aboveRadarKm(hail.freezingKftMsl), minus20Km: aboveRadarKm(hail.minus20KftMsl) };
  if (layers[layers.length - 1].heightKm < isotherms.freezingKm) return { poh: 0, posh: 0, sizeIn: 0 };

  const index = severeHailIndex(layers, isotherms, hail);
  const threshold = hail.warningCoefficient * isotherms.freezingKm + warningOffset(hail, radarElevationKm);
  const posh = probabilityOfSevereHail(index, Math.max(LOWEST_WARNING_THRESHOLD, threshold), hail);
  return {
    poh: Math.max(posh, probabilityOfHail(layers, isotherms.freezingKm, hail)),
    posh,
    sizeIn: Math.round(4 * hail.sizeCoefficient * index ** hail.sizeExponent) / 4,
  };
}

function probabilityOfSevereHail(index: number, warningThreshold: number, hail: HailParameters): number {
  if (index <= 0) return 0;
  const percent = hail.poshCoefficient * Math.log(index / warningThreshold) + hail.poshOffsetPercent;
  return clamp(10 * Math.round(percent / 10), 0, 100);
}

function probabilityOfHail(layers: Profile, freezingKm: number, hail: HailParameters): number {
  const highest = layers.findLastIndex((layer) => layer.heightKm >= freezingKm && layer.maxDbz >= hail.pohMinDbz);
  if (highest < 0) return 0;
  const excessKm = echoHeightKm(layers, highest, hail.pohMinDbz) - freezingKm;
  return 10 * hail.pohHeightsKm.filter((heightKm) => excessKm > heightKm).length;
}

/** Where the reflectivity falls to `dbz`, above the highest layer that reaches it. */
function echoHeightKm(layers: Profile, highest: number, dbz: number): number {
  const layer = layers[highest];
  const spareDb = layer.maxDbz - dbz;
  if (spareDb <= 0) return layer.heightKm;
  if (highest < layers.length - 1) {
    const above = layers[highest + 1];
    const share = above.maxDbz < dbz ? spareDb / (layer.maxDbz - above.maxDbz) : 0;
    return layer.heightKm + Math.max(0, above.heightKm - layer.heightKm) * share;
  }
  const below = layers[highest - 1];
  const fallDb = below.maxDbz - layer.maxDbz;
  const share = fallDb > 0 ? Math.min(0.5, spareDb / fallDb) : 0.5;
  return layer.heightKm + Math.max(0, layer.heightKm - below.heightKm) * share;
}

/** 0 up to `from` and 1 from `to`; a step if the limits are equal or the wrong way round. */
const ramp = (value: number, from: number, to: number): number =>
  value <= from ? 0 : value >= to ? 1 : (value - from) / (to - from);

/** The flux of hail kinetic energy, weighted by temperature and summed over height, in J/m/s. */
export function severeHailIndex(layers: Profile, isotherms: Isotherms, hail: HailParameters): number {
  return layers.reduce((sum, { maxDbz }, index) => {
    const slab = maxDbz > hail.lowerWeightDbz && coldSlab(layers, index, isotherms.freezingKm, hail.lowerWeightDbz);
    if (!slab) return sum;
    const flux = hail.energyFactor * hail.energyBase ** (hail.energyExponent * maxDbz);
    const hailWeight = ramp(maxDbz, hail.lowerWeightDbz, hail.upperWeightDbz);
    return sum + flux * hailWeight * ramp(slab.middleKm, isotherms.freezingKm, isotherms.minus20Km) * slab.depthKm;
  }, 0);
}

/** The air colder than 0 °C that one layer represents, if any. */
function coldSlab(
  layers: Profile,
  index: number,
  freezingKm: number,
  hailDbz: number,
): { middleKm: number; depthKm: number } | null {
  const { heightKm } = layers[index];
  const below = index > 0 ? layers[index - 1] : null;
  const above = index < layers.length - 1 ? layers[index + 1] : null;
  if (heightKm < freezingKm && !(above && above.maxDbz > hailDbz)) return null;

  const topKm = above ? (heightKm + above.heightKm) / 2 : heightKm + (heightKm - (below?.heightKm ?? heightKm)) / 2;
  const bottomKm = below ? Math.max(freezingKm, (heightKm + below.heightKm) / 2) : freezingKm;
  if (topKm <= bottomKm) return null;
  // Within a hail core the operational algorithm takes the temperature midway between the two neighbours.
  const withinCore = above && below && below.maxDbz > hailDbz && bottomKm > freezingKm;
  const middleKm = withinCore ? (below.heightKm + above.heightKm) / 2 : (bottomKm + topKm) / 2;
  return { middleKm, depthKm: topKm - bottomKm };
}
