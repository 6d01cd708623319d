// Which of a radar's products answer a choice, an elevation and a time. Lists of products are oldest first.
import { MS_PER_MINUTE } from '../../radar/units';
import { CATALOGUE, isBaseProduct } from '../catalogue';
import { isSameAngle } from '../generator/tilts';
import type { Abbreviation, Origin, Product, ProductOf } from '../types';
import { CHOICE_NAMES, CHOICES, hasElevations, type ChoiceName } from './choices';

/** A product further than this from the time asked for is not shown for it: the slowest volume takes ten minutes. */
export const REACH_MS = 12 * MS_PER_MINUTE;

/** Two products closer than this show the same scan. Surface cuts repeat after a minute, mini-volumes after three. */
const sameScanMs = (product: Product): number => (isBaseProduct(product) ? 25_000 : 75_000);

export const isOf = <Wanted extends Abbreviation>(
  product: Product,
  abbreviation: Wanted,
): product is ProductOf<Wanted> => product.abbreviation === abbreviation;

/** The time of the newest product that shows weather. */
export const newestTimeMs = (products: readonly Product[]): number | null =>
  products.findLast((product) => CATALOGUE[product.abbreviation].cadence !== 'on demand')?.timeMs ?? null;

export function productsFor(products: readonly Product[], name: ChoiceName): Product[] {
  const { matches, substitute } = CHOICES[name];
  const found = products.filter(matches);
  return found.length === 0 && substitute ? productsFor(products, substitute) : found;
}

/** A variant is listed only where it differs from the choice that it would stand in for. */
export function availableChoices(products: readonly Product[]): ChoiceName[] {
  const holds = (name: ChoiceName): boolean => products.some(CHOICES[name].matches);
  return CHOICE_NAMES.filter((name) => {
    const principal = CHOICE_NAMES.find((other) => CHOICES[other].substitute === name);
    const { substitute } = CHOICES[name];
    return principal ? holds(name) && holds(principal) : holds(name) || (substitute !== undefined && holds(substitute));
  });
}

export function nearestBy<Item>(items: readonly Item[], distance: (item: Item) => number): Item | undefined {
  return items.reduce<Item | undefined>(
    (best, item) => (best === undefined || distance(item) < distance(best) ? item : best),
    undefined,
  );
}

/** The angles scanned around a time, lowest first. */
export function elevationsFor(products: readonly Product[], name: ChoiceName, timeMs: number): number[] {
  if (!hasElevations(name)) return [];
  const all = productsFor(products, name).filter(isBaseProduct);
  const near = all.filter((product) => Math.abs(product.timeMs - timeMs) <= REACH_MS);
  const anglesDeg: number[] = [];
  for (const { elevationDeg } of near.length > 0 ? near : all) {
    if (!anglesDeg.some((known) => isSameAngle(known, elevationDeg))) anglesDeg.push(elevationDeg);
  }
  return anglesDeg.sort((a, b) => a - b);
}

function isBetter(challenger: Product, holder: Product, origin: Origin): boolean {
  if (challenger.origin !== holder.origin) return challenger.origin === origin;
  if (!isBaseProduct(challenger) || !isBaseProduct(holder)) return false;
  const gateArea = ({ field }: typeof holder): number => field.gateLengthKm * field.radialWidthDeg;
  return gateArea(challenger) < gateArea(holder);
}

/** One product for each scan: where both origins have it, the preferred one. */
export function onePerScan<Kind extends Product>(products: readonly Kind[], origin: Origin): Kind[] {
  const series: Kind[] = [];
  for (const product of products) {
    const last = series.at(-1);
    const isRival =
      last && (last.origin !== product.origin || last.code !== product.code || last.timeMs === product.timeMs);
    if (!last || !isRival || product.timeMs - last.timeMs >= sameScanMs(product)) series.push(product);
    else if (isBetter(product, last, origin)) series[series.length - 1] = product;
  }
  return series;
}

export interface Wish {
  choice: ChoiceName;
  /** The nearest angle held is shown. */
  elevationDeg: number;
  /** For VAD; likewise. */
  altitudeFt: number;
}

/** The frames that stepping and looping go through. */
export function seriesFor(products: readonly Product[], wish: Wish, timeMs: number, origin: Origin): Product[] {
  let found = productsFor(products, wish.choice);
  if (hasElevations(wish.choice)) {
    const angleDeg = nearestBy(elevationsFor(products, wish.choice, timeMs), (held) =>
      Math.abs(held - wish.elevationDeg),
    );
    found = found.filter((product) => isBaseProduct(product) && isSameAngle(product.elevationDeg, angleDeg ?? NaN));
  } else if (wish.choice === 'VAD') {
    const fits = found.filter((product) => isOf(product, 'VAD'));
    const byTime = [...new Set(fits.map((fit) => fit.timeMs))].map((time) => fits.filter((fit) => fit.timeMs === time));
    found = byTime.map((ofTime) => nearestBy(ofTime, (fit) => Math.abs(fit.altitudeFt - wish.altitudeFt))!);
  }
  return onePerScan(found, origin);
}

