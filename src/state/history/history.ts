// Every product and failure that the page holds, and the volumes that they belong to.
import { createStore } from 'zustand/vanilla';
import { baseProductBytes, failureKey, isBaseProduct, isGridProduct, productKey } from '../../products/catalogue';
import { isPoorerCopy } from '../../products/scan/copies';
import type { EvictionCandidate, HeldVolume } from '../../products/scan/eviction';
import type { Product, ProductFailure, ProductStamp } from '../../products/types';
import type { Provenance } from '../../radar/provenance';
import { findSite, isSimulated, type Site } from '../../radar/site';
import { volumeKey, type Changes, type VolumeId } from '../../workers/protocol';
import { readOnly, type ReadonlyStore } from '../base/store';

export { volumeKey, type VolumeId };

/** A generous guess for a product of symbols or text, which also limits their number. */
const SMALL_PRODUCT_BYTES = 16 * 1024;

/** A Level II volume that a worker has read, whether or not any product was made of it. */
export interface ScannedVolume extends VolumeId {
  provenance: Provenance;
  /** Its worker has crashed since, so it cannot be regenerated until it is read again. */
  isLost: boolean;
}

interface HistoryState {
  /** Each radar's products, oldest first. */
  bySite: ReadonlyMap<string, readonly Product[]>;
  /** Of all radars, oldest first. */
  failures: readonly ProductFailure[];
  /** By `volumeKey`, in order of arrival. */
  scanned: ReadonlyMap<string, ScannedVolume>;
}

export interface Arrival extends Changes {
  /** Null for products that were made again, which keep the provenance of their volume. */
  provenance: Provenance | null;
}

export interface History extends ReadonlyStore<HistoryState> {
  productsOf: (siteId: string | null) => readonly Product[];
  failuresOf: (siteId: string | null) => readonly ProductFailure[];
  /** Where a radar stands: as its products say, or else as it is listed. */
  siteOf: (siteId: string | null) => Site | null;
  /** Whether it came from a live feed, the archive, a file or the simulator. The feeds say whether LIVE still holds. */
  provenanceOf: (product: Product) => Provenance;
  /** Returns the failures that were not held before. */
  add: (arrivals: readonly Arrival[]) => ProductFailure[];
  addScanned: (volume: VolumeId, provenance: Provenance) => void;
  markLost: (volumes: readonly VolumeId[]) => void;
  drop: (siteId: string, volumeTimesMs: readonly number[] | 'all') => void;
  /** Every volume with its size, including the bytes that only a worker holds. */
  evictionCandidates: (inWorkers: readonly HeldVolume[]) => EvictionCandidate[];
}

const NO_PRODUCTS: readonly Product[] = [];

export const volumeOf = ({ site, volumeTimeMs }: ProductStamp): VolumeId => ({ siteId: site.id, volumeTimeMs });

const bytesOf = (product: Product): number =>
  SMALL_PRODUCT_BYTES +
  (isBaseProduct(product) ? baseProductBytes(product) : isGridProduct(product) ? product.grid.levels.length : 0);

