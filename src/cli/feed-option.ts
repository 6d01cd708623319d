import { describeError } from '../radar/errors';
import { DEFAULT_ADDRESSES, type LiveRequest, type PollingRequest } from '../radar/source-request';
import { parseFolderAddress } from '../sources/http';
import { UsageError } from './output';

function checkedAddress(flag: string, address: string): string {
  try {
    return parseFolderAddress(address).href;
  } catch (error) {
    throw new UsageError(`${flag}: ${describeError(error)}`);
  }
}

/** The radar need not be listed, since a mirror can carry others. */
export function feedFromOptions(
  words: readonly string[],
  { chunks, polling }: { chunks?: string; polling?: string },
): LiveRequest | PollingRequest {
  if (words.length !== 1 || !/^[a-z\d]{4}$/i.test(words[0]))
    throw new UsageError('follow takes one radar, by its four letters, as in TORD');
  if (chunks !== undefined && polling !== undefined) throw new UsageError('give --chunks or --polling, not both');
  const siteId = words[0].toUpperCase();
  if (polling !== undefined) return { kind: 'polling', siteId, rootUrl: checkedAddress('--polling', polling) };
  return { kind: 'live', siteId, chunksUrl: checkedAddress('--chunks', chunks ?? DEFAULT_ADDRESSES.chunks) };
}
