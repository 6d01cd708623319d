import { isBaseProduct } from '../products/catalogue';
import type { Changes } from '../index';
import { momentOf } from '../radar/moments';
import { packField } from '../radar/packed-gates';
import type { PolarField } from '../radar/polar-field';

/**
 * Prepares products to be transferred rather than serialised. The generator keeps reflectivity and velocity for the
 * volume algorithms, so the page gets a copy of those; the other moments, and a cut that is still filling, are transferred without a copy.
 * A WSR-88D's gates go packed, except the velocity that other fields are derived from.
 */
export function packChanges({ products, ...rest }: Changes): { changes: Changes; transfer: ArrayBufferLike[] } {
  const transfer: ArrayBufferLike[] = [];
  const pack = (field: PolarField, isKept: boolean): PolarField => {
    const levels = isKept ? field.levels.slice() : field.levels;
    transfer.push(levels.buffer);
    return { ...field, levels };
  };
  const packed = products.map((product) => {
    if (!isBaseProduct(product)) return product;
    const isKept = !product.filling && momentOf(product).feedsAlgorithms;
    const isDerivedFrom = product.abbreviation === 'V' && !product.dealiased;
    const small = product.site.kind === 'wsr88d' && !product.filling && !isDerivedFrom && packField(product.field);
    return {
      ...product,
      field: small ? pack(small, false) : pack(product.field, isKept),
      dealiased: product.dealiased && pack(product.dealiased, true),
    };
  });
  return { changes: { ...rest, products: packed }, transfer };
}
