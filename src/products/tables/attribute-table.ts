import { descriptorOf } from '../catalogue';
import type { Product } from '../types';
import type { AttributeTable } from './attribute-layout';

export type { AttributeEntry, AttributePage, AttributeTable } from './attribute-layout';

/** The product's table for the strip above the image, in the product's own order; null if it has none. */
export const attributeTable = (product: Product): AttributeTable | null =>
  descriptorOf(product).attributeTable?.build(product) ?? null;
