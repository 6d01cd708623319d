// Both origins name their storms A0, B0 and so on, but the same ID means a different storm in each.
// Where both are in use, a generated storm is shown as gA0. Operational IDs always stay as they were issued.
import { descriptorOf } from '../catalogue';
import type { Origin, Product } from '../types';

const GENERATED_PREFIX = 'g';

export const hasGeneratedPrefix = (id: string): boolean => id.startsWith(GENERATED_PREFIX);

/** The ID as its product holds it. */
export const withoutPrefix = (id: string): string => (hasGeneratedPrefix(id) ? id.slice(GENERATED_PREFIX.length) : id);

export const shownStormId = (id: string, origin: Origin, usesOperationalIds: boolean): string =>
  usesOperationalIds && origin === 'generated' ? GENERATED_PREFIX + id : id;

/** The display redraws only when a product is another object, so each copy is made once. */
const prefixedCopies = new WeakMap<Product, Product>();

/** The product with its storm IDs as the screen shows them. Not for saving: files keep the plain IDs. */
export function withShownIds<Kind extends Product>(product: Kind, usesOperationalIds: boolean): Kind {
  if (!usesOperationalIds || product.origin !== 'generated') return product;
  if (!prefixedCopies.has(product))
    prefixedCopies.set(
      product,
      descriptorOf(product).renameStorms?.(product, (id) => GENERATED_PREFIX + id) ?? product,
    );
  return prefixedCopies.get(product) as Kind;
}
