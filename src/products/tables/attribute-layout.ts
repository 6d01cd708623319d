import type { Position } from '../../radar/geometry';
import { fieldLine, type Field } from './fields';
import { groupsOf } from './paging';

export interface AttributeEntry {
  /** Storm ID, circulation ID or TVS ordinal: unique in the table. */
  id: string;
  position: Position;
  /** One for each heading. */
  values: string[];
  /** Where it is in the page's lines, in lines and characters from 0. */
  area: { line: number; lineCount: number; column: number; columnCount: number };
}

export interface AttributePage {
  /** At most 5 lines of at most 72 characters, drawn 7 pixels a character and 10 a line. */
  lines: string[];
  /**
   * The character columns at whose left edge a vertical rule stands, the outline apart. These columns are blank:
   * operational products draw the rule 4 pixels into them.
   */
  ruleColumns: number[];
  /** How many lines from the top those rules cross. */
  ruledLineCount: number;
  /** With `entries` and `footer`, the same content as an ordinary table. */
  headings: string[];
  entries: AttributeEntry[];
  /** A last line that belongs to no entry. */
  footer?: string;
}

/** ICD 2620070 Appendix A II(4) and Appendix B, Format III, spaced as the operational products are. */
export interface AttributeTable {
  /** Its number in Appendix B; null for a table of ours. */
  configuration: string | null;
  title: string;
  /** RRGGBB. */
  outlineColour: string;
  /** At least one. */
  pages: AttributePage[];
}

export interface Item {
  id: string | number;
  position: Position;
}

/** The ordinary table's columns: the value under each heading. */
export type Attributes<Listed> = Readonly<Record<string, (item: Listed) => string>>;

/** Configurations 1 to 4: labels at the left, then a column for each item. */
export interface ColumnLayout<Listed> {
  labelWidth: number;
  itemWidth: number;
  /** The text of each line, by its label. */
  lines: Readonly<Record<string, (item: Listed) => string>>;
  attributes: Attributes<Listed>;
}

/** Configuration 5: a line of headings, then a line for each item. */
export interface RowLayout<Listed> {
  headingLine: string;
  ruleColumns: number[];
  line: (item: Listed) => string;
  attributes: Attributes<Listed>;
}

/** ICD 2620070 Appendix A II(4): what fits the strip of 52 by 512 pixels. */
const STRIP_COLUMNS = 72;
const STRIP_LINES = 5;
const ITEMS_ACROSS = 6;

function entryOf<Listed extends Item>(
  item: Listed,
  attributes: Attributes<Listed>,
  area: AttributeEntry['area'],
): AttributeEntry {
  const values = Object.values(attributes).map((value) => value(item).replaceAll(' ', ''));
  return { id: String(item.id), position: item.position, values, area };
}

export function columnPages<Listed extends Item>(items: Listed[], layout: ColumnLayout<Listed>): AttributePage[] {
  const { labelWidth, itemWidth, attributes } = layout;
  const lines = Object.entries(layout.lines);
  const columnOf = (index: number): number => labelWidth + index * itemWidth;
  return groupsOf(items, ITEMS_ACROSS).map((group) => ({
    lines: lines.map(([label, text]) =>
      fieldLine([label, label.length], ...group.map((item, index): Field => [text(item), columnOf(index + 1)])),
    ),
    ruleColumns: Array.from({ length: ITEMS_ACROSS }, (_, index) => columnOf(index)),
    ruledLineCount: lines.length,
    headings: Object.keys(attributes),
    entries: group.map((item, index) =>
      entryOf(item, attributes, { line: 0, lineCount: lines.length, column: columnOf(index), columnCount: itemWidth }),
    ),
  }));
}

export function rowPages<Listed extends Item>(items: Listed[], layout: RowLayout<Listed>): AttributePage[] {
  const { headingLine, ruleColumns, line, attributes } = layout;
  return groupsOf(items, STRIP_LINES - 1).map((group) => ({
    lines: [headingLine, ...group.map(line)],
    ruleColumns,
    ruledLineCount: STRIP_LINES,
    headings: Object.keys(attributes),
    entries: group.map((item, index) =>
      entryOf(item, attributes, { line: index + 1, lineCount: 1, column: 0, columnCount: STRIP_COLUMNS }),
    ),
  }));
}

/** `empty` is what it says with nothing to list. */
export function tableOf(
  { empty, ...look }: Omit<AttributeTable, 'pages'> & { empty: string },
  pages: AttributePage[],
): AttributeTable {
  const emptyPage = {
    lines: [empty],
    ruleColumns: [],
    ruledLineCount: 0,
    headings: [],
    entries: [],
    footer: empty.trim(),
  };
  return { ...look, pages: pages.length > 0 ? pages : [emptyPage] };
}
