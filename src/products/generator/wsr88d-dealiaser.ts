import { dealiasCut, dealiasRepeatedCut, type Background } from '../../algorithms/dealias/dealias';
import type { SolvedCut } from '../../algorithms/dealias/expectation';
import type { PolarField } from '../../radar/polar-field';
import type { CorrectedCut, Sweep } from '../../radar/volume';
import { isSameAngle } from '../scan/identity';

const resultOf = (sweep: Sweep, velocity: PolarField): CorrectedCut[] => [
  { sweep, corrected: { velocity, correction: { kind: 'dealiased' } } },
];

/** Dealiases the cuts of one WSR-88D volume as they end. */
export class Wsr88dDealiaser {
  private readonly firstCuts: SolvedCut[] = [];
  private background: Background | undefined;
  private lastWithReflectivity: Sweep | undefined;

  /** Gives this cut's dealiased velocity, if it has any that is needed. */
  add(sweep: Sweep): CorrectedCut[] {
    const { elevationDeg, nyquistMps, moments } = sweep;
    if (moments.REF) this.lastWithReflectivity = sweep;
    if (!moments.VEL || !nyquistMps.some((mps) => mps > 0)) return [];
    const folded = { elevationDeg, nyquistMps, velocity: moments.VEL, reflectivity: this.reflectivityAt(elevationDeg) };

    const first = this.firstCuts.find((cut) => isSameAngle(cut.elevationDeg, elevationDeg));
    if (first && this.background) return resultOf(sweep, dealiasRepeatedCut(folded, first, this.background.wind));
    const { velocity, background } = dealiasCut(folded, this.background);
    this.background = background;
    this.firstCuts.push(background.cut);
    return resultOf(sweep, velocity);
  }

  /** In older files the Doppler half of a split cut has no reflectivity: the surveillance half before it has. */
  private reflectivityAt(elevationDeg: number): PolarField | undefined {
    const sweep = this.lastWithReflectivity;
    return sweep && isSameAngle(sweep.elevationDeg, elevationDeg) ? sweep.moments.REF : undefined;
  }
}
