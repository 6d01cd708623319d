import { unwrap } from '../../formats/containers/unwrap';
import { findFirstRadial } from '../../formats/level2/first-radial';
import { LONGEST_VOLUME_MS } from '../../formats/level2/volume-assembler';
import type { VolumeHeader } from '../../formats/level2/wire';
import { siteIdInFileName } from '../../radar/site';
import { folderOf, nameOf, readFile, type SourceFile } from './source-file';

export interface Level2File {
  file: SourceFile;
  header: VolumeHeader | null;
}

/** Files that are read as one stream: an archive file, or the chunks of a volume. */
export interface FileRun {
  files: SourceFile[];
  timeMs: number;
}

const CHUNK_NAME = /(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)-(\d{3})-[SIE](?![A-Za-z])/;
/** A header's time can be a moment later than its first radial's. */
const HEADER_LEAD_MS = 2000;

/** Chunks that keep their bucket's names need not be unpacked twice to be put in order. */
function groupByName(chunks: readonly Level2File[]): FileRun[] {
  const runs = new Map<string, { timeMs: number; members: { file: SourceFile; sequence: number }[] }>();
  for (const { file } of chunks) {
    const [year, month, day, hour, minute, second, sequence] = CHUNK_NAME.exec(nameOf(file.path))!.slice(1).map(Number);
    const timeMs = Date.UTC(year, month - 1, day, hour, minute, second);
    const key = `${folderOf(file.path)}/${nameOf(file.path).split(CHUNK_NAME)[0]}/${timeMs}`;
    if (!runs.has(key)) runs.set(key, { timeMs, members: [] });
    runs.get(key)!.members.push({ file, sequence });
  }
  return Array.from(runs.values(), ({ timeMs, members }) => ({
    timeMs,
    files: members.sort((a, b) => a.sequence - b.sequence).map(({ file }) => file),
  }));
}

/** The files of one folder. One with both a header and radials is an archive file, and stands alone. */
async function groupByContent(files: readonly Level2File[]): Promise<FileRun[]> {
  const dated = [];
  const runs: FileRun[] = [];
  for (const { file, header } of files) {
    const first = await firstRadialOf(file);
    if (header && !first) dated.push({ file, ...header, timeMs: header.timeMs - HEADER_LEAD_MS, sequence: -1 });
    else if (first && !header) dated.push({ file, ...first });
    else runs.push({ files: [file], timeMs: header?.timeMs ?? 0 });
  }
  dated.sort((a, b) => a.timeMs - b.timeMs || a.sequence - b.sequence);

  const latest = new Map<string | null, { run: FileRun; timeMs: number }>();
  for (const { file, siteId: storedId, timeMs, sequence } of dated) {
    const siteId = storedId ?? siteIdInFileName(file.path) ?? null;
    const open = latest.get(siteId);
    // A header opens a run of its own, unless it is a second copy.
    const continues =
      open !== undefined && (sequence < 0 ? timeMs === open.run.timeMs : timeMs - open.timeMs <= LONGEST_VOLUME_MS);
    const run = continues ? open.run : { files: [], timeMs };
    if (!continues) runs.push(run);
    run.files.push(file);
    latest.set(siteId, { run, timeMs });
  }
  return runs;
}

async function firstRadialOf(file: SourceFile): ReturnType<typeof findFirstRadial> {
  try {
    return await findFirstRadial((await unwrap(readFile(file))).stream);
  } catch {
    // The fault is reported later, when the file is read by itself.
    return null;
  }
}

async function groupFolder(files: readonly Level2File[]): Promise<FileRun[]> {
  const hasChunkName = ({ file }: Level2File): boolean => CHUNK_NAME.test(nameOf(file.path));
  if (files.some((entry) => !entry.header && !hasChunkName(entry))) return groupByContent(files);
  const archives = files.filter((entry) => !hasChunkName(entry));
  return [
    ...groupByName(files.filter(hasChunkName)),
    ...archives.map(({ file, header }) => ({ files: [file], timeMs: header!.timeMs })),
  ];
}

/** Puts Level II files in time order, whatever order they came in, with each volume's chunks together. */
export async function groupLevel2Files(files: readonly Level2File[]): Promise<FileRun[]> {
  const byFolder = new Map<string, Level2File[]>();
  for (const entry of files) {
    const folder = folderOf(entry.file.path);
    if (!byFolder.get(folder)?.push(entry)) byFolder.set(folder, [entry]);
  }
  const runs: FileRun[] = [];
  for (const ofFolder of byFolder.values()) runs.push(...(await groupFolder(ofFolder)));
  return runs.sort((a, b) => a.timeMs - b.timeMs);
}
