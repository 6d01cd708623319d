import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describeError } from '../radar/errors';
import { fileInputs } from '../sources/files/file-source';
import type { SourceFile } from '../sources/files/source-file';
import type { Input } from '../sources/source';

const CAUSES: Readonly<Record<string, string>> = { ENOENT: 'no such file or folder', EACCES: 'permission denied' };

export const describeFileError = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? describeError(error);

function fileOnDisk(path: string, sizeBytes: number): SourceFile {
  return {
    path,
    sizeBytes,
    async slice(start, end) {
      const bytes = new Uint8Array(end - start);
      const descriptor = openSync(path, 'r');
      try {
        return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

/** The inputs in files and folders, at any depth. */
export function openPaths(paths: readonly string[]): { totalBytes: number; inputs: AsyncIterable<Input> } {
  const files: SourceFile[] = [];
  const unreadable: Input[] = [];
  // Links can lead in a circle.
  const visited = new Set<string>();

  function visit(path: string, isNamedByUser: boolean): void {
    try {
      const stats = statSync(path);
      if (stats.isFile()) files.push(fileOnDisk(path, stats.size));
      else if (!stats.isDirectory()) throw new Error('it is neither a file nor a folder');
      else if (!visited.has(realpathSync(path))) {
        visited.add(realpathSync(path));
        const countBefore = files.length + unreadable.length;
        for (const name of readdirSync(path).sort()) visit(join(path, name), false);
        if (isNamedByUser && files.length + unreadable.length === countBefore)
          throw new Error('the folder holds no files');
      }
    } catch (error) {
      unreadable.push({ kind: 'unreadable', name: path, cause: describeFileError(error) });
    }
  }
  for (const path of paths) visit(path, true);

  async function* inputs(): AsyncGenerator<Input> {
    yield* unreadable;
    yield* fileInputs(files);
  }
  return { totalBytes: files.reduce((total, file) => total + file.sizeBytes, 0), inputs: inputs() };
}
