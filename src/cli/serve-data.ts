import type { FileHandle } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { CONFIG_NAMES, LIST_NAME } from '../sources/polling/directory';
import type { RadarFolder } from './serve-folder';

/** Whatever a file holds, no browser is to run it, show it, keep it or lend it to another site. */
const INERT_HEADERS: Readonly<Record<string, string>> = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "default-src 'none'; sandbox",
  'Cross-Origin-Resource-Policy': 'same-origin',
};

export const INERT_FILE_HEADERS: Readonly<Record<string, string>> = {
  ...INERT_HEADERS,
  'Content-Type': 'application/octet-stream',
  'Content-Disposition': 'attachment',
};

export function sendText(response: ServerResponse, status: number, text: string): void {
  const length = Buffer.byteLength(text);
  response.writeHead(status, {
    ...INERT_HEADERS,
    'Content-Type': 'text/plain; charset=utf-8',
    'Content-Length': length,
  });
  response.end(text);
}

/** One range of bytes, its end included. Null for none, several or nonsense, which get the whole file (RFC 9110 14.2). */
function parseRange(header: string | undefined, sizeBytes: number): { start: number; end: number } | null {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!first && !last) return null;
  if (!first) return { start: Math.max(0, sizeBytes - Number(last)), end: sizeBytes - 1 };
  if (last && Number(last) < Number(first)) return null;
  return { start: Number(first), end: Math.min(sizeBytes - 1, last ? Number(last) : Infinity) };
}

/** The size is taken once, so that a file that grows meanwhile still matches its Content-Length. */
async function sendFile(request: IncomingMessage, response: ServerResponse, file: FileHandle): Promise<void> {
  const { size } = await file.stat();
  const range = parseRange(request.headers.range, size);
  const { start, end } = range ?? { start: 0, end: size - 1 };
  if (range && start > end) {
    response.setHeader('Content-Range', `bytes */${size}`);
    return sendText(response, 416, 'The range lies beyond the end of the file.\n');
  }
  response.writeHead(range ? 206 : 200, {
    ...INERT_FILE_HEADERS,
    ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
    'Accept-Ranges': 'bytes',
    'Content-Length': end - start + 1,
  });
  if (request.method === 'HEAD' || size === 0) response.end();
  else await pipeline(file.createReadStream({ start, end, autoClose: false }), response);
}

/** Answers for a folder as a polling directory. `segments` is the decoded path below its root. */
export async function serveData(
  request: IncomingMessage,
  response: ServerResponse,
  folder: RadarFolder,
  segments: readonly string[],
): Promise<void> {
  const [first, name] = segments;
  if (segments.length === 1 && CONFIG_NAMES.includes(first)) {
    const sites = (await folder.siteIds()).map((siteId) => `Site: ${siteId}\n`);
    return sendText(response, 200, `ListFile: ${LIST_NAME}\n${sites.join('')}`);
  }
  if (segments.length === 2 && name === LIST_NAME) {
    const files = await folder.list(first);
    if (files) return sendText(response, 200, files.map((file) => `${file.sizeBytes} ${file.name}\n`).join(''));
  } else if (segments.length === 2) {
    const file = await folder.open(first, name);
    if (file) return sendFile(request, response, file).finally(() => file.close());
  }
  sendText(response, 404, 'No such radar or file.\n');
}
