import { describeError } from '../../radar/errors';
import { MS_PER_MINUTE } from '../../radar/units';
import type { Warning } from '../../radar/warning';
import { downloadText, HttpError, parseAddress, type Connection } from '../http';
import { SYSTEM_CLOCK, type Clock } from '../http-clock';
import { Poller } from '../http-poller';
import type { SourceContext } from '../source';
import { parseAlerts, STORM_EVENTS, type Alert } from './alerts';
import { REMEMBERED_MS, WarningHistory } from './warning-history';

const POLL_MS = 90_000;
/** The whole country's alerts are a few megabytes. */
const MAX_ANSWER_BYTES = 32 * 2 ** 20;
/** In a longer gap between polls, a version may have come and gone. */
const LONGEST_GAP_MS = 5 * MS_PER_MINUTE;

/** The service gives past alerts in pages of this many, and only the first is read. */
const PAST_PAGE_SIZE = 500;

async function readAlerts(url: URL, connection: Connection): Promise<{ alerts: Alert[]; listedCount: number }> {
  const text = await downloadText(url, connection, MAX_ANSWER_BYTES);
  const alerts = parseAlerts(text);
  if (!alerts) throw new HttpError(url, 'did not answer with GeoJSON alerts', 'permanent');
  return { alerts, listedCount: (JSON.parse(text) as { features: unknown[] }).features.length };
}

/** Beside `/alerts/active` the service has `/alerts`, which also holds superseded versions and cancellations. */
function pastAddress(activeUrl: URL, sinceMs: number): URL | null {
  if (!activeUrl.pathname.endsWith('/alerts/active')) return null;
  const url = new URL(activeUrl);
  url.pathname = url.pathname.replace(/\/active$/, '');
  url.searchParams.set('start', `${new Date(sinceMs).toISOString().slice(0, 19)}Z`);
  if (!url.searchParams.has('event')) url.searchParams.set('event', STORM_EVENTS.join(','));
  url.search = url.search.replaceAll('+', '%20');
  return url;
}

/**
 * Gives all the warnings of the last hours after each poll, until aborted. It throws only for an invalid address:
 * the service refuses a client that it is throttling, so no answer is taken as final. `span` is the time for which no
 * warning is missing, and `onFailure` is called for each poll that fails.
 */
export async function followWarnings(
  address: string,
  signal: AbortSignal,
  onWarnings: (warnings: Warning[], span: { fromMs: number; toMs: number }) => void,
  onNotice: SourceContext['onNotice'],
  clock: Clock = SYSTEM_CLOCK,
  onFailure: (error: unknown) => void = () => {},
): Promise<void> {
  const url = parseAddress(address);
  const poller = new Poller({ signal, onNotice, onHealth: () => {} }, clock, url);
  const history = new WarningHistory();
  let polledMs = -Infinity;
  let completeFromMs = -Infinity;
  let hasWarnedAboutPast = false;

  async function addPast(sinceMs: number): Promise<boolean> {
    const pastUrl = pastAddress(url, sinceMs);
    if (!pastUrl) return false;
    try {
      const { alerts, listedCount } = await readAlerts(pastUrl, poller);
      history.add(alerts);
      if (listedCount >= PAST_PAGE_SIZE) throw new Error(`the service lists only the last ${PAST_PAGE_SIZE}`);
    } catch (error) {
      signal.throwIfAborted();
      if (!hasWarnedAboutPast) onNotice('warning', `Earlier frames may lack warnings: ${describeError(error)}.`);
      hasWarnedAboutPast = true;
      return false;
    }
    return true;
  }

  async function poll(): Promise<void> {
    const { alerts } = await readAlerts(url, poller);
    const nowMs = clock.now();
    const hasVanished = history.setActive(alerts, nowMs);
    poller.succeed();
    const hasGap = nowMs - polledMs > LONGEST_GAP_MS;
    const unbrokenFromMs = Math.max(completeFromMs, nowMs - REMEMBERED_MS);
    completeFromMs = hasGap ? nowMs : unbrokenFromMs;
    onWarnings(history.warnings(), { fromMs: completeFromMs, toMs: nowMs });
    if ((hasVanished || hasGap) && (await addPast(Math.max(nowMs - REMEMBERED_MS, polledMs - LONGEST_GAP_MS)))) {
      completeFromMs = unbrokenFromMs;
      onWarnings(history.warnings(), { fromMs: completeFromMs, toMs: nowMs });
    }
    polledMs = nowMs;
    await poller.wait(POLL_MS);
  }

  try {
    for (;;) {
      await poll().catch((error: unknown) => {
        if (!signal.aborted) onFailure(error);
        return poller.backOff(error);
      });
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
