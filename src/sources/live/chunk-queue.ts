import { faultKindOf } from '../http';
import type { Chunk } from './chunk-folders';

/** How long later chunks are held back for one that is late or answers 404. The decoder needs them in order. */
const LATE_CHUNK_WAIT_MS = 15_000;
/** A chunk that is missing this far behind the newest, by the server's clock, will not arrive. */
const SETTLED_MS = 60_000;
const MAX_TRIES = 4;

/** Puts one volume's chunks in order, and decides how long a missing one is worth waiting for. */
export class ChunkQueue {
  /** The last chunk that was passed on or skipped. Listing after it finds a late chunk as well as new ones. */
  last: Chunk | undefined;
  private readonly waiting = new Map<number, { chunk: Chunk; listedMs: number; tries: number }>();

  constructor(private readonly onLost: (cause: string) => void) {}

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** Says whether any was new. */
  add(chunks: readonly Chunk[], nowMs: number): boolean {
    const fresh = chunks.filter(({ sequence }) => !this.waiting.has(sequence));
    for (const chunk of fresh) this.waiting.set(chunk.sequence, { chunk, listedMs: nowMs, tries: 0 });
    return fresh.length > 0;
  }

  /** The chunks up to the first missing one that may still arrive. */
  due(nowMs: number): Chunk[] {
    const entries = [...this.waiting.values()].sort((a, b) => a.chunk.sequence - b.chunk.sequence);
    const newestMs = entries.at(-1)?.chunk.modifiedMs ?? 0;
    const due: Chunk[] = [];
    for (const { chunk, listedMs } of entries) {
      const isNext = chunk.sequence === ((due.at(-1) ?? this.last)?.sequence ?? 0) + 1;
      const isSettled = newestMs - (chunk.modifiedMs ?? Infinity) >= SETTLED_MS;
      if (!isNext && !isSettled && nowMs - listedMs < LATE_CHUNK_WAIT_MS) break;
      due.push(chunk);
    }
    return due;
  }

  take(chunk: Chunk): void {
    const [first, last] = [(this.last?.sequence ?? 0) + 1, chunk.sequence - 1];
    if (first <= last)
      this.onLost(`${first === last ? `chunk ${first}` : `chunks ${first} to ${last}`} did not arrive`);
    this.waiting.delete(chunk.sequence);
    this.last = chunk;
  }

  /** Counts a failed download, and says whether the chunk is to be tried again. */
  isWorthRetrying(chunk: Chunk, error: unknown, nowMs: number): boolean {
    const entry = this.waiting.get(chunk.sequence)!;
    entry.tries++;
    if (faultKindOf(error) === 'temporary') return entry.tries < MAX_TRIES;
    return entry.tries === 1 || nowMs - entry.listedMs < LATE_CHUNK_WAIT_MS;
  }
}
