import { BLANK_RADIAL } from '../velocity/ring';
import { shiftToward, type UnfoldedGates } from './unfold-gates';

const PASSES = 3;
/** The cells' velocity counts as this many neighbours, which keeps folds from adding up through noise. */
const SMOOTH_WEIGHT = 0.5;
const DIAGONAL_WEIGHT = 0.25;

/** Gives each gate that is far from the cells' velocity the fold that suits the eight gates around it. */
export function settleSpeckle(gates: UnfoldedGates): void {
  const { field, nyquistMps, before, after, shiftsMps, inDoubt, smoothMps } = gates;
  const { levels, values, gateCount } = field;
  for (let pass = 0; pass < PASSES; pass++) {
    for (let at = 0; at < inDoubt.length; at++) {
      const index = inDoubt[at];
      const radial = Math.floor(index / gateCount);
      const gate = index - radial * gateCount;
      let count = SMOOTH_WEIGHT;
      let sumMps = SMOOTH_WEIGHT * smoothMps[at];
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
