import { alphanumericPages } from '../../../products/tables/alphanumeric';
import { attributeTable, type AttributePage, type AttributeTable } from '../../../products/tables/attribute-table';
import type { Product, TextPage } from '../../../products/types';
import { joinBytes } from '../../bytes';
import { linesPacket, textPacket } from './fields';

export const LINE_LENGTH = 80;
/** An attribute table's characters, in pixels, and how far into its column a rule is drawn. */
const CHARACTER_WIDTH = 7;
const LINE_HEIGHT = 10;
const RULE_INSET = 4;
const LINE_COUNT = 5;
const TABLE_COLUMNS = 72;

/** The colour levels of text and outline, and the column of the right edge, as the operational products have them. */
const STYLES: Readonly<Record<string, { text: number; outline: number; edge: number }>> = {
  '1': { text: 1, outline: 5, edge: 69 },
  '2C': { text: 0, outline: 3, edge: 70 },
  '3': { text: 0, outline: 4, edge: 70 },
  '4': { text: 0, outline: 2, edge: 69 },
  '5': { text: 1, outline: 6, edge: 71 },
};

function graphicPage(page: AttributePage, configuration: AttributeTable['configuration']): Uint8Array {
  const { text, outline, edge } = STYLES[configuration ?? '1'];
  const texts = page.lines.map((line, row) => textPacket(text, 0, 1 + row * LINE_HEIGHT, line.padEnd(TABLE_COLUMNS)));
  if (page.entries.length === 0) return joinBytes(texts);
  const xOf = (column: number): number => column * CHARACTER_WIDTH + RULE_INSET;
  const across = (row: number): number[] => [xOf(0), row * LINE_HEIGHT, xOf(edge), row * LINE_HEIGHT];
  const down = (column: number, lines: number): number[] => [xOf(column), 0, xOf(column), lines * LINE_HEIGHT];
  const rules = page.ruleColumns.map((column) => down(column, page.ruledLineCount));
  return joinBytes([
    ...texts,
    linesPacket(
      outline,
      Array.from({ length: LINE_COUNT + 1 }, (_, row) => across(row)),
    ),
    linesPacket(outline, [down(0, LINE_COUNT), ...rules, down(edge, LINE_COUNT)]),
  ]);
}

export function graphicPages(product: Product): Uint8Array[] {
  const table = attributeTable(product);
  return table?.pages.map((page) => graphicPage(page, table.configuration)) ?? [];
}

export function tabularPages(product: Product): TextPage[] {
  if (product.storedPages) return product.storedPages;
  // The adaptation pages go in as they are, without the marks that the screen adds to their titles.
  const pages =
    'adaptationPages' in product
      ? [...alphanumericPages({ ...product, adaptationPages: [] }), ...product.adaptationPages]
      : alphanumericPages(product);
  return pages.map((page) => page.map((line) => line.padEnd(LINE_LENGTH)));
}
