import type { ScanEvent } from '../../radar/scan-event';
import type { VolumeInfo } from '../../radar/volume';
import type { Adaptation } from '../adaptation/adaptation';
import { GENERATED_ABBREVIATIONS, isBaseProduct, productKey } from '../catalogue';
import type { Abbreviation, BaseProduct, Product } from '../types';
import type { MiniVolume } from './mini-volume';
import { RadarHistory, type Changes } from './radar-history';
import { TiltCollector } from './tilt-collector';
import { VolumeFollower } from './volume-follower';

export type { Changes };

export interface GeneratorOptions {
  adaptation: Adaptation;
  /** The routine product set (ICD 2620070 Table II); everything, if left out. */
  routine?: readonly Abbreviation[];
  /** Holding the gates costs memory, and allows regeneration and one-time requests. */
  keepsGates: boolean;
  onChanges: (changes: Changes) => void;
}

/** Decides what is due as radials and Level III tilts arrive, for any number of radars. */
export class ProductGenerator {
  private adaptation: Adaptation;
  private routine: ReadonlySet<Abbreviation>;
  private readonly followers = new WeakMap<VolumeInfo, VolumeFollower>();
  private readonly histories = new Map<string, RadarHistory>();
  private readonly collector = new TiltCollector();
  /** Base products outside the routine set, kept for one-time requests. */
  private readonly withheld = new Map<string, BaseProduct>();

  constructor(private readonly options: GeneratorOptions) {
    this.adaptation = options.adaptation;
    this.routine = new Set(options.routine ?? GENERATED_ABBREVIATIONS);
  }

  addScan(event: ScanEvent): void {
    if (event.type === 'volume-start')
      this.followers.set(event.volume, new VolumeFollower(event.volume, this.adaptation.system.stopElevationDeg));
    else if (event.type === 'volume-end') this.insert(this.followers.get(event.volume)?.finish(event.complete) ?? []);
    else if (event.type === 'sweep') {
      const due = this.followers.get(event.volume)?.addSweep(event.sweep);
      if (!due) return;
      for (const product of due.products) {
        if (!this.routine.has(product.abbreviation) && !product.filling && this.options.keepsGates)
          this.withheld.set(productKey(product), product);
      }
      this.announce({
        products: due.products.filter((product) => this.routine.has(product.abbreviation)),
        withdrawn: [],
      });
      this.insert(due.miniVolumes);
    }
  }

  /** Takes a product read from Level III. Base tilts wait for `finishTilts`, since more of their volume may follow. */
  addProduct(product: Product, makesVolumes = true): void {
    if (isBaseProduct(product)) this.collector.add(product, makesVolumes);
    this.announce({ products: [product], withdrawn: [] });
  }

  /** A TDWR velocity tilt is issued again once it is repaired, with the same stored `field`. */
  finishTilts(): void {
    for (const { revised, miniVolumes } of this.collector.takeChanged()) {
      this.announce({ products: revised, withdrawn: [] });
      this.insert(miniVolumes);
    }
  }

  adapt(adaptation: Adaptation): void {
    this.adaptation = adaptation;
    for (const history of this.histories.values()) this.announce(history.adapt(adaptation));
  }

  setRoutine(routine: readonly Abbreviation[]): void {
    this.routine = new Set(routine);
    for (const history of this.histories.values()) history.setRoutine(this.routine);
  }

  /** A one-time request. Gives the number of products made. */
  request(siteId: string, abbreviation: Abbreviation, volumeTimeMs: number): number {
    const made = this.histories.get(siteId)?.request(abbreviation, volumeTimeMs).products ?? [];
    const products = [...made, ...this.withheld.values()].filter(
      (product) =>
        product.site.id === siteId && product.volumeTimeMs === volumeTimeMs && product.abbreviation === abbreviation,
    );
    for (const product of products) this.withheld.delete(productKey(product));
    this.announce({ products, withdrawn: [] });
    return products.length;
  }

  /** The oldest base product kept for requests, if those together exceed a budget. The page cannot count them. */
  surplusWithheld(budgetBytes: number): BaseProduct | null {
    const products = [...this.withheld.values()];
    const bytes = products.reduce(
      (sum, { field, dealiased }) => sum + field.levels.length + (dealiased?.levels.length ?? 0),
      0,
    );
    return bytes > budgetBytes
      ? products.reduce((oldest, product) => (product.timeMs < oldest.timeMs ? product : oldest))
      : null;
  }

  /** Lets go of a radar's volumes up to and including a time. */
  forget(siteId: string, throughVolumeMs: number): void {
    if (throughVolumeMs === Infinity) this.histories.delete(siteId);
    this.histories.get(siteId)?.forget(throughVolumeMs);
    this.collector.forget(siteId, throughVolumeMs);
    for (const [key, product] of this.withheld) {
      if (product.site.id === siteId && product.volumeTimeMs <= throughVolumeMs) this.withheld.delete(key);
    }
  }

  private insert(miniVolumes: Iterable<MiniVolume>): void {
    for (const miniVolume of miniVolumes) {
      const { id } = miniVolume.stamp.site;
      const history =
        this.histories.get(id) ?? new RadarHistory(this.adaptation, this.routine, this.options.keepsGates);
      this.histories.set(id, history);
      this.announce(history.insert(miniVolume));
    }
  }

  private announce(changes: Changes): void {
    if (changes.products.length > 0 || changes.withdrawn.length > 0) this.options.onChanges(changes);
  }
}
