// Which of a radar's products belong to the time on the screen.
import { MS_PER_MINUTE } from '../../radar/units';
import { CATALOGUE, GENERATED_ABBREVIATIONS } from '../catalogue';
import type { Abbreviation, Origin, Product } from '../types';
import { bestCompanionOf } from '../viewing/series';

/** One product for each kind of thing: CR and DMD would only repeat what these hold. */
const MAPPED: readonly Abbreviation[] = ['STI', 'HI', 'SS', 'MD', 'TVS'];

const companions = (
  abbreviations: readonly Abbreviation[],
  products: readonly Product[],
  reference: Product,
  origin: Origin,
): Product[] =>
  abbreviations.flatMap((abbreviation) => bestCompanionOf(products, abbreviation, reference, origin).product ?? []);

/** The storm products that would be overlaid on `reference`. */
export const stormProductsAt = (products: readonly Product[], reference: Product, origin: Origin): Product[] =>
  companions(MAPPED, products, reference, origin);

/** The whole volume of `reference`, and for each kind that it lacks so far, the earlier edition shown with it. */
export function productsAt(products: readonly Product[], reference: Product, origin: Origin): Product[] {
  const volumeKinds = GENERATED_ABBREVIATIONS.filter((abbreviation) => CATALOGUE[abbreviation].cadence !== 'cut');
  const shownWith = companions(volumeKinds, products, reference, origin);
  return products.filter(
    ({ abbreviation, timeMs, volumeTimeMs }) =>
      CATALOGUE[abbreviation].cadence !== 'on demand' &&
      // Level II and Level III can differ by a second or so on when a volume began.
      (Math.abs(volumeTimeMs - reference.volumeTimeMs) < MS_PER_MINUTE / 2 ||
        shownWith.some((other) => other.abbreviation === abbreviation && other.timeMs === timeMs)),
  );
}
