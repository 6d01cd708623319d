import { MS_PER_HOUR } from '../../radar/units';
import { timeInName, type Clock } from '../http-clock';
import type { Bucket } from '../s3/bucket';
import type { BucketObject } from '../s3/listing';

export interface Chunk extends BucketObject {
  sequence: number;
  isEnd: boolean;
}

export interface Folder {
  feedId: string;
  number: number;
}

/** The chunks in a folder that share a start time. */
export interface ChunkVolume {
  folder: Folder;
  /** As in `TLAS/3/20260917-015242`. */
  name: string;
  timeMs: number;
  /** The chunks present when it was listed, in order. */
  chunks: Chunk[];
}

export const LAST_FOLDER_NUMBER = 999;

const CHUNK_KEY = /^(\w{4}\/\d{1,3}\/(\d{8}-\d{6}))-(\d{3})-([SIE])$/;
/** A radar that has just started can date a volume 1970. */
const EARLIEST_MS = Date.UTC(1991, 0, 1);

export const folderAfter = ({ feedId, number }: Folder, steps: number): Folder => ({
  feedId,
  number: ((number - 1 + steps) % LAST_FOLDER_NUMBER) + 1,
});

const prefixOf = ({ feedId, number }: Folder): string => `${feedId}/${number}/`;

function parseChunk(object: BucketObject): { name: string; timeMs: number; chunk: Chunk } | null {
  const [, name, stamp = '', sequence, kind] = CHUNK_KEY.exec(object.key) ?? [];
  const timeMs = timeInName(stamp);
  if (timeMs === null) return null;
  return { name, timeMs, chunk: { ...object, sequence: Number(sequence), isEnd: kind === 'E' } };
}

/** The chunk bucket's layout: site / volume number / start time, sequence and kind. */
export class ChunkFolders {
  constructor(
    readonly bucket: Bucket,
    private readonly clock: Clock,
  ) {}

  /** In the order of their numbers. */
  async foldersOf(feedId: string): Promise<Folder[]> {
    const { folders } = await this.bucket.list(`${feedId}/`, { delimiter: '/' });
    return folders
      .map((prefix) => ({ feedId, number: Number(prefix.split('/')[1]) }))
      .filter(({ number }) => Number.isInteger(number) && number >= 0 && number <= LAST_FOLDER_NUMBER)
      .sort((a, b) => a.number - b.number);
  }

  /** Oldest first: a reused folder also holds old chunks. Volumes with a false date or no radials yet are left out. */
  async volumesIn(folder: Folder, laterThan?: ChunkVolume): Promise<ChunkVolume[]> {
    const prefix = prefixOf(folder);
    const startAfter = laterThan && `${prefix}${laterThan.name.split('/')[2]}-999`;
    const volumes = new Map<string, ChunkVolume>();
    for (const object of (await this.bucket.list(prefix, { startAfter })).objects) {
      const parsed = parseChunk(object);
      if (!parsed || !this.isPlausible(parsed.timeMs, object)) continue;
      const { name, timeMs, chunk } = parsed;
      if (!volumes.has(name)) volumes.set(name, { folder, name, timeMs, chunks: [] });
      volumes.get(name)!.chunks.push(chunk);
    }
    return [...volumes.values()]
      .filter(({ timeMs, chunks }) => timeMs > (laterThan?.timeMs ?? 0) && chunks.some(({ sequence }) => sequence > 1))
      .sort((a, b) => a.timeMs - b.timeMs);
  }

  async chunksAfter(volume: ChunkVolume, last: Chunk | undefined): Promise<Chunk[]> {
    const { objects } = await this.bucket.list(`${volume.name}-`, { startAfter: last?.key });
    return objects
      .flatMap((object) => parseChunk(object)?.chunk ?? [])
      .filter(({ sequence }) => sequence > (last?.sequence ?? 0));
  }

  /** A volume dated in the future would always be the newest. Our clock can be wrong, so the server's counts too. */
  private isPlausible(timeMs: number, { modifiedMs }: BucketObject): boolean {
    return timeMs >= EARLIEST_MS && timeMs <= Math.max(this.clock.now(), modifiedMs ?? 0) + MS_PER_HOUR;
  }
}
