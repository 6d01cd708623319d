// What follows from the descriptors, for code that handles any product.
import { openPackedField } from '../radar/packed-gates';
import { DESCRIPTORS } from './descriptors';
import type { OverlayFacts, ProductDescriptor } from './descriptors/descriptor';
import type { Abbreviation, AnyGridProduct, BaseProduct, Product, ProductFailure, ProductOf } from './types';

export const CATALOGUE: { readonly [Name in Abbreviation]: ProductDescriptor<ProductOf<Name>> } = DESCRIPTORS;

export const ABBREVIATIONS = Object.keys(CATALOGUE) as readonly Abbreviation[];

export const descriptorOf = <Kind extends Product>(product: Kind): ProductDescriptor<Kind> =>
  CATALOGUE[product.abbreviation] as unknown as ProductDescriptor<Kind>;

/** The products whose descriptor has a member of some type. */
export type AbbreviationWith<Members> = {
  [Name in Abbreviation]: (typeof DESCRIPTORS)[Name] extends Members ? Name : never;
}[Abbreviation];

export type OverlayName = AbbreviationWith<{ overlay: OverlayFacts }>;
export const OVERLAY_NAMES = ABBREVIATIONS.filter((name) => CATALOGUE[name].overlay) as readonly OverlayName[];
export const OVERLAYS = Object.fromEntries(OVERLAY_NAMES.map((name) => [name, CATALOGUE[name].overlay])) as Readonly<
  Record<OverlayName, OverlayFacts>
>;

/** What the generator can make of a volume: the widest routine product set. */
export const GENERATED_ABBREVIATIONS = ABBREVIATIONS.filter(
  (name) => CATALOGUE[name].cadence !== 'on demand' && !CATALOGUE[name].isOnlyRead,
);

export const isBaseProduct = (product: Product): product is BaseProduct => descriptorOf(product).form === 'polar';
export const isGridProduct = (product: Product): product is AnyGridProduct => descriptorOf(product).form === 'grid';

export const baseProductBytes = ({ field, dealiased }: BaseProduct): number =>
  (field.packedBytes ?? field.levels.length) + (dealiased?.levels.length ?? 0);

/** For a product as the worker sends it. */
export const withReadableGates = (product: Product): Product =>
  isBaseProduct(product) && product.field.packedBytes ? { ...product, field: openPackedField(product.field) } : product;

export const variantOf = (product: Product): string => descriptorOf(product).variant?.(product) ?? '';

/** A later edition with the same key replaces the earlier. */
export const productKey = (product: Product): string =>
  [product.site.id, product.origin, product.code, product.timeMs, product.cutNumber, variantOf(product)].join('/');

export const failureKey = ({ site, abbreviation, timeMs, cutNumber }: ProductFailure): string =>
  [site.id, 'failed', abbreviation, timeMs, cutNumber].join('/');
