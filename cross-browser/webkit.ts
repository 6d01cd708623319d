// WebKitGTK's MiniBrowser, over W3C WebDriver.
import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { createServer } from 'node:http';
import { WINDOW, type Driver, type LaunchOptions } from './driver';
import { listen } from './servers';

/** The key of an element reference (W3C WebDriver, "Elements"). */
const ELEMENT_KEY = 'element-6066-11e4-a52e-4f735466cecf';
const TIMEOUT_MS = 120_000;

export async function launchWebKit({ env, proxyPort }: LaunchOptions): Promise<Driver> {
  // The driver cannot choose a free port and report it.
  const { port, close: freePort } = await listen(createServer());
  await freePort();
  const driver = spawn('WebKitWebDriver', [`--port=${port}`], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  driver.stderr.on('data', (text) => (log += text));

  async function send(method: string, path: string, body?: object) {
    const request = { method, body: JSON.stringify(body), signal: AbortSignal.timeout(TIMEOUT_MS) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, request)).json();
    if (value?.error) throw new Error(`WebKit, ${path}: ${value.error}: ${value.message}`);
    return value;
  }

  let session = '';
  const post = (path: string, body = {}) => send('POST', session + path, body);
  const find = async (xpath: string) =>
    `/element/${(await post('/element', { using: 'xpath', value: xpath }))[ELEMENT_KEY]}`;
  try {
    await expect(() => send('GET', '/status')).toPass({ timeout: TIMEOUT_MS });
    const address = `127.0.0.1:${proxyPort}`;
    const proxy = { proxyType: 'manual', httpProxy: address, sslProxy: address, noProxy: ['127.0.0.1'] };
    const alwaysMatch = { proxy, timeouts: { script: TIMEOUT_MS } };
    session = `/session/${(await post('/session', { capabilities: { alwaysMatch } })).sessionId}`;
    await post('/window/rect', WINDOW);
  } catch (cause) {
    driver.kill();
    throw new Error(`WebKit did not start.\n${log}`, { cause });
  }
  return {
    visit: (url) => post('/url', { url }),
    evaluate: (expression) => post('/execute/sync', { script: `return ${expression}`, args: [] }),
    click: async (xpath) => post(`${await find(xpath)}/click`),
    pickFile: async (xpath, path) => post(`${await find(xpath)}/value`, { text: path }),
    screenshot: async () => Buffer.from(await send('GET', `${session}/screenshot`), 'base64'),
    close: () => send('DELETE', session).finally(() => driver.kill()),
  };
}
