// A module of its own, so that the Level III writer is loaded only when a product is saved.
import { level3FileName, writeLevel3, type Product } from '../index';

export const level3FileOf = (product: Product): { name: string; bytes: Uint8Array } => ({
  name: level3FileName(product),
  bytes: writeLevel3(product),
});
