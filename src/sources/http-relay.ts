import { DEFAULT_ADDRESSES } from '../radar/source-request';
import {
  isUnder,
  RELAY_FAULT,
  RELAY_HEADER,
  RELAY_LIST_HEADER,
  RELAY_PARAMETER,
  RELAY_PATH,
  relayOption,
} from './http-relay-rules';

/** The relay could not bring an address. The message follows that address in a sentence. */
export class RelayError extends Error {
  constructor(
    message: string,
    readonly isTemporary: boolean,
  ) {
    super(message);
  }
}

/** How long a silent server of the page may hold up a source. */
const LIST_PATIENCE_MS = 3000;

/** Asked for when another server is first read, and again after a failure, since `serve` may have been restarted. */
const relayedRoots = new WeakMap<Location, Promise<URL[]>>();

/** Always false on the command line, which has no origin and needs no relay. */
const isOtherOrigin = (url: URL): boolean => globalThis.location !== undefined && url.origin !== location.origin;

/** Asks about this thread's own script, which every host has, so that a host without a relay logs no 404. */
async function askForRelayedRoots(): Promise<URL[]> {
  try {
    const signal = AbortSignal.timeout(LIST_PATIENCE_MS);
    const { headers } = await fetch(location.href, { method: 'HEAD', cache: 'no-store', signal });
    return (headers.get(RELAY_LIST_HEADER)?.split(' ') ?? []).map((address) => new URL(address));
  } catch {
    return [];
  }
}

async function fetchThroughRelay(url: URL, init: RequestInit): Promise<Response> {
  // A worker's script is in assets/, one folder below the page.
  const relayUrl = new URL(`../${RELAY_PATH}`, location.href);
  relayUrl.searchParams.set(RELAY_PARAMETER, url.href);
  const headers = new Headers(init.headers);
  headers.set(RELAY_HEADER, '1');
  const response = await fetch(relayUrl, { ...init, headers }).catch(() => null);
  init.signal?.throwIfAborted();
  // Without the mark, a 404 means that the relay is gone, not that the file is.
  if (!response?.headers.has(RELAY_HEADER)) {
    throw new RelayError(`could not be reached: the relay at ${location.host} has stopped`, true);
  }
  if (response.headers.get(RELAY_HEADER) !== RELAY_FAULT) return response;
  throw new RelayError((await response.text()).trim(), response.status >= 500);
}

/** As `fetch`, but through the relay of the page's own server if that passes the address. */
export async function fetchOrRelay(url: URL, init: RequestInit): Promise<Response> {
  if (!isOtherOrigin(url)) return fetch(url, init);
  if (!relayedRoots.has(location)) relayedRoots.set(location, askForRelayedRoots());
  const roots = await relayedRoots.get(location)!;
  try {
    return await (roots.some((root) => isUnder(url, root)) ? fetchThroughRelay(url, init) : fetch(url, init));
  } catch (error) {
    if (!init.signal?.aborted) relayedRoots.delete(location);
    throw error;
  }
}

/** A sentence to add where CORS may be why an address cannot be read. Empty where a relay would not help. */
export function relayAdvice(url: URL): string {
  const folder = new URL('.', url).href;
  const allowsPages = Object.values(DEFAULT_ADDRESSES).some(
    (address) => URL.canParse(address) && new URL('.', address).href === folder,
  );
  if (allowsPages || !isOtherOrigin(url)) return '';
  return `. For CORS, run "tdwr-workstation serve ${relayOption(folder)}" and use the page that it serves`;
}
