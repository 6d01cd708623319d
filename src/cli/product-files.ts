import { accessSync, constants, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasLevel3Form, level3FileName, writeLevel3, type Product } from '../index';
import { describeFileError } from './disk-files';
import { printFault, UsageError } from './output';

export interface ProductFolder {
  /** Gives the file's path, unless it has no Level III form or could not be written. */
  write: (product: Product) => string | undefined;
  remove: (path: string) => void;
  hasFailed: () => boolean;
}

/** A folder of Level III files, each whole or absent. With `flush` that also holds after a power cut. */
export function openProductFolder(folder: string, { flush = false } = {}): ProductFolder {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new UsageError(`--out ${folder}: ${describeFileError(error)}`);
  }
  const temporaryPath = join(folder, `.tdwr-workstation-${process.pid}.tmp`);
  let hasFailed = false;

  function succeeds(path: string, change: () => void): boolean {
    try {
      change();
      return true;
    } catch (error) {
      hasFailed = true;
      printFault(`error: ${path}: ${describeFileError(error)}`);
      return false;
    }
  }
  const remove = (path: string): void => void succeeds(path, () => rmSync(path, { force: true }));

  return {
    write(product) {
      if (!hasLevel3Form(product)) return undefined;
      const path = join(folder, level3FileName(product));
      const isWritten = succeeds(path, () => {
        writeFileSync(temporaryPath, writeLevel3(product), { flush });
        renameSync(temporaryPath, path);
      });
      if (!isWritten) remove(temporaryPath);
      return isWritten ? path : undefined;
    },
    remove,
    hasFailed: () => hasFailed,
  };
}
