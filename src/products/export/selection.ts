// Which of a radar's products belong to the time on the screen.
import { ABBREVIATIONS, CATALOGUE, GENERATED_ABBREVIATIONS } from '../catalogue';
import { isSameVolume } from '../scan/identity';
import type { Abbreviation, Origin, Product } from '../types';
import { bestCompanionOf } from '../frames/companions';

/** One product for each kind of thing: CR and DMD would only repeat what the others hold, and ROT is no overlay. */
const MAPPED = ABBREVIATIONS.filter(
  (name) => CATALOGUE[name].mapRecords && CATALOGUE[name].form !== 'grid' && name !== 'DMD',
);

const companions = (
  abbreviations: readonly Abbreviation[],
  products: readonly Product[],
  reference: Product,
  origin: Origin,
): Product[] =>
  abbreviations.flatMap((abbreviation) => bestCompanionOf(products, abbreviation, reference, origin).product ?? []);

export const canBeLevel3 = (product: Product): boolean =>
  !CATALOGUE[product.abbreviation].lacksLevel3Form && !('isResampled' in product);

/** The storm products that would be overlaid on `reference`. */
export const stormProductsAt = (products: readonly Product[], reference: Product, origin: Origin): Product[] =>
  companions(MAPPED, products, reference, origin);

/** The whole volume of `reference`, and for each kind that it lacks so far, the earlier edition shown with it. */
export function productsAt(products: readonly Product[], reference: Product, origin: Origin): Product[] {
  const volumeKinds = GENERATED_ABBREVIATIONS.filter((abbreviation) => CATALOGUE[abbreviation].cadence !== 'cut');
  const shownWith = companions(volumeKinds, products, reference, origin);
  return products.filter(
    (product) =>
      CATALOGUE[product.abbreviation].cadence !== 'on demand' &&
      (isSameVolume(product, reference) ||
        shownWith.some((other) => other.abbreviation === product.abbreviation && other.timeMs === product.timeMs)),
  );
}
