import type { CutGrid } from './grid';
import type { GustFrontParameters } from './parameters';
import { ORIENTATIONS, type LineTemplate } from './template';

/** A place to start following a line. */
export interface Seed {
  cell: number;
  orientation: number;
  interest: number;
}

/** The search is coarse, so a seed may lie beside its line or at an angle to it. */
const MIN_SEED_INTEREST = 0.8;
/** The template is tried only where one cross-section shows this share of a threshold. */
const SCREENING_SHARE = 0.7;

/** The places, 1 km apart, that look most like a front, best first. */
export function findSeeds(grid: CutGrid, template: LineTemplate, parameters: GustFrontParameters): Seed[] {
  const { size, velocityMps, reflectivityDbz } = grid;
  const minStepMps = Math.min(parameters.minConvergenceMps, parameters.minAzimuthalShearMps);
  // About 1 km and 2 km to the right of lines that run north, northeast, east and southeast.
  const nearOffsets = [2, 2 - 2 * size, -2 * size, -2 - 2 * size];
  const farOffsets = [4, 3 - 3 * size, -4 * size, -3 - 3 * size];
  const quarter = ORIENTATIONS / 4;
  const seeds: Seed[] = [];
  for (let row = 8; row < size - 8; row += 2) {
    for (let cell = row * size + 8; cell < (row + 1) * size - 8; cell += 2) {
      const lineDbz = reflectivityDbz[cell];
      if (Number.isNaN(lineDbz) && Number.isNaN(velocityMps[cell])) continue;
      let interest = MIN_SEED_INTEREST;
      let orientation = -1;
      let tried = 0;
      for (let direction = 0; direction < 4; direction++) {
        const near = nearOffsets[direction];
        const far = farOffsets[direction];
        const stepMps = Math.abs(velocityMps[cell + near] - velocityMps[cell - near]) || 0;
        const contrastDb = lineDbz - Math.max(reflectivityDbz[cell + far], reflectivityDbz[cell - far]);
        const lineDb = contrastDb > 0 && lineDbz < parameters.maxThinLineDbz ? contrastDb : 0;
        if (stepMps / minStepMps + lineDb / parameters.minThinLineDb < SCREENING_SHARE) continue;
        for (let turn = -2; turn <= 2; turn += 2) {
          const candidate = (direction * quarter + turn + ORIENTATIONS) % ORIENTATIONS;
          if (tried & (1 << candidate)) continue;
          tried |= 1 << candidate;
          const found = template.interestAt(cell, candidate);
          if (found <= interest) continue;
          interest = found;
          orientation = candidate;
        }
      }
      if (orientation >= 0) seeds.push({ cell, orientation, interest });
    }
  }
  return seeds.sort((a, b) => b.interest - a.interest);
}
