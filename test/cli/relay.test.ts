import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { UsageError } from '../../src/cli/output';
import { relayRootsFromOptions } from '../../src/cli/relay-option';
import { createRequestHandler } from '../../src/cli/serve-handler';
import { Relay } from '../../src/cli/serve-relay';
import { download } from '../../src/sources/http';
import { SYSTEM_CLOCK } from '../../src/sources/http-clock';

async function listen(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { requests, port, host: `127.0.0.1:${port}`, url: `http://127.0.0.1:${port}/` };
}

/** `feed` is relayed under /radar/ and /places. `other` is not, and must get no request. */
async function start(answer = (_, response) => response.end('bytes'), limits = {}) {
  const feed = await listen(answer);
  const other = await listen((_, response) => response.end('private'));
  let handler;
  const restart = (addresses) => {
    const relay = addresses.length > 0 ? new Relay(relayRootsFromOptions(addresses), limits) : undefined;
    handler = createRequestHandler({ pageFolder: 'public', relay, isLoopbackOnly: false });
  };
  restart([`${feed.url}radar/`, `${feed.url}places`]);
  const own = await listen((request, response) => handler(request, response));
  const ask = (address, headers = { 'tdwr-relay': '1' }, method = 'GET') =>
    new Promise((resolve, reject) => {
      const onResponse = (response) =>
        response.toArray().then((parts) => {
          resolve({ status: response.statusCode, headers: response.headers, text: Buffer.concat(parts).toString() });
        }, reject);
      const url = `${own.url}relay?url=${encodeURIComponent(address)}`;
      request(url, { headers, method }, onResponse).on('error', reject).end();
    });
  return { feed, other, own, ask, restart };
}

function redirectToQuery(request, response) {
  const to = new URLSearchParams(request.url.split('?')[1]).get('to');
  response.writeHead(to === null ? 200 : 302, to === null ? {} : { Location: to }).end('bytes');
}

