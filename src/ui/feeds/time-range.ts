import { hourAndMinute, isoDate } from '../../radar/format';
import { MS_PER_DAY } from '../../radar/units';
import { checkRange, readTime } from '../../state/links/values';

/** As typed, in UTC. */
export interface RangeDraft {
  date: string;
  from: string;
  to: string;
}

export const draftOf = (fromMs: number, toMs: number): RangeDraft => ({
  date: isoDate(fromMs),
  from: hourAndMinute(fromMs),
  to: hourAndMinute(toMs),
});

function timeOn(date: string, text: string): number {
  const [, hour, minute] = /^([01]?\d|2[0-3]):?([0-5]\d)Z?$/i.exec(text.trim()) ?? [];
  if (!hour) throw new Error(`"${text}" is not a time of day such as 23:30`);
  return readTime(`${date}T${hour.padStart(2, '0')}:${minute}Z`);
}

/** An end before the start lies on the next day. Throws if it is no range that can be asked for. */
export function rangeOf({ date, from, to }: RangeDraft, nowMs: number): { fromMs: number; toMs: number } {
  if (date === '') throw new Error('the date is missing');
  const [fromMs, endMs] = [timeOn(date, from), timeOn(date, to)];
  const toMs = endMs < fromMs ? endMs + MS_PER_DAY : endMs;
  checkRange(fromMs, toMs, nowMs);
  return { fromMs, toMs };
}
