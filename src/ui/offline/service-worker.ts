// Keeps the workstation's own files for use offline. It stores the files of a build and nothing else: radar data
// never passes through it. The build bundles this file by itself, and fills in RELEASE.
import { RELEASE_PARAMETER, releaseName, releasePrefix, type Release, type ReleaseMessage } from './release';

// TypeScript's service worker types cannot be loaded beside the DOM's.
interface LifeEvent {
  waitUntil(work: Promise<unknown>): void;
}
interface FetchEvent {
  request: Request;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(): Promise<{ postMessage(message: ReleaseMessage): void }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate', listener: (event: LifeEvent) => void): void;
  addEventListener(type: 'fetch', listener: (event: FetchEvent) => void): void;
};
declare const RELEASE: Release;

/** How long a silent network may hold up a start. */
const NETWORK_PATIENCE_MS = 2000;
/**
 * Every request of the page waits for activation. In Firefox `claim` never settles if one of the page's workers hangs
 * or is stopped at that moment.
 */
const ACTIVATION_PATIENCE_MS = 2000;
/** Fewer than a browser's six connections, to leave room for radar data. */
const DOWNLOAD_LANES = 3;
const PAGE = 'index.html';

const { id, files } = RELEASE;
const folderUrl = self.registration.scope;
const ownName = releaseName(folderUrl, id);

const isOurs = (name: string): boolean => name.startsWith(releasePrefix(folderUrl));
/** These have a hash of their content in their names. */
const isAsset = (path: string): boolean => path.startsWith('assets/');

const pause = (delayMs: number): Promise<undefined> => new Promise((resolve) => setTimeout(resolve, delayMs));

/** Storage that fails is as good as empty. */
const stored = (path: string, cacheName: string): Promise<Response | undefined> =>
  caches.match(folderUrl + path, { cacheName, ignoreVary: true }).catch(() => undefined);

async function downloadPage(): Promise<Response> {
  const response = await fetch(folderUrl + PAGE, { cache: 'no-cache' });
  // Some hosts add to a page, so it is known by its release rather than by a hash.
  const text = await response.text();
  if (!text.includes(id)) throw new Error(`${PAGE} is not that of release ${id}`);
  // A new response, since a response that was redirected cannot answer a navigation.
  return new Response(text, { headers: response.headers });
}

/** Fails on a release that is only half uploaded, and the last whole one stays in use. */
async function install(): Promise<void> {
  const cache = await caches.open(ownName);
  const paths = Object.keys(files);
  async function download(): Promise<void> {
    for (let path; (path = paths.pop());) {
      if (await stored(path, ownName)) continue;
      await cache.add(new Request(folderUrl + path, { integrity: files[path], cache: 'no-cache', priority: 'low' }));
    }
  }
  await Promise.all(Array.from({ length: DOWNLOAD_LANES }, download));
  await cache.put(folderUrl + PAGE, await downloadPage());
  // Taking over at once is safe, since open tabs go on getting the files of their own release.
  await self.skipWaiting();
}

async function dropUnusedReleases(): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  const kept = [ownName, ...held.map(({ name }) => name)];
  const unused = (await caches.keys()).filter((name) => isOurs(name) && !kept.includes(name));
  // One of them could be a still newer release on its way in.
  if (!self.registration.installing) await Promise.all(unused.map((name) => caches.delete(name)));
}

async function activate(): Promise<void> {
  await dropUnusedReleases();
  await self.clients.claim();
  for (const client of await self.clients.matchAll()) client.postMessage({ storedRelease: ownName });
}

/** The server comes first, so that a reload always brings the newest release. */
async function answerWithPage(request: Request): Promise<Response> {
  const fetched = fetch(request);
  const response = await Promise.race([fetched.catch(() => undefined), pause(NETWORK_PATIENCE_MS)]);
  if (response && response.status < 500) return response;
  return (await stored(PAGE, ownName)) ?? fetched;
}

async function answerWithAsset(request: Request, path: string): Promise<Response> {
  for (const name of (await caches.keys().catch(() => [])).filter(isOurs)) {
    const response = await stored(path, name);
    if (response) return response;
  }
  return fetch(request);
}

/** Maps keep their names from one release to the next, so each tab is given those of its own. */
async function answerWithFile(request: Request, path: string): Promise<Response> {
  const wanted = new URL(request.url).searchParams.get(RELEASE_PARAMETER) ?? id;
  return (await stored(path, releaseName(folderUrl, wanted))) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) =>
  event.waitUntil(Promise.race([activate(), pause(ACTIVATION_PATIENCE_MS)])),
);
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(folderUrl)) return;
  const [path] = request.url.slice(folderUrl.length).split(/[?#]/);
  if (request.mode === 'navigate' && (path === '' || path === PAGE)) event.respondWith(answerWithPage(request));
  else if (isAsset(path)) event.respondWith(answerWithAsset(request, path));
  else if (Object.hasOwn(files, path)) event.respondWith(answerWithFile(request, path));
});
