// What a user waits for: a first visit, a cut's symbols, an hour's case, and the main thread.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from '../scripts/setup/run.mjs';
import { measureCuts } from './cuts.mjs';
import { simulatedVolumes, VOLUME_MS, VOLUMES_PER_HOUR } from './inputs.mjs';
import { inChromium, markTimeMs, settle, shownTimeMs } from './page.mjs';
import { median, milliseconds, progress, row, times } from './report.mjs';
import { restamped } from './restamp.mjs';
import { longestTasks } from './script-tasks.mjs';

const CASE_MS = Date.UTC(2025, 4, 20, 22);
const LOOP_MS = 8000;

async function* firstVisit({ visit }, runs) {
  progress('a first visit');
  const visits = [];
  for (let run = 0; run < runs; run++) {
    const page = await visit('');
    const nowMs = () => page.evaluate(() => performance.now());
    const pictureMs = await markTimeMs(page, 'first-radials-drawn');
    await page.getByRole('table', { name: 'Attribute table' }).getByText('A0').waitFor({ state: 'attached' });
    const tableMs = await nowMs();
    await page.getByRole('progressbar').waitFor({ state: 'hidden' });
    visits.push({ pictureMs, tableMs, loopMs: await nowMs() });
    await page.close();
  }
  const [pictureMs, tableMs, loopMs] = Object.keys(visits[0]).map((key) => median(visits.map((one) => one[key])));
  yield row('First visit, to a table of tracked storms', tableMs, milliseconds, {
    detail: `picture ${milliseconds(pictureMs)}; 18 minutes of loop ${milliseconds(loopMs)}`,
  });
}

async function* hourOfCase({ visit }, scratch) {
  progress("an hour's case");
  const { module } = await runnerImport(join(ROOT, 'test/support/mock-s3.ts'), { configFile: false });
  const bucket = await module.startMockS3();
  for (const [index, path] of (await simulatedVolumes(scratch, 'supercell', VOLUMES_PER_HOUR)).entries()) {
    const timeMs = CASE_MS + index * VOLUME_MS;
    bucket.put(module.archiveKey('TORD', timeMs), restamped(readFileSync(path), 'TORD', timeMs));
  }
  const page = await visit(
    `?source=archive&site=TORD&from=2025-05-20T22:00Z&to=2025-05-20T22:59Z&archive=${bucket.url}`,
  );
  const firstMs = await markTimeMs(page, 'first-radials-drawn');
  if (!((await shownTimeMs(page)) >= CASE_MS + (VOLUMES_PER_HOUR - 1) * VOLUME_MS))
    throw new Error("The case's first frame was not of its newest volume");
  const wholeMs = await markTimeMs(page, 'volume-products-ready');
  const frameCount = await page.getByRole('slider', { name: 'Time' }).getAttribute('aria-valuemax');
  await page.close();
  await bucket.close();
  yield row("An hour's case: the first frame against the whole loop", firstMs / wholeMs, times, {
    detail: `${milliseconds(firstMs)} of ${milliseconds(wholeMs)}; ${frameCount} frames`,
  });
}

async function* mainThread({ browser, visit }, view) {
  progress(`the main thread in the ${view} view`);
  const page = await visit(`?speed=0&view=${view}`);
  await markTimeMs(page, 'volume-products-ready');
  await page.getByRole('progressbar').waitFor({ state: 'hidden' });
  await settle(page);
  const { x, y, width, height } = await page.locator('canvas').first().boundingBox();
  async function pan() {
    await page.mouse.move(x + width * 0.3, y + height * 0.4);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.6, y + height * 0.7, { steps: 20 });
    await page.mouse.move(x + width * 0.3, y + height * 0.4, { steps: 20 });
    await page.mouse.up();
  }
  async function loop() {
    await page.keyboard.press(' ');
    await page.waitForTimeout(LOOP_MS);
    await page.keyboard.press(' ');
  }
  async function saveGif() {
    await page.keyboard.press('End');
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    await page.getByRole('menu').getByText('Loop as GIF').click();
    await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: 'Save GIF' }).click()]);
  }
  for (const [name, action, atMost] of [
    ['panning', pan, 16],
    ['looping', loop, 16],
    ['saving a GIF', saveGif, 50],
  ]) {
    const { scriptMs, overCount, count } = await longestTasks(browser, page, action, atMost);
    const detail = `${overCount} of ${count} over`;
    yield row(`Longest script task while ${name}, ${view} view`, scriptMs, milliseconds, { atMost, detail });
  }
  await page.close();
}

export const measure = ({ runs, scratch }) =>
  inChromium(async function* (rig) {
    yield* firstVisit(rig, runs);
    for (const view of ['fit', 'map']) yield* mainThread(rig, view);
    yield* hourOfCase(rig, scratch);
    yield* measureCuts(rig, scratch);
  });
