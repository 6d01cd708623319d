import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { version } from '../../package.json';
import { megabytes } from '../formats/bytes';
import { MS_PER_MINUTE } from '../radar/units';
import { isUnder, RELAY_FAULT, RELAY_HEADER, RELAY_PARAMETER, relayOption } from '../sources/http-relay-rules';
import { INERT_FILE_HEADERS, sendText } from './serve-data';

export interface RelayLimits {
  /** Of one answer, after any Content-Encoding is undone. */
  maxBytes: number;
  silenceMs: number;
  totalMs: number;
  maxOpenRequests: number;
}

/** The size is the page's own limit for a volume. The silence is shorter than the page's, so that it learns the cause. */
const RELAY_LIMITS: RelayLimits = {
  maxBytes: 256 * 2 ** 20,
  silenceMs: 15_000,
  totalMs: 5 * MS_PER_MINUTE,
  maxOpenRequests: 32,
};
const MAX_REDIRECTS = 5;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const PASSED_HEADERS = ['Content-Range', 'Retry-After'];

/** The page puts the address before the message. It tries again if the status is 500 or more. */
class RelayFault extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Another site's page could add our header only after a CORS preflight, which this server refuses. */
function isFromOwnPage({ headers }: IncomingMessage): boolean {
  const isOwnOrigin = headers.origin === undefined || headers.origin.replace(/^https?:\/\//, '') === headers.host;
  return RELAY_HEADER in headers && isOwnOrigin && (headers['sec-fetch-site'] ?? 'same-origin') === 'same-origin';
}

/** Where `root` has moved to, if the redirect kept the path below it. Otherwise the folder of the new address. */
function movedRoot(root: URL, from: URL, to: URL): string {
  const below = from.pathname.slice(root.pathname.length);
  const address = to.origin + to.pathname;
  return below && to.pathname.endsWith(below) ? address.slice(0, -below.length) : address.replace(/[^/]*$/, '');
}

function describeFailure(error: unknown): RelayFault {
  if (error instanceof RelayFault) return error;
  const code = (error as { cause?: NodeJS.ErrnoException }).cause?.code;
  return new RelayFault(502, `could not be reached by the relay${code ? ` (${code})` : ''}`);
}

/** Passes GET requests from our own page to addresses under `roots`, and to nothing else. */
export class Relay {
  private readonly limits: RelayLimits;
  private openCount = 0;

  constructor(
    readonly roots: readonly URL[],
    limits: Partial<RelayLimits> = {},
  ) {
    this.limits = { ...RELAY_LIMITS, ...limits };
  }

  /** `isOwnHost` is false for a name that another site could have pointed at this machine. */
  async answer(request: IncomingMessage, response: ServerResponse, isOwnHost: boolean): Promise<void> {
    this.openCount++;
    try {
      await this.pass(this.checkedTarget(request, isOwnHost), request.headers.range, response);
    } catch (error) {
      // Breaking the connection keeps part of a file from looking whole.
      if (response.headersSent) return void response.destroy();
      const { status, message } = describeFailure(error);
      sendText(response.setHeader(RELAY_HEADER, RELAY_FAULT), status, `${message}\n`);
    } finally {
      this.openCount--;
    }
  }

  private rootOf(url: URL): URL | undefined {
    return this.roots.find((root) => isUnder(url, root));
  }

  private checkedTarget(request: IncomingMessage, isOwnHost: boolean): URL {
    if (request.method !== 'GET') throw new RelayFault(403, 'is not relayed: the relay passes only GET');
    if (!isFromOwnPage(request)) throw new RelayFault(403, "is relayed only for the workstation's own page");
    if (!isOwnHost) {
      throw new RelayFault(403, 'is relayed only for a page opened at localhost, an IP address or the --host name');
    }
    const address = new URL(request.url ?? '', 'http://localhost').searchParams.get(RELAY_PARAMETER) ?? '';
    const url = URL.canParse(address) ? new URL(address) : null;
    if (!url || !this.rootOf(url)) throw new RelayFault(403, 'is not under an address given with --relay');
    if (this.openCount > this.limits.maxOpenRequests) throw new RelayFault(503, 'must wait: the relay is busy');
    return url;
  }

  private async pass(url: URL, range: string | undefined, response: ServerResponse): Promise<void> {
    const { maxBytes, silenceMs, totalMs } = this.limits;
    const transfer = new AbortController();
    const { signal } = transfer;
    const abortAfter = (durationMs: number, cause: string): NodeJS.Timeout =>
      setTimeout(() => transfer.abort(new RelayFault(504, `${cause} ${durationMs / 1000} s`)), durationMs);
    const silence = abortAfter(silenceMs, 'sent the relay nothing for');
    const total = abortAfter(totalMs, "took longer than the relay's limit of");
    const tooLarge = new RelayFault(413, `is larger than the relay's limit of ${megabytes(maxBytes)}`);
    response.once('close', () => transfer.abort());
    try {
      const { status, headers, body } = await this.fetchWithinRoots(url, range, signal);
      // A browser would take 407 as coming from its own proxy.
      if ((status >= 300 && status < 400) || status === 407) throw new RelayFault(403, `answered ${status}`);
      if (Number(headers.get('Content-Length')) > maxBytes) throw tooLarge;
      const passed = PASSED_HEADERS.filter((name) => headers.has(name)).map((name) => [name, headers.get(name)]);
      response.writeHead(status, { ...Object.fromEntries(passed), ...INERT_FILE_HEADERS, [RELAY_HEADER]: 'passed' });
      response.flushHeaders();
      let byteCount = 0;
      for await (const bytes of body ?? []) {
        silence.refresh();
        byteCount += bytes.length;
        if (byteCount > maxBytes) throw tooLarge;
        if (!response.write(bytes)) await once(response, 'drain', { signal });
      }
      response.end();
    } finally {
      clearTimeout(silence);
      clearTimeout(total);
      transfer.abort();
    }
  }

  /** Of the page's request, only the address and one byte range are sent on. Each redirect is checked first. */
  private async fetchWithinRoots(first: URL, range: string | undefined, signal: AbortSignal): Promise<Response> {
    const headers = {
      'User-Agent': `tdwr-workstation/${version}`,
      ...(range && /^bytes=(\d+-\d*|-\d+)$/.test(range) && { Range: range, 'Accept-Encoding': 'identity' }),
    };
    for (let url = first, count = 0; count <= MAX_REDIRECTS; count++) {
      const answer = await fetch(url, { headers, signal, redirect: 'manual', credentials: 'omit' });
      const location = REDIRECT_STATUSES.includes(answer.status) ? answer.headers.get('Location') : null;
      if (location === null) return answer;
      await answer.body?.cancel();
      const next = URL.canParse(location, url.href) ? new URL(location, url) : null;
      if (!next || !/^https?:$/.test(next.protocol)) throw new RelayFault(403, 'redirects to no web address');
      if (!this.rootOf(next)) {
        const option = relayOption(movedRoot(this.rootOf(url)!, url, next));
        throw new RelayFault(403, `redirects to an address that is not relayed. If you trust it, add "${option}"`);
      }
      url = next;
    }
    throw new RelayFault(403, `redirects more than ${MAX_REDIRECTS} times`);
  }
}
