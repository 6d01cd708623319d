// GRLevelX colour tables (.pal), as colour scales in the screen's units.
import { rgba, type ColourStop } from '../../products/colours/colour-scale';
import { RANGE_FOLDED_COLOUR } from '../../products/colours/scales';
import type { ImportedScale } from '../../products/colours/imported-scale';
import { describeError } from '../../radar/errors';
import { momentOf, MOMENTS } from '../../radar/moments';
import { decodeText } from '../../radar/text';
import { KT_PER_MPS, roundTo } from '../../radar/units';
import { LineError, quote, readStatements, type Statements } from './statements';

type Abbreviation = ImportedScale['abbreviation'];

export const MAX_PAL_BYTES = 256 * 1024;
const DEFAULT_RANGE_FOLDED = rgba(RANGE_FOLDED_COLOUR);

const PRODUCTS = Object.values(MOMENTS).map(({ palNames, abbreviation }): [RegExp, Abbreviation] => [
  palNames,
  abbreviation,
]);

const measuresSpeed = (abbreviation: Abbreviation): boolean => momentOf({ abbreviation }).storedUnit === 'm/s';

/** The value of 1 m/s in each unit. */
const SPEED_UNITS: readonly [RegExp, number][] = [
  [/^(KTS?|KN|KNOTS?)$/, KT_PER_MPS],
  [/^(MPH|MI\/HR?)$/, 3600 / 1609.344],
  [/^(KPH|KMH|KMPH|KM\/HR?)$/, 3.6],
  [/^(M\/S|MPS|MS|M\/SEC|MS-1)$/, 1],
];

const lookUp = <Value>(table: readonly [RegExp, Value][], word = ''): Value | undefined =>
  table.find(([pattern]) => pattern.test(word))?.[1];

/** Many tables name no product, because other programs let the user choose it. */
function productOf({ product, units, rows }: Statements, notes: string[]): Abbreviation {
  const isSpeed = lookUp(SPEED_UNITS, units?.value) !== undefined;
  const isReflectivity = units?.value === 'DBZ';
  if (product) {
    const named = lookUp(PRODUCTS, product.value);
    if (!named)
      throw new LineError(
        product.line,
        `the product ${quote(product.value)} is not one of BR (reflectivity), BV or SRV (velocity), SW (spectrum width), CC, ZDR and KDP`,
      );
    if ((isReflectivity && named !== 'R') || (isSpeed && !measuresSpeed(named)))
      throw new LineError(units!.line, `${units!.value} is not a unit of the product ${product.value}`);
    return named;
  }
  if (isReflectivity) return 'R';
  if (units && !isSpeed)
    throw new LineError(units.line, `${quote(units.value)} is not a unit of reflectivity, velocity or spectrum width`);
  if (!isSpeed) throw new Error('it does not say what it colours: add the line "Product: BR", or BV, or SW');
  if (rows.some(({ value }) => value < 0)) return 'V';
  notes.push('It names no product and has no negative speeds, so it is taken for spectrum width.');
  return 'SW';
}

/** The value of 1 m/s in the table's units. GRLevelX uses Scale and only prints Units; other programs use Units. */
function speedScaleOf({ units, scale }: Statements, notes: string[]): number {
  const named = lookUp(SPEED_UNITS, units?.value);
  if (!scale) {
    if (units && named === undefined)
      throw new LineError(
        units.line,
        `${quote(units.value)} is not one of KTS, MPH, KPH and M/S, and no Scale is given`,
      );
    if (!units) notes.push('It has neither Units nor Scale, so its speeds are taken as m/s.');
    return named ?? 1;
  }
  // The customary 1.9426 means knots, and an edge at 50 kt should stay at 50.
  const meant = SPEED_UNITS.find(([, perMps]) => Math.abs(scale.value / perMps - 1) < 0.005)?.[1] ?? scale.value;
  if (named !== undefined && named !== meant)
    notes.push(`Scale (line ${scale.line}) and Units (line ${units!.line}) disagree, and Scale was followed.`);
  return meant;
}

