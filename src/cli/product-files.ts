import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasLevel3Form, level3FileName, writeLevel3 } from '../formats/level3/write/write';
import type { Product } from '../products/types';
import { describeFileError } from './disk-files';
import { printFault, UsageError } from './output';

export interface ProductFolder {
  /** Gives the file's path, unless it has no Level III form or could not be written. */
  write: (key: string, product: Product) => string | undefined;
  remove: (key: string) => void;
  hasFailed: () => boolean;
}

/** Keeps a folder of Level III files in step with the products issued. */
export function openProductFolder(folder: string): ProductFolder {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`--out ${folder}: ${describeFileError(error)}`);
  }
  const paths = new Map<string, string>();
  let hasFailed = false;
  return {
    write(key, product) {
      if (!hasLevel3Form(product)) return undefined;
      const path = join(folder, level3FileName(product));
      try {
        writeFileSync(path, writeLevel3(product));
        paths.set(key, path);
        return path;
      } catch (error) {
        hasFailed = true;
        printFault(`error: ${path}: ${describeFileError(error)}`);
        return undefined;
      }
    },
    remove(key) {
      if (paths.has(key)) rmSync(paths.get(key)!, { force: true });
    },
    hasFailed: () => hasFailed,
  };
}
