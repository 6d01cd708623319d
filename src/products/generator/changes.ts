import type { Product, ProductFailure } from '../types';

/** What the generator has to report. A product or failure replaces an earlier one with the same key. */
export interface Changes {
  products: Product[];
  failures: ProductFailure[];
  /** The keys of products and failures that no longer exist. They are removed before the others are added. */
  withdrawn: string[];
}

export const changesOf = (changes: Partial<Changes> = {}): Changes => ({
  products: [],
  failures: [],
  withdrawn: [],
  ...changes,
});

export const joinChanges = (...all: Changes[]): Changes => ({
  products: all.flatMap(({ products }) => products),
  failures: all.flatMap(({ failures }) => failures),
  withdrawn: all.flatMap(({ withdrawn }) => withdrawn),
});