/** Two rows of one value make a sharp edge, whose sides depend on which way the file runs. */
function inRisingOrder(rows: ColourStop[]): ColourStop[] {
  const isFalling = rows[0].value > rows.at(-1)!.value;
  return (isFalling ? rows.toReversed() : rows).toSorted((a, b) => a.value - b.value);
}

const listLines = (lines: number[]): string =>
  `${lines.length > 1 ? 'lines' : 'line'} ${lines.slice(0, 5).join(', ')}${lines.length > 5 ? ' and more' : ''}`;

function syntaxNotes({ skippedLines, clampedLines, twoColourRangeFoldedLine }: Statements): string[] {
  const notes: string[] = [];
  if (twoColourRangeFoldedLine)
    notes.push(`RF (line ${twoColourRangeFoldedLine}) has two colours, and the first is used.`);
  if (clampedLines.size > 0)
    notes.push(
      `Colours run from 0 to 255, so a number outside that range was changed to 0 or 255 in ${listLines([...clampedLines])}.`,
    );
  if (skippedLines.length > 0) notes.push(`Not understood, and left out: ${listLines(skippedLines)}.`);
  return notes;
}

function interpret(name: string, text: string): { imported: ImportedScale; notes: string[] } {
  if (text.trim() === '') throw new Error('the file is empty');
  if (text.includes('\0')) throw new Error('it is not a text file, as a GRLevelX colour table is');
  if (/^\s*(<|\{\\rtf|JASC-PAL|GIMP Palette)/.test(text))
    throw new Error("it is a web page, a document or a paint program's palette, not a GRLevelX colour table");
  const statements = readStatements(text);
  const { rows, scale, offset, rangeFolded = DEFAULT_RANGE_FOLDED } = statements;
  if (rows.length === 0) throw new Error('it has no Color or SolidColor lines, so it is not a GRLevelX colour table');
  if (scale && scale.value < 1e-6) throw new LineError(scale.line, 'Scale must be greater than 0');

  const notes: string[] = [];
  const abbreviation = productOf(statements, notes);
  const isPercent = abbreviation === 'CC' && rows.some(({ value }) => value > 2);
  if (isPercent && !scale) notes.push('It has no Scale and its values pass 2, so they are taken for percentages.');
  const shownPerWritten = measuresSpeed(abbreviation)
    ? KT_PER_MPS / speedScaleOf(statements, notes)
    : 1 / (scale?.value ?? (isPercent ? 100 : 1));
  const stops = inRisingOrder(rows).map((row) => ({
    ...row,
    value: roundTo((row.value - (offset?.value ?? 0)) * shownPerWritten, 4),
  }));
  notes.push(...syntaxNotes(statements));
  // Values below the first row are hidden, except in a signed moment, where they are the negative extremes.
  const extendsBelow = momentOf({ abbreviation }).isSigned;
  return { imported: { abbreviation, scale: { name, stops, rangeFolded, extendsBelow } }, notes };
}

/** `notes` tell what had to be assumed. An error names the file and, where one is at fault, the line. */
export function readPal(name: string, bytes: Uint8Array): { imported: ImportedScale; notes: string[] } {
  try {
    if (bytes.length > MAX_PAL_BYTES)
      throw new Error(`it is larger than a colour table's limit of ${MAX_PAL_BYTES / 1024} KB`);
    return interpret(name, decodeText(bytes));
  } catch (error) {
    const place = error instanceof LineError ? `${name}, line ${error.line}` : name;
    throw new Error(`${place}: ${describeError(error)}`, { cause: error });
  }
}

/** Reads at most one byte more than the size limit. */
export async function readPalFile(name: string, blob: Blob): Promise<ReturnType<typeof readPal>> {
  const buffer = await blob
    .slice(0, MAX_PAL_BYTES + 1)
    .arrayBuffer()
    .catch((error: unknown) => {
      throw new Error(`${name}: it could not be opened (${describeError(error)})`);
    });
  return readPal(name, new Uint8Array(buffer));
}
