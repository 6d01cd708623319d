import { allOf } from '../http-batch';
import type { ChunkFolders, ChunkVolume, Folder } from './chunk-folders';

const EVEN_SAMPLES = 8;
const MAX_GAP_SAMPLES = 16;
/** A folder with only old chunks or a false date looks like the end, so a few beyond it are tried. */
const LOOK_AHEAD = 3;
const PARALLEL_REQUESTS = 6;

function spread(indexes: readonly number[], count: number): number[] {
  const step = Math.max(1, indexes.length / count);
  return Array.from({ length: Math.min(count, indexes.length) }, (_, at) => indexes[Math.floor(at * step)]);
}

/** The newest folder is usually among the first or just before a gap. Evenly spaced samples cover the other cases. */
function firstSamples(folders: readonly Folder[]): number[] {
  const all = [...folders.keys()];
  const beforeGaps = all.filter((index) => folders[index + 1]?.number !== folders[index].number + 1);
  return [...all.slice(0, 2), ...spread(beforeGaps, MAX_GAP_SAMPLES), ...spread(all, EVEN_SAMPLES), all.length - 1];
}

/**
 * Times rise from folder to folder up to the newest, and then drop. So the newest lies between the latest of a few
 * samples and the sample after it, where bisection finds it.
 */
async function searchFolders(store: ChunkFolders, folders: readonly Folder[]): Promise<ChunkVolume | undefined> {
  const sampled = new Map<number, ChunkVolume | undefined>();
  const timeAt = (index: number): number => sampled.get(index)?.timeMs ?? 0;
  const unsampled = (indexes: number[]): number[] => [...new Set(indexes)].filter((index) => !sampled.has(index));

  for (let wanted = unsampled(firstSamples(folders)); ;) {
    await allOf(wanted, PARALLEL_REQUESTS, async (index) =>
      sampled.set(index, (await store.volumesIn(folders[index])).at(-1)),
    );
    const indexes = [...sampled.keys()].sort((a, b) => a - b);
    const best = indexes.reduce((latest, index) => (timeAt(index) > timeAt(latest) ? index : latest));
    const bound = indexes.find((index) => index > best) ?? folders.length;
    const ahead = Array.from({ length: LOOK_AHEAD }, (_, step) => (best + 1 + step) % folders.length);
    wanted = bound - best > LOOK_AHEAD ? [Math.floor((best + bound) / 2)] : unsampled(ahead);
    if (wanted.length === 0) return sampled.get(best);
  }
}

/** By the times in the keys, never by folder numbers, which wrap, restart and are reused. */
export async function findNewestVolume(
  store: ChunkFolders,
  feedIds: readonly string[],
): Promise<ChunkVolume | undefined> {
  let newest: ChunkVolume | undefined;
  for (const feedId of feedIds) {
    const folders = await store.foldersOf(feedId);
    const found = folders.length > 0 ? await searchFolders(store, folders) : undefined;
    if (found && found.timeMs > (newest?.timeMs ?? 0)) newest = found;
  }
  return newest;
}
