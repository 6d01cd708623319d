import { describeError } from '../../radar/errors';
import { asciiAt, megabytes } from '../bytes';
import { MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES } from '../limits';

export interface ArchiveMember {
  path: string;
  bytes: Uint8Array;
}

const TAR_BLOCK_BYTES = 512;

const isZip = (head: Uint8Array): boolean => asciiAt(head, 0, 4) === 'PK\x03\x04';

const tarText = (bytes: Uint8Array, at: number, length: number): string =>
  new TextDecoder().decode(bytes.subarray(at, at + length)).split('\0')[0];

/** Old tar files have no signature, but every header has a checksum, computed with spaces in the checksum field. */
function isTarHeader(block: Uint8Array): boolean {
  if (block.length < TAR_BLOCK_BYTES) return false;
  const sum = block
    .subarray(0, TAR_BLOCK_BYTES)
    .reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return parseInt(tarText(block, 148, 8), 8) === sum;
}

export const isArchive = (head: Uint8Array): boolean => isZip(head) || isTarHeader(head);

const tooManyMembers = (): Error => new Error(`it holds more than the limit of ${MAX_ARCHIVE_MEMBERS} files`);

function* readTar(bytes: Uint8Array): Generator<ArchiveMember> {
  let longPath: string | undefined;
  for (let at = 0, count = 0; bytes.subarray(at, at + TAR_BLOCK_BYTES).some((byte) => byte !== 0); count++) {
    if (count === MAX_ARCHIVE_MEMBERS) throw tooManyMembers();
    const size = parseInt(tarText(bytes, at + 124, 12), 8);
    if (!isTarHeader(bytes.subarray(at)) || !(size >= 0)) throw new Error(`the tar archive is damaged at byte ${at}`);
    const body = bytes.subarray(at + TAR_BLOCK_BYTES, at + TAR_BLOCK_BYTES + size);
    const type = tarText(bytes, at + 156, 1);
    if (type === 'L') longPath = tarText(body, 0, size);
    else if (type === 'x') longPath = /^\d+ path=(.*)$/m.exec(tarText(body, 0, size))?.[1];
    else {
      const folder = asciiAt(bytes, at + 257, 6) === 'ustar\0' ? tarText(bytes, at + 345, 155) : '';
      const path = longPath ?? [folder, tarText(bytes, at, 100)].filter(Boolean).join('/');
      if (type === '0' || type === '') yield { path, bytes: body };
      longPath = undefined;
    }
    if (body.length < size) throw new Error('the tar archive is truncated');
    at += TAR_BLOCK_BYTES * (1 + Math.ceil(size / TAR_BLOCK_BYTES));
  }
}

async function readZip(bytes: Uint8Array): Promise<ArchiveMember[]> {
  const { unzipSync } = await import('fflate');
  let [count, totalBytes] = [0, 0];
  let refusal: Error | undefined;
  try {
    // The sizes are checked first, so an archive that is too large is never inflated.
    unzipSync(bytes, {
      filter: ({ size, originalSize }) => {
        totalBytes += Math.max(size, originalSize);
        if (++count > MAX_ARCHIVE_MEMBERS) throw (refusal = tooManyMembers());
        if (totalBytes > MAX_FILE_BYTES)
          throw (refusal = new Error(`it expands beyond the limit of ${megabytes(MAX_FILE_BYTES)}`));
        return false;
      },
    });
    const members = unzipSync(bytes, { filter: ({ name }) => !name.endsWith('/') });
    return Object.entries(members).map(([path, member]) => ({ path, bytes: member }));
  } catch (error) {
    throw refusal ?? new Error(`the zip archive is damaged or truncated (${describeError(error)})`);
  }
}

/** The files of a tar or zip archive. Throws at damage, after giving those that came before. */
export const readArchive = async (bytes: Uint8Array): Promise<Iterable<ArchiveMember>> =>
  isZip(bytes) ? readZip(bytes) : readTar(bytes);
