import { MS_PER_MINUTE } from '../../radar/units';
import { describeTime } from '../http-clock';
import type { Poller } from '../http-poller';
import { folderAfter, type ChunkFolders, type ChunkVolume } from './chunk-folders';
import { findNewestVolume } from './newest-volume';

/** Chunks come every 4 to 12 s, so after this long the radar may have started another folder. */
export const QUIET_MS = 20_000;
/** The whole site is searched after this much silence, and then at twice the interval each time. */
const FIRST_SEARCH_MS = MS_PER_MINUTE;
const LONGEST_SEARCH_INTERVAL_MS = 5 * MS_PER_MINUTE;
/** A feed this far behind reads the volumes it missed. One further behind jumps to the newest. */
const CATCH_UP_MS = 11 * MS_PER_MINUTE;
const NOTABLE_JUMP_MS = 15 * MS_PER_MINUTE;

/** Finds the volume to read after another. Only a later start time counts. */
export class NextVolumeFinder {
  private searchedMs = -Infinity;

  constructor(
    private readonly store: ChunkFolders,
    private readonly feedIds: readonly string[],
    private readonly poller: Poller,
  ) {}

  async newest(): Promise<ChunkVolume | undefined> {
    const newest = await findNewestVolume(this.store, this.feedIds);
    this.searchedMs = this.poller.clock.now();
    return newest;
  }

  async after(current: ChunkVolume, quietMs: number): Promise<ChunkVolume | undefined> {
    const near = await this.probe(current, quietMs);
    if (!(near ? this.isOver(near) : this.isSearchDue(quietMs))) return near;
    const newest = await this.newest();
    if (!newest || newest.timeMs <= (near ? near.timeMs + CATCH_UP_MS : current.timeMs)) return near;
    if (near || newest.timeMs - current.timeMs > NOTABLE_JUMP_MS) {
      const times = `from the volume of ${describeTime(current.timeMs)} to the newest, of ${describeTime(newest.timeMs)}`;
      this.poller.notify('warning', `Jumped ${times}.`);
    }
    return newest;
  }

  /** Lists the next folder. After a silence, also this one (a restarted radar can reuse it) and the second next. */
  private async probe(current: ChunkVolume, quietMs: number): Promise<ChunkVolume | undefined> {
    const steps = quietMs < QUIET_MS ? [1] : [0, 1, 2];
    const found = await Promise.all(
      steps.map((step) => this.store.volumesIn(folderAfter(current.folder, step), current)),
    );
    return found.flat().sort((a, b) => a.timeMs - b.timeMs)[0];
  }

  private isOver({ chunks, timeMs }: ChunkVolume): boolean {
    return chunks.some((chunk) => chunk.isEnd) || this.poller.clock.now() - timeMs > CATCH_UP_MS;
  }

  private isSearchDue(quietMs: number): boolean {
    const sinceSearchMs = this.poller.clock.now() - this.searchedMs;
    const intervalMs = Math.min(LONGEST_SEARCH_INTERVAL_MS, Math.max(FIRST_SEARCH_MS, quietMs / 2));
    return quietMs >= FIRST_SEARCH_MS && sinceSearchMs >= intervalMs;
  }
}
