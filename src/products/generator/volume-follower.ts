import type { PolarField } from '../../radar/polar-field';
import type { CorrectedVelocity, Sweep, Tilt, VolumeInfo } from '../../radar/volume';
import type { BaseProduct } from '../types';
import { buildBaseProducts, isLongRange, stampFor } from './base-products';
import type { MiniVolume } from './mini-volume';
import { TdwrRepairer } from './tdwr-repairer';
import { isBelowStop, isSameAngle, lowestFirst, reflectivityOfTilt } from './tilts';
import { Wsr88dDealiaser } from './wsr88d-dealiaser';

interface Cut {
  sweep: Sweep;
  /** Dealiased or repaired, where that was needed. */
  velocity: PolarField | undefined;
}

/** Follows one volume as its cuts arrive, and says which products and mini-volumes are due. */
export class VolumeFollower {
  private cuts: Cut[] = [];
  private previousTilts: Tilt[] = [];
  private readonly dealiaser: Wsr88dDealiaser | undefined;
  private readonly repairer: TdwrRepairer | undefined;
  private readonly topDeg: number;

  constructor(
    private readonly volume: VolumeInfo,
    private readonly stopElevationDeg = 90,
  ) {
    this.dealiaser = this.isTdwr ? undefined : new Wsr88dDealiaser(volume, true);
    this.repairer = this.isTdwr ? new TdwrRepairer() : undefined;
    this.topDeg = Math.max(...volume.cutAnglesDeg);
  }

  addSweep(sweep: Sweep): { products: BaseProduct[]; miniVolumes: MiniVolume[] } {
    const corrections = sweep.state === 'filling' ? [] : this.correctVelocity(sweep);
    const corrected = corrections.find((correction) => correction.sweep === sweep)?.corrected ?? null;
    const products = buildBaseProducts(this.volume, sweep, corrected).filter(
      (product) => product.abbreviation !== 'R' || !this.isDopplerHalf(sweep),
    );
    for (const revised of corrections.filter((correction) => correction.sweep !== sweep)) {
      const cut = this.cuts.find((held) => held.sweep === revised.sweep);
      if (cut) cut.velocity = revised.corrected?.velocity ?? revised.sweep.moments.VEL;
      const reissued = buildBaseProducts(this.volume, revised.sweep, revised.corrected);
      products.push(...reissued.filter((product) => product.abbreviation === 'V'));
    }
    if (sweep.state === 'filling' || isLongRange(this.volume.site, sweep)) return { products, miniVolumes: [] };

    const miniVolumes = this.startsMiniVolume(sweep) ? this.close(true) : [];
    this.cuts.push({ sweep, velocity: corrected?.velocity ?? sweep.moments.VEL });
    if (this.isTdwr && sweep.state === 'complete' && isSameAngle(sweep.elevationDeg, this.topDeg)) {
      miniVolumes.push(...this.close(true));
    } else if (this.reachesStop(sweep))
      miniVolumes.push({ ...this.assemble(true, this.stopElevationDeg), isOnlyToStop: true });
    return { products, miniVolumes };
  }

  finish(complete: boolean): MiniVolume[] {
    // The cut in which a volume broke off would leave a false edge in every product.
    if (this.cuts.at(-1)?.sweep.state === 'broken') this.cuts.pop();
    return this.close(complete);
  }

  /** For this cut, and for any earlier cut whose result it changes. */
  private correctVelocity(sweep: Sweep): { sweep: Sweep; corrected: CorrectedVelocity | null }[] {
    if (this.repairer) return this.repairer.add(sweep);
    return (this.dealiaser?.add(sweep) ?? []).map((cut) => ({
      sweep: cut.sweep,
      corrected: { velocity: cut.velocity, correction: { kind: 'dealiased' } },
    }));
  }

  private get isTdwr(): boolean {
    return this.volume.site.kind === 'tdwr';
  }

  /** The second turn of a WSR-88D's split cut, whose reflectivity is a range-folded copy of the first's. */
  private isDopplerHalf(sweep: Sweep): boolean {
    const last = this.cuts.at(-1)?.sweep;
    const followsSurveillance =
      last?.cutNumber === sweep.cutNumber - 1 && last.state === 'complete' && !last.moments.VEL;
    return (
      !this.isTdwr &&
      followsSurveillance &&
      sweep.moments.VEL !== undefined &&
      isSameAngle(last.elevationDeg, sweep.elevationDeg)
    );
  }

  /** Which mini-volume a cut belongs to by the scan pattern: each ends at the top angle. */
  private miniVolumeOf(cutNumber: number): number {
    return this.volume.cutAnglesDeg.slice(0, cutNumber - 1).filter((angle) => isSameAngle(angle, this.topDeg)).length;
  }

