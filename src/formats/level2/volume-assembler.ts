import type { Radial } from '../../radar/radial';
import type { RadarStatus, ScanEvent } from '../../radar/scan-event';
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from '../../radar/units';
import type { VolumeInfo } from '../../radar/volume';
import { MAX_CUTS_PER_INPUT, MAX_RADIALS_PER_CUT } from '../limits';
import type { SiteHints } from '../site-hints';
import type { Message, ScanPattern } from './messages';
import type { RadialMessage } from './radial-messages';
import { resolveSite } from './site-resolver';
import { buildSweep } from './sweep-builder';
import type { VolumeHeader } from './wire';

/** Radials further apart than this are of different volumes. It is twice the slowest scan pattern. */
export const LONGEST_VOLUME_MS = 20 * MS_PER_MINUTE;

interface OpenVolume {
  info: VolumeInfo;
  storedSiteId: string | null;
  /** The time of each radial taken, by cut and number, to detect duplicates. */
  seenMs: Map<number, number>;
  cutStates: Map<number, 'complete' | 'broken'>;
  lastCutNumber: number;
  latestMs: number;
  hasEnded: boolean;
}

const radialKey = (radial: Radial): number => radial.cutNumber * 0x10000 + radial.number;

/** Some radars keep a volume's first date on radials collected after midnight. */
function acrossMidnight(timeMs: number, latestMs: number): number {
  return Math.abs(timeMs + MS_PER_DAY - latestMs) < MS_PER_HOUR ? timeMs + MS_PER_DAY : timeMs;
}

const listCuts = (numbers: number[]): string => `${numbers.length === 1 ? 'cut' : 'cuts'} ${numbers.join(', ')}`;

function describeGaps(volume: OpenVolume, endedProperly: boolean): string[] {
  const { cutStates, lastCutNumber, info } = volume;
  const cuts = Array.from({ length: lastCutNumber }, (_, index) => index + 1);
  const missing = cuts.filter((cut) => !cutStates.has(cut));
  const broken = cuts.filter((cut) => cutStates.get(cut) === 'broken' && (endedProperly || cut < lastCutNumber));
  const where = cutStates.get(lastCutNumber) === 'broken' ? 'in' : 'after';
  const total = info.cutAnglesDeg.length >= lastCutNumber ? ` of ${info.cutAnglesDeg.length}` : '';
  return [
    endedProperly ? '' : `it breaks off ${where} cut ${lastCutNumber}${total}`,
    missing.length > 0 ? `${listCuts(missing)} missing` : '',
    broken.length > 0 ? `radials missing from ${listCuts(broken)}` : '',
  ].filter(Boolean);
}

/** Turns messages into volumes and sweeps, with or without volume headers. */
export class VolumeAssembler {
  radialCount = 0;
  private header: VolumeHeader | null = null;
  private pattern: ScanPattern | null = null;
  private status: RadarStatus | null = null;
  private volume: OpenVolume | null = null;
  private radials: Radial[] = [];
  private shownRadialCount = 0;
  private cutCount = 0;

  constructor(
    private readonly hints: SiteHints,
    private readonly emit: (event: ScanEvent) => void,
  ) {}

  addHeader(header: VolumeHeader): void {
    // A start chunk can be delivered twice.
    if (this.volume?.info.timeMs === header.timeMs && this.volume.storedSiteId === header.siteId) return;
    this.endVolume(false);
    this.volume = null;
    this.header = header;
    this.pattern = null;
  }

  addMessage(message: Exclude<Message, { kind: 'bad-radial' }>): void {
    if (message.kind === 'radial') this.addRadial(message);
    else if (message.kind === 'pattern') this.pattern = message.pattern;
    else if (message.status.text !== this.status?.text) {
      this.status = message.status;
      if (this.volume) this.emit({ type: 'radar-status', volume: this.volume.info, status: message.status });
    }
  }

  /** Emits the cut that is still filling, if it has grown. */
  showProgress(): void {
    if (!this.volume || this.radials.length === this.shownRadialCount) return;
    this.shownRadialCount = this.radials.length;
    const { info } = this.volume;
    this.emit({ type: 'sweep', volume: info, sweep: buildSweep(this.radials, info.cutAnglesDeg, false) });
  }

  finish(): void {
    this.endVolume(false);
  }

