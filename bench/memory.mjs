import { readProbe } from './page.mjs';
import { median, megabytes, row, sum, times } from './report.mjs';

/** The history of a followed radar is full by then. */
const FILLING_HOURS = 1.5;
export const SAMPLE_COUNT = 24;
export const LONGEST_STALL_MS = 180_000;

/** What is still held after a collection: heaps and buffers by the browser's own measure, and textures by the probe's. */
export async function sampleMemory(page) {
  const { bytes, breakdown } = await page.evaluate(() => {
    if (!performance.measureUserAgentSpecificMemory) throw new Error('Set CHROMIUM_PATH to a full Chromium or Chrome');
    return performance.measureUserAgentSpecificMemory();
  });
  const isWorker = ({ attribution }) => attribution.some(({ scope }) => scope === 'DedicatedWorkerGlobalScope');
  const workerBytes = sum(breakdown.filter(isWorker).map((part) => part.bytes));
  const { textureBytes } = await readProbe(page);
  if (workerBytes === 0 || textureBytes === 0) throw new Error('The workers or the textures were not counted');
  const parts = { page: bytes - workerBytes, workers: workerBytes, textures: textureBytes };
  const detail = Object.entries(parts).map(([name, size]) => `${name} ${megabytes(size)}`);
  return { bytes: bytes + textureBytes, detail: detail.join(', ') };
}

export async function* summariseMemory(page, samples, mostBytes) {
  // A worker that died and started anew would pass for one that does not leak.
  const restarts = await page.getByText('The product generator').count();
  yield row('Notices of a restarted worker', restarts, String, { atMost: 0 });
  const peak = samples.reduce((most, sample) => (sample.bytes > most.bytes ? sample : most));
  const full = samples.filter(({ hour }) => hour >= FILLING_HOURS);
  // A shorter span says nothing of the target.
  const atMost = samples.at(-1).hour >= 1 ? mostBytes : undefined;
  const detail = `at hour ${peak.hour.toFixed(1)}: ${peak.detail}`;
  yield row('Most memory held', peak.bytes, megabytes, { atMost, detail });
  if (full.length < 3) return console.log('The span is too short to tell whether memory stays flat.\n');
  const third = Math.floor(full.length / 3);
  const [early, late] = [full.slice(0, third), full.slice(-third)].map((part) =>
    median(part.map(({ bytes }) => bytes)),
  );
  yield row('Memory in the last third against the first', late / early, times, {
    atMost: 1.1,
    detail: `${megabytes(early)}, then ${megabytes(late)}, once the history is full`,
  });
}
