// Reads and writes the source in a link.
import { findSite, SIMULATED_SITE_ID } from '../../radar/site';
import { feedIdsOf, type RemoteRequest } from '../../radar/source-request';
import { MS_PER_HOUR, MS_PER_MINUTE } from '../../radar/units';
import { MAX_FOLLOWED_RADARS, type FeedPick } from '../feeds/feeds';
import { ADDRESS_NAMES, addressOf, PUBLIC_ADDRESSES, resolveAddress, type Addresses } from '../settings/addresses';
import type { AddressName } from '../settings/addresses';
import { checkRange, readName, readNumber, readTime, readWhole, refuse, timeText } from './values';
import type { LinkParameters } from './values';

export type LinkedSource =
  | { kind: 'none'; siteId: string | null }
  | { kind: 'simulator'; seed: number; speed: number | undefined; timeMs: number | null }
  | { kind: 'feeds'; siteId: string; picks: FeedPick[]; timeMs: number | null };

const SOURCE_NAMES = ['live', 'archive', 'level3', 'polling', 'simulator', 'none'] as const;
type RemoteName = RemoteRequest['kind'];

/** A frame younger than this is still in the hour behind a feed. */
const STILL_LIVE_MS = 45 * MS_PER_MINUTE;
/** Around a single time: enough before it for tracks, and after it for its volume's products. */
const LEAD_MS = 30 * MS_PER_MINUTE;
const TAIL_MS = 5 * MS_PER_MINUTE;

function readSiteId(text: string, mustBeListed: boolean): string {
  const id = text.trim().toUpperCase();
  if (!/^[A-Z0-9]{4}$/.test(id) || (mustBeListed && !findSite(id)))
    throw refuse(text, 'the identifier of a radar, such as TORD or KTLX');
  return id;
}

function readRange(link: LinkParameters, nowMs: number): { fromMs: number; toMs: number } | null {
  const [fromMs, toMs] = [link.read('from', readTime), link.read('to', readTime)];
  if (fromMs === undefined && toMs === undefined) return null;
  if (fromMs === undefined || toMs === undefined) throw new Error('a time range needs both from and to');
  checkRange(fromMs, toMs, nowMs);
  return { fromMs, toMs };
}

function readFeeds(link: LinkParameters, kind: RemoteName, saved: Addresses, nowMs: number): LinkedSource {
  const namedId = link.read('site', (text) => readSiteId(text, kind !== 'polling'));
  if (namedId === undefined) throw new Error(`source=${kind} needs a radar, as in site=TORD`);
  const [siteId] = feedIdsOf(namedId);
  const resolve = (text: string): string => resolveAddress(text, link.address.href);
  const address = (name: AddressName): string => link.read(name, resolve) ?? resolve(saved[name]);

  const timeMs = link.read('time', readTime) ?? null;
  let range = readRange(link, nowMs);
  if (range && (kind === 'live' || kind === 'polling')) throw new Error(`source=${kind} takes no from and to`);
  if (range && timeMs !== null && (timeMs < range.fromMs - LEAD_MS || timeMs > range.toMs + LEAD_MS))
    throw new Error('time lies outside from and to');
  // Data from a server that the link names is not mixed with the public archive's, unless that is asked for.
  const hasArchive =
    !link.has('chunks') ||
    link.has('archive') ||
    saved.archive !== PUBLIC_ADDRESSES.archive ||
    address('chunks') === PUBLIC_ADDRESSES.chunks;
  const canLookBack = kind === 'live' ? hasArchive : kind !== 'polling';
  if (!range && timeMs !== null && canLookBack && (kind === 'archive' || nowMs - timeMs > STILL_LIVE_MS)) {
    range = { fromMs: timeMs - LEAD_MS, toMs: timeMs + TAIL_MS };
    checkRange(range.fromMs, range.toMs, nowMs);
  }

  const picks: FeedPick[] = [];
  if (kind === 'polling') {
    if (!link.has('polling') && !saved.polling)
      throw new Error('source=polling needs an address, as in polling=./data/');
    picks.push({ request: { kind, siteId, rootUrl: address('polling') } });
  } else if (kind !== 'level3' && range) {
    picks.push({ request: { kind: 'archive', siteId, archiveUrl: address('archive'), ...range } });
  } else if (kind === 'live') {
    const backfillUrl = hasArchive ? address('archive') : undefined;
    picks.push({ request: { kind, siteId, chunksUrl: address('chunks') }, backfillUrl });
  } else if (kind === 'archive') throw new Error('source=archive needs a time, or from and to');
  if (kind === 'level3' || link.read('with', (text) => readName(text, ['level3']))) {
    const span = range ?? { fromMs: nowMs - MS_PER_HOUR, toMs: null };
    picks.push({ request: { kind: 'level3', siteId, level3Url: address('level3'), ...span } });
  }
  return { kind: 'feeds', siteId, picks, timeMs };
}

