import { expect, it } from 'vitest';
import { tablesOfProduct } from '../../../src/products/export/records';
import { SAMPLES } from '../../formats/level3/samples';

it('adds the partial-circle flag as the last field, and only where it is known', () => {
  const { VWP, VAD } = SAMPLES;
  const lastField = (product) => Object.entries(tablesOfProduct(product)[0].rows[0]).at(-1);
  expect(lastField({ ...VWP, table: [{ partialCircle: true, ...VWP.table[0] }] })).toEqual(['partialCircle', true]);
  expect(lastField({ ...VAD, partialCircle: false })).toEqual(['partialCircle', false]);
  expect(tablesOfProduct(VWP)[0].rows[0]).not.toHaveProperty('partialCircle');
});
