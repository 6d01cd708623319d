import { descriptorOf } from '../../products/catalogue';
import { NO_STORM_ID } from '../../products/tables/fields';
import type { Product } from '../../products/types';
import { markOf, type Mark } from '../../products/frames/tables';
import type { Position } from '../../radar/geometry';

export interface Row {
  /** The ID of a storm or feature. A TVS has no lasting ID, so it goes by its storm's. */
  id: string;
  position: Position;
}

function markOfWords(product: Product, [first, second, ...rest]: string[]): Row | undefined {
  if (product.abbreviation === 'TVS') {
    const vortex = product.features[Number(second) - 1];
    return vortex?.type === first ? { id: vortex.stormId ?? NO_STORM_ID, position: vortex.position } : undefined;
  }
  // DMD gives each feature a page, not a line.
  if (product.abbreviation === 'DMD') return undefined;
  const item = descriptorOf(product)
    .mapRecords?.(product)
    ?.items.find(({ id }) => String(id) === first);
  // Adaptation lines also begin with a number, but no azimuth follows it.
  const hasAzimuth = [second, ...rest.slice(0, 2)].some((word) => /^\d+\//.test(word));
  return item && (typeof item.id === 'string' || hasAzimuth) ? { id: first, position: item.position } : undefined;
}

/** The cell or circulation that a line of the product's pages lists, if any. */
export function markOfLine(product: Product, line: string): Row | null {
  const mark = markOfWords(product, line.trim().split(/ +/));
  return mark ? { id: mark.id, position: mark.position } : null;
}

export function markOfRow(product: Product, { id }: Row): Mark {
  const kind = product.abbreviation === 'TVS' ? null : descriptorOf(product).attributeTable?.markKind;
  return markOf(kind ?? 'cell', id, product.origin);
}