/** Throws if the link does not say exactly what to open. One that names no source opens the simulation. */
export function readSource(link: LinkParameters, saved: Addresses, nowMs: number): LinkedSource {
  const kind = link.read('source', (text) => readName(text, SOURCE_NAMES));
  if (kind === 'none') return { kind, siteId: link.read('site', (text) => readSiteId(text, false)) ?? null };
  if (kind !== undefined && kind !== 'simulator') return readFeeds(link, kind, saved, nowMs);

  const ofRealData = ['site', 'from', 'to', 'with', ...ADDRESS_NAMES, ...(kind ? [] : ['time'])];
  const stray = ofRealData.find(
    (name) => link.has(name) && !(name === 'site' && link.read(name, String) === SIMULATED_SITE_ID),
  );
  if (stray) throw new Error(kind ? `the simulator takes no ${stray}` : `${stray} needs a source, as in source=live`);
  return {
    kind: 'simulator',
    seed: link.read('seed', (text) => readWhole(text, 0, 2 ** 31 - 1)) ?? 1,
    speed: link.read('speed', (text) => readNumber(text, 0, 600)),
    timeMs: link.read('time', readTime) ?? null,
  };
}

/** One source for each entry of `site`. A radar that is named twice has the source of its first entry. */
export function readSources(link: LinkParameters, saved: Addresses, nowMs: number): LinkedSource[] {
  const siteIds = link.read('site', (text) => {
    const parts = text.split(',');
    if (parts.length > MAX_FOLLOWED_RADARS) throw refuse(text, `a list of at most ${MAX_FOLLOWED_RADARS} radars`);
    return parts.map((part) => part.trim().toUpperCase());
  });
  if (!siteIds || siteIds.length === 1) return [readSource(link, saved, nowMs)];
  return siteIds.map((siteId) => {
    const source = readSource(link.forRadar(siteIds.indexOf(siteId) + 1, siteId), saved, nowMs);
    if (source.kind === 'simulator') throw new Error('the simulator has only one radar');
    return source;
  });
}

/** Joins the parameters of each pane's radar. One that differs between radars gets the number of its entry in `site`. */
export function joinSourceParameters(ofPanes: readonly Record<string, string>[]): Record<string, string> {
  const siteIds = ofPanes.map(({ site }) => site);
  if (new Set(siteIds).size === 1) return ofPanes[0];
  const joined: Record<string, string> = { site: siteIds.join() };
  for (const [index, parameters] of ofPanes.entries()) {
    if (siteIds.indexOf(parameters.site) < index) continue;
    for (const [name, text] of Object.entries(parameters).filter(([other]) => other !== 'site'))
      joined[ofPanes.every((other) => other[name] === text) ? name : `${name}${index + 1}`] = text;
  }
  return joined;
}

/** The parameters for one source, and perhaps Level III beside it. Public addresses are left out. */
export function feedParameters(picks: readonly FeedPick[]): Record<string, string> {
  const [{ request, backfillUrl }, beside] = picks;
  const parameters: Record<string, string> = { source: request.kind, site: request.siteId };
  if ('toMs' in request && request.toMs !== null)
    Object.assign(parameters, { from: timeText(request.fromMs), to: timeText(request.toMs) });
  if (beside) parameters.with = 'level3';
  for (const [name, address] of picks.map((pick) => addressOf(pick.request)))
    if (address !== PUBLIC_ADDRESSES[name]) parameters[name] = address;
  if (backfillUrl && (backfillUrl !== PUBLIC_ADDRESSES.archive || parameters.chunks)) parameters.archive = backfillUrl;
  return parameters;
}