describe('the relay', () => {
  it('is off by default', async () => {
    const { feed, ask, restart } = await start();
    restart([]);
    expect((await ask(`${feed.url}radar/a`)).status).toBe(404);
    expect(feed.requests).toHaveLength(0);
  });

  it('passes addresses under each given one', async () => {
    const { feed, ask } = await start();
    const paths = ['radar/', 'radar/TORD/a%20b.gz', 'places', 'places?lat=1&lon=%2F', 'places/icons.png'];
    for (const path of paths) expect(await ask(feed.url + path)).toMatchObject({ status: 200, text: 'bytes' });
    expect(feed.requests.map(({ url }) => url.slice(1))).toEqual(paths);
  });

  it('sends only a range, and returns only inert bytes', async () => {
    const { feed, ask } = await start((_, response) => {
      response.writeHead(206, {
        'Content-Type': 'text/html',
        'Content-Range': 'bytes 2-9/10',
        'Cache-Control': 'max-age=999',
        'Set-Cookie': 'a=private',
        'Access-Control-Allow-Origin': 'private',
        Refresh: 'private',
      });
      response.end('<script>');
    });
    const secrets = { Cookie: 'private', Authorization: 'private', Referer: 'private', 'User-Agent': 'private' };
    const answer = await ask(`${feed.url}radar/a.html`, { 'tdwr-relay': '1', Range: 'bytes=2-', ...secrets });
    expect(feed.requests[0].headers.range).toBe('bytes=2-');
    expect(JSON.stringify([feed.requests[0].headers, answer.headers])).not.toContain('private');
    expect(answer).toMatchObject({ status: 206, text: '<script>' });
    expect(answer.headers).toMatchObject({
      'content-range': 'bytes 2-9/10',
      'content-type': 'application/octet-stream',
      'content-disposition': 'attachment',
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'; sandbox",
      'cross-origin-resource-policy': 'same-origin',
      'cache-control': 'no-store',
    });
  });

  it('refuses every other address, asked for or redirected to', async () => {
    const { feed, other, ask } = await start(redirectToQuery);
    // The same spellings for a second server that is relayed under /radar/ only.
    const second = await start();
    const climbs = ['..', '%2e%2E', '.%2e', '..;', '..%20', '%252e%252e', '%c0%ae%c0%ae', '%EF%BC%8E%EF%BC%8E'];
    const paths = [
      '',
      'radar-old/a',
      'places.txt',
      'RADAR/a',
      '/radar/a',
      'radar%2Fa',
      'a?/radar/',
      'radar/..\\a',
      'radar/a%2F..%2F..%2Fb',
      'radar/a%5C..%5C..%5Cb',
      'radar/a%00',
      ...climbs.map((up) => `radar/${up}/a`),
    ];
    for (const path of paths) expect((await second.ask(second.feed.url + path)).status, path).toBe(403);
    expect(second.feed.requests).toHaveLength(0);

    const addresses = [
      `${other.url}radar/a`,
      `//${other.host}/radar/a`,
      `http://${feed.host}@${other.host}/radar/a`,
      `http://${other.host}\\@${feed.host}/radar/a`,
      `http://${other.host}#${feed.url}radar/a`,
      `http://2130706433:${other.port}/radar/a`,
      `blob:${other.url}radar/a`,
      'data:,private',
    ];
    for (const address of addresses) {
      expect((await ask(address)).status, address).toBe(403);
      expect((await ask(`${feed.url}radar/a?to=${encodeURIComponent(address)}`)).status, address).toBe(403);
    }
    expect((await ask(`http://name:word@${feed.host}/radar/a`)).status).toBe(403);
    expect((await ask(`https://${feed.host}/radar/a`)).status).toBe(403);
    expect(feed.requests).toHaveLength(addresses.length);
    expect(other.requests).toHaveLength(0);
  });

  it('follows a redirect among the given addresses, and says what to add for another', async () => {
    const { feed, other, ask } = await start(redirectToQuery);
    expect((await ask(`${feed.url}radar/a?to=/places/b`)).status).toBe(200);
    expect((await ask(`${feed.url}radar/a?to=../b`)).status).toBe(403);
    expect(feed.requests.map(({ url }) => url.split('?')[0])).toEqual(['/radar/a', '/places/b', '/radar/a']);
    const moved = await ask(`${feed.url}radar/TORD/dir.list?to=${other.url}new/TORD/dir.list`);
    expect(moved.text).toContain(`add "--relay ${other.url}new/"`);
    expect((await ask(`${feed.url}radar/a?to=${other.url}$(word)/a`)).text).toContain('add "--relay URL"');
    expect(other.requests).toHaveLength(0);
  });

  it('ends a circle of redirects', async () => {
    const { feed, ask } = await start((_, response) => response.writeHead(301, { Location: 'a' }).end());
    expect((await ask(`${feed.url}radar/a`)).text).toContain('more than 5 times');
    expect(feed.requests).toHaveLength(6);
  });

  it('serves no other page, and only GET', async () => {
    const { feed, other, ask } = await start();
    const address = `${feed.url}radar/a`;
    const marked = { 'tdwr-relay': '1' };
    const strangers = [{ Origin: other.url.slice(0, -1) }, { Origin: 'null' }, { 'Sec-Fetch-Site': 'same-site' }];
    for (const headers of [...strangers, { Host: 'other.example' }]) {
      expect((await ask(address, { ...marked, ...headers })).status).toBe(403);
    }
    expect((await ask(address, {})).status).toBe(403);
    for (const method of ['OPTIONS', 'POST', 'HEAD']) {
      const { status, headers } = await ask(address, marked, method);
      expect(status).toBeGreaterThanOrEqual(403);
      expect(headers).not.toHaveProperty('access-control-allow-origin');
    }
    expect(feed.requests).toHaveLength(0);
  });

  it('limits size, whether declared, undeclared or compressed', async () => {
    const big = Buffer.alloc(2 ** 20 + 1);
    const answer = ({ url }, response) => {
      if (url.endsWith('gzip')) return response.setHeader('Content-Encoding', 'gzip').end(gzipSync(big));
      if (url.endsWith('chunked')) response.setHeader('Transfer-Encoding', 'chunked');
      response.end(url.endsWith('fits') ? big.subarray(1) : big);
    };
    const { feed, ask } = await start(answer, { maxBytes: 2 ** 20 });
    expect((await ask(`${feed.url}radar/fits`)).text).toHaveLength(2 ** 20);
    expect((await ask(`${feed.url}radar/declared`)).text).toContain('limit of 1 MB');
    for (const name of ['chunked', 'gzip']) await expect(ask(`${feed.url}radar/${name}`)).rejects.toThrow();
  });

  it('limits silence, total time and open requests', async () => {
    const silent = await start(() => {}, { silenceMs: 50 });
    expect(await silent.ask(`${silent.feed.url}radar/a`)).toMatchObject({ status: 504 });

    const endless = await start((_, response) => response.write('a'), { totalMs: 200, silenceMs: 1e6 });
    const outcome = await endless.ask(`${endless.feed.url}radar/a`).catch(() => ({ status: 504 }));
    expect(outcome.status).toBe(504);

    const held = [];
    const busy = await start((_, response) => held.push(response), { maxOpenRequests: 1 });
    const first = busy.ask(`${busy.feed.url}radar/a`);
    await expect.poll(() => held.length, { timeout: 20_000 }).toBe(1);
    expect((await busy.ask(`${busy.feed.url}radar/b`)).status).toBe(503);
    held[0].end();
    expect((await first).status).toBe(200);
  });

  it.each(['radar', 'file:///radar', 'http://a:b@127.0.0.1/', 'http://127.0.0.1/a?b'])('cannot be given %s', (text) => {
    expect(() => relayRootsFromOptions([text])).toThrow(UsageError);
  });
});

