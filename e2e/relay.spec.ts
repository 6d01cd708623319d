import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { ago, test, volumeChunks } from './feed-support';
import { expect } from './support';

test.use({ serviceWorkers: 'allow' });

test('a polling server without CORS is read through the relay, and by no other page', async ({
  page,
  workstation,
  badge,
  banner,
}) => {
  const startMs = ago(250);
  const name = `TDAL${new Date(startMs).toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '_')}`;
  const bytes = Buffer.concat(volumeChunks(startMs, { siteId: 'TDAL' }));
  const files = { '/feed/TDAL/dir.list': `${bytes.length} ${name}\n`, [`/feed/TDAL/${name}`]: bytes };
  const requests = [];
  const feed = createServer((request, response) => {
    requests.push(request);
    response.writeHead(files[request.url] ? 200 : 404).end(files[request.url]);
  });
  await once(feed.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${feed.address().port}`;
  const root = `http://${host}/feed/`;
  const query = `?source=polling&site=TDAL&polling=${root}`;
  const command = spawn(process.execPath, ['dist-cli/main.js', 'serve', '--port', '0', '--relay', root]);
  try {
    const [relayedPage] = /http\S+/.exec(await once(command.stdout, 'data'));

    await workstation.visit(query);
    await expect(banner).toContainText(`run "tdwr-workstation serve --relay ${root}"`);
    await page.evaluate(async (url) => {
      await fetch(url, { mode: 'no-cors' }).catch(() => {});
      await fetch(url, { headers: { 'tdwr-relay': '1' } }).catch(() => {});
    }, `${relayedPage}relay?url=${root}from-another-page`);
    expect(requests.map(({ url }) => url)).not.toContain('/feed/from-another-page');

    await page.goto(`${relayedPage}?speed=0`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    requests.length = 0;
    await page.goto(relayedPage + query);
    await expect(badge).toContainText(new RegExp(`LIVE.*${host}`));
    expect([...new Set(requests.map(({ headers }) => headers['user-agent'].split('/')[0]))]).toEqual([
      'tdwr-workstation',
    ]);
    const stored = await page.evaluate(async () => {
      const lists = (await caches.keys()).map(async (name) => (await caches.open(name)).keys());
      return (await Promise.all(lists)).flat().map(({ url }) => url);
    });
    expect(stored).toContain(`${relayedPage}index.html`);
    expect(stored.filter((url) => url.startsWith(`${relayedPage}relay`))).toEqual([]);
  } finally {
    command.kill();
    feed.close().closeAllConnections();
  }
});
