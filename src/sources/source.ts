import type { ByteStream } from '../formats/bytes';

/** One thing to read. `name` is what messages call it. */
export type Input =
  /** Unwrapped Level II. Its bytes may arrive over several minutes, and are read to their end before the next input. */
  | { kind: 'level2'; name: string; bytes: ByteStream; paths?: readonly string[] }
  /** One or many unwrapped Level III messages. */
  | { kind: 'level3'; name: string; bytes: Uint8Array }
  | { kind: 'unreadable'; name: string; cause: string }
  /** No more is coming for now: the Level III tilts so far can be made into volumes. The end of a source implies it. */
  | { kind: 'pause' };

/** The state of a source that follows a radar. */
export interface FeedHealth {
  state: 'connecting' | 'following' | 'stalled' | 'retrying' | 'offline';
  /** For the user, in a few words. */
  detail: string;
}

export interface SourceContext {
  /** Once aborted, the source makes no more requests and ends. */
  signal: AbortSignal;
  /** For sources with an end: how far along, from 0 to 1. */
  onProgress: (fraction: number) => void;
  /** For the status log. */
  onNotice: (severity: 'info' | 'warning' | 'error', text: string) => void;
  onHealth: (health: FeedHealth) => void;
}

/** Where bytes come from: files, the simulator, a bucket or a polled folder. Throws if it cannot go on at all. */
export type Source = (context: SourceContext) => AsyncIterable<Input>;
