import type { ByteStream } from '../formats/bytes';
import { unwrap } from '../formats/containers/unwrap';
import { decodeLevel2, type DecodeOptions } from '../formats/level2/decode';
import type { ScanEvent } from '../radar/scan-event';

/**
 * Reads Level II, whole or as it arrives, and plain or in gzip, bzip2 or .Z. Damage becomes a `warning` event. Throws
 * if no radial can be read, or if the radar is not known and `site` does not give it.
 */
export async function* readLevel2(
  bytes: Uint8Array | ByteStream,
  options: Partial<DecodeOptions> = {},
): AsyncGenerator<ScanEvent> {
  const { stream } = await unwrap(ArrayBuffer.isView(bytes) ? [bytes] : bytes);
  yield* decodeLevel2(stream, { ...options, name: options.name ?? '' });
}