export function createHistory(): History {
  const store = createStore<HistoryState>(() => ({ bySite: new Map(), failures: [], scanned: new Map() }));
  const held = new Map<string, { product: Product; provenance: Provenance }>();
  const failed = new Map<string, ProductFailure>();
  const changedSiteIds = new Set<string>();

  function remove(key: string): void {
    const siteId = (held.get(key)?.product ?? failed.get(key))?.site.id;
    if (siteId !== undefined) changedSiteIds.add(siteId);
    held.delete(key);
    failed.delete(key);
  }

  function publish(): void {
    if (changedSiteIds.size === 0) return;
    const bySite = new Map(store.getState().bySite);
    const all = Array.from(held.values(), ({ product }) => product);
    for (const siteId of changedSiteIds) {
      const products = all.filter((product) => product.site.id === siteId).sort((a, b) => a.timeMs - b.timeMs);
      if (products.length > 0) bySite.set(siteId, products);
      else bySite.delete(siteId);
    }
    changedSiteIds.clear();
    store.setState({ bySite, failures: [...failed.values()].sort((a, b) => a.timeMs - b.timeMs) });
  }

  function provenanceOfVolume(volume: VolumeId): Provenance {
    const isOfVolume = ({ product }: { product: Product }): boolean =>
      product.site.id === volume.siteId && product.volumeTimeMs === volume.volumeTimeMs;
    return (
      (store.getState().scanned.get(volumeKey(volume)) ?? [...held.values()].find(isOfVolume))?.provenance ?? 'FILE'
    );
  }

  function put(product: Product, provenance: Provenance | null): void {
    const key = productKey(product);
    const earlier = held.get(key);
    // The generator keeps the best copy of each scan, but a restarted one does not know which cuts the page has.
    if (earlier && isBaseProduct(product) && isPoorerCopy(product, earlier.product)) return;
    // Nor does it withdraw the failures that the crashed one reported.
    if (!isBaseProduct(product)) failed.delete(failureKey({ ...product, cause: '' }));
    held.delete(key);
    // Tracking reissues later products when an earlier volume arrives, perhaps from another source.
    held.set(key, { product, provenance: earlier?.provenance ?? provenance ?? provenanceOfVolume(volumeOf(product)) });
    changedSiteIds.add(product.site.id);
  }

  function changeScanned(change: (scanned: Map<string, ScannedVolume>) => void): void {
    const scanned = new Map(store.getState().scanned);
    change(scanned);
    store.setState({ scanned });
  }

  function evictionCandidates(inWorkers: readonly HeldVolume[]): EvictionCandidate[] {
    const candidates = new Map<string, EvictionCandidate>();
    function count({ siteId, volumeTimeMs }: VolumeId, bytes: number, provenance?: Provenance): void {
      const key = volumeKey({ siteId, volumeTimeMs });
      const volume = candidates.get(key) ?? { siteId, volumeTimeMs, bytes: 0, isFollowed: true };
      volume.bytes += bytes;
      volume.isFollowed &&= provenance !== 'FILE' && provenance !== 'ARCHIVE';
      candidates.set(key, volume);
    }
    for (const { product, provenance } of held.values()) count(volumeOf(product), bytesOf(product), provenance);
    for (const volume of store.getState().scanned.values()) count(volume, 0, volume.provenance);
    // A worker's report can still list volumes that have been dropped since.
    for (const volume of inWorkers) if (candidates.has(volumeKey(volume))) count(volume, volume.bytes);
    return [...candidates.values()];
  }

  return {
    ...readOnly(store),
    productsOf: (siteId) => store.getState().bySite.get(siteId ?? '') ?? NO_PRODUCTS,
    failuresOf: (siteId) => store.getState().failures.filter(({ site }) => site.id === siteId),
    siteOf: (siteId) => store.getState().bySite.get(siteId ?? '')?.[0].site ?? findSite(siteId ?? '') ?? null,
    provenanceOf: (product) =>
      isSimulated(product.site) ? 'SIMULATED' : (held.get(productKey(product))?.provenance ?? 'FILE'),
    add(arrivals) {
      const knownKeys = new Set(failed.keys());
      for (const { products, failures, withdrawn, provenance } of arrivals) {
        withdrawn.forEach(remove);
        for (const product of products) put(product, provenance);
        for (const failure of failures) {
          failed.set(failureKey(failure), failure);
          changedSiteIds.add(failure.site.id);
        }
      }
      publish();
      return [...failed].flatMap(([key, failure]) => (knownKeys.has(key) ? [] : failure));
    },
    addScanned: (volume, provenance) =>
      changeScanned((scanned) => {
        const key = volumeKey(volume);
        scanned.set(key, { ...volume, provenance: scanned.get(key)?.provenance ?? provenance, isLost: false });
      }),
    markLost: (volumes) =>
      changeScanned((scanned) => {
        for (const key of volumes.map(volumeKey))
          if (scanned.has(key)) scanned.set(key, { ...scanned.get(key)!, isLost: true });
      }),
    drop(siteId, volumeTimesMs) {
      const isDropped = (volume: VolumeId): boolean =>
        volume.siteId === siteId && (volumeTimesMs === 'all' || volumeTimesMs.includes(volume.volumeTimeMs));
      for (const [key, { product }] of held) if (isDropped(volumeOf(product))) remove(key);
      for (const [key, failure] of failed) if (isDropped(volumeOf(failure))) remove(key);
      publish();
      changeScanned((scanned) => scanned.forEach((volume, key) => isDropped(volume) && scanned.delete(key)));
    },
    evictionCandidates,
  };
}
