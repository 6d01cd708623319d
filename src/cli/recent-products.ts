import { createHash } from 'node:crypto';
import { failureKey, productKey, type Changes, type Product, type ProductGenerator } from '../index';
import { isBaseProduct } from '../products/catalogue';
import { volumesToEvict } from '../products/scan/eviction';
import { describeFailure } from '../products/scan/failure';
import { printFault } from './output';
import type { ProductFolder } from './product-files';
import { describeSummary, summariseProduct, type ProductSummary } from './product-summary';

/** Twice what 75 minutes can hold. It bounds memory when this computer's clock is so slow that no volume ages. */
const MAX_VOLUMES = 64;

interface Reported {
  siteId: string;
  volumeTimeMs: number;
  /** One line for people. */
  description: string;
  digest?: string;
  revision?: number;
  file?: string;
}

function digestOf(product: Product, summary: ProductSummary): string {
  const hash = createHash('sha256').update(JSON.stringify(summary));
  if (isBaseProduct(product)) hash.update((product.dealiased ?? product.field).levels);
  return hash.digest('base64');
}

/** What `follow` has reported of the volumes that the generator still holds, so that only real changes are repeated. */
export class RecentProducts {
  private readonly reported = new Map<string, Reported>();

  constructor(
    private readonly folder: ProductFolder | null,
    private readonly onSummary: (summary: ProductSummary) => void,
  ) {}

  get count(): number {
    return this.reported.size;
  }

  report({ products, failures, withdrawn }: Changes): void {
    for (const key of withdrawn) this.withdraw(key);
    for (const failure of failures) {
      const description = describeFailure(failure);
      if (this.reported.get(failureKey(failure))?.description !== description) printFault(`error: ${description}`);
      const { site, volumeTimeMs } = failure;
      this.reported.set(failureKey(failure), { siteId: site.id, volumeTimeMs, description });
    }
    for (const product of products) if (!(isBaseProduct(product) && product.filling)) this.issue(product);
  }

  /** Drops old volumes from the generator and from here. Their files stay. */
  evictOld(generator: ProductGenerator, nowMs: number): void {
    // No gates are kept, so the budget counts volumes and not bytes.
    const held = generator.heldVolumes().map((volume) => ({ ...volume, bytes: 1, isFollowed: true }));
    const { aged, overBudget } = volumesToEvict(held, { nowMs, budgetBytes: MAX_VOLUMES, shownSiteIds: [] });
    for (const { siteId, volumeTimeMs } of [...aged, ...overBudget]) {
      generator.forget(siteId, [volumeTimeMs]);
      for (const [key, entry] of this.reported)
        if (entry.siteId === siteId && entry.volumeTimeMs === volumeTimeMs) this.reported.delete(key);
    }
  }

  private issue(product: Product): void {
    const key = productKey(product);
    const earlier = this.reported.get(key);
    const summary = summariseProduct(product);
    const digest = digestOf(product, summary);
    // The file is written first, so that a program that reads the line finds it.
    const file = this.folder?.write(product);
    if (earlier?.digest === digest) return;
    const revision = earlier && (earlier.revision ?? 0) + 1;
    const { site, volumeTimeMs } = product;
    const description = describeSummary(summary);
    this.reported.set(key, { siteId: site.id, volumeTimeMs, description, digest, revision, file });
    this.onSummary({ ...summary, revision, file });
  }

  private withdraw(key: string): void {
    const entry = this.reported.get(key);
    if (!entry) return;
    this.reported.delete(key);
    if (entry.file) this.folder?.remove(entry.file);
    printFault(`warning: withdrawn for a better copy of its scan: ${entry.description}`);
  }
}
