import { downloadText, faultKindOf, HttpError, type Connection } from '../http';
import { timeInName } from '../http-clock';

export interface ListedFile {
  name: string;
  /** Not always bytes: only a change in it means anything. */
  size: string;
  timeMs: number | null;
}

export const LIST_NAME = 'dir.list';
export const CONFIG_NAMES: readonly string[] = ['grlevel2.cfg', 'config.cfg'];

const MAX_LIST_BYTES = 4 * 2 ** 20;
/** Paths, hidden files, files still being copied, the model data, and the directory's own lists and logs. */
const NOT_A_VOLUME = /^\.|[/\\:\p{Cc}]|(\.(tmp|part|partial|crdownload|list|cfg|txt|md5|log)|_MDM(\.\w+)?|~)$/iu;

export const mayBeVolume = (name: string): boolean => name !== '' && !NOT_A_VOLUME.test(name);

export function oldestFirst(a: Omit<ListedFile, 'size'>, b: Omit<ListedFile, 'size'>): number {
  return (a.timeMs ?? 0) - (b.timeMs ?? 0) || (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);
}

/** Lines of `size name`, or of names alone, in any order. */
export function parseDirList(text: string): ListedFile[] {
  const files = new Map<string, ListedFile>();
  for (const line of text.split(/[\r\n]+/)) {
    const [, size = '', name = ''] = /^(?:(\d+)\s+)?(\S.*)$/.exec(line.trim()) ?? [];
    if (mayBeVolume(name)) files.set(name, { name, size, timeMs: timeInName(name) });
  }
  return [...files.values()].sort(oldestFirst);
}

export async function readDirList(folderUrl: URL, connection: Connection): Promise<ListedFile[]> {
  const url = new URL(LIST_NAME, folderUrl);
  const text = await downloadText(url, connection, MAX_LIST_BYTES);
  if (text.trimStart().startsWith('<')) throw new HttpError(url, 'is a web page, not a list of files', 'permanent');
  return parseDirList(text);
}

/** The `Site:` lines of the directory's configuration, sorted. */
export async function readSites(rootUrl: URL, connection: Connection): Promise<string[]> {
  for (const name of CONFIG_NAMES) {
    const text = await downloadText(new URL(name, rootUrl), connection, MAX_LIST_BYTES).catch((error: unknown) => {
      // To a page, a 404 without CORS headers looks like an outage, so the other name is tried after any fault.
      const mayTryAnother = name !== CONFIG_NAMES.at(-1) && error instanceof HttpError;
      if (mayTryAnother || faultKindOf(error) === 'missing') return '';
      throw error;
    });
    const ids = Array.from(text.matchAll(/^[ \t]*Site:[ \t]*([A-Z0-9]{4})\b/gim), (match) => match[1].toUpperCase());
    if (ids.length > 0) return [...new Set(ids)].sort();
  }
  throw new Error(`${rootUrl.href} names no radar: it has no ${CONFIG_NAMES.join(' or ')} with "Site:" lines`);
}
