import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { runnerImport } from 'vite';
import { ROOT } from '../scripts/setup/run.mjs';

const CORPUS = resolve(process.env.RADAR_CORPUS ?? join(ROOT, '../shared/radar'));
const REAL_VOLUMES = {
  TDAL: 'tdwr/TDAL20191021021543V08.raw.gz',
  TTUL: 'tdwr/TTUL20240418_132617_V08',
  'TORD-2023': 'tdwr/TORD-2023-chunks',
  'TORD-2026': 'tdwr/TORD-2026-chunks',
  'KLOT-2021': 'wsr88d/KLOT-2021-chunks',
};

function readVolume(source) {
  const isChunks = statSync(source).isDirectory();
  const paths = isChunks ? readdirSync(source).map((name) => join(source, name)) : [source];
  return Buffer.concat(paths.toSorted().map((path) => readFileSync(path)));
}

/** The five real volumes, each as one file; none, with a notice, if any is absent. */
export function realVolumes(scratch) {
  const sources = Object.entries(REAL_VOLUMES).map(([name, path]) => [name, join(CORPUS, 'level2', path)]);
  const absent = sources.find(([, source]) => !existsSync(source));
  if (absent) {
    console.log(`Skipping the figures on real radar data: there is no ${absent[1]}. Set RADAR_CORPUS.\n`);
    return [];
  }
  return sources.map(([name, source]) => {
    const bytes = readVolume(source);
    const path = join(scratch, name);
    writeFileSync(path, bytes);
    const [kind] = REAL_VOLUMES[name].split('/');
    if (!source.endsWith('.gz')) return { name, kind, path, peerPath: path };
    // The peer cannot read bzip2 records inside gzip, so it is spared the gzip.
    writeFileSync(`${path}.gunzipped`, gunzipSync(bytes));
    return { name, kind, path, peerPath: `${path}.gunzipped` };
  });
}

export const VOLUME_MS = 360_000;
export const VOLUMES_PER_HOUR = 10;

/** Consecutive VCP 80 volumes of a scenario, as uncompressed Level II files. */
export async function simulatedVolumes(scratch, scenario, count) {
  const { module } = await runnerImport(join(ROOT, 'src/sources/simulator/simulator.ts'), { configFile: false });
  const simulator = module.createSimulator({ seed: 1, startMs: Date.UTC(2025, 4, 20, 22), scenario });
  mkdirSync(join(scratch, scenario), { recursive: true });
  return Array.from({ length: count }, (_, index) => {
    const path = join(scratch, scenario, `volume-${String(index).padStart(4, '0')}`);
    writeFileSync(path, Buffer.concat(Array.from(simulator.volumeChunks(index), (chunk) => chunk.bytes())));
    return path;
  });
}
