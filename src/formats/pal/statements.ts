// The syntax of a GRLevelX colour table: one "Key: values" statement to a line.
import type { ColourStop, Rgba } from '../../products/colours/colour-scale';
import { clamp } from '../../radar/units';

/** A table with a row for every tenth of a dBZ has some 1,300. */
export const MAX_COLOUR_ROWS = 2000;

export interface Setting<Value> {
  value: Value;
  line: number;
}

export interface Statements {
  product?: Setting<string>;
  units?: Setting<string>;
  scale?: Setting<number>;
  offset?: Setting<number>;
  rangeFolded?: Rgba;
  /** In the file's order and units. */
  rows: ColourStop[];
  /** Lines that are neither statements nor comments, such as an author's name. */
  skippedLines: number[];
  /** Lines with a colour channel outside 0 to 255. */
  clampedLines: Set<number>;
  twoColourRangeFoldedLine?: number;
}

export class LineError extends Error {
  constructor(
    readonly line: number,
    cause: string,
  ) {
    super(cause);
  }
}

/** Keys that only set up the legend in other programs. */
const UNUSED_KEYS = ['step', 'decimals', 'nd', 'label', 'name', 'title', 'author', 'description'];
const COLOUR_KEY = /^(solid)?colou?r(4)?$/;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const LARGEST_NUMBER = 1e6;
const MAX_QUOTED_LENGTH = 24;

export const quote = (text: string): string =>
  `"${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}"`;

/** If a row's only comma is inside its first number, it is a decimal comma. Otherwise commas separate numbers. */
const wordsOf = (text: string): string[] =>
  text
    .replace(/^([+-]?\d+),(\d+(?:\s[^,]*)?)$/, '$1.$2')
    .split(/[\s,]+/)
    .filter(Boolean);

function numbersOf(text: string, line: number): number[] {
  return wordsOf(text).map((word) => {
    if (!NUMBER.test(word)) throw new LineError(line, `${quote(word)} is not a number`);
    if (Math.abs(Number(word)) > LARGEST_NUMBER) throw new LineError(line, `${quote(word)} is too large`);
    return Number(word);
  });
}

function colourOf(found: Statements, channels: number[], line: number): Rgba {
  if (channels.some((channel) => channel < 0 || channel > 255)) found.clampedLines.add(line);
  const [red, green, blue, alpha = 255] = channels.map((channel) => Math.round(clamp(channel, 0, 255)));
  return [red, green, blue, alpha];
}

/** Some tables give RF a second colour, as a Color row may have. */
function readRangeFolded(found: Statements, text: string, line: number): void {
  const channels = numbersOf(text, line);
  const hasTwoColours = channels.length === 6 || channels.length === 8;
  if (!hasTwoColours && channels.length !== 3 && channels.length !== 4)
    throw new LineError(line, `RF needs 3 numbers (red, green, blue), and has ${channels.length}`);
  if (hasTwoColours) found.twoColourRangeFoldedLine = line;
  found.rangeFolded = colourOf(found, hasTwoColours ? channels.slice(0, channels.length / 2) : channels, line);
}

function rowOf(found: Statements, key: string, text: string, line: number): ColourStop {
  const [, isSolid, hasAlpha] = COLOUR_KEY.exec(key.toLowerCase())!;
  const numbers = numbersOf(text, line);
  const [value, ...channels] = numbers;
  const width = hasAlpha ? 4 : 3;
  if (channels.length !== width && channels.length !== 2 * width) {
    const needs = `a value, then red, green, blue${hasAlpha ? ', alpha' : ''} once or twice`;
    const hint = !hasAlpha && channels.length === 4 ? `; for alpha, use ${key}4` : '';
    throw new LineError(
      line,
      `${key} needs ${1 + width} or ${1 + 2 * width} numbers (${needs}), and has ${numbers.length}${hint}`,
    );
  }
  const colour = colourOf(found, channels.slice(0, width), line);
  if (isSolid) return { value, colour, endColour: colour };
  return channels.length === width
    ? { value, colour }
    : { value, colour, endColour: colourOf(found, channels.slice(width), line) };
}

function settingOf<Value>(key: string, value: Value, line: number, earlier?: Setting<Value>): Setting<Value> {
  if (earlier && earlier.value !== value) throw new LineError(line, `${key} differs from that of line ${earlier.line}`);
  return { value, line };
}

function readStatement(found: Statements, statement: string, line: number): void {
  const [, key = '', text = statement] = /^([a-z]+4?)(?:\s*[:=]|\s|$)\s*(.*)$/is.exec(statement) ?? [];
  const name = key.toLowerCase();
  // "Color table by …" and "Scale for winter storms" are titles.
  const isProse = !/^\w+\s*[:=]/.test(statement) && /^[a-z]\S*\s+\S/i.test(text);
  const isLikeRow = wordsOf(text).filter((word) => NUMBER.test(word)).length >= 4;
  if (isProse && !isLikeRow) found.skippedLines.push(line);
  else if (COLOUR_KEY.test(name)) {
    if (found.rows.length === MAX_COLOUR_ROWS)
      throw new LineError(line, `a table may have at most ${MAX_COLOUR_ROWS} colours`);
    found.rows.push(rowOf(found, key, text, line));
  } else if (name === 'product' || name === 'units') {
    const word = text.replace(/["'\s]/g, '').toUpperCase();
    if (word !== '') found[name] = settingOf(key, word, line, found[name]);
  } else if (name === 'scale' || name === 'offset') {
    const numbers = numbersOf(text, line);
    if (numbers.length !== 1) throw new LineError(line, `${key} needs one number, and has ${numbers.length}`);
    found[name] = settingOf(key, numbers[0], line, found[name]);
  } else if (name === 'rf') {
    readRangeFolded(found, text, line);
  } else if (!UNUSED_KEYS.includes(name)) {
    // Leaving out a misspelt row would shift the colours around it unnoticed.
    if (isLikeRow)
      throw new LineError(line, `${quote(statement)} does not start with Color, Color4, SolidColor or SolidColor4`);
    found.skippedLines.push(line);
  }
}

export function readStatements(text: string): Statements {
  const found: Statements = { rows: [], skippedLines: [], clampedLines: new Set() };
  text.split(/\r{0,2}\n|[\r\u0085\u2028\u2029]/).forEach((written, index) => {
    // Tables are copied from web pages, with their typeset minus signs and invisible characters.
    const statement = written
      .split(/;|#|\/\/|\$\$/, 1)[0]
      .normalize('NFKC')
      .replace(/[\u2010-\u2014\u2212]/g, '-')
      .replace(/\p{Cf}|[^\P{Cc}\t]/gu, '')
      .trim();
    if (statement !== '') readStatement(found, statement, index + 1);
  });
  return found;
}
