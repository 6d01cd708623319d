import type { HailPotential } from '../../algorithms/hail/hail';
import { baseOf, strongestLayerOf, topOf, type Cell } from '../../algorithms/scit/cells';
import { azimuthOf, rangeKmOf, type Position } from '../../radar/geometry';
import { KM_PER_KFT, KM_PER_NMI } from '../../radar/units';
import type { Azran, HailEstimate, StructuredCell } from '../types';

export type CellStructure = Omit<StructuredCell, 'id' | 'trend' | 'position' | keyof Azran>;

export function azranOf(position: Position): Azran {
  return { azimuthDeg: azimuthOf(position), rangeNmi: rangeKmOf(position) / KM_PER_NMI };
}

export function structureOf(cell: Cell): CellStructure {
  const strongest = strongestLayerOf(cell);
  return {
    baseKft: baseOf(cell).heightKm / KM_PER_KFT,
    baseOnLowestCut: cell.baseOnLowestCut,
    topKft: topOf(cell).heightKm / KM_PER_KFT,
    topOnHighestCut: cell.topOnHighestCut,
    vil: Math.round(cell.vil),
    maxDbz: Math.round(strongest.maxDbz),
    maxDbzHeightKft: strongest.heightKm / KM_PER_KFT,
  };
}

// ICD 2620070 19.2.2.1: the sizes that stand for "<0.50" and ">4.00".
const UNDER_HALF_INCH = 0.25;
const OVER_FOUR_INCHES = 4.25;

/** A size is reported only where the probability of hail is above zero. */
export function hailEstimateOf({ poh, posh, sizeIn }: HailPotential): HailEstimate {
  const possible = poh > 0 || posh > 0;
  return { posh, poh, sizeIn: possible ? Math.min(OVER_FOUR_INCHES, Math.max(UNDER_HALF_INCH, sizeIn)) : 0 };
}
