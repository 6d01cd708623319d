/** A file of any origin: picked in the page, on disk, in an archive or downloaded. */
export interface SourceFile {
  /** With forward or backward slashes. */
  path: string;
  sizeBytes: number;
  slice: (start: number, end: number) => Promise<Uint8Array>;
}

/** A small first read gets the first radials on the screen; larger ones keep every unpacking thread busy. */
const FIRST_READ_BYTES = 64 * 1024;
const LARGEST_READ_BYTES = 4 * 2 ** 20;

export async function* readFile(file: SourceFile, onRead?: (byteCount: number) => void): AsyncGenerator<Uint8Array> {
  for (
    let at = 0, size = FIRST_READ_BYTES;
    at < file.sizeBytes;
    at += size, size = Math.min(LARGEST_READ_BYTES, size * 8)
  ) {
    const bytes = await file.slice(at, Math.min(file.sizeBytes, at + size));
    yield bytes;
    onRead?.(bytes.length);
  }
}

export const fileInMemory = (path: string, bytes: Uint8Array): SourceFile => ({
  path,
  sizeBytes: bytes.length,
  slice: async (start, end) => bytes.subarray(start, end),
});

export const fileOfBlob = (path: string, blob: Blob): SourceFile => ({
  path,
  sizeBytes: blob.size,
  slice: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()),
});

export const folderOf = (path: string): string => path.replace(/[/\\]?[^/\\]*$/, '');
export const nameOf = (path: string): string => path.replace(/^.*[/\\]/, '');