  private addRadial(message: RadialMessage): void {
    const { radial } = message;
    if (this.volume) {
      radial.timeMs = acrossMidnight(radial.timeMs, this.volume.latestMs);
      const isSameRadar = message.siteId === null || message.siteId === this.volume.info.site.id;
      if (isSameRadar && this.volume.seenMs.get(radialKey(radial)) === radial.timeMs) return;
      if (!isSameRadar || this.startsAnotherVolume(radial, this.volume)) {
        this.endVolume(false);
        this.volume = null;
      }
    }
    const volume = (this.volume ??= this.startVolume(message));
    if (radial.cutNumber !== volume.lastCutNumber || radial.status === 'cut-start') this.endSweep();
    if (this.radials.length >= MAX_RADIALS_PER_CUT) {
      throw new Error(`cut ${radial.cutNumber} has more than the limit of ${MAX_RADIALS_PER_CUT} radials`);
    }
    if (this.radials.length === 0 && ++this.cutCount > MAX_CUTS_PER_INPUT) {
      throw new Error(`it has more than the limit of ${MAX_CUTS_PER_INPUT} cuts`);
    }
    this.radials.push(radial);
    this.radialCount++;
    volume.seenMs.set(radialKey(radial), radial.timeMs);
    volume.lastCutNumber = radial.cutNumber;
    volume.latestMs = radial.timeMs;
    if (radial.status === 'cut-end') this.endSweep();
    if (radial.status === 'volume-end') this.endVolume(true);
  }

  private startsAnotherVolume(radial: Radial, volume: OpenVolume): boolean {
    const isLongAfter = Math.abs(radial.timeMs - volume.latestMs) > LONGEST_VOLUME_MS;
    return (
      volume.hasEnded || radial.status === 'volume-start' || radial.cutNumber < volume.lastCutNumber || isLongAfter
    );
  }

  private startVolume(message: RadialMessage): OpenVolume {
    const { header, pattern } = this;
    const { radial } = message;
    this.header = null;
    // A radar that has just started can stamp its header 1970, so the radials' time is used when they disagree.
    const hasHeaderTime = header !== null && Math.abs(radial.timeMs - header.timeMs) <= LONGEST_VOLUME_MS;
    const vcp = message.vcp ?? pattern?.vcp ?? null;
    const info: VolumeInfo = {
      site: resolveSite(message, header, this.hints),
      timeMs: hasHeaderTime ? header.timeMs : radial.timeMs,
      vcp,
      cutAnglesDeg: pattern?.vcp === vcp ? pattern.cutAnglesDeg : [],
    };
    this.emit({ type: 'volume-start', volume: info });
    if (this.status) this.emit({ type: 'radar-status', volume: info, status: this.status });
    if (!hasHeaderTime) {
      const cause = header ? "its header's time disagrees with its radials" : 'it has no volume header';
      this.emit({ type: 'warning', message: `${cause}, so the volume is dated by its first radial` });
    }
    return {
      info,
      storedSiteId: header?.siteId ?? null,
      seenMs: new Map(),
      cutStates: new Map(),
      lastCutNumber: 0,
      latestMs: radial.timeMs,
      hasEnded: false,
    };
  }

  private endSweep(): void {
    if (!this.volume || this.radials.length === 0) return;
    const sweep = buildSweep(this.radials, this.volume.info.cutAnglesDeg, true);
    this.radials = [];
    this.shownRadialCount = 0;
    this.volume.cutStates.set(sweep.cutNumber, sweep.state === 'complete' ? 'complete' : 'broken');
    this.emit({ type: 'sweep', volume: this.volume.info, sweep });
  }

  private endVolume(endedProperly: boolean): void {
    const { volume } = this;
    if (!volume || volume.hasEnded) return;
    this.endSweep();
    volume.hasEnded = true;
    // Old files can end their last cut without the end-of-volume mark.
    const hasEveryListedCut = volume.cutStates.get(volume.info.cutAnglesDeg.length) === 'complete';
    const gaps = describeGaps(volume, endedProperly || hasEveryListedCut);
    if (gaps.length > 0) {
      const time = new Date(volume.info.timeMs).toISOString().slice(11, 19);
      this.emit({ type: 'warning', message: `the ${time} volume is incomplete: ${gaps.join('; ')}` });
    }
    this.emit({ type: 'volume-end', volume: volume.info, complete: gaps.length === 0 });
  }
}