describe('a download in the page', () => {
  async function startPage(answer) {
    const rig = await start(answer);
    vi.stubGlobal('location', new URL('assets/worker.js', rig.own.url));
    onTestFinished(() => vi.unstubAllGlobals());
    const connection = { clock: SYSTEM_CLOCK, signal: new AbortController().signal };
    const get = (address, fromByte, rootUrl) => download(new URL(address), { ...connection, rootUrl }, 99, fromByte);
    return { ...rig, get, asked: () => rig.own.requests.map(({ method }) => method) };
  }

  it('uses the relay for relayed addresses only, and asks for them once', async () => {
    const { feed, other, get, asked } = await startPage(({ headers }, response) =>
      response.writeHead(headers.range ? 206 : 404).end('bytes'),
    );
    expect((await get(`${feed.url}radar/a`, 3)).isPartial).toBe(true);
    await expect(get(`${feed.url}radar/b`)).rejects.toMatchObject({
      kind: 'missing',
      message: `${feed.url}radar/b answered 404 (Not Found)`,
    });
    await get(`${other.url}a`);
    expect(asked()).toEqual(['HEAD', 'GET', 'GET']);
    expect(other.requests[0].headers).not.toHaveProperty('tdwr-relay');
  });

  it('says what to run, and notices when the relay comes and goes', async () => {
    const { feed, get, restart } = await startPage(({ url, socket }, response) =>
      url.endsWith('good') ? response.end() : socket.destroy(),
    );
    const root = new URL(`${feed.url}radar/`);
    const fault = () => get(`${root}TORD/dir.list`, undefined, root).catch(({ kind, message }) => `${kind} ${message}`);
    restart([]);
    expect(await fault()).toContain(`run "tdwr-workstation serve --relay ${root}"`);
    restart([root.href]);
    expect(await fault()).toContain(`temporary ${root}TORD/dir.list could not be reached by the relay`);
    await get(`${root}good`);
    restart([]);
    expect(await fault()).toMatch(/^temporary .* the relay at .* has stopped$/);
  });
});
