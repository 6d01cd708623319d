import { distanceKm } from '../../radar/geometry';
import { baseOf, depthKmOf, strongestLayerOf, topOf, type Cell } from './cells';
import type { ScitParameters } from './parameters';

/** The order of every cell table (ICD 2620070 Appendix C, Format I). */
const strongestFirst = (a: Cell, b: Cell): number =>
  b.vil - a.vil || strongestLayerOf(b).maxDbz - strongestLayerOf(a).maxDbz;

/** Merges the cells that are pieces of one storm, deletes those too close to another, and sorts the rest. */
export function thinCells(cells: Cell[], scit: ScitParameters): Cell[] {
  const strongest = new Set(cells.toSorted(strongestFirst).slice(0, scit.maxDetectedCells));
  const merged = mergeCells(
    cells.filter((cell) => strongest.has(cell)),
    scit,
  );
  return deleteCloseCells(merged, scit)
    .sort(strongestFirst)
    .slice(0, scit.maxCells)
    .map((cell) => ({ ...cell, vil: Math.min(scit.maxVil, cell.vil) }));
}

/** The cells come in order of their base cut, so one pass can grow each upward through several pieces. */
function mergeCells(cells: Cell[], scit: ScitParameters): Cell[] {
  const merged: Cell[] = [];
  for (const cell of cells) {
    const index = merged.findIndex((lower) => isDirectlyAbove(cell, lower, scit));
    if (index < 0) merged.push(cell);
    else merged[index] = stack(merged[index], cell);
  }
  return merged;
}

function isDirectlyAbove(upper: Cell, lower: Cell, scit: ScitParameters): boolean {
  const gapKm = baseOf(upper).heightKm - topOf(lower).heightKm;
  const anglesDeg = ({ layers }: Cell): number[] => layers.map(({ elevationDeg }) => elevationDeg);
  const gapDeg = Math.min(...anglesDeg(upper)) - Math.max(...anglesDeg(lower));
  return (
    gapKm > 0 &&
    gapDeg > 0 &&
    (gapKm <= scit.mergeHeightKm || gapDeg <= scit.mergeElevationDeg) &&
    distanceKm(upper.position, lower.position) <= scit.mergeDistanceKm
  );
}

function stack(lower: Cell, upper: Cell): Cell {
  const mass = lower.mass + upper.mass;
  const mean = (of: (cell: Cell) => number): number => (of(lower) * lower.mass + of(upper) * upper.mass) / mass;
  return {
    position: { eastKm: mean((cell) => cell.position.eastKm), northKm: mean((cell) => cell.position.northKm) },
    centroidHeightKm: mean((cell) => cell.centroidHeightKm),
    mass,
    vil: lower.vil + upper.vil,
    baseOnLowestCut: lower.baseOnLowestCut,
    topOnHighestCut: upper.topOnHighestCut,
    layers: [...lower.layers, ...upper.layers],
  };
}

/** A deleted cell deletes no others. */
function deleteCloseCells(cells: Cell[], scit: ScitParameters): Cell[] {
  const deleted = new Set<Cell>();
  cells.forEach((cell, index) => {
    for (const other of cells.slice(index + 1)) {
      if (deleted.has(cell) || deleted.has(other)) continue;
      const loser = cellToDelete(cell, other, scit);
      if (loser) deleted.add(loser);
    }
  });
  return cells.filter((cell) => !deleted.has(cell));
}

function cellToDelete(a: Cell, b: Cell, scit: ScitParameters): Cell | null {
  const apartKm = distanceKm(a.position, b.position);
  if (apartKm <= scit.deleteDistanceKm) return strongestFirst(a, b) <= 0 ? b : a;
  const deeperByKm = depthKmOf(a) - depthKmOf(b);
  if (apartKm > 2 * scit.deleteDistanceKm || Math.abs(deeperByKm) <= scit.deleteDepthKm) return null;
  return deeperByKm > 0 ? b : a;
}
