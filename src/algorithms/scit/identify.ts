import type { PolarField } from '../../radar/polar-field';
import type { RadarKind } from '../../radar/site';
import type { Tilt } from '../../radar/volume';
import { buildCells, type Cell } from './cells';
import { findComponents, type Component } from './components';
import { medianFilter } from './median-filter';
import { filterKernelKm, type ScitParameters } from './parameters';
import { toRing } from './ring';
import { findSegments } from './segments';
import { thinCells } from './thinning';

/** The storm cells of a volume, strongest first (Johnson et al. 1998). Tilts are sorted lowest first. */
export function identifyCells(tilts: readonly Tilt[], radar: RadarKind, scit: ScitParameters): Cell[] {
  const cuts = tilts.flatMap(({ elevationDeg, coarseReflectivity }) =>
    coarseReflectivity ? { elevationDeg, components: componentsOf(coarseReflectivity, elevationDeg, radar, scit) } : [],
  );
  return thinCells(buildCells(cuts, scit), scit);
}

function componentsOf(field: PolarField, elevationDeg: number, radar: RadarKind, scit: ScitParameters): Component[] {
  const ring = toRing(field);
  const filtered = scit.filterReflectivity
    ? medianFilter(ring, filterKernelKm(scit, radar), scit.filterFraction)
    : ring;
  return findComponents(findSegments(filtered, ring, scit), ring, elevationDeg, scit);
}
