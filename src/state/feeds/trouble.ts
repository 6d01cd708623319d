// Whether a feed counts as live. The time of its data decides, so that a worker that sends nothing cannot hide a stall.
import { findSite } from '../../radar/site';
import type { RemoteRequest } from '../../radar/source-request';
import { MS_PER_MINUTE } from '../../radar/units';
import type { FeedHealth } from '../../workers/protocol';

export interface FeedFacts {
  request: RemoteRequest;
  startedMs: number;
  isRunning: boolean;
  /** What the worker last said. */
  health: FeedHealth | null;
  /** Why it ended, if it failed. */
  error: string | null;
  /** The time of its newest product, and when by our clock it last brought one. */
  newestMs: number | null;
  arrivalMs: number | null;
  /** Without base products in the routine set, only whole volumes show that the radar is scanning. */
  hasCuts: boolean;
}

export type Trouble = 'connecting' | 'behind' | 'stalled' | 'future' | 'failing' | 'offline' | 'failed' | 'stopped';

/** Clocks may differ by this much before data counts as dated in the future. */
export const CLOCK_SLACK_MS = 2 * MS_PER_MINUTE;
/** Old data that came this recently is a backlog being read. */
const CATCHING_UP_MS = 15_000;
/** Data that arrives this soon after the network was lost does not show that the feed still works. */
const IN_FLIGHT_MS = 10_000;

/** A cut is dated by its start and takes a TDWR 17 s, a WSR-88D up to 80 s. Files and products wait for their volume. */
function oldestLiveMs({ request, hasCuts }: FeedFacts): number {
  if (request.kind !== 'live' || !hasCuts) return 15 * MS_PER_MINUTE;
  return (findSite(request.siteId)?.kind === 'wsr88d' ? 4 : 3) * MS_PER_MINUTE;
}

export function troubleOf(feed: FeedFacts, nowMs: number, offlineSinceMs: number | null): Trouble | null {
  const { health, newestMs, arrivalMs } = feed;
  if (feed.error !== null) return 'failed';
  if (!feed.isRunning) return 'stopped';
  // A server on this computer goes on answering without a network.
  if (offlineSinceMs !== null && (arrivalMs ?? 0) <= offlineSinceMs + IN_FLIGHT_MS) return 'offline';
  if (health?.state === 'offline') return 'offline';
  if (health?.state === 'retrying') return 'failing';
  if (health?.state === 'stalled') return 'stalled';
  const limitMs = oldestLiveMs(feed);
  if (newestMs === null || arrivalMs === null)
    return nowMs - feed.startedMs > oldestLiveMs({ ...feed, hasCuts: true }) ? 'stalled' : 'connecting';
  if (newestMs - nowMs > CLOCK_SLACK_MS) return 'future';
  if (nowMs - arrivalMs > limitMs) return 'stalled';
  if (nowMs - newestMs <= limitMs) return null;
  return nowMs - arrivalMs < CATCHING_UP_MS ? 'behind' : 'stalled';
}

export const TROUBLE_NAMES: Readonly<Record<Trouble, string>> = {
  connecting: 'Connecting',
  behind: 'Catching up',
  stalled: 'Radar stalled',
  future: 'Data dated in the future',
  failing: 'Feed failing',
  offline: 'Offline',
  failed: 'Feed failed',
  stopped: 'Following stopped',
};
