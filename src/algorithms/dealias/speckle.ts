import { BLANK_RADIAL } from '../velocity/ring';
import { shiftToward, type UnfoldedGates } from './unfold-gates';

const PASSES = 3;
/** The cells' velocity counts as this many neighbours, which keeps folds from adding up through noise. */
const SMOOTH_WEIGHT = 0.5;
const DIAGONAL_WEIGHT = 0.25;
/** A gate nearer the cells' velocity than this share of the Nyquist velocity is not in doubt. */
const SURE_NYQUISTS = 0.5;

function gatesInDoubt({ field, nyquistMps, smoothMps, shiftsMps }: UnfoldedGates): number[] {
  const { levels, values, gateCount } = field;
  const found: number[] = [];
  for (let radial = 0; radial < field.azimuthsDeg.length; radial++) {
    const sureMps = SURE_NYQUISTS * nyquistMps[radial];
    if (!(sureMps > 0) || !Number.isFinite(field.azimuthsDeg[radial])) continue;
    for (let index = radial * gateCount; index < (radial + 1) * gateCount; index++) {
      if (Math.abs(values[levels[index]] + shiftsMps[index] - smoothMps[index]) > sureMps) found.push(index);
    }
  }
  return found;
}

/** Gives each gate that is far from the cells' velocity the fold that suits the eight gates around it. */
export function settleSpeckle(gates: UnfoldedGates): void {
  const { field, nyquistMps, before, after, smoothMps, shiftsMps } = gates;
  const { levels, values, gateCount } = field;
  const inDoubt = gatesInDoubt(gates);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const index of inDoubt) {
      const radial = Math.floor(index / gateCount);
      const gate = index - radial * gateCount;
      let count = SMOOTH_WEIGHT;
      let sumMps = SMOOTH_WEIGHT * smoothMps[index];
      for (let side = -1; side <= 1; side++) {
        const otherRadial = side < 0 ? before[radial] : side > 0 ? after[radial] : radial;
        if (otherRadial === BLANK_RADIAL) continue;
        for (let otherGate = Math.max(0, gate - 1); otherGate <= Math.min(gateCount - 1, gate + 1); otherGate++) {
          const other = otherRadial * gateCount + otherGate;
          const mps = values[levels[other]] + shiftsMps[other];
          if (other === index || Number.isNaN(mps)) continue;
          const weight = side !== 0 && otherGate !== gate ? DIAGONAL_WEIGHT : 1;
          count += weight;
          sumMps += weight * mps;
        }
      }
      shiftsMps[index] = shiftToward(values[levels[index]], sumMps / count, nyquistMps[radial]);
    }
  }
}
