// The Archive III status product (ICD 2620070 45.1): when it is due, and what goes into it.
import { isSimulated, type Site } from '../radar/site';
import { MS_PER_DAY, MS_PER_HOUR } from '../radar/units';
import { withoutScan } from './scan/stamp';
import type { Product, StatusEntry, StatusProduct } from './types';

const ASP_CODE = 152;

/** The format needs a radar even when the workstation has none open. */
export const NO_RADAR: Site = { id: 'NONE', kind: 'tdwr', latitude: 0, longitude: 0, elevationM: 0 };

export type SitedEntry = StatusEntry & { siteId?: string | null };
export type SeverityFilter = StatusEntry['severity'];

const SEVERITY_ORDER: readonly StatusEntry['severity'][] = ['info', 'warning', 'error'];

/** The first time of issue after a moment. The intervals start anew at 00 UTC each day. */
export function nextIssueMs(afterMs: number, intervalHours: number): number {
  const dayMs = afterMs - (afterMs % MS_PER_DAY);
  const intervalMs = intervalHours * MS_PER_HOUR;
  return dayMs + Math.min(MS_PER_DAY, (Math.floor((afterMs - dayMs) / intervalMs) + 1) * intervalMs);
}

/** An entry's text with its radar, since one log serves all of them. */
export function entryText({ siteId, text }: SitedEntry): string {
  if (!siteId) return text;
  return `${siteId}${isSimulated({ id: siteId }) ? ' (SIMULATED)' : ''}: ${text}`;
}

export const plainEntries = (entries: readonly SitedEntry[]): StatusEntry[] =>
  entries.map((entry) => ({ timeMs: entry.timeMs, severity: entry.severity, text: entryText(entry) }));

/** `latest` is the radar's newest product, which gives the annotations. */
export function buildStatusProduct(
  entries: readonly SitedEntry[],
  latest: Product | null,
  timeMs: number,
): StatusProduct {
  return {
    abbreviation: 'ASP',
    code: ASP_CODE,
    ...withoutScan('generated'),
    site: latest?.site ?? NO_RADAR,
    timeMs,
    volumeTimeMs: latest?.volumeTimeMs ?? timeMs,
    vcp: latest?.vcp ?? null,
    mode: latest?.mode ?? 'M',
    incomplete: false,
    entries: plainEntries(entries),
  };
}

/** The entries of at least a severity that hold every word of a query, in any letter case. */
export function searchEntries<Entry extends SitedEntry>(
  entries: readonly Entry[],
  query: string,
  lowest: SeverityFilter,
): Entry[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const severities = SEVERITY_ORDER.slice(SEVERITY_ORDER.indexOf(lowest));
  return entries.filter((entry) => {
    if (!severities.includes(entry.severity)) return false;
    const text = words.length > 0 ? entryText(entry).toLowerCase() : '';
    return words.every((word) => text.includes(word));
  });
}
