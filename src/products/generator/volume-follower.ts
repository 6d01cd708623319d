import { describeError } from '../../radar/errors';
import type { CorrectedVelocity, Sweep, Tilt, VolumeInfo } from '../../radar/volume';
import { UNKNOWN_QUALITY } from '../scan/copies';
import { isSameAngle } from '../scan/identity';
import { isBelowStop } from '../steps/tilts';
import type { ProductStamp, ScanQuality } from '../types';
import { buildBaseProducts, isLongRange } from './base-products';
import { isSurfaceAngle, lowestFirst, type CutProducts, type DueScans, type Scan } from './scan';
import { tdwrPatternOf, type TdwrPattern } from './scan-pattern';
import { TdwrRepairer } from './tdwr-repairer';
import { Wsr88dDealiaser } from './wsr88d-dealiaser';

const CLEAR_AIR_PATTERNS = [31, 32, 34, 35];

interface Cut {
  sweep: Sweep;
  /** For the second turn of a WSR-88D's split cut, the first. The second's own reflectivity is range folded. */
  surveillance: Sweep | null;
  corrected: CorrectedVelocity | null;
  /** Why its velocity could not be corrected. The algorithms then go without it. */
  failure: string | null;
}

export interface Due extends DueScans {
  cuts: CutProducts[];
}

function tiltOf({ sweep, surveillance, corrected, failure }: Cut): Tilt {
  return {
    elevationDeg: sweep.elevationDeg,
    timeMs: sweep.timeMs,
    reflectivity: (surveillance ?? sweep).moments.REF,
    velocity: failure === null ? (corrected?.velocity ?? sweep.moments.VEL) : undefined,
    nyquistMps: Math.max(...sweep.nyquistMps) || undefined,
  };
}

/** Follows one volume as its cuts arrive, and says which base products and scans are due. */
export class VolumeFollower {
  /** Those of the mini-volume under way. */
  private cuts: Cut[] = [];
  private previous: Scan | null = null;
  private lastCutNumber = 0;
  private readonly tally: ScanQuality;
  private readonly isTdwr: boolean;
  private readonly pattern: TdwrPattern | null;
  private readonly corrector: TdwrRepairer | Wsr88dDealiaser;

  constructor(
    private readonly volume: VolumeInfo,
    private readonly stopElevationDeg = 90,
  ) {
    this.isTdwr = volume.site.kind === 'tdwr';
    this.pattern = tdwrPatternOf(volume);
    this.corrector = this.isTdwr ? new TdwrRepairer() : new Wsr88dDealiaser();
    // A missing list of angles counts as a loss, so that a copy which has it is preferred.
    this.tally = { ...UNKNOWN_QUALITY, lostCutCount: Number(volume.cutAnglesDeg.length === 0) };
  }

  addSweep(sweep: Sweep): Due {
    const cut: Cut = { sweep, surveillance: this.surveillanceBefore(sweep), corrected: null, failure: null };
    if (sweep.state !== 'filling') this.count(sweep);
    if (sweep.state === 'filling' || isLongRange(this.volume.site, sweep))
      return { cuts: [this.productsOf(cut, false)], surfaceCuts: [], miniVolumes: [] };

    const miniVolumes = this.startsMiniVolume(sweep) ? this.close(true) : [];
    this.cuts.push(cut);
    const changed = [cut, ...this.correctVelocity(cut)];
    const cuts = changed.map((each) => this.productsOf(each, each !== cut));
    const surfaceCuts = changed
      .filter((each) => each.sweep.moments.VEL && this.isSurface(each.sweep))
      .map((each) => ({
        stamp: this.stampOfCut(each.sweep),
        tilts: [{ ...tiltOf(each), correlation: each.surveillance?.moments.RHO ?? each.sweep.moments.RHO }],
      }));
    if (this.pattern && sweep.state === 'complete' && isSameAngle(sweep.elevationDeg, this.pattern.topDeg))
      miniVolumes.push(...this.close(true));
    else if (this.reachesStop(sweep))
      miniVolumes.push({ ...this.assemble(true, this.stopElevationDeg), isOnlyToStop: true });
    return { cuts, surfaceCuts, miniVolumes };
  }

