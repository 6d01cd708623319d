import { asciiAt } from './bytes';

const SIGNATURES: readonly [string, string][] = [
  ['\x89PNG', 'a PNG picture'],
  ['\xff\xd8\xff', 'a JPEG picture'],
  ['GIF8', 'a GIF picture'],
  ['%PDF', 'a PDF document'],
  ['CDF', 'a NetCDF file'],
  ['\x89HDF', 'an HDF5 or NetCDF-4 file'],
  ['GRIB', 'a GRIB file'],
  ['\xfd7zXZ', 'packed with xz; unpack it first'],
  ['7z\xbc\xaf', 'a 7-Zip archive; unpack it first'],
  ['version https://git-lfs', 'a Git LFS pointer; the data itself was not downloaded'],
];

/** Says what a file is, given that it is not radar data. */
export function describeForeign(head: Uint8Array): string {
  if (head.length === 0) return 'the file is empty';
  const start = asciiAt(head, 0, head.length);
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) return `not radar data: it is ${known[1]}`;
  const text = new TextDecoder().decode(head).trimStart();
  if (/^<(!doctype html|html|head|body)/i.test(text)) {
    const title = /<title>([^<]{1,80})</i.exec(text)?.[1].trim();
    return `not radar data: it is an HTML page${title ? ` ("${title}")` : ''}, perhaps an error saved by a download`;
  }
  if (/^<(\?xml|Error>)/.test(text)) {
    const code = /<Code>([^<]{1,80})</.exec(text)?.[1];
    return `not radar data: it is an XML ${code ? `error page (${code}) saved by a download` : 'document'}`;
  }
  if (head.every((byte) => byte >= 32 || (byte >= 9 && byte <= 13))) return 'not radar data: it is a text file';
  return 'not radar data: it starts like neither Level II nor Level III';
}
