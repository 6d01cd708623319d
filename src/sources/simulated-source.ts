import { joinBytes } from '../formats/bytes';
import { SIMULATED_SITE_ID } from '../radar/site';
import { createSimulator, VOLUME_DURATION_MS, type SimulatedChunk } from './simulator/simulator';
import type { Input, Source } from './source';

/** A fixed spring evening, so that the picture is the same for everyone and is never taken for today's weather. */
const START_MS = Date.UTC(2025, 4, 20, 22);
/** A whole volume and the next one's first surface cut are there at once: a picture, tracks and a wind profile. */
const HEAD_START_MS = VOLUME_DURATION_MS + 40_000;
const TICK_MS = 200;
/** One cut's worth, so that the first picture does not wait for the rest of the head start. */
const CHUNKS_PER_BATCH = 12;

export interface SimulationOptions {
  seed: number;
  /** Simulated seconds per second, asked on every tick; 0 pauses. */
  speed: () => number;
  /** The simulated time to resume from, after a restart. */
  resumeMs?: number;
  /** With `resumeMs`: the volumes from this time on are first given again, without waiting. */
  replayFromMs?: number;
}

/** The simulated radar, paced by a simulated clock. */
export function simulatedSource({ seed, speed, resumeMs, replayFromMs = resumeMs }: SimulationOptions): Source {
  return async function* ({ signal }): AsyncGenerator<Input> {
    const simulator = createSimulator({ seed, startMs: START_MS });
    let clockMs = resumeMs ?? START_MS + HEAD_START_MS;

    async function* paced(chunks: Iterable<SimulatedChunk>): AsyncGenerator<Uint8Array> {
      const batch: Uint8Array[] = [];
      for (const chunk of chunks) {
        if (batch.length > 0 && (chunk.dueMs > clockMs || batch.length > CHUNKS_PER_BATCH))
          yield joinBytes(batch.splice(0));
        // The clock counts ticks, not elapsed time, so a slow machine or a sleep never leaves a backlog.
        for (; chunk.dueMs > clockMs && !signal.aborted; clockMs += TICK_MS * speed()) {
          await new Promise((resolve) => setTimeout(resolve, TICK_MS));
        }
        if (signal.aborted) return;
        batch.push(chunk.bytes());
      }
      yield joinBytes(batch);
    }

    const firstIndex = Math.max(0, Math.floor(((replayFromMs ?? START_MS) - START_MS) / VOLUME_DURATION_MS));
    for (let index = firstIndex; !signal.aborted; index++) {
      yield {
        kind: 'level2',
        name: `${SIMULATED_SITE_ID} volume ${index + 1}`,
        bytes: paced(simulator.volumeChunks(index)),
      };
    }
  };
}
