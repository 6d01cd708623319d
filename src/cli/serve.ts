import { existsSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { print, UsageError } from './output';
import { RadarFolder } from './serve-folder';
import { createRequestHandler } from './serve-handler';
import { Relay } from './serve-relay';

export interface ServeOptions {
  /** Undefined takes the usual port, or any free one if that is in use. */
  port: number | undefined;
  host: string;
  folder: string | undefined;
  /** Requests of the page are passed on to addresses under these. */
  relayRoots?: readonly URL[];
  /** The built page, if not the one that comes with the command. */
  pageFolder?: string;
}

const USUAL_PORT = 8080;
const MAX_PRINTED_LINKS = 10;

async function listen(server: Server, port: number | undefined, host: string): Promise<AddressInfo> {
  const tryPort = (wanted: number): Promise<void> =>
    new Promise((resolve, reject) => server.once('error', reject).listen(wanted, host, resolve));
  await tryPort(port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE')
      throw new Error(`cannot listen on ${host}, port ${port ?? USUAL_PORT} (${error.code})`);
    if (port !== undefined) throw new Error(`port ${port} is in use; choose another with --port`);
    return tryPort(0);
  });
  return server.address() as AddressInfo;
}

function printLinks(pageUrl: string, folder: string, siteIds: readonly string[]): void {
  if (siteIds.length === 0) {
    print(`${folder} has no Level II files yet, loose or in folders named as their radars. It is offered as ./data/.`);
  }
  for (const siteId of siteIds.slice(0, MAX_PRINTED_LINKS)) {
    print(`${siteId}: ${pageUrl}?source=polling&site=${siteId}&polling=./data/`);
  }
  if (siteIds.length > MAX_PRINTED_LINKS) print(`and ${siteIds.length - MAX_PRINTED_LINKS} more radars`);
}

/** Serves the built page, and a folder as a polling directory, until the process is stopped or the server closed. */
export async function serve({ port, host, folder, relayRoots = [], ...options }: ServeOptions): Promise<Server> {
  if (folder !== undefined && !statSync(folder).isDirectory()) throw new UsageError(`${folder} is not a folder`);
  const pageFolder = options.pageFolder ?? join(fileURLToPath(import.meta.url), '../../dist');
  if (!existsSync(join(pageFolder, 'index.html'))) throw new Error('the page has not been built: run npm run build');
  const radarFolder = folder === undefined ? undefined : await RadarFolder.at(folder);
  const siteIds = (await radarFolder?.siteIds()) ?? [];

  const server = createServer();
  const bound = await listen(server, port, host);
  const isLoopbackOnly = /^(::ffff:)?127\.|^::1$/.test(bound.address);
  const hostName = host.includes(':') ? `[${host}]` : host;
  const relay = relayRoots.length > 0 ? new Relay(relayRoots) : undefined;
  server.on('request', createRequestHandler({ pageFolder, radarFolder, relay, isLoopbackOnly, hostName }));

  // "Every address" is not one that a browser can open.
  const isEverywhere = bound.address === '0.0.0.0' || bound.address === '::';
  const pageUrl = `http://${isEverywhere ? 'localhost' : hostName}:${bound.port}/`;
  print(`tdwr-workstation is at ${pageUrl}`);
  for (const root of relayRoots) print(`Relaying ${root.href}`);
  if (relay && !isLoopbackOnly) print('Anyone who can reach this machine can read those addresses through it.');
  if (folder === undefined) return server;
  printLinks(pageUrl, folder, siteIds);
  if (!isLoopbackOnly) print(`Anyone who can reach this machine can read the radar files in ${folder}.`);
  return server;
}
