import { examineCut, repairCut, type ExaminedCut, type Reference } from '../../algorithms/unfolding/repair';
import type { CorrectedCut, CorrectedVelocity, Sweep } from '../../radar/volume';
import { isSameAngle } from '../scan/identity';
import type { BaseProduct } from '../types';
import { withCorrection } from './base-products';

/** A cut is compared with this many other angles. */
const REFERENCE_COUNT = 2;

interface TimedReference extends Reference {
  timeMs: number;
}

function referenceOf({ alone: { elevationDeg, map } }: ExaminedCut, timeMs: number): TimedReference {
  return { elevationDeg, map, timeMs };
}

/** The nearest other angles, each by its scan nearest in time. A repeat of the same angle often has the same errors. */
function referencesFor(cut: TimedReference, all: readonly TimedReference[]): TimedReference[] {
  const apartMs = (other: TimedReference): number => Math.abs(other.timeMs - cut.timeMs);
  const apartDeg = (other: TimedReference): number => Math.abs(other.elevationDeg - cut.elevationDeg);
  return all
    .filter((other) => !isSameAngle(other.elevationDeg, cut.elevationDeg))
    .sort((a, b) => apartMs(a) - apartMs(b) || a.timeMs - b.timeMs || a.elevationDeg - b.elevationDeg)
    .filter(
      (other, place, sorted) =>
        sorted.findIndex((first) => isSameAngle(first.elevationDeg, other.elevationDeg)) === place,
    )
    .sort((a, b) => apartDeg(a) - apartDeg(b))
    .slice(0, REFERENCE_COUNT);
}

function isSameRepair(a: CorrectedVelocity | null, b: CorrectedVelocity | null): boolean {
  if (!a || !b) return a === b;
  const [first, second] = [a.velocity.levels, b.velocity.levels];
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}

interface OpenCut extends CorrectedCut {
  examined: ExaminedCut;
  reference: TimedReference;
}

/** Repairs the cuts of one TDWR volume as they end. */
export class TdwrRepairer {
  private readonly references: TimedReference[] = [];
  /** The last cuts, which the cuts above them can still revise. */
  private openCuts: OpenCut[] = [];

  /** Gives this cut's repair if it needs one, and that of any earlier cut whose result it changes. */
  add(sweep: Sweep): CorrectedCut[] {
    if (!sweep.moments.VEL) return [];
    const examined = examineCut(sweep.moments.VEL, sweep.elevationDeg);
    const reference = referenceOf(examined, sweep.timeMs);
    this.references.push(reference);
    this.openCuts = [...this.openCuts.slice(-REFERENCE_COUNT), { sweep, examined, reference, corrected: null }];
    return this.openCuts.flatMap((cut) => {
      const others = referencesFor(cut.reference, this.references);
      if (cut.sweep !== sweep && !others.includes(reference)) return [];
      const corrected = repairCut(cut.examined, others);
      if (isSameRepair(corrected, cut.corrected)) return [];
      cut.corrected = corrected;
      return { sweep: cut.sweep, corrected };
    });
  }

  /** The cuts so far have gone to the detectors, and are no longer revised. */
  endMiniVolume(): void {
    this.openCuts = [];
  }
}

/** Only 256-level velocity can be repaired: 16 levels are too coarse to measure a seam. */
export const isRepairable = (product: BaseProduct): boolean =>
  product.site.kind === 'tdwr' && product.abbreviation === 'V' && !product.levelLabels;

/** Repairs the Level III tilts of one volume, in any order. A tilt whose result is unchanged is returned itself. */
export function repairTilts(products: readonly BaseProduct[]): BaseProduct[] {
  const cuts = new Map(
    products.filter(isRepairable).map((product) => {
      const examined = examineCut(product.field, product.elevationDeg);
      return [product, { examined, reference: referenceOf(examined, product.timeMs) }];
    }),
  );
  const references = Array.from(cuts.values(), ({ reference }) => reference);
  return products.map((product) => {
    const cut = cuts.get(product);
    if (!cut) return product;
    const corrected = repairCut(cut.examined, referencesFor(cut.reference, references));
    const { dealiased, correction } = product;
    const before = dealiased && correction ? { velocity: dealiased, correction } : null;
    return isSameRepair(corrected, before) ? product : withCorrection(product, corrected);
  });
}
