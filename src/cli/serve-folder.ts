import { constants } from 'node:fs';
import { lstat, open, readdir, realpath, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { isVolumeHeader, readVolumeHeader, VOLUME_HEADER_BYTES } from '../formats/level2/wire';
import { findSite, SIMULATED_SITE_ID, siteIdInFileName } from '../radar/site';
import { timeInName } from '../sources/http-clock';
import { mayBeVolume, oldestFirst } from '../sources/polling/directory';

interface OfferedFile {
  siteId: string;
  name: string;
  path: string;
}

const SITE_ID = /^[A-Z0-9]{4}$/;
/** A real-time chunk is only part of a volume. */
const CHUNK_NAME = /\d{8}-\d{6}-\d{3}-[SIE]$/;
/** Clients want only the newest few, and each listed file costs a look at the disk at every poll. */
const MAX_LISTED_FILES = 500;
const MAX_REMEMBERED_HEADERS = 10_000;

const isOffered = (name: string): boolean => mayBeVolume(name) && !CHUNK_NAME.test(name);

/** Capitals, unless it is a known radar: `docs` and `test` have four letters too. */
function siteOfFolder(name: string): string | undefined {
  return SITE_ID.test(name) ? name : findSite(name.toUpperCase())?.id;
}

function siteOfName(name: string): string | undefined {
  if (timeInName(name) === null) return undefined;
  return name.startsWith(SIMULATED_SITE_ID) ? SIMULATED_SITE_ID : siteIdInFileName(name);
}

/** Null unless it is a plain file with no link on the way to it. Without O_NONBLOCK a named pipe would hang. */
async function openPlainFile(path: string): Promise<FileHandle | null> {
  const handle = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK).catch(() => null);
  const isPlain = handle && (await handle.stat()).isFile() && (await realpath(path).catch(() => '')) === path;
  if (isPlain) return handle;
  await handle?.close();
  return null;
}

/**
 * The radar files of a folder, by site: those in SITE subfolders, and those at the top whose name or header gives a
 * radar. A request is only ever matched against what is found here, so no path is built from its text.
 */
export class RadarFolder {
  private readonly headerSites = new Map<string, string | undefined>();

  private constructor(private readonly root: string) {}

  static async at(path: string): Promise<RadarFolder> {
    const root = await realpath(path);
    if (!(await lstat(root)).isDirectory()) throw new Error(`${path} is not a folder`);
    return new RadarFolder(root);
  }

  async siteIds(): Promise<string[]> {
    const { files, folders } = await this.readTop();
    return [...new Set([...files, ...folders].map(({ siteId }) => siteId))].sort();
  }

  /** Oldest first; null if there is no such site. */
  async list(siteId: string): Promise<{ name: string; sizeBytes: number }[] | null> {
    const files = await this.filesOf(siteId);
    if (!files) return null;
    const dated = files.map((file) => ({ ...file, timeMs: timeInName(file.name) })).sort(oldestFirst);
    const sized = dated.slice(-MAX_LISTED_FILES).map(async ({ name, path }) => {
      const stats = await lstat(path).catch(() => null);
      return stats?.isFile() ? [{ name, sizeBytes: stats.size }] : [];
    });
    return (await Promise.all(sized)).flat();
  }

  async open(siteId: string, name: string): Promise<FileHandle | null> {
    const file = (await this.filesOf(siteId))?.find((offered) => offered.name === name);
    return file ? openPlainFile(file.path) : null;
  }

  private async filesOf(siteId: string): Promise<OfferedFile[] | null> {
    const top = await this.readTop();
    const folders = top.folders.filter((folder) => folder.siteId === siteId);
    const files = new Map(top.files.filter((file) => file.siteId === siteId).map((file) => [file.name, file]));
    for (const { path } of folders) {
      for (const entry of await readdir(path, { withFileTypes: true })) {
        const { name } = entry;
        if (entry.isFile() && isOffered(name)) files.set(name, { siteId, name, path: join(path, name) });
      }
    }
    return files.size > 0 || folders.length > 0 ? [...files.values()] : null;
  }

  private async readTop(): Promise<{ files: OfferedFile[]; folders: OfferedFile[] }> {
    const files: OfferedFile[] = [];
    const folders: OfferedFile[] = [];
    for (const entry of await readdir(this.root, { withFileTypes: true })) {
      const { name } = entry;
      const path = join(this.root, name);
      const folderSite = entry.isDirectory() ? siteOfFolder(name) : undefined;
      if (folderSite) folders.push({ siteId: folderSite, name, path });
      if (!entry.isFile() || !isOffered(name)) continue;
      const siteId = siteOfName(name) ?? (await this.siteInHeader(path));
      if (siteId) files.push({ siteId, name, path });
    }
    return { files, folders };
  }

  private async siteInHeader(path: string): Promise<string | undefined> {
    if (this.headerSites.has(path)) return this.headerSites.get(path);
    const handle = await openPlainFile(path);
    if (!handle) return undefined;
    const head = new Uint8Array(VOLUME_HEADER_BYTES);
    const { bytesRead } = await handle.read(head, 0, head.length, 0).finally(() => handle.close());
    // A file that has only just been made gets another look.
    if (bytesRead < head.length) return undefined;
    const storedId = (isVolumeHeader(head) && readVolumeHeader(head).siteId) || '';
    if (this.headerSites.size === MAX_REMEMBERED_HEADERS) this.headerSites.clear();
    this.headerSites.set(path, SITE_ID.test(storedId) ? storedId : undefined);
    return this.headerSites.get(path);
  }
}
