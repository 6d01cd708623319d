// Tables are read word by word rather than by column, since their layout has shifted between software builds.
import type { Azran, HailEstimate, Located, Motion, TextPage } from '../../../products/types';
import { azimuthOf, distanceKm, positionAt, rangeKmOf, type Position } from '../../../radar/geometry';
import { KM_PER_NMI } from '../../../radar/units';
import { checkCount, LIMITS } from '../limits';

/** A word ends at a blank or a slash; "<" and ">" belong to the number after them. */
const WORD = /[<>] *[^\s/<>]+|[^\s/<>]+/g;

export const wordsOf = (line: string): string[] => (line.match(WORD) ?? []).map((word) => word.replaceAll(' ', ''));

export const isStormId = (word: string | undefined): boolean => /^[A-Z]\d$/.test(word ?? '');
export const isNumber = (word: string | undefined): boolean => /^[<>]?-?(\d+\.?\d*|\.\d+)$/.test(word ?? '');
export const numberIn = (word: string): number => Number(word.replace(/[<>]/, ''));
export const isQualified = (word: string): boolean => /^[<>]/.test(word);

/** The numbers of a table row, which must all be numbers. */
export function numbersIn(words: readonly string[], count: number): number[] {
  if (words.length !== count || !words.every(isNumber)) {
    throw new Error(`a table row is damaged at "${words.join(' ').slice(0, 80)}"`);
  }
  return words.map(numberIn);
}

/** The lines whose words pass a test, as words. */
export function tableRows(pages: readonly TextPage[], isRow: (words: string[]) => boolean): string[][] {
  const rows = pages.flat().map(wordsOf).filter(isRow);
  checkCount(rows.length, LIMITS.features, 'table rows');
  return rows;
}

/** The numbers captured by the first line that matches. */
export function findNumbers(pages: readonly TextPage[], pattern: RegExp): number[] | undefined {
  const line = pages.flat().find((candidate) => pattern.test(candidate));
  return line?.match(pattern)?.slice(1).map(Number);
}

/** Every page of a product's own table has the radar or the time in its heading; no adaptation page has. */
const isTablePage = (page: TextPage): boolean => page.some((line) => /RADAR ID|VAD Algorithm Output/i.test(line));

export const tablePages = (pages: readonly TextPage[]): TextPage[] => pages.filter(isTablePage);

export const adaptationPages = (pages: readonly TextPage[]): TextPage[] =>
  pages.filter((page) => !isTablePage(page)).map((page) => page.map((line) => line.trimEnd()));

export const statedCellCount = (pages: readonly TextPage[]): number =>
  findNumbers(pages, /NUMBER OF STORM CELLS +(\d+)/i)?.[0] ?? 0;

/**
 * An attribute table with one storm to a column: for each storm ID, the words under it on each line.
 * A word belongs to the first column whose ID ends no more than a little before it does.
 */
export function attributeColumns(pages: readonly TextPage[]): Map<string, string[][]> {
  const columns = new Map<string, string[][]>();
  for (const [heading = '', ...lines] of pages) {
    const ids = [...heading.matchAll(/\b[A-Z]\d\b/g)];
    for (const [id] of ids) columns.set(id, [[], [], [], []]);
    lines.slice(0, 4).forEach((line, row) => {
      for (const word of line.matchAll(WORD)) {
        const id = ids.find(({ index }) => word.index + word[0].length <= index + 3)?.[0];
        const text = word[0].replaceAll(' ', '');
        if (id && (isNumber(text) || text === 'NEW' || text === 'UNKNOWN')) columns.get(id)?.[row].push(text);
      }
    });
  }
  return columns;
}

export function azranIn(words: readonly string[]): Azran {
  const [azimuthDeg, rangeNmi] = numbersIn(words, 2);
  return { azimuthDeg, rangeNmi };
}

/** Null for NEW or nothing. */
export function motionIn(words: readonly string[]): Motion | null {
  if (words.length === 0 || words[0] === 'NEW') return null;
  const [directionDeg, speedKt] = numbersIn(words, 2);
  return { directionDeg, speedKt };
}

/** From POSH, POH and size, or UNKNOWN. */
export function hailIn(words: readonly string[]): HailEstimate | null {
  if (words[0] === 'UNKNOWN') return null;
  const [posh, poh, printedIn] = numbersIn(words, 3);
  return { posh, poh, sizeIn: printedIn + (words[2][0] === '<' ? -0.25 : words[2][0] === '>' ? 0.25 : 0) };
}

export const positionOf = ({ azimuthDeg, rangeNmi }: Azran): Position => positionAt(azimuthDeg, rangeNmi * KM_PER_NMI);

/** For a symbol that no table lists. */
export const locatedAt = (position: Position): Located => ({
  position,
  azimuthDeg: Math.round(azimuthOf(position)) % 360,
  rangeNmi: Math.round(rangeKmOf(position) / KM_PER_NMI),
});

/** Removes and returns the symbol that a table row speaks of: the first that its whole degrees and miles allow. */
export function takeSymbolAt<Symbol extends { position: Position }>(
  symbols: Symbol[],
  azran: Azran,
  accepts: (symbol: Symbol) => boolean,
): Symbol | undefined {
  const printed = positionOf(azran);
  const apartKm = (symbol: Symbol): number => distanceKm(symbol.position, printed);
  const roundingKm = Math.hypot(KM_PER_NMI / 2, rangeKmOf(printed) * 0.009) + 0.4;
  // Symbols are mostly in the table's order; failing that, allow for tables that truncate rather than round.
  const symbol =
    symbols.find((candidate) => accepts(candidate) && apartKm(candidate) <= roundingKm) ??
    symbols.find((candidate) => accepts(candidate) && apartKm(candidate) <= 2.5 * roundingKm);
  if (symbol) symbols.splice(symbols.indexOf(symbol), 1);
  return symbol;
}
