import type { ByteStream } from '../bytes';
import { readMessages } from './messages';
import { unpackRecord } from './record';
import { Level2Splitter, type Piece } from './splitter';

export interface FirstRadial {
  siteId: string | null;
  timeMs: number;
  /** Orders radials that share a time: TDWR clocks count whole seconds. */
  sequence: number;
}

function firstRadialIn(pieces: Piece[]): FirstRadial | null {
  for (const piece of pieces) {
    if (piece.kind !== 'record' && piece.kind !== 'messages') continue;
    for (const message of readMessages(piece.kind === 'record' ? unpackRecord(piece.bytes).bytes : piece.bytes)) {
      if (message.kind !== 'radial') continue;
      const { timeMs, cutNumber, number } = message.radial;
      return { siteId: message.siteId, timeMs, sequence: cutNumber * 0x10000 + number };
    }
  }
  return null;
}

/** The radar and time of a chunk without a header; null if it has no readable radial. */
export async function findFirstRadial(stream: ByteStream): Promise<FirstRadial | null> {
  const splitter = new Level2Splitter();
  for await (const bytes of stream) {
    const found = firstRadialIn(splitter.push(bytes));
    if (found) return found;
  }
  return firstRadialIn(splitter.finish());
}
