// Keeps the mark and the cell that gives the storm motion on the same storm. IDs alone cannot do that: a backfill or
// new adaptation data renumbers the storms, and an ID is used again after its storm has ended.
import { ABBREVIATIONS, CATALOGUE, descriptorOf } from '../../products/catalogue';
import { companionFrom } from '../../products/frames/companions';
import { nearestBy } from '../../products/frames/series';
import { isSameMark, type Mark } from '../../products/frames/tables';
import type { Abbreviation, Product } from '../../products/types';
import { distanceKm, type Position } from '../../radar/geometry';
import { MS_PER_MINUTE } from '../../radar/units';
import type { Status } from '../status/status';
import type { Shown, ShownStore } from './shown';
import type { View } from './view';

/** How far apart two analyses of one scan may place a storm. */
const SAME_PLACE_KM = 3;
/** How far a centroid may jump between two scans, and 70 kt for the storm's own motion. */
const JUMP_KM = 10;
const FASTEST_KM_PER_MINUTE = 2.2;
/** Scans further apart belong to different cases. */
const LONGEST_LIFE_MINUTES = 180;

/** The products of symbols that list a kind of mark. DMD also has the circulations that are too weak for MD. */
const listedIn = (kind: Mark['kind']): Abbreviation[] =>
  ABBREVIATIONS.filter((name) => {
    const { form, attributeTable } = CATALOGUE[name];
    return (form === 'symbols' && attributeTable?.markKind === kind) || (name === 'DMD' && kind === 'circulation');
  });

/** One storm in one scan. */
interface Listing {
  product: Product;
  id: string;
  position: Position;
  /** The tracker found no predecessor for it. */
  isNew: boolean;
  /** False for a TVS, whose ID is only its place in the list. */
  hasLastingId: boolean;
}

function listingsOf(product: Product | null | undefined): Listing[] {
  if (!product) return [];
  // An item with a kind of its own, such as a runway corridor, is not in the attribute table.
  const items = descriptorOf(product)
    .mapRecords?.(product)
    ?.items.filter((item) => !('kind' in item));
  return (items ?? []).map((item, index) => ({
    product,
    id: String(item.id ?? index + 1),
    position: item.position,
    isNew: product.origin === 'generated' && item.past?.length === 0 && 'motion' in item && item.motion === null,
    hasLastingId: item.id !== undefined,
  }));
}

function canBeSameStorm(a: Listing, b: Listing): boolean {
  const minutes = Math.abs(a.product.timeMs - b.product.timeMs) / MS_PER_MINUTE;
  const later = a.product.timeMs > b.product.timeMs ? a : b;
  if (minutes > LONGEST_LIFE_MINUTES || (minutes > 0 && later.isNew)) return false;
  return distanceKm(a.position, b.position) <= JUMP_KM + FASTEST_KM_PER_MINUTE * minutes;
}

/** The same storm in the present edition of its scan; null if that edition does not have it. */
function inReissuedScan(last: Listing, products: readonly Product[]): Listing | null {
  const { abbreviation, origin, timeMs } = last.product;
  const edition = products.find(
    (other) => other.abbreviation === abbreviation && other.origin === origin && other.timeMs === timeMs,
  );
  if (!edition || edition === last.product) return last;
  const apartKm = ({ position }: Listing): number => distanceKm(position, last.position);
  const nearest = nearestBy(listingsOf(edition), apartKm);
  return nearest && apartKm(nearest) <= SAME_PLACE_KM ? nearest : null;
}

function inShownScan({ kind, origin }: Mark, { products, frame }: Shown): Listing[] {
  const reference = frame.product ?? frame.tracks;
  if (!reference) return [];
  // An overlay of surface cuts can be newer than the image under it.
  return listedIn(kind).flatMap((name) => {
    const overlaid = Object.values(frame.overlays).find(
      ({ product }) => product?.abbreviation === name && product.origin === origin,
    );
    return listingsOf((overlaid ?? companionFrom(products, name, reference, origin)).product);
  });
}

/** For a feature without a lasting ID, the nearest one that it can have become. */
function successorOf(last: Listing, listings: readonly Listing[]): Listing | undefined {
  const possible = listings.filter((listing) => canBeSameStorm(last, listing));
  return nearestBy(possible, ({ position }) => distanceKm(position, last.position));
}

/** Calls `change` with the storm's new ID, or with null when the storm can no longer be identified. */
function follow(shown: ShownStore, selected: () => Mark | null, change: (from: Mark, id: string | null) => void): void {
  let followed: { mark: Mark; last: Listing } | null = null;
  shown.subscribe(() => {
    const mark = selected();
    if (!mark || !isSameMark(mark, followed?.mark ?? null)) followed = null;
    if (!mark) return;
    const last = followed ? inReissuedScan(followed.last, shown.getState().products) : undefined;
    const listings = inShownScan(mark, shown.getState());
    const renumbered = last && !last.hasLastingId ? successorOf(last, listings) : last;
    if (renumbered && renumbered.id !== mark.id) {
      followed = { mark: { ...mark, id: renumbered.id }, last: renumbered };
      return change(mark, renumbered.id);
    }
    const now = listings.find((listing) => listing.id === mark.id);
    if (last === null || (last && now && !canBeSameStorm(last, now))) return change(mark, null);
    const newest = now ?? last;
    followed = newest ? { mark, last: newest } : null;
  });
}

export function followSelections(view: View, shown: ShownStore, status: Status): void {
  const nameOf = ({ kind, id }: Mark): string => `${kind[0].toUpperCase()}${kind.slice(1)} ${id}`;
  const lostText = (mark: Mark): string => `${nameOf(mark)} can no longer be identified as the same storm`;

  follow(
    shown,
    () => view.getState().mark,
    (mark, id) => {
      if (id === null) status.notify('warning', `${lostText(mark)}, so it is no longer marked.`);
      else status.log('info', `${nameOf(mark)}, which is marked, was renumbered ${id}`);
      view.setMark(id === null ? null : { ...mark, id });
    },
  );
  follow(
    shown,
    () => {
      const source = view.getState().stormMotion;
      return source.from === 'cell' ? { kind: 'cell', id: source.id, origin: source.origin } : null;
    },
    (mark, id) => {
      if (id === null) status.notify('warning', `${lostText(mark)}, so the storm motion is now the STI average.`);
      view.setStormMotion(id === null ? { from: 'average' } : { from: 'cell', id, origin: mark.origin });
    },
  );
}
