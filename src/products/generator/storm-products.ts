import type { Adaptation } from '../adaptation/adaptation';
import type { CombinedAttributes, Product } from '../types';
import { buildCellProducts, detectCells, type CellDetection, type CellHistory } from './cell-products';
import {
  buildCirculationProducts,
  detectCirculations,
  type CirculationDetection,
  type CirculationHistory,
} from './circulation-products';
import type { MiniVolume } from './mini-volume';
import { isBelowStop } from './tilts';

/** A cell and a mesocyclone need two cuts. With fewer, "nothing found" would be a false all-clear. */
const FEWEST_TILTS = 2;

/** The cells and circulations of one mini-volume, before tracking. */
export interface StormDetection {
  cells: CellDetection;
  circulations: CirculationDetection | null;
  velocityTiltCount: number;
}

export interface StormHistory {
  cells: CellHistory;
  circulations: CirculationHistory | null;
}

export interface TrackedStorms {
  history: StormHistory;
  products: Product[];
  /** Null where rotation could not be looked for, since the table would read NONE. */
  combinedTable: CombinedAttributes[] | null;
}

/** Null if the mini-volume has too few cuts for storms to be found. */
export function detectStorms({ stamp, tilts: allTilts }: MiniVolume, adaptation: Adaptation): StormDetection | null {
  const tilts = allTilts.filter((tilt) => isBelowStop(tilt.elevationDeg, adaptation.system.stopElevationDeg));
  if (tilts.filter((tilt) => tilt.reflectivity).length < FEWEST_TILTS) return null;
  const velocityTiltCount = tilts.filter((tilt) => tilt.velocity && tilt.reflectivity).length;
  return {
    cells: detectCells({ stamp, tilts }, adaptation.scit),
    circulations: velocityTiltCount >= FEWEST_TILTS ? detectCirculations({ stamp, tilts }, adaptation) : null,
    velocityTiltCount,
  };
}

/** ICD 2620070 Appendix B, Format III, configuration 5. */
function rankingOf(cell: CombinedAttributes, mesocycloneRank: number): number[] {
  const vortex = cell.tvs === null ? 0 : cell.tvs === 'TVS' ? 2 : 1;
  return [vortex, mesocycloneRank, cell.hail?.posh ?? -1, cell.hail?.poh ?? -1, cell.vil];
}

export function trackStorms(
  detection: StormDetection,
  previous: StormHistory | null,
  adaptation: Adaptation,
): TrackedStorms {
  const { scit, hail, tda, hailHeightsChangedMs } = adaptation;
  const cells = buildCellProducts(detection.cells, previous?.cells ?? null, scit, hail, hailHeightsChangedMs);
  if (!detection.circulations) {
    const history = { cells: cells.history, circulations: previous?.circulations ?? null };
    return { history, products: cells.products, combinedTable: null };
  }
  const circulations = buildCirculationProducts(
    detection.circulations,
    cells,
    previous?.circulations ?? null,
    adaptation,
  );
  const canFindVortices = detection.velocityTiltCount >= tda.min2dFeaturesPer3dFeature;

  const ranked = cells.attributes.map((attributes) => {
    const found = circulations.byStormId.get(attributes.id);
    const cell = { ...attributes, tvs: found?.tvs ?? null, mesocyclone: found?.mesocyclone ?? null };
    return { cell, ranking: rankingOf(cell, found?.rank ?? 0) };
  });
  ranked.sort((a, b) => a.ranking.map((value, index) => b.ranking[index] - value).find(Boolean) ?? 0);
  return {
    history: { cells: cells.history, circulations: circulations.history },
    products: [
      ...cells.products,
      ...circulations.products.filter((product) => canFindVortices || product.abbreviation !== 'TVS'),
    ],
    combinedTable: canFindVortices ? ranked.slice(0, scit.combinedTableLength).map(({ cell }) => cell) : null,
  };
}