/** The frame for a time; with `isFollowing`, the newest, unless that is a cut that broke off and a whole one is near. */
export function frameAt(series: readonly Product[], timeMs: number, isFollowing: boolean): Product | null {
  const near = series.filter((product) => Math.abs(product.timeMs - timeMs) <= REACH_MS);
  const last = near.at(-1);
  if (isFollowing && last && isBaseProduct(last) && last.incomplete && near.at(-2)?.incomplete === false)
    return near.at(-2)!;
  return nearestBy(near, (product) => Math.abs(product.timeMs - timeMs)) ?? null;
}

export interface Companion<Kind extends Product = Product> {
  product: Kind | null;
  /** `stale`: a newer one should exist by the image's time. `missing`: there is none recent enough to draw. */
  status: 'current' | 'stale' | 'missing';
}

/** The volume products that go with an image: those of its own mini-volume, else the last before it. */
export function companionOf<Wanted extends Abbreviation>(
  products: readonly Product[],
  abbreviation: Wanted,
  image: Pick<Product, 'timeMs' | 'volumeTimeMs' | 'site' | 'origin'>,
  origin: Origin,
): Companion<ProductOf<Wanted>> {
  const series = onePerScan<Product>(
    products.filter((product) => isOf(product, abbreviation)),
    origin,
  );
  // Level II and Level III can differ by a second or so on when a volume began.
  const isOwnVolume = (product: Product): boolean =>
    Math.abs(product.volumeTimeMs - image.volumeTimeMs) < MS_PER_MINUTE;
  const isEarlier = (product: Product): boolean => product.timeMs <= image.timeMs + 1000;
  const own = series.filter(isOwnVolume);
  const product = own.findLast(isEarlier) ?? own[0] ?? series.findLast(isEarlier);
  if (!product) return { product: null, status: 'missing' };

  if (isOwnVolume(product)) return { product: product as ProductOf<Wanted>, status: 'current' };
  const ageMs = image.timeMs - product.timeMs;
  if (ageMs > 2 * REACH_MS) return { product: null, status: 'missing' };
  // While a volume is under way its own products do not exist yet, so the last ones are as current as any can be.
  const isUnderWay =
    products.some((other) => isOwnVolume(other) && other.origin === 'generated' && isBaseProduct(other)) &&
    !products.some((other) => other.timeMs >= image.volumeTimeMs && other.abbreviation === 'CR');
  // The SPG stamps each surface cut with its own time in place of the volume's.
  const isOwnMiniVolume = image.origin === 'operational' && image.site.kind === 'tdwr' && ageMs <= cycleMs(product);
  const isCurrent = isOwnMiniVolume || (isUnderWay && image.volumeTimeMs - product.timeMs <= cycleMs(product));
  return { product: product as ProductOf<Wanted>, status: isCurrent ? 'current' : 'stale' };
}

/** The products that hold storm IDs, apart from CR. */
export const STORM_ABBREVIATIONS = ['STI', 'HI', 'MD', 'TVS', 'SS', 'DMD'] as const;
export type StormAbbreviation = (typeof STORM_ABBREVIATIONS)[number];

/** As `companionOf`, but never from the other origin. */
export function companionFrom<Wanted extends Abbreviation>(
  products: readonly Product[],
  abbreviation: Wanted,
  image: Product,
  origin: Origin,
): Companion<ProductOf<Wanted>> {
  const candidates = products.filter((product) => product.origin === origin || isBaseProduct(product));
  return companionOf(candidates, abbreviation, image, origin);
}

/**
 * Chooses the origin for one kind of product: the preferred one, unless the other is more up to date.
 * A storm product that stands alone prefers its own origin, whose storm IDs match its own.
 */
export function bestCompanionOf<Wanted extends Abbreviation>(
  products: readonly Product[],
  abbreviation: Wanted,
  image: Product,
  preferred: Origin,
): Companion<ProductOf<Wanted>> {
  if (isOf(image, abbreviation)) return { product: image, status: 'current' };
  const { abbreviation: imageKind, origin: imageOrigin }: Product = image;
  const origin = STORM_ABBREVIATIONS.some((name) => name === imageKind) ? imageOrigin : preferred;
  const first = companionFrom(products, abbreviation, image, origin);
  if (first.status === 'current') return first;
  const other = companionFrom(products, abbreviation, image, origin === 'generated' ? 'operational' : 'generated');
  if (!first.product || other.status === 'current') return other;
  return other.product && other.product.timeMs - first.product.timeMs >= sameScanMs(first.product) ? other : first;
}

/** The longest wait between two editions, with a little slack. */
function cycleMs({ site, vcp, abbreviation, mode }: Product): number {
  const hasMiniVolumes = site.kind === 'tdwr' && vcp === 80 && CATALOGUE[abbreviation].cadence === 'mini-volume';
  return (hasMiniVolumes ? 3.5 : mode === 'B' ? 10.5 : 7.5) * MS_PER_MINUTE;
}
