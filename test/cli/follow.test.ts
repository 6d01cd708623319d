// Every run names a server of its own on loopback.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { followUntil } from '../../src/cli/follow';
import { openProductFolder } from '../../src/cli/product-files';
import { RecentProducts } from '../../src/cli/recent-products';
import { DEFAULT_ADAPTATION, feedGenerator, ProductGenerator, productKey, readLevel3 } from '../../src/index';
import { baseProduct } from '../formats/level3/samples';
import { startOf, startRadar } from '../sources/live/radar';
import { MINUTE, smallVolume } from '../sources/remote-rig';
import { chunkKey, startMockS3 } from '../support/mock-s3';

const BIN = resolve('dist-cli/main.js');

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tdwr-follow-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function capture(stream) {
  const lines = [];
  const spy = vi.spyOn(stream, 'write').mockImplementation((text) => lines.push(text.trimEnd()) > 0);
  onTestFinished(() => spy.mockRestore());
  return lines;
}

describe('the built command', () => {
  const volumeMs = Math.floor(Date.now() / MINUTE) * MINUTE - 6 * MINUTE;
  const chunks = smallVolume(volumeMs);

  async function serve(count = chunks.length) {
    const s3 = await startMockS3();
    onTestFinished(() => s3.close());
    chunks.slice(0, count).forEach((bytes, index) => {
      const kind = index === 0 ? 'S' : index === chunks.length - 1 ? 'E' : 'I';
      s3.put(chunkKey('TORD', 7, volumeMs, index + 1, kind), bytes);
    });
    return s3;
  }

  /** Sends the signal once `lineCount` lines have come. */
  async function follow(args, lineCount, signal) {
    const child = spawn(process.execPath, [BIN, 'follow', ...args]);
    onTestFinished(() => void child.kill('SIGKILL'));
    const lines = [];
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    createInterface(child.stdout).on('line', (line) => lines.push(line) === lineCount && child.kill(signal));
    const [status] = await once(child, 'close');
    return { status, lines, stderr };
  }

  it.each(['SIGINT', 'SIGTERM'])('gives the lines and files that `products` gives, and ends on %s', async (signal) => {
    const [home, out] = [newFolder(), newFolder()];
    writeFileSync(join(home, 'volume'), Buffer.concat(chunks));
    const batch = spawnSync(process.execPath, [BIN, 'products', 'volume', '--json', '--out', 'out'], { cwd: home });
    const expected = JSON.parse(batch.stdout).map((entry) => ({ ...entry, file: join(out, basename(entry.file)) }));
    expect(expected.map(({ abbreviation }) => abbreviation)).toEqual(expect.arrayContaining(['R', 'CR', 'STI']));

    const args = ['tord', '--chunks', (await serve()).url, '--json', '--out', out];
    const { status, lines, stderr } = await follow(args, expected.length, signal);
    expect([status, stderr]).toEqual([0, '']);
    const byFile = (a, b) => a.file.localeCompare(b.file);
    expect(lines.map((line) => JSON.parse(line)).toSorted(byFile)).toEqual(expected.toSorted(byFile));
    const contents = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'hex')]);
    expect(contents(out)).toEqual(contents(join(home, 'out')));
  });

  it('makes nothing of the part of a volume in which it is stopped', async () => {
    // The first cut and half of the second.
    const { status, lines } = await follow(['TORD', '--chunks', (await serve(19)).url], 1, 'SIGTERM');
    expect([status, lines]).toEqual([0, [expect.stringMatching(/^TORD .* R +180 +generated +0\.5°/)]]);
  });

  it('follows a polling directory', async () => {
    const s3 = await serve(0);
    s3.put('TORD/volume', Buffer.concat(chunks));
    s3.put('TORD/dir.list', `${Buffer.concat(chunks).length} volume\n`);
    const { status, lines } = await follow(['TORD', '--polling', s3.url, '--json'], 1, 'SIGINT');
    expect([status, JSON.parse(lines[0])]).toMatchObject([0, { site: 'TORD', abbreviation: 'R' }]);
  });

  it('exits with 1 if the address is refused, and with 2 for wrong usage', async () => {
    const s3 = await serve(0);
    s3.addFault({ status: 403 });
    const mirror = ['--chunks', s3.url];
    expect(await follow(['TORD', ...mirror])).toMatchObject({ status: 1, stderr: expect.stringContaining('403') });
    const wrong = [mirror, ['ORD', ...mirror], ['TORD', ...mirror, '--polling', s3.url], ['TORD', '--chunks', '']];
    for (const args of wrong) expect((await follow(args)).status, args.join(' ')).toBe(2);
  });
});

