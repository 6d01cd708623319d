import { baseProductBytes, failureKey, productKey } from '../catalogue';
import { heightsFor } from '../hail-heights/choose-heights';
import { isPoorerCopy } from '../scan/copies';
import { isSameScan } from '../scan/identity';
import type { Abbreviation, BaseProduct, HailHeights, ProductStamp } from '../types';
import { changesOf, joinChanges, type Changes } from './changes';
import { OperationalHeights } from './operational-heights';
import { ReadCirculations } from './read-circulations';
import type { CutProducts, DueScans, Scan } from './scan';
import { TiltCollector } from './tilt-collector';
import { Timeline, type GeneratedKind, type Settings } from './timeline';

interface HeldCut {
  stamp: ProductStamp;
  issued: { abbreviation: Abbreviation; key: string }[];
  /** Its products outside the routine set, kept for one-time requests. */
  withheld: BaseProduct[];
}

/** What the generator holds of one radar: the best copy of each cut, and a timeline for each longer cadence. */
export class RadarHistory {
  readonly operationalHeights = new OperationalHeights();
  readonly readCirculations = new ReadCirculations();
  private cuts: HeldCut[] = [];
  private readonly collector = new TiltCollector();
  private readonly surfaceCuts: Timeline;
  private readonly miniVolumes: Timeline;
  private readonly volumes: Timeline;

  constructor(
    kinds: readonly GeneratedKind[],
    private readonly settings: Settings,
  ) {
    const hailHeightsOf = ({ site, timeMs }: ProductStamp): HailHeights =>
      heightsFor({ ...settings, operational: this.operationalHeights.all }, site.id, timeMs)[0];
    this.surfaceCuts = new Timeline('surface cut', kinds, settings, hailHeightsOf);
    this.miniVolumes = new Timeline('mini-volume', kinds, settings, hailHeightsOf);
    this.volumes = new Timeline('volume', kinds, settings, hailHeightsOf);
  }

  addCut({ stamp, products, failures, isRevision }: CutProducts): Changes {
    const copies = this.cuts.filter((held) => isSameScan(held.stamp, stamp, 'cut'));
    if (copies.some((held) => isPoorerCopy(stamp, held.stamp))) return changesOf();
    const { routine, keepsGates } = this.settings;
    const isWanted = (product: BaseProduct): boolean => routine.has(product.abbreviation);
    const isKept = ({ abbreviation }: { abbreviation: Abbreviation }): boolean =>
      isRevision && products.every((product) => product.abbreviation !== abbreviation);
    const former = copies.flatMap((held) => held.issued);
    const issued = [
      ...former.filter(isKept),
      ...products.map((product) => ({ abbreviation: product.abbreviation, key: productKey(product) })),
      ...failures.map((failure) => ({ abbreviation: failure.abbreviation, key: failureKey(failure) })),
    ];
    const withheld = [
      ...copies.flatMap((held) => held.withheld).filter(isKept),
      ...products.filter((product) => keepsGates && !isWanted(product) && !product.filling),
    ];
    this.cuts = [...this.cuts.filter((held) => !copies.includes(held)), { stamp, issued, withheld }];
    const withdrawn = former.map(({ key }) => key).filter((key) => issued.every((other) => other.key !== key));
    return { products: products.filter(isWanted), failures, withdrawn };
  }

  *addScans({ surfaceCuts, miniVolumes }: DueScans, defersReplay = false): Generator<Changes> {
    for (const scan of surfaceCuts) yield this.surfaceCuts.insert(scan, defersReplay)?.changes ?? changesOf();
    for (const scan of miniVolumes) {
      yield this.addMiniVolume(scan, defersReplay);
      if (!scan.isOnlyToStop) yield changesOf({ products: this.readCirculations.addScan(scan) });
    }
  }

  addTilt(product: BaseProduct, makesVolume: boolean): void {
    this.collector.add(product, makesVolume);
  }

  *finishTilts(): Generator<Changes> {
    yield this.updateHailHeights();
    for (const collected of this.collector.takeChanged()) {
      yield collected.changes;
      yield* this.addScans(collected);
    }
  }

  regenerate(): Changes[] {
    return this.timelines.map((timeline) => timeline.regenerate());
  }

  finishReplay(): Changes {
    return joinChanges(...this.timelines.map((timeline) => timeline.finishReplay()));
  }

  updateHailHeights(): Changes {
    return joinChanges(...this.timelines.map((timeline) => timeline.updateHailHeights()));
  }

  request(abbreviation: Abbreviation, volumeTimeMs: number): Changes {
    const products = this.cuts
      .filter(({ stamp }) => stamp.volumeTimeMs === volumeTimeMs)
      .flatMap((cut) => {
        const asked = cut.withheld.filter((product) => product.abbreviation === abbreviation);
        cut.withheld = cut.withheld.filter((product) => !asked.includes(product));
        return asked;
      });
    const generated = this.timelines.map((timeline) => timeline.request(abbreviation, volumeTimeMs));
    return joinChanges(changesOf({ products }), ...generated);
  }

  heldVolumes(): { volumeTimeMs: number; bytes: number }[] {
    const bytes = new Map(this.collector.volumeTimesMs().map((timeMs) => [timeMs, 0]));
    for (const { stamp, withheld } of this.cuts) {
      const before = bytes.get(stamp.volumeTimeMs) ?? 0;
      bytes.set(
        stamp.volumeTimeMs,
        withheld.reduce((sum, product) => sum + baseProductBytes(product), before),
      );
    }
    return Array.from(bytes, ([volumeTimeMs, total]) => ({ volumeTimeMs, bytes: total }));
  }

  evict(volumeTimesMs: readonly number[]): void {
    this.cuts = this.cuts.filter(({ stamp }) => !volumeTimesMs.includes(stamp.volumeTimeMs));
    this.collector.evict(volumeTimesMs);
    this.readCirculations.evict(volumeTimesMs);
    for (const timeline of this.timelines) timeline.evict(volumeTimesMs);
    this.operationalHeights.evict(volumeTimesMs, this.miniVolumes.heldStamps());
  }

  private get timelines(): Timeline[] {
    return [this.surfaceCuts, this.miniVolumes, this.volumes];
  }

  /** The best mini-volume of each volume also stands for that volume. */
  private addMiniVolume(scan: Scan, defersReplay: boolean): Changes {
    const inserted = this.miniVolumes.insert(scan, defersReplay);
    if (!inserted || scan.isOnlyToStop) return inserted?.changes ?? changesOf();
    const stamp = { ...scan.stamp, timeMs: scan.stamp.volumeTimeMs };
    const ofVolume = this.volumes.insert({ ...scan, stamp }, defersReplay)?.changes ?? changesOf();
    // A replaced copy that was dated differently has stood for a volume of its own.
    const outdated = this.volumes.remove((held) => inserted.replaced.some(({ quality }) => quality === held.quality));
    return joinChanges(inserted.changes, ofVolume, outdated);
  }
}
