import type { ScanEvent } from '../../radar/scan-event';
import type { VolumeInfo } from '../../radar/volume';
import type { Adaptation } from '../adaptation/adaptation';
import { CATALOGUE, GENERATED_ABBREVIATIONS, isBaseProduct } from '../catalogue';
import type { DatedHeights } from '../hail-heights/choose-heights';
import type { HeldVolume } from '../scan/eviction';
import type { Abbreviation, Product } from '../types';
import { changesOf, joinChanges, type Changes } from './changes';
import { RadarHistory } from './radar-history';
import type { GeneratedKind, Settings } from './timeline';
import { VolumeFollower } from './volume-follower';

export type { Changes };

export interface GeneratorOptions {
  adaptation: Adaptation;
  /** The routine product set (ICD 2620070 Table II); everything, if left out. */
  routine?: readonly Abbreviation[];
  /** Holding the gates costs memory, and allows regeneration and one-time requests. */
  keepsGates: boolean;
  /** The adaptation data's 0 °C and -20 °C heights then give way to a sounding's or an operational product's. */
  areHeightsSaved?: boolean;
  onChanges: (changes: Changes) => void;
}

const differsOnlyInTypedHeights = (a: Adaptation, b: Adaptation): boolean =>
  JSON.stringify(a.typedHailHeights) !== JSON.stringify(b.typedHailHeights) &&
  JSON.stringify({ ...a, typedHailHeights: null }) === JSON.stringify({ ...b, typedHailHeights: null });

/** Decides what is due as radials and Level III tilts arrive, for any number of radars. */
export class ProductGenerator {
  private readonly settings: Settings;
  private readonly followers = new WeakMap<VolumeInfo, VolumeFollower>();
  private readonly histories = new Map<string, RadarHistory>();

  constructor(
    private readonly options: GeneratorOptions,
    private readonly kinds = Object.entries(CATALOGUE) as readonly GeneratedKind[],
  ) {
    const { adaptation, keepsGates, areHeightsSaved = false, routine = GENERATED_ABBREVIATIONS } = options;
    this.settings = { adaptation, keepsGates, areHeightsSaved, soundings: [], routine: new Set(routine) };
  }

  /** With `defersReplay`, the tracking of later volumes may stay as it is until `finishReplay`. */
  addScan(event: ScanEvent, { defersReplay = false } = {}): void {
    if (event.type === 'volume-start') {
      const { stopElevationDeg } = this.settings.adaptation.system;
      this.followers.set(event.volume, new VolumeFollower(event.volume, stopElevationDeg));
    } else if (event.type === 'sweep' || event.type === 'volume-end') {
      const follower = this.followers.get(event.volume);
      if (!follower) return;
      const history = this.historyOf(event.volume.site.id);
      const due = event.type === 'sweep' ? follower.addSweep(event.sweep) : follower.finish(event.complete);
      // A cut is reported before the algorithms run on it.
      for (const cut of due.cuts) this.announce(history.addCut(cut));
      for (const changes of history.addScans(due, defersReplay)) this.announce(changes);
    }
  }

  finishReplay(): void {
    for (const history of this.histories.values()) this.announce(history.finishReplay());
  }

  /**
   * Takes a product read from Level III. Base tilts wait for `finishTilts`, since more of their volume may follow. So
   * does held hail that an operational hail product gives other heights to.
   */
  addProduct(product: Product, makesVolumes = true): void {
    const history = this.historyOf(product.site.id);
    if (isBaseProduct(product)) history.addTilt(product, makesVolumes);
    else history.operationalHeights.add(product);
    this.announce(changesOf({ products: history.readCirculations.addProduct(product) }));
  }

  /** A TDWR velocity tilt is issued again once it is repaired, with the same stored `field`. */
  finishTilts(): void {
    for (const history of this.histories.values()) for (const changes of history.finishTilts()) this.announce(changes);
  }

  /** Regenerates everything held, or if only typed hail heights have changed, what follows from them. */
  adapt(adaptation: Adaptation): void {
    const isOfHeights = differsOnlyInTypedHeights(adaptation, this.settings.adaptation);
    this.settings.adaptation = adaptation;
    for (const history of this.histories.values())
      this.announce(isOfHeights ? history.updateHailHeights() : joinChanges(...history.regenerate()));
  }

  /** Replaces the heights that are known from soundings, and makes the hail again where its heights change. */
  setSoundingHeights(soundings: readonly DatedHeights[]): void {
    this.settings.soundings = soundings;
    for (const history of this.histories.values()) this.announce(history.updateHailHeights());
  }

  /** Applies to scans still to come: what has been issued stays. */
  setRoutine(routine: readonly Abbreviation[]): void {
    this.settings.routine = new Set(routine);
  }

  /** A one-time request. Gives the number of products made. */
  request(siteId: string, abbreviation: Abbreviation, volumeTimeMs: number): number {
    const changes = this.histories.get(siteId)?.request(abbreviation, volumeTimeMs) ?? changesOf();
    const isAsked = (made: { abbreviation: Abbreviation }): boolean => made.abbreviation === abbreviation;
    const products = changes.products.filter(isAsked);
    this.announce(changesOf({ products, failures: changes.failures.filter(isAsked) }));
    return products.length;
  }

  /** Every volume held, with the bytes of the base products that wait here for a request. */
  heldVolumes(): HeldVolume[] {
    return [...this.histories].flatMap(([siteId, history]) =>
      history.heldVolumes().map((volume) => ({ siteId, ...volume })),
    );
  }

  /** Tracks continue after single volumes are dropped. */
  forget(siteId: string, volumeTimesMs: readonly number[] | 'all'): void {
    if (volumeTimesMs === 'all') this.histories.delete(siteId);
    else this.histories.get(siteId)?.evict(volumeTimesMs);
  }

  private historyOf(siteId: string): RadarHistory {
    if (!this.histories.has(siteId)) this.histories.set(siteId, new RadarHistory(this.kinds, this.settings));
    return this.histories.get(siteId)!;
  }

  private announce(changes: Changes): void {
    if (Object.values(changes).some((list) => list.length > 0)) this.options.onChanges(changes);
  }
}
