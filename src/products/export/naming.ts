import { isSimulated } from '../../radar/site';
import { isBaseProduct, variantOf } from '../catalogue';
import type { Product } from '../types';

export interface ExportFile {
  name: string;
  type: string;
  content: string | Uint8Array | Blob;
}

/** A cut that is still being scanned stays short of radials in any copy made now. */
export const isIncomplete = (product: Product): boolean =>
  product.incomplete || (isBaseProduct(product) && product.filling);

/** YYYYMMDD_HHMMSS, UTC. */
export const timeInName = (timeMs: number): string =>
  new Date(timeMs).toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '_');

/** Puts in a file's name what must be known of the products in it before it is opened. */
export function markedName(name: string, products: readonly Product[]): string {
  const prefix = products.some(({ site }) => isSimulated(site)) ? 'SIMULATED_' : '';
  const suffix = products.some(isIncomplete) ? '_INCOMPLETE' : '';
  return prefix + name.replace(/[^\w.-]/g, '-').replace(/\.\w+$/, `${suffix}$&`);
}

/** As in `TDAL_STI_20191021_021543_generated`. */
export function productStem(product: Product): string {
  const parts = [product.site.id, product.abbreviation, timeInName(product.timeMs)];
  if (variantOf(product)) parts.push(variantOf(product));
  if (product.origin === 'generated') parts.push('generated');
  return parts.join('_');
}
