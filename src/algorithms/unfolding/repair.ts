// Repairs a TDWR's own unfolding errors: areas that the radar put in the wrong Nyquist interval.
import type { PolarField } from '../../radar/polar-field';
import type { CorrectedVelocity } from '../../radar/volume';
import { recodeVelocity } from '../velocity/recode';
import type { Reference } from './evidence';
import { findRegions, type Regions } from './regions';
import { settleRegions, type Settlement } from './settle';
import { shiftSpecks } from './specks';

export type { Reference };

/** The lowest velocity's level is given up to mark doubtful gates. */
const DOUBTFUL_LEVEL = 2;
/** The ends of the 256-level coding (ICD 2620002, Table XVII-I). A gate stored there may be faster still. */
const LOWEST_MPS = -63.5;
const HIGHEST_MPS = 63;

const isWithinCoding = (mps: number): boolean => mps > LOWEST_MPS && mps < HIGHEST_MPS;

/** A cut, and what can be told of it without the others. */
export interface ExaminedCut {
  field: PolarField;
  regions: Regions;
  alone: Settlement;
}

export function examineCut(field: PolarField, elevationDeg: number): ExaminedCut {
  const regions = findRegions(field);
  return { field, regions, alone: settleRegions(field, elevationDeg, regions.regions, []) };
}

function applyShifts(stored: PolarField, shiftsMps: Float32Array): CorrectedVelocity {
  const doubtful: number[] = [];
  let repairedGates = 0;
  for (let index = 0; index < shiftsMps.length; index++) {
    if (shiftsMps[index] === 0) continue;
    const storedMps = stored.values[stored.levels[index]];
    if (!isWithinCoding(storedMps) || !isWithinCoding(storedMps + shiftsMps[index])) shiftsMps[index] = NaN;
    if (Number.isNaN(shiftsMps[index])) doubtful.push(index);
    else repairedGates++;
  }
  const correction = { kind: 'repaired', repairedGates, doubtfulGates: doubtful.length } as const;
  const field = recodeVelocity(stored, shiftsMps);
  if (doubtful.length === 0) return { velocity: field, correction };
  const { levels } = field;
  for (let at = levels.indexOf(DOUBTFUL_LEVEL); at >= 0; at = levels.indexOf(DOUBTFUL_LEVEL, at)) levels[at]++;
  for (const index of doubtful) levels[index] = DOUBTFUL_LEVEL;
  return {
    velocity: { ...field, values: field.values.with(DOUBTFUL_LEVEL, NaN), doubtfulLevel: DOUBTFUL_LEVEL },
    correction,
  };
}

/** The repaired cut, or null if it needs no repair. `others` are nearby cuts of its volume, each settled alone. */
export function repairCut(
  { field, regions, alone }: ExaminedCut,
  others: readonly Reference[],
): CorrectedVelocity | null {
  const settled = others.length > 0 ? settleRegions(field, alone.elevationDeg, regions.regions, others) : alone;
  const wrong = [...settled.shiftsMps].filter(([, mps]) => mps !== 0);
  if (wrong.length === 0) return null;
  const shiftsMps = new Float32Array(field.levels.length);
  for (const [{ runs }, mps] of wrong) for (const { start, end } of runs) shiftsMps.fill(mps, start, end);
  shiftSpecks(field, regions, settled, others, shiftsMps);
  return applyShifts(field, shiftsMps);
}
