import type { RemoteRequest } from '../radar/source-request';
import { archiveInputs } from './archive/archive-source';
import { parseFolderAddress } from './http';
import { SYSTEM_CLOCK, wakeSleepers, type Clock } from './http-clock';
import { untilAborted } from './http-poller';
import { level3Inputs } from './level3-bucket/level3-source';
import { liveInputs } from './live/live-source';
import { readSites } from './polling/directory';
import { pollingInputs } from './polling/polling-source';
import type { Input, Source, SourceContext } from './source';

function inputsOf(request: RemoteRequest, context: SourceContext, clock: Clock): AsyncIterable<Input> {
  if (request.kind === 'live') return liveInputs(request, context, clock);
  if (request.kind === 'archive') return archiveInputs(request, context, clock);
  if (request.kind === 'level3') return level3Inputs(request, context, clock);
  return pollingInputs(request, context, clock);
}

/** Makes no request until the inputs are read, and none after the reader stops. */
export function remoteSource(request: RemoteRequest, clock: Clock = SYSTEM_CLOCK): Source {
  return async function* (context): AsyncGenerator<Input> {
    const requests = new AbortController();
    const stop = (): void => requests.abort();
    if (context.signal.aborted) return;
    context.signal.addEventListener('abort', stop);
    try {
      yield* untilAborted(requests.signal, inputsOf(request, { ...context, signal: requests.signal }, clock));
    } finally {
      context.signal.removeEventListener('abort', stop);
      stop();
    }
  };
}

/** Cuts every wait on this thread short: for when the tab becomes visible or the browser is back online. */
export function wakeRemoteSources(): void {
  wakeSleepers();
}

/** The radars that a polling directory offers. */
export async function listPollingSites(rootUrl: string, signal: AbortSignal): Promise<string[]> {
  return readSites(parseFolderAddress(rootUrl), { signal, clock: SYSTEM_CLOCK });
}