  finish(complete: boolean): Due {
    // The cut in which a volume broke off would leave a false edge in every product.
    if (this.cuts.at(-1)?.sweep.state === 'broken') this.cuts.pop();
    return { cuts: [], surfaceCuts: [], miniVolumes: this.close(complete) };
  }

  private count({ cutNumber, radialCount, state, moments }: Sweep): void {
    const azimuthsDeg = Object.values(moments)[0]?.azimuthsDeg ?? new Float32Array();
    this.tally.lostCutCount += Math.max(0, cutNumber - this.lastCutNumber - 1) + Number(state === 'broken');
    this.tally.volumeRadialCount += radialCount;
    this.tally.checksum += azimuthsDeg.reduce((sum, azimuthDeg) => sum + (cutNumber + azimuthDeg / 360) ** 2, 0);
    this.lastCutNumber = cutNumber;
  }

  private stamp(
    own: Pick<ProductStamp, 'timeMs' | 'miniVolume' | 'cutNumber' | 'quality' | 'incomplete'>,
  ): ProductStamp {
    const { site, timeMs, vcp } = this.volume;
    const mode = CLEAR_AIR_PATTERNS.includes(vcp ?? 0) ? 'B' : 'A';
    return { origin: 'generated', source: 'level2', site, volumeTimeMs: timeMs, vcp, mode, ...own };
  }

  private stampOfCut({ timeMs, cutNumber, radialCount, state }: Sweep): ProductStamp {
    const miniVolume = this.isTdwr ? (this.pattern?.miniVolumeOf(cutNumber) ?? null) : 1;
    const quality = { ...this.tally, tiltCount: 1, radialCount };
    // A cut that is filling must rank below the same cut once it has ended broken.
    if (state === 'filling') quality.tiltCount = 0;
    return this.stamp({ timeMs, miniVolume, cutNumber, quality, incomplete: state === 'broken' });
  }

  private productsOf({ sweep, surveillance, corrected, failure }: Cut, isRevision: boolean): CutProducts {
    const stamp = this.stampOfCut(sweep);
    const products = buildBaseProducts(stamp, sweep, corrected).filter(({ abbreviation }) =>
      isRevision ? abbreviation === 'V' : abbreviation !== 'R' || !surveillance,
    );
    const failures = failure === null ? [] : [{ ...stamp, abbreviation: 'V' as const, cause: failure }];
    return { stamp, products, failures, isRevision };
  }

  /** Gives the earlier cuts whose velocity this one has changed. */
  private correctVelocity(cut: Cut): Cut[] {
    try {
      return this.corrector.add(cut.sweep).flatMap((result) => {
        const changed = this.cuts.find(({ sweep }) => sweep === result.sweep);
        if (!changed) return [];
        changed.corrected = result.corrected;
        return changed === cut ? [] : [changed];
      });
    } catch (error) {
      cut.failure = describeError(error);
      return [];
    }
  }

  private surveillanceBefore({ cutNumber, elevationDeg, moments }: Sweep): Sweep | null {
    const last = this.cuts.at(-1)?.sweep;
    if (this.isTdwr || !moments.VEL || last?.cutNumber !== cutNumber - 1) return null;
    return last.state === 'complete' && !last.moments.VEL && isSameAngle(last.elevationDeg, elevationDeg) ? last : null;
  }

  private isSurface({ elevationDeg }: Sweep): boolean {
    const { cutAnglesDeg } = this.volume;
    if (cutAnglesDeg.length === 0) return isSurfaceAngle(elevationDeg);
    return isSameAngle(elevationDeg, this.pattern?.surfaceDeg ?? Math.min(...cutAnglesDeg));
  }

  /** Whether a cut is the last that the storm algorithms wait for (ICD 2620070 18.1). */
  private reachesStop({ cutNumber, elevationDeg, state }: Sweep): boolean {
    const { pattern } = this;
    const isWanted = (angleDeg: number): boolean => isBelowStop(angleDeg, this.stopElevationDeg);
    if (!pattern || isWanted(pattern.topDeg) || !isWanted(elevationDeg) || this.isTrailing()) return false;
    const countOf = (angleDeg: number): number =>
      this.cuts.filter((cut) => isSameAngle(cut.sweep.elevationDeg, angleDeg)).length;
    const listedDeg = pattern.anglesDegOf(pattern.miniVolumeOf(cutNumber));
    return state === 'complete' && countOf(elevationDeg) === 1 && listedDeg.filter(isWanted).every(countOf);
  }

