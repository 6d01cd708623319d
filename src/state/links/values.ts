// Single values in a link. Each reader throws an error that says what it takes.
import { MAX_SPAN_HOURS } from '../../radar/source-request';
import { MS_PER_HOUR } from '../../radar/units';

export const refuse = (text: string, wanted: string): Error => new Error(`"${text.slice(0, 40)}" is not ${wanted}`);

export function readNumber(text: string, lowest: number, highest: number): number {
  const value = /^-?\d+(\.\d+)?$/.test(text.trim()) ? Number(text) : NaN;
  if (!(value >= lowest && value <= highest)) throw refuse(text, `a number from ${lowest} to ${highest}`);
  return value;
}

export function readWhole(text: string, lowest: number, highest: number): number {
  const value = /^-?\d+$/.test(text.trim()) ? Number(text) : NaN;
  if (!(value >= lowest && value <= highest)) throw refuse(text, `a whole number from ${lowest} to ${highest}`);
  return value;
}

export function readName<Name extends string>(text: string, names: readonly Name[]): Name {
  const name = names.find((known) => known.toLowerCase() === text.trim().toLowerCase());
  if (name === undefined) throw refuse(text, `one of ${names.join(', ')}`);
  return name;
}

/** ISO 8601, always UTC. */
export function readTime(text: string): number {
  const [, minute, seconds = ':00'] = /^(\d{4}-\d\d-\d\dT\d\d:\d\d)(:\d\d(?:\.\d{1,3})?)?Z?$/i.exec(text.trim()) ?? [];
  const timeMs = minute ? Date.parse(`${minute.toUpperCase()}${seconds}Z`) : NaN;
  // Date.parse takes 30 February for a day in March.
  if (!(timeMs >= 0) || !timeText(timeMs).startsWith(minute.toUpperCase()))
    throw refuse(text, 'a UTC time such as 2024-05-21T23:30Z');
  return timeMs;
}

export const timeText = (timeMs: number): string => new Date(timeMs).toISOString().replace(/(:00)?\.000Z$/, 'Z');

export function checkRange(fromMs: number, toMs: number, nowMs: number): void {
  if (toMs < fromMs) throw new Error('the time range ends before it starts');
  if (toMs - fromMs > MAX_SPAN_HOURS * MS_PER_HOUR)
    throw new Error(`the time range is longer than the limit of ${MAX_SPAN_HOURS} hours`);
  if (fromMs > nowMs) throw new Error('that time is still to come (times are UTC)');
}

/** A link's parameters, whatever the case of their names. */
export class LinkParameters {
  private readonly texts: Map<string, string>;

  constructor(readonly address: URL) {
    this.texts = new Map(Array.from(address.searchParams, ([name, text]) => [name.toLowerCase(), text]));
  }

  /** As if the link named only this one of its radars. For the second, `chunks2` takes the place of `chunks`. */
  forRadar(number: number, siteId: string): LinkParameters {
    const link = new LinkParameters(this.address);
    for (const [name, text] of this.texts) if (name.endsWith(`${number}`)) link.texts.set(name.slice(0, -1), text);
    link.texts.set('site', siteId);
    return link;
  }

  has(name: string): boolean {
    return this.texts.has(name);
  }

  /** Undefined if it is absent. An error gains the parameter's name. */
  read<Value>(name: string, reader: (text: string) => Value): Value | undefined {
    const text = this.texts.get(name);
    try {
      return text === undefined ? undefined : reader(text);
    } catch (error) {
      throw new Error(`${name}: ${(error as Error).message}`, { cause: error });
    }
  }
}

/** Leaves the commas, colons and slashes readable, as a query may. */
export function queryText(parameters: Record<string, string>): string {
  return `?${new URLSearchParams(parameters).toString().replace(/%(2C|3A|2F)/g, decodeURIComponent)}`;
}
