import { LONGEST_STALL_MS, SAMPLE_COUNT, sampleMemory, summariseMemory } from './memory.mjs';
import { inChromium, markTimeMs, setSimulationSpeed, shownTimeMs } from './page.mjs';
import { megabytes, progress, row, times } from './report.mjs';

const HOUR_MS = 3_600_000;

async function untilShown(page, wantedMs) {
  let [newestMs, movedAtMs] = [-Infinity, Date.now()];
  while (newestMs < wantedMs) {
    const shownMs = await shownTimeMs(page);
    if (shownMs > newestMs) [newestMs, movedAtMs] = [shownMs, Date.now()];
    else if (Date.now() - movedAtMs > LONGEST_STALL_MS) throw new Error('The simulation has stopped');
    if (newestMs < wantedMs) await page.waitForTimeout(1000);
  }
  return newestMs;
}

export const measure = ({ hours }) =>
  inChromium(async function* ({ visit }) {
    const page = await visit('');
    await markTimeMs(page, 'first-radials-drawn');
    const startMs = await untilShown(page, 0);
    await setSimulationSpeed(page, 'top');
    const beganMs = Date.now();
    const count = Math.min(SAMPLE_COUNT, Math.ceil(hours * 4));
    const samples = [];
    for (let index = 1; index <= count; index++) {
      const hour = ((await untilShown(page, startMs + (hours * HOUR_MS * index) / count)) - startMs) / HOUR_MS;
      const sample = { hour, ...(await sampleMemory(page)) };
      samples.push(sample);
      progress(`hour ${hour.toFixed(1)}: ${megabytes(sample.bytes)} (${sample.detail})`);
    }
    const [{ hour }, tookMs] = [samples.at(-1), Date.now() - beganMs];
    yield row('Simulated time against real time', (hour * HOUR_MS) / tookMs, times, {
      detail: `${hour.toFixed(1)} h in ${(tookMs / 60_000).toFixed(1)} min`,
    });
    yield* summariseMemory(page, samples, 600e6);
  });