  /** Normally the top cut has closed the last one; this catches a lost top cut or a missing scan pattern. */
  private startsMiniVolume(sweep: Sweep): boolean {
    const last = this.cuts.at(-1)?.sweep;
    if (!this.isTdwr || !last) return false;
    if (this.pattern) return this.pattern.miniVolumeOf(sweep.cutNumber) > this.pattern.miniVolumeOf(last.cutNumber);
    const anglesDeg = this.cuts.map((cut) => cut.sweep.elevationDeg);
    const lowestDeg = Math.min(...anglesDeg, this.previous?.tilts[0].elevationDeg ?? Infinity);
    return !isSameAngle(sweep.elevationDeg, lowestDeg) && sweep.elevationDeg < Math.max(...anglesDeg);
  }

  /** The older hazardous pattern ends with a surface cut after the top angle, which starts no mini-volume. */
  private isTrailing(): boolean {
    const { pattern } = this;
    if (!pattern) return false;
    const miniVolume = pattern.miniVolumeOf(this.cuts[0].sweep.cutNumber);
    return miniVolume > 1 && pattern.anglesDegOf(miniVolume).every((angle) => isSameAngle(angle, pattern.surfaceDeg));
  }

  /** The first cut of each angle gives each moment. */
  private buildTilts(): { tilts: Tilt[]; used: Sweep[] } {
    const tilts: Tilt[] = [];
    const used: Sweep[] = [];
    for (const cut of this.cuts) {
      const { reflectivity, velocity, nyquistMps, ...angle } = tiltOf(cut);
      let tilt = tilts.find((known) => isSameAngle(known.elevationDeg, angle.elevationDeg));
      if (!tilt) tilts.push((tilt = angle));
      if ((reflectivity && !tilt.reflectivity) || (velocity && !tilt.velocity)) used.push(cut.sweep);
      tilt.reflectivity ??= reflectivity;
      if (velocity && !tilt.velocity) Object.assign(tilt, { velocity, nyquistMps });
    }
    return { tilts, used };
  }

  private assemble(hasEnded: boolean, topDeg = Infinity): Scan {
    const { pattern, previous } = this;
    const first = this.cuts[0].sweep;
    const { tilts, used } = this.buildTilts();
    const lacks = (angleDeg: number): boolean => !tilts.some((tilt) => isSameAngle(tilt.elevationDeg, angleDeg));

    let miniVolume: number | null = 1;
    let lacksCuts = !hasEnded;
    if (pattern) {
      miniVolume = pattern.miniVolumeOf(first.cutNumber);
      const listedDeg = pattern.anglesDegOf(miniVolume);
      lacksCuts = listedDeg.some((angleDeg) => isBelowStop(angleDeg, topDeg) && lacks(angleDeg));
      // The older hazardous pattern scans 1° only in its first half (ICD 2620070 Table II, note 4).
      const isUnlisted = (tilt: Tilt): boolean => !listedDeg.some((angle) => isSameAngle(angle, tilt.elevationDeg));
      tilts.push(...(previous?.tilts ?? []).filter((tilt) => isUnlisted(tilt) && lacks(tilt.elevationDeg)));
    } else if (previous) miniVolume = previous.stamp.miniVolume && previous.stamp.miniVolume + 1;
    else if (this.isTdwr && first.cutNumber > 2) [miniVolume, lacksCuts] = [null, true];

    const radialCount = used.reduce((sum, sweep) => sum + sweep.radialCount, 0);
    const stamp = this.stamp({
      timeMs: this.isTdwr ? first.timeMs : this.volume.timeMs,
      miniVolume,
      cutNumber: null,
      quality: { ...this.tally, tiltCount: tilts.length, radialCount },
      incomplete: lacksCuts || used.some((sweep) => sweep.state === 'broken'),
    });
    return { stamp, tilts: lowestFirst(tilts) };
  }

  private close(hasEnded: boolean): Scan[] {
    const scans = this.cuts.length === 0 || this.isTrailing() ? [] : [this.assemble(hasEnded)];
    if (this.corrector instanceof TdwrRepairer) this.corrector.endMiniVolume();
    this.cuts = [];
    this.previous = scans[0] ?? this.previous;
    return scans;
  }
}
