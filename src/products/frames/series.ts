// Which of a radar's products answer a choice, an elevation and a time. Lists of products are oldest first.
import { MS_PER_MINUTE } from '../../radar/units';
import { CATALOGUE, isBaseProduct } from '../catalogue';
import { isSameAngle, isSameScan } from '../scan/identity';
import type { Abbreviation, Origin, Product, ProductOf } from '../types';
import { CHOICE_NAMES, CHOICES, hasElevations, type ChoiceName } from './choices';

/** A product further than this from the time asked for is not shown for it: the slowest volume takes ten minutes. */
export const REACH_MS = 12 * MS_PER_MINUTE;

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
    if (!last || !isRival || !isSameScan(product, last, CATALOGUE[product.abbreviation].cadence)) series.push(product);
    else if (isBetter(product, last, origin)) series[series.length - 1] = product;
  }
  return series;
}

export interface SeriesRequest {
  choice: ChoiceName;
  /** The nearest angle held is shown. */
  elevationDeg: number;
  /** For VAD; likewise. */
  altitudeFt: number;
}

/** The frames that stepping and looping go through. */
export function seriesFor(
  products: readonly Product[],
  request: SeriesRequest,
  timeMs: number,
  origin: Origin,
): Product[] {
  let found = productsFor(products, request.choice);
  if (hasElevations(request.choice)) {
    const angleDeg = nearestBy(elevationsFor(products, request.choice, timeMs), (held) =>
      Math.abs(held - request.elevationDeg),
    );
    found = found.filter((product) => isBaseProduct(product) && isSameAngle(product.elevationDeg, angleDeg ?? NaN));
  } else if (request.choice === 'VAD') {
    const fits = found.filter((product) => isOf(product, 'VAD'));
    const byTime = [...new Set(fits.map((fit) => fit.timeMs))].map((time) => fits.filter((fit) => fit.timeMs === time));
    found = byTime.map((ofTime) => nearestBy(ofTime, (fit) => Math.abs(fit.altitudeFt - request.altitudeFt))!);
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
