// The combined attribute table of CR (ICD 2620070 Appendix B, Format III, configuration 5).
import type { CombinedAttributes } from '../types';
import { estimateStormHail, SCIT_GROUP, trackStorms } from './cells';
import { MDA_GROUP, trackCirculations } from './circulations';
import type { ProductContext } from './step';
import { placeVortices } from './vortices';

function rankingOf(cell: CombinedAttributes, mesocycloneRank: number): number[] {
  const vortex = cell.tvs === null ? 0 : cell.tvs === 'TVS' ? 2 : 1;
  return [vortex, mesocycloneRank, cell.hail?.posh ?? -1, cell.hail?.poh ?? -1, cell.vil];
}

/** Null unless every algorithm gave a result, since a missing one would read NONE. */
export function combinedTable({ trackedOrNull, parameters }: ProductContext): CombinedAttributes[] | null {
  const [cells, hail] = [trackedOrNull(trackStorms), trackedOrNull(estimateStormHail)];
  const [circulations, vortices] = [trackedOrNull(trackCirculations), trackedOrNull(placeVortices)];
  if (!cells || !hail || !circulations || !vortices) return null;
  const ranked = cells.storms.map(({ id, place, structure, motion }, index) => {
    const { vil, maxDbz, maxDbzHeightKft, topKft, topOnHighestCut } = structure;
    // Both lists are sorted strongest first.
    const feature = circulations.features.find(({ stormId }) => stormId === id);
    const tvs = vortices.features.find(({ stormId }) => stormId === id)?.type ?? null;
    const mesocyclone = feature ? `${feature.rank}${feature.rankType}` : null;
    const measures = { hail: hail[index], vil, maxDbz, maxDbzHeightKft, topKft, topOnHighestCut, motion };
    const cell = { ...place, ...measures, tvs, mesocyclone };
    const rank = feature && feature.rank >= parameters(MDA_GROUP).minDisplayRank ? feature.rank : 0;
    return { cell, ranking: rankingOf(cell, rank) };
  });
  ranked.sort((a, b) => a.ranking.map((value, index) => b.ranking[index] - value).find(Boolean) ?? 0);
  return ranked.slice(0, parameters(SCIT_GROUP).combinedTableLength).map(({ cell }) => cell);
}
