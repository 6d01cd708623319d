// The user's own runways while they are being typed.
import { runwayFault, type RunwayEntry } from '../../products/adaptation/runways';
import type { RunwayEnd } from '../../radar/airport';
import { parseNumber } from './parse-number';

export type EndDraft = Record<keyof RunwayEnd, string>;

export interface RunwayDraft {
  radar: string;
  airport: string;
  ends: readonly EndDraft[];
  closed: boolean;
}

const EMPTY_END: EndDraft = { name: '', latitude: '', longitude: '' };

export const emptyRunway = (radar: string, airport: string): RunwayDraft => ({
  radar,
  airport,
  ends: [EMPTY_END, EMPTY_END],
  closed: false,
});

export const runwayDraftOf = ({ radar, airport, ends, closed = false }: RunwayEntry): RunwayDraft => ({
  radar,
  airport,
  ends: ends.map(({ name, latitude, longitude }) => ({ name, latitude: `${latitude}`, longitude: `${longitude}` })),
  closed,
});

const identifier = (text: string): string => text.trim().toUpperCase();

const endOf = ({ name, latitude, longitude }: EndDraft): RunwayEnd => ({
  // People write runway 09L as 9L.
  name: identifier(name).replace(/^\d(?!\d)/, '0$&'),
  latitude: parseNumber(latitude.trim()),
  longitude: parseNumber(longitude.trim()),
});

export const runwayEntryOf = ({ radar, airport, ends, closed }: RunwayDraft): RunwayEntry => ({
  airport: identifier(airport),
  radar: identifier(radar),
  ends: [endOf(ends[0]), endOf(ends[1])],
  ...(closed && { closed }),
});

/** What is wrong with each, or null. A later entry for a runway would replace an earlier one unnoticed. */
export function runwayDraftFaults(drafts: readonly RunwayDraft[]): (string | null)[] {
  const entries = drafts.map(runwayEntryOf);
  const keysOf = ({ radar, airport, ends }: RunwayEntry): string[] =>
    ends.map(({ name }) => `${radar} ${airport} ${name}`);
  return entries.map((entry, index) => {
    const first = entries.findIndex((other) => keysOf(other).some((key) => keysOf(entry).includes(key)));
    return runwayFault(entry) ?? (first < index ? `runway ${first + 1} of this list has the same name` : null);
  });
}
