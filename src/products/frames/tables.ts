import type { Position } from '../../radar/geometry';
import { CATALOGUE, OVERLAY_NAMES } from '../catalogue';
import { attributeTable, type AttributeEntry, type AttributeTable } from '../tables/attribute-table';
import type { Abbreviation, Origin, Product } from '../types';
import { isMarkedGenerated, type Frame } from './frame';
import { withoutPrefix, withShownIds } from './storm-ids';

/** An attribute table goes by the product that carries it. */
export type TableName = Abbreviation;

/** What the operator has selected. Cells and circulations keep their IDs from scan to scan; a vortex has only its place in the list. */
export interface Mark {
  /** The `markKind` of its product's attribute table, such as cell, circulation or vortex. */
  kind: string;
  /** As the product holds it. */
  id: string;
  /** The same ID means another storm or circulation in the other origin. */
  origin: Origin;
}

export const markOf = (kind: Mark['kind'], shownId: string, origin: Origin): Mark => ({
  kind,
  id: withoutPrefix(shownId),
  origin,
});

export const isSameMark = (a: Mark, b: Mark | null): boolean =>
  a.kind === b?.kind && a.id === b.id && a.origin === b.origin;

const markKindOf = (name: TableName): Mark['kind'] => CATALOGUE[name].attributeTable!.markKind;

export interface NamedTable {
  name: TableName;
  table: AttributeTable;
  origin: Origin;
  isMarkedGenerated: boolean;
}

const tables = new WeakMap<Product, AttributeTable | null>();

function namedTable(frame: Frame, held: Product | null | undefined): NamedTable[] {
  if (!held) return [];
  const product = withShownIds(held, frame.usesOperationalIds);
  if (!tables.has(product)) tables.set(product, attributeTable(product));
  const table = tables.get(product);
  if (!table) return [];
  const name = product.abbreviation;
  return [{ name, table, origin: product.origin, isMarkedGenerated: isMarkedGenerated(frame, product) }];
}

/** The available tables, the default first. An overlay's replaces the product's own (ICD 2620070 Appendix A II(4)). */
export const tablesOf = (frame: Frame): NamedTable[] => [
  ...OVERLAY_NAMES.flatMap((name) => namedTable(frame, frame.overlays[name]?.product)),
  ...namedTable(frame, frame.product),
];

export const markOfEntry = ({ name, origin }: NamedTable, entry: AttributeEntry): Mark =>
  markOf(markKindOf(name), entry.id, origin);

export const entryOf = (named: NamedTable, mark: Mark | null): AttributeEntry | undefined =>
  named.table.pages.flatMap((page) => page.entries).find((entry) => isSameMark(markOfEntry(named, entry), mark));

/** The page that lists a mark, or -1. */
export function pageOf(named: NamedTable, mark: Mark): number {
  const entry = entryOf(named, mark);
  return entry ? named.table.pages.findIndex((page) => page.entries.includes(entry)) : -1;
}

/** Where a mark is in a frame, or null if it is no longer there. */
export function positionOf(frame: Frame, mark: Mark): Position | null {
  const [entry] = tablesOf(frame).flatMap((named) => entryOf(named, mark) ?? []);
  if (entry || mark.kind !== 'cell') return entry?.position ?? null;
  const { STI, HI, SS } = frame.storms;
  const cells = [STI?.product, HI?.product, SS?.product].flatMap((product): { id: string; position: Position }[] =>
    product?.origin === mark.origin ? product.cells : [],
  );
  return cells.find((cell) => cell.id === mark.id)?.position ?? null;
}
