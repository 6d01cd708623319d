import { withoutScan } from '../../../products/scan/stamp';
import type { TextMessageProduct } from '../../../products/types';
import { CODE } from '../codes';
import type { Source } from './source';
import { isPlausibleTime, namedSite, type Provenance } from './stamp';

export const MONTHS: readonly string[] = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export const textOfLines = (lines: readonly string[]): string =>
  lines
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();

/** Products 75 and 77 (ICD 2620001 Figure 3-16). */
export function decodeTextMessage({ message, stamp, tabularPages, tablesWhole }: Source): TextMessageProduct {
  if (!tablesWhole) throw new Error('its text is damaged or cut short');
  const { code, note } = message;
  const abbreviation = code === CODE.PTM || note.ptm ? 'PTM' : 'FTM';
  return { ...stamp, abbreviation, code: note.code ?? code, text: note.text ?? textOfLines(tabularPages.flat()) };
}

/** The heading gives only the day and time: the month must come from a date in the file's name. */
function timeFromName({ heading, fileName }: Provenance): number {
  const [, year, month] = /((?:19|20)\d\d)[_-]?([01]\d)[_-]?[0-3]\d/.exec(fileName)?.map(Number) ?? [];
  const [day, hours, minutes] = heading?.dayAndTime.match(/../g)?.map(Number) ?? [];
  return Date.UTC(year, month - 1, day, hours, minutes);
}

/** The feed sends a free text message as plain text under its heading. */
export function decodePlainText(stored: string, provenance: Provenance): TextMessageProduct {
  // oxlint-disable-next-line no-control-regex -- the text ends at a block divider or the feed's ETX
  const [body] = stored.split(/\xff\xff|\x03/, 1);
  const date = /^\s*Message Date: +(\w{3}) +(\d+) +(\d{4}) +(\d+):(\d+):(\d+)\s*/.exec(body);
  const [day, year, hours, minutes, seconds] = date?.slice(2).map(Number) ?? [];
  const month = MONTHS.indexOf(date?.[1] ?? '');
  const timeMs = month >= 0 ? Date.UTC(year, month, day, hours, minutes, seconds) : timeFromName(provenance);
  if (!isPlausibleTime(timeMs)) throw new Error('the free text message has no date');
  const lines = body.slice(date?.[0].length).split('\n');
  return {
    ...withoutScan('operational'),
    site: namedSite(provenance),
    timeMs,
    volumeTimeMs: timeMs,
    vcp: null,
    mode: 'A',
    incomplete: false,
    abbreviation: 'FTM',
    code: CODE.FTM,
    text: textOfLines(lines.map((line) => line.replace(/[^ -~]/g, ' '))),
  };
}
