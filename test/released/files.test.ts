// What release 10641d5 wrote must still be read whole, and what it printed must still be printed. That commit made
// everything in 10641d5/ from the simulator's first volume (seed 1, 2024-05-01 00:00 UTC). Never make them again.
// products.json.gz and inspect.json.gz are its own reading of level3/, and fields.json names its fields for the volume.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { generateProducts, readAdaptation, readLevel3, writeLevel3 } from '../../src/index';
import { writeAdaptation } from '../../src/products/adaptation/adaptation-file';
import { featuresGeoJson, hasFeatures } from '../../src/products/export/geojson';
import { createSimulator } from '../../src/sources/simulator/simulator';
import { corpusPath } from '../support/corpus';
import { fieldsOf } from './fields';

const RELEASE = join(import.meta.dirname, '10641d5');
const BIN = resolve('dist-cli/main.js');

function read(name) {
  const bytes = readFileSync(join(RELEASE, name));
  return name.endsWith('.gz') ? gunzipSync(bytes) : bytes;
}
const run = (cwd, ...args) =>
  JSON.parse(execFileSync(process.execPath, [BIN, ...args, '--json'], { cwd, maxBuffer: 2 ** 28 }));
const missing = (released, today) => released.filter((field) => !today.includes(field));

it('reads adaptation data with every value', () => {
  const text = String(read('adaptation.json'));
  expect(JSON.parse(writeAdaptation(readAdaptation(text)))).toMatchObject(JSON.parse(text));
  expect(readAdaptation(text).hail).toMatchObject({ freezingKftMsl: 13.9, minus20KftMsl: 22.6 });
});

describe('Level III files', () => {
  function noteOf(file) {
    const bytes = Buffer.from(file);
    const end = bytes.lastIndexOf('TDWRNOTE') - 4;
    return JSON.parse(bytes.subarray(end - bytes.readUInt32BE(end), end));
  }

  it.each(['products', 'inspect'])('are listed by %s as the release listed them', (command) => {
    expect(run(RELEASE, command, 'level3')).toMatchObject(JSON.parse(read(`${command}.json.gz`)));
  });

  it.each(readdirSync(join(RELEASE, 'level3')))('%s keeps all of its note', (name) => {
    const bytes = new Uint8Array(read(`level3/${name}`));
    const entries = readLevel3(bytes, name);
    expect(entries).toMatchObject([{ warnings: [], product: { origin: 'generated', site: { id: 'TSIM' } } }]);
    expect(noteOf(writeLevel3(entries[0].product))).toMatchObject(noteOf(bytes));
  });

  const real = corpusPath('../released/10641d5');
  it.skipIf(!existsSync(real))('of a real storm are listed as the release listed them', () => {
    const byCode = (a, b) => a.code - b.code;
    const released = JSON.parse(readFileSync(join(real, 'level3.json')));
    expect(run(real, 'products', 'level3').toSorted(byCode)).toMatchObject(released.toSorted(byCode));
  });
});

describe('of the same simulated volume', () => {
  const home = mkdtempSync(join(tmpdir(), 'tdwr-released-'));
  beforeAll(() => {
    const chunks = [...createSimulator({ seed: 1, startMs: Date.UTC(2024, 4, 1) }).volumeChunks(0)];
    writeFileSync(join(home, 'volume'), Buffer.concat(chunks.map((chunk) => chunk.bytes())));
  });
  afterAll(() => rmSync(home, { recursive: true }));

  it.each([
    ['products', ['--out', 'out']],
    ['inspect', []],
  ])('%s prints every field that it did', (command, options) => {
    const released = JSON.parse(read('fields.json'))[command];
    expect(missing(released, fieldsOf(run(home, command, 'volume', ...options)))).toEqual([]);
  });

  it('the GeoJSON export has every field that it had', async () => {
    const products = [];
    for await (const product of generateProducts([{ name: 'volume', bytes: readFileSync(join(home, 'volume')) }]))
      if (hasFeatures(product)) products.push(product);
    const today = JSON.parse(featuresGeoJson('features', products, () => 'FILE').content);
    const released = JSON.parse(read('features.geojson'));
    const fields = (collection) => [
      ...fieldsOf([collection], ({ format, formatVersion }) => `${format} ${formatVersion}`),
      ...fieldsOf(collection.products, ({ product }) => product),
      ...fieldsOf(collection.features, ({ properties, geometry }) =>
        [properties.product, properties.kind, geometry.type].join(' '),
      ),
    ];
    expect(missing(fields(released), fields(today))).toEqual([]);
  });
});
