import { dealiasVelocity } from '../../algorithms/velocity/dealias';
import type { PolarField } from '../../radar/polar-field';
import type { Sweep, VolumeInfo } from '../../radar/volume';
import { isSameAngle } from './tilts';

export interface DealiasedCut {
  sweep: Sweep;
  velocity: PolarField;
}

/** Dealiases the cuts of one WSR-88D volume as they end. */
export class Wsr88dDealiaser {
  private readonly firstCuts: DealiasedCut[] = [];

  constructor(
    readonly volume: VolumeInfo,
    private readonly showsVelocity: boolean,
  ) {}

  /** Gives this cut's dealiased velocity, and that of any earlier cut whose result it changes. */
  add(sweep: Sweep): DealiasedCut[] {
    if (!sweep.moments.VEL || !sweep.nyquistMps.some((mps) => mps > 0)) return [];
    // A repeated low cut is dealiased against the first cut of its angle.
    const first = this.firstCuts.find((cut) => isSameAngle(cut.sweep.elevationDeg, sweep.elevationDeg));
    if (first && !this.showsVelocity) return [];
    const reference = (first ?? this.firstCuts.at(-1))?.velocity;
    const cut = { sweep, velocity: dealiasVelocity(sweep.moments.VEL, sweep.nyquistMps, reference) };
    if (!first) this.firstCuts.push(cut);
    return [cut];
  }
}