it('reports feed trouble apart from the products, goes on, and drops old volumes', async () => {
  const { scan, clock, s3, stop } = await startRadar();
  for (let index = 0; index < 15; index++) scan(index + 1, startOf(index));
  clock.at(startOf(1), () => void s3.addFault({ status: 503, times: 2 }));
  clock.at(startOf(15) + 10_000, () => stop.abort());
  const forget = vi.spyOn(ProductGenerator.prototype, 'forget');
  onTestFinished(() => forget.mockRestore());
  const [out, faults] = [capture(process.stdout), capture(process.stderr)];
  const request = { kind: 'live', siteId: 'TORD', chunksUrl: s3.url };
  await followUntil(stop.signal, request, { json: true, adaptation: DEFAULT_ADAPTATION }, clock);

  expect(out.filter((line) => JSON.parse(line).code === 37)).toHaveLength(15);
  expect(new Set(out).size).toBe(out.length);
  expect(faults).toEqual([expect.stringMatching(/^warning: .*503/), expect.stringMatching(/^info: .*answering again/)]);
  // Volumes 0 and 1 began over 75 minutes before volume 14.
  expect(forget.mock.calls).toEqual([0, 1].map((index) => ['TORD', [startOf(index)]]));
});

describe('recent products', () => {
  const changes = (some) => ({ products: [], failures: [], withdrawn: [], ...some });

  it.each([
    ['right', (index) => startOf(index + 1), 13],
    ['years slow', () => 0, 64],
  ])('stop growing when the clock is %s', async (_, nowAt, mostVolumes) => {
    const recent = new RecentProducts(null, () => {});
    const onChanges = (made) => recent.report(made);
    const generator = new ProductGenerator({ adaptation: DEFAULT_ADAPTATION, keepsGates: false, onChanges });
    const counts = [];
    for (let index = 0; index < mostVolumes + 3; index++) {
      const bytes = smallVolume(startOf(index), 'TORD', 1);
      await feedGenerator([{ kind: 'level2', name: 'volume', bytes }], { generator, onProblem: expect.unreachable });
      recent.evictOld(generator, nowAt(index));
      counts.push(recent.count);
    }
    expect(counts[0]).toBeGreaterThan(0);
    expect([counts.at(-1), generator.heldVolumes().length]).toEqual([mostVolumes * counts[0], mostVolumes]);
  });

  it('repeat only a changed product, replace its file in one step, and remove a withdrawn one', () => {
    const [folder, summaries, faults] = [newFolder(), [], capture(process.stderr)];
    const recent = new RecentProducts(openProductFolder(folder), (summary) => summaries.push(summary));
    const product = baseProduct('R', 180);
    recent.report(changes({ products: [{ ...product, filling: true }, product, product] }));
    const { file } = summaries[0];
    const before = statSync(file).ino;
    recent.report(changes({ products: [{ ...product, incomplete: true }] }));
    expect(summaries.map(({ revision }) => revision)).toEqual([undefined, 1]);
    expect(statSync(file).ino).not.toBe(before);
    expect(readLevel3(readFileSync(file), file)[0].product.incomplete).toBe(true);

    const failure = { ...product, abbreviation: 'TVS', cause: 'a fault' };
    recent.report(changes({ withdrawn: [productKey(product)], failures: [failure, failure] }));
    expect(readdirSync(folder)).toEqual([]);
    expect(faults).toEqual([expect.stringContaining('withdrawn'), expect.stringMatching(/TVS .* FAILED: a fault/)]);
  });

  it('leave nothing of a file that cannot be written', () => {
    const [folder, faults] = [newFolder(), capture(process.stderr)];
    const files = openProductFolder(folder);
    const path = files.write(baseProduct('R', 180));
    rmSync(path);
    mkdirSync(path);
    expect([files.write(baseProduct('R', 180)), files.hasFailed()]).toEqual([undefined, true]);
    expect([readdirSync(folder), faults]).toEqual([[basename(path)], [expect.stringContaining(path)]]);
  });
});
