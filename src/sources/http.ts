import { joinBytes, megabytes } from '../formats/bytes';
import type { Clock } from './http-clock';
import { fetchOrRelay, relayAdvice, RelayError } from './http-relay';

export interface Connection {
  signal: AbortSignal;
  clock: Clock;
  /** The source's own address, if its requests go to several folders below it. It is the one to relay. */
  rootUrl?: URL;
}

/** A `temporary` fault is worth a retry, `missing` is a 404 or 410, and a `permanent` fault would happen again. */
export type FaultKind = 'temporary' | 'missing' | 'permanent';

export class HttpError extends Error {
  constructor(
    url: URL,
    cause: string,
    readonly kind: FaultKind,
    readonly retryAfterMs = 0,
  ) {
    super(`${url.origin}${url.pathname} ${cause}`);
  }
}

export const faultKindOf = (error: unknown): FaultKind => (error instanceof HttpError ? error.kind : 'permanent');

export interface Download {
  bytes: Uint8Array;
  /** The server gave only the range that was asked for. */
  isPartial: boolean;
}

/** A request that brings no byte for this long has hung. */
const SILENCE_LIMIT_MS = 20_000;
const MAX_ERROR_PAGE_BYTES = 64 * 1024;

export function parseAddress(address: string): URL {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Error(`"${address}" is not a web address: it must start with http:// or https://`);
  }
  if (url.username || url.password) throw new Error(`the address of ${url.host} must not hold a name or password`);
  return url;
}

/** A folder's address, always with a final slash so that relative addresses resolve inside it. */
export function parseFolderAddress(address: string): URL {
  const { origin, pathname } = parseAddress(address);
  return new URL(origin + pathname.replace(/\/?$/, '/'));
}

/** Null if the body is too large. */
async function readBody(response: Response, maxBytes: number, onActivity: () => void): Promise<Uint8Array | null> {
  const reader = response.body?.getReader();
  const parts: Uint8Array[] = [];
  let totalBytes = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    totalBytes += part.value.length;
    if (totalBytes > maxBytes) return null;
    parts.push(part.value);
    onActivity();
  }
  return joinBytes(parts);
}

async function errorFromResponse(url: URL, response: Response): Promise<HttpError> {
  const { status } = response;
  const page = await readBody(response, MAX_ERROR_PAGE_BYTES, () => {}).catch(() => null);
  const reason = /<Code>(\w{1,60})</.exec(new TextDecoder().decode(page ?? undefined))?.[1] ?? response.statusText;
  const isTemporary = status >= 500 || status === 408 || status === 429;
  const kind = isTemporary ? 'temporary' : status === 404 || status === 410 ? 'missing' : 'permanent';
  const retryAfterMs = 1000 * (Number(response.headers.get('Retry-After')) || 0);
  return new HttpError(url, `answered ${status}${reason ? ` (${reason.slice(0, 60)})` : ''}`, kind, retryAfterMs);
}

/** A browser does not tell a page why a request failed. */
function describeUnreachable(rootUrl: URL, hasAnswered: boolean, clock: Clock): string {
  if (!clock.isOnline()) return 'could not be reached: this computer is offline';
  if (hasAnswered) return 'broke off in the middle of its answer';
  return `could not be reached: the network or the server is down, or it does not allow web pages to read it (CORS)${relayAdvice(rootUrl)}`;
}

/**
 * One attempt, through the relay if there is one for it. The only header for the server is a plain byte range, which
 * needs no CORS preflight.
 */
export async function download(
  url: URL,
  { signal, clock, rootUrl = url }: Connection,
  maxBytes: number,
  fromByte?: number,
): Promise<Download> {
  signal.throwIfAborted();
  const request = new AbortController();
  const abort = (): void => request.abort();
  let cancelDeadline = clock.setDeadline(SILENCE_LIMIT_MS, abort);
  const extendDeadline = (): void => {
    cancelDeadline();
    cancelDeadline = clock.setDeadline(SILENCE_LIMIT_MS, abort);
  };
  signal.addEventListener('abort', abort);
  let response: Response | undefined;
  try {
    const headers = fromByte === undefined ? undefined : { Range: `bytes=${fromByte}-` };
    response = await fetchOrRelay(url, {
      signal: request.signal,
      headers,
      cache: 'no-store',
      referrerPolicy: 'no-referrer',
    });
    if (!response.ok) throw await errorFromResponse(url, response);
    const isDeclaredTooLarge = Number(response.headers.get('Content-Length')) > maxBytes;
    const bytes = isDeclaredTooLarge ? null : await readBody(response, maxBytes, extendDeadline);
    if (bytes) return { bytes, isPartial: response.status === 206 };
    abort();
    throw new HttpError(url, `is larger than the limit of ${megabytes(maxBytes)}`, 'permanent');
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof HttpError) throw error;
    if (error instanceof RelayError)
      throw new HttpError(url, error.message, error.isTemporary ? 'temporary' : 'permanent');
    const cause = request.signal.aborted
      ? `sent nothing for ${SILENCE_LIMIT_MS / 1000} s`
      : describeUnreachable(rootUrl, response !== undefined, clock);
    throw new HttpError(url, cause, 'temporary');
  } finally {
    cancelDeadline();
    signal.removeEventListener('abort', abort);
    if (!response?.ok) abort();
  }
}

export async function downloadText(url: URL, connection: Connection, maxBytes: number): Promise<string> {
  return new TextDecoder().decode((await download(url, connection, maxBytes)).bytes);
}
