export type ByteStream = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A lone part is given back as it is, not copied. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    joined.set(part, filled);
    filled += part.length;
  }
  return joined;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const asciiAt = (bytes: Uint8Array, at: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

export const megabytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MB`;

export async function collectBytes(stream: ByteStream, maxBytes: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let total = 0;
  for await (const part of stream) {
    total += part.length;
    if (total > maxBytes) throw new Error(`it is larger than the limit of ${megabytes(maxBytes)}`);
    parts.push(part);
  }
  return joinBytes(parts);
}

export interface PeekedStream {
  /** The first bytes: as many as were asked for, unless the stream is shorter. */
  head: Uint8Array;
  /** The whole stream, its head included. */
  stream: AsyncGenerator<Uint8Array>;
  /** Closes the stream without reading further. */
  close: () => Promise<unknown>;
}

export async function peekBytes(source: ByteStream, length: number): Promise<PeekedStream> {
  const rest = (async function* (): AsyncGenerator<Uint8Array> {
    yield* source;
  })();
  const parts: Uint8Array[] = [];
  for (let total = 0; total < length;) {
    const next = await rest.next();
    if (next.done) break;
    parts.push(next.value);
    total += next.value.length;
  }
  const start = joinBytes(parts);
  const close = (): Promise<unknown> => rest.return(undefined);
  async function* replay(): AsyncGenerator<Uint8Array> {
    try {
      if (start.length > 0) yield start;
      yield* rest;
    } finally {
      await close();
    }
  }
  return { head: start.subarray(0, length), stream: replay(), close };
}
