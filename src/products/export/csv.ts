import { isoSeconds } from '../../radar/format';
import { isSimulated } from '../../radar/site';
import { plainEntries, type SitedEntry } from '../status-product';
import type { Product } from '../types';
import { markedName, productStem, timeInName, type ExportFile } from './naming';
import { stampOf, type Source } from './records';
import type { Row, Table, Value } from './rows';

const CSV_TYPE = 'text/csv;charset=utf-8';
/** Without it Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/** A spreadsheet runs a cell that starts with one of these, in its ordinary or its full-width form. */
const FORMULA_AT_START = /^(?=[\t\r]|\s*[=+\-@＝＋－＠])/;
/** One that is set to part cells at semicolons or tabs starts a cell there, whatever the quotes say. */
const FORMULA_AFTER_SEPARATOR = /(?<=[;\t\r\n])(?="*[=+\-@＝＋－＠])/g;

/** Only text is defused: a number is written bare, so a negative one stays a number. */
function cellText(value: Value | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.replace(FORMULA_AT_START, "'").replace(FORMULA_AFTER_SEPARATOR, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with a column for every field that any row has. */
export function toCsv(rows: readonly Row[]): string {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return BYTE_ORDER_MARK + lines.map((line) => `${line.map(cellText).join(',')}\r\n`).join('');
}

/** Every row says where it is from, so that it still does when pasted elsewhere. An empty table has one row to say so. */
export function tableCsv(product: Product, { name, rows }: Table, provenance: Source): ExportFile {
  const stamp = stampOf(product, provenance);
  return {
    name: markedName(`${productStem(product)}${name && `_${name}`}.csv`, [product]),
    type: CSV_TYPE,
    content: toCsv((rows.length > 0 ? rows : [{ remark: 'no entries' }]).map((row) => ({ ...stamp, ...row }))),
  };
}

export function logCsv(entries: readonly SitedEntry[], timeMs: number): ExportFile {
  const hasSimulated = entries.some(({ siteId }) => siteId && isSimulated({ id: siteId }));
  return {
    name: `${hasSimulated ? 'SIMULATED_' : ''}status-log_${timeInName(timeMs)}.csv`,
    type: CSV_TYPE,
    content: toCsv(
      plainEntries(entries).map(({ timeMs: loggedMs, ...rest }) => ({ time: isoSeconds(loggedMs), ...rest })),
    ),
  };
}
