// Keeps the mark and the cell that gives the storm motion on the same storm. IDs alone cannot do that: a backfill or
// new adaptation data renumbers the storms, and an ID is used again after its storm has ended.
import type { Abbreviation, Product } from '../../products/types';
import { companionFrom } from '../../products/frames/companions';
import { nearestBy } from '../../products/frames/series';
import { isSameMark, type Mark } from '../../products/frames/tables';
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

const LISTED_IN: Readonly<Record<Mark['kind'], readonly Abbreviation[]>> = {
  cell: ['STI'],
  circulation: ['MD', 'DMD'],
  vortex: [],
};

/** One storm in one scan. */
interface Listing {
  product: Product;
  id: string;
  position: Position;
  /** The tracker found no predecessor for it. */
  isNew: boolean;
}

function listingsOf(product: Product | null | undefined): Listing[] {
  if (!product) return [];
  const isNew = (pastCount: number, motion: unknown): boolean =>
    product.origin === 'generated' && pastCount === 0 && motion === null;
  const listings = (
    storms: readonly { id: string | number; position: Position; past: Position[]; motion?: unknown }[],
  ): Listing[] =>
    storms.map(({ id, position, past, motion }) => ({
      product,
      id: String(id),
      position,
      isNew: isNew(past.length, motion),
    }));
  if (product.abbreviation === 'STI') return listings(product.cells);
  if (product.abbreviation === 'MD') return listings([...product.features, ...product.overlappingFeatures]);
  return product.abbreviation === 'DMD' ? listings(product.features) : [];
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

function inShownScan({ kind, id, origin }: Mark, { products, frame }: Shown): Listing | undefined {
  const reference = frame.product ?? frame.tracks;
  if (!reference) return undefined;
  return LISTED_IN[kind]
    .flatMap((abbreviation) => listingsOf(companionFrom(products, abbreviation, reference, origin).product))
    .find((listing) => listing.id === id);
}

/** Calls `change` with the storm's new ID, or with null when the storm can no longer be identified. */
function follow(shown: ShownStore, selected: () => Mark | null, change: (from: Mark, id: string | null) => void): void {
  let followed: { mark: Mark; last: Listing } | null = null;
  shown.subscribe(() => {
    const mark = selected();
    if (!mark || !isSameMark(mark, followed?.mark ?? null)) followed = null;
    if (!mark) return;
    const last = followed ? inReissuedScan(followed.last, shown.getState().products) : undefined;
    if (last && last.id !== mark.id) {
      followed = { mark: { ...mark, id: last.id }, last };
      return change(mark, last.id);
    }
    const now = inShownScan(mark, shown.getState());
    if (last === null || (last && now && !canBeSameStorm(last, now))) return change(mark, null);
    const newest = now ?? last;
    followed = newest ? { mark, last: newest } : null;
  });
}

export function followSelections(view: View, shown: ShownStore, status: Status): void {
  const nameOf = ({ kind, id }: Mark): string => `${kind === 'cell' ? 'Cell' : 'Circulation'} ${id}`;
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
