// Every product that the page holds, and the volumes that they belong to.
import { createStore } from 'zustand/vanilla';
import { isBaseProduct, isGridProduct, productKey } from '../../products/catalogue';
import type { EvictionCandidate, HeldVolume } from '../../products/scan/eviction';
import type { Product } from '../../products/types';
import type { Provenance } from '../../radar/provenance';
import { isSimulated } from '../../radar/site';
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
  /** By `volumeKey`, in order of arrival. */
  scanned: ReadonlyMap<string, ScannedVolume>;
}

export interface Arrival extends Changes {
  /** Null for products that were made again, which keep the provenance of their volume. */
  provenance: Provenance | null;
}

export interface History extends ReadonlyStore<HistoryState> {
  productsOf: (siteId: string | null) => readonly Product[];
  /** Whether it came from a live feed, the archive, a file or the simulator. The feeds say whether LIVE still holds. */
  provenanceOf: (product: Product) => Provenance;
  add: (arrivals: readonly Arrival[]) => void;
  addScanned: (volume: VolumeId, provenance: Provenance) => void;
  markLost: (volumes: readonly VolumeId[]) => void;
  drop: (siteId: string, volumeTimesMs: readonly number[] | 'all') => void;
  /** Every volume with its size, including the bytes that only a worker holds. */
  evictionCandidates: (inWorkers: readonly HeldVolume[]) => EvictionCandidate[];
}

const NO_PRODUCTS: readonly Product[] = [];

export const volumeOf = ({ site, volumeTimeMs }: Product): VolumeId => ({ siteId: site.id, volumeTimeMs });

function bytesOf(product: Product): number {
  if (isBaseProduct(product))
    return SMALL_PRODUCT_BYTES + product.field.levels.length + (product.dealiased?.levels.length ?? 0);
  return SMALL_PRODUCT_BYTES + (isGridProduct(product) ? product.grid.levels.length : 0);
}

/** A cut that is read again must not replace the whole one while it fills. */
function isKeptOver(held: Product, arrived: Product): boolean {
  if (!isBaseProduct(held) || !isBaseProduct(arrived)) return false;
  return !held.filling && arrived.field.azimuthsDeg.length < held.field.azimuthsDeg.length;
}

export function createHistory(): History {
  const store = createStore<HistoryState>(() => ({ bySite: new Map(), scanned: new Map() }));
  const held = new Map<string, { product: Product; provenance: Provenance }>();
  const changedSiteIds = new Set<string>();

  function remove(key: string): void {
    const siteId = held.get(key)?.product.site.id;
    if (siteId !== undefined) changedSiteIds.add(siteId);
    held.delete(key);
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
    store.setState({ bySite });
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
    if (earlier && isKeptOver(earlier.product, product)) return;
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
    for (const volume of inWorkers) if (candidates.has(volumeKey(volume))) count(volume, volume.bytes);
    return [...candidates.values()];
  }

  return {
    ...readOnly(store),
    productsOf: (siteId) => store.getState().bySite.get(siteId ?? '') ?? NO_PRODUCTS,
    provenanceOf: (product) =>
      isSimulated(product.site) ? 'SIMULATED' : (held.get(productKey(product))?.provenance ?? 'FILE'),
    add(arrivals) {
      for (const { products, withdrawn, provenance } of arrivals) {
        for (const product of products) put(product, provenance);
        withdrawn.forEach(remove);
      }
      publish();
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
      publish();
      changeScanned((scanned) => scanned.forEach((volume, key) => isDropped(volume) && scanned.delete(key)));
    },
    evictionCandidates,
  };
}
