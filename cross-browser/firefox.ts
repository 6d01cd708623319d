// A stock Firefox, over W3C WebDriver BiDi. Playwright's own BiDi support sends commands that Firefox ESR lacks.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { WINDOW, type Driver, type LaunchOptions } from './driver';

/** Firefox adds its own preferences for automation, which switch off updates and first-run pages. */
function makeProfile({ env, proxyPort }: LaunchOptions): string {
  const preferences = {
    'webgl.force-enabled': true,
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': proxyPort,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': proxyPort,
    'network.proxy.allow_hijacking_localhost': true,
    'network.proxy.no_proxies_on': '127.0.0.1',
    // Firefox's own services would otherwise connect directly when the proxy refuses them.
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
    'network.dns.disabled': true,
    // No DNS over HTTPS.
    'network.trr.mode': 5,
  };
  const folder = join(env.HOME, 'profile');
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'user.js'), lines.join(''));
  return folder;
}

/** Gives the function that sends a command and waits for its result. */
async function connect(address: string) {
  const socket = new WebSocket(`${address}/session`);
  await once(socket, 'open');
  const unanswered = new Map();
  let lastId = 0;
  socket.on('message', (text) => {
    const answer = JSON.parse(String(text));
    unanswered.get(answer.id)?.(answer);
    unanswered.delete(answer.id);
  });
  const failAll = () => unanswered.forEach((settle) => settle({ error: 'connection closed', message: address }));
  socket.on('close', failAll).on('error', failAll);
  return async (method: string, params = {}) => {
    const { error, message, result } = await new Promise((resolve) => {
      unanswered.set(++lastId, resolve);
      socket.send(JSON.stringify({ id: lastId, method, params }), (fault) => fault && failAll());
    });
    if (error) throw new Error(`Firefox, ${method}: ${error}: ${message}`);
    return result;
  };
}

export async function launchFirefox(options: LaunchOptions): Promise<Driver> {
  const args = ['--remote-debugging-port=0', '--no-remote', '--profile', makeProfile(options), 'about:blank'];
  const browser = spawn('firefox-esr', args, { env: options.env, stdio: ['ignore', 'ignore', 'pipe'] });
  process.once('exit', () => browser.kill());
  const exit = once(browser, 'exit');
  let log = '';
  const send = await connect(
    await new Promise((resolve, reject) => {
      browser.stderr.on('data', (text) => {
        const [, address] = /WebDriver BiDi listening on (\S+)\n/.exec((log += text)) ?? [];
        if (address) resolve(address);
      });
      exit.then(() => reject(new Error(`Firefox did not start.\n${log}`)), reject);
    }),
  );
  await send('session.new', { capabilities: {} });
  const { context } = await send('browsingContext.create', { type: 'tab' });
  await send('browsingContext.setViewport', { context, viewport: WINDOW });

  async function find(xpath: string) {
    const { nodes } = await send('browsingContext.locateNodes', { context, locator: { type: 'xpath', value: xpath } });
    return { sharedId: nodes[0].sharedId };
  }
  return {
    visit: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    async evaluate(script) {
      const expression = `Promise.resolve(${script}).then((value) => JSON.stringify(value ?? null))`;
      const answer = await send('script.evaluate', { expression, target: { context }, awaitPromise: true });
      if (answer.type === 'exception') throw new Error(`Firefox, in the page: ${answer.exceptionDetails.text}`);
      return JSON.parse(answer.result.value);
    },
    async click(xpath) {
      const actions = [
        { type: 'pointerMove', x: 0, y: 0, origin: { type: 'element', element: await find(xpath) } },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ];
      await send('input.performActions', { context, actions: [{ type: 'pointer', id: 'mouse', actions }] });
    },
    pickFile: async (xpath, path) => send('input.setFiles', { context, element: await find(xpath), files: [path] }),
    screenshot: async () => Buffer.from((await send('browsingContext.captureScreenshot', { context })).data, 'base64'),
    close: () => (browser.kill(), exit),
  };
}
