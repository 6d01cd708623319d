// What every exported record says of its product, and the product's tables.
import { isoSeconds } from '../../radar/format';
import type { Provenance } from '../../radar/provenance';
import { isSimulated } from '../../radar/site';
import { descriptorOf } from '../catalogue';
import { partialTiltCount } from '../scan/copies';
import type { Product } from '../types';
import { isIncomplete } from './naming';
import type { Row, Table } from './rows';

/** LOG is for a status product that was issued here. */
export type Source = Provenance | 'LOG';

/** `source` says SIMULATED for the simulated radar, whether its data came live or from a file. */
export function stampOf(product: Product, provenance: Source): Row {
  const fromTilts = partialTiltCount(product);
  return {
    radar: product.site.id,
    product: product.abbreviation,
    productTime: isoSeconds(product.timeMs),
    origin: product.origin,
    source: isSimulated(product.site) ? 'SIMULATED' : provenance,
    incomplete: isIncomplete(product),
    ...(fromTilts !== undefined && { fromTilts }),
    ...descriptorOf(product).stampFields?.(product),
  };
}

export const tablesOfProduct = (product: Product): Table[] => descriptorOf(product).tables?.(product) ?? [];
