import { describeError } from '../../radar/errors';
import { joinBytes } from '../bytes';
import { bzip2Blocks } from '../bzip2/decompress';
import { MAX_RECORD_BYTES } from '../limits';

/** What could be unpacked of a record, and why the rest could not. */
export interface UnpackedRecord {
  bytes: Uint8Array;
  error?: string;
}

/** Unpacks records, perhaps on other threads. */
export interface RecordUnpacker {
  /** How many records to start unpacking ahead of the one that is being read. */
  lookAhead: number;
  unpack: (record: Uint8Array) => UnpackedRecord | Promise<UnpackedRecord>;
}

export function unpackRecord(record: Uint8Array): UnpackedRecord {
  const blocks: Uint8Array[] = [];
  try {
    for (const block of bzip2Blocks(record, MAX_RECORD_BYTES)) blocks.push(block);
    return { bytes: joinBytes(blocks) };
  } catch (error) {
    return { bytes: joinBytes(blocks), error: describeError(error) };
  }
}

export const SAME_THREAD_UNPACKER: RecordUnpacker = { lookAhead: 0, unpack: unpackRecord };