  /** The angles that the pattern lists for a cut's mini-volume. Cut 1 is the long-range one. */
  private listedAnglesDeg(cutNumber: number): number[] {
    const index = this.miniVolumeOf(cutNumber);
    return this.volume.cutAnglesDeg.filter((_, cut) => cut > 0 && this.miniVolumeOf(cut + 1) === index);
  }

  /** Whether a cut is the last that the storm algorithms wait for (ICD 2620070 18.1). */
  private reachesStop(sweep: Sweep): boolean {
    const isWanted = (angleDeg: number): boolean => isBelowStop(angleDeg, this.stopElevationDeg);
    if (!this.isTdwr || this.volume.cutAnglesDeg.length === 0 || isWanted(this.topDeg) || !isWanted(sweep.elevationDeg))
      return false;
    const countOf = (angleDeg: number): number =>
      this.cuts.filter((cut) => isSameAngle(cut.sweep.elevationDeg, angleDeg)).length;
    return (
      sweep.state === 'complete' &&
      countOf(sweep.elevationDeg) === 1 &&
      this.listedAnglesDeg(sweep.cutNumber).filter(isWanted).every(countOf)
    );
  }

  /** Normally the top cut has closed the last one; this catches a lost top cut or a missing scan pattern. */
  private startsMiniVolume(sweep: Sweep): boolean {
    const last = this.cuts.at(-1)?.sweep;
    if (!this.isTdwr || !last) return false;
    if (this.volume.cutAnglesDeg.length > 0)
      return this.miniVolumeOf(sweep.cutNumber) > this.miniVolumeOf(last.cutNumber);
    const anglesDeg = this.cuts.map((cut) => cut.sweep.elevationDeg);
    const isSurfaceRepeat = isSameAngle(
      sweep.elevationDeg,
      Math.min(...anglesDeg, this.previousTilts[0]?.elevationDeg ?? Infinity),
    );
    return !isSurfaceRepeat && sweep.elevationDeg < Math.max(...anglesDeg);
  }

  /** The first cut of each angle gives each moment: a split cut's reflectivity comes from its surveillance half. */
  private buildTilts(): { tilts: Tilt[]; hasGaps: boolean } {
    const tilts: Tilt[] = [];
    let hasGaps = false;
    for (const { sweep, velocity } of this.cuts) {
      const { elevationDeg, timeMs, moments } = sweep;
      let tilt = tilts.find((known) => isSameAngle(known.elevationDeg, elevationDeg));
      if (!tilt) tilts.push((tilt = { elevationDeg, timeMs }));
      const reflectivity = tilt.reflectivity ? undefined : moments.REF;
      const isVelocityUsed = !tilt.velocity && velocity !== undefined;
      if (reflectivity) Object.assign(tilt, reflectivityOfTilt(this.volume.site, tilt.elevationDeg, reflectivity));
      if (isVelocityUsed) Object.assign(tilt, { velocity, nyquistMps: Math.max(...sweep.nyquistMps) || undefined });
      hasGaps ||= (reflectivity !== undefined || isVelocityUsed) && sweep.state === 'broken';
    }
    return { tilts, hasGaps };
  }

  private assemble(hasEnded: boolean, topDeg = Infinity): MiniVolume {
    const first = this.cuts[0].sweep;
    const { tilts, hasGaps } = this.buildTilts();
    const lacks = (angleDeg: number): boolean => !tilts.some((tilt) => isSameAngle(tilt.elevationDeg, angleDeg));

    let incomplete = hasGaps || !hasEnded;
    if (this.isTdwr && this.volume.cutAnglesDeg.length > 0) {
      const listedDeg = this.listedAnglesDeg(first.cutNumber);
      incomplete = hasGaps || listedDeg.some((angleDeg) => isBelowStop(angleDeg, topDeg) && lacks(angleDeg));
      // The older hazardous pattern scans 1° only in its first half (ICD 2620070 Table II, note 4).
      const isUnlisted = (tilt: Tilt): boolean => !listedDeg.some((angle) => isSameAngle(angle, tilt.elevationDeg));
      tilts.push(...this.previousTilts.filter((tilt) => isUnlisted(tilt) && lacks(tilt.elevationDeg)));
    } else if (this.isTdwr && this.previousTilts.length === 0) incomplete ||= first.cutNumber > 2;

    const timeMs = this.isTdwr ? first.timeMs : this.volume.timeMs;
    return { stamp: stampFor(this.volume, timeMs, incomplete), tilts: lowestFirst(tilts) };
  }

  private close(hasEnded: boolean): MiniVolume[] {
    if (this.cuts.length === 0) return [];
    const miniVolume = this.assemble(hasEnded);
    this.cuts = [];
    this.repairer?.endMiniVolume();
    this.previousTilts = miniVolume.tilts;
    return [miniVolume];
  }
}
