// Two radars followed in the Map view for days. One simulated hour is given again and again, as fast as it is shown.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { simulatedVolumes, VOLUME_MS, VOLUMES_PER_HOUR } from './inputs.mjs';
import { LONGEST_STALL_MS, SAMPLE_COUNT, sampleMemory, summariseMemory } from './memory.mjs';
import { inChromium, markTimeMs } from './page.mjs';
import { fileNameOf, startPollingServer } from './polling-server.mjs';
import { megabytes, progress } from './report.mjs';
import { restamped, SITES } from './restamp.mjs';

const START_MS = Date.UTC(2025, 4, 20, 22);

/** The volume that the pane furthest behind shows. */
async function shownIndexOf(page) {
  const texts = await page.locator('[aria-label="Pane 1"], [aria-label="Pane 2"]').allTextContents();
  const timesMs = texts.map((text) => Date.parse(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\dZ/.exec(text)?.[0]));
  return (texts.length === 2 && Math.floor((Math.min(...timesMs) - START_MS) / VOLUME_MS)) || 0;
}

export const measure = ({ days, scratch }) =>
  inChromium(async function* ({ visit }) {
    const volumes = (await simulatedVolumes(scratch, 'supercell', VOLUMES_PER_HOUR)).map((path) => readFileSync(path));
    const readCounts = Object.fromEntries(Object.keys(SITES).map((siteId) => [siteId, 0]));
    // A radar sends no faster than the page shows. Without this, volumes would pile up in the workers' messages.
    let shownIndex = 0;
    const timeOf = (index) => START_MS + index * VOLUME_MS;
    const indicesListed = () => [-1, 0, 1, 2].map((step) => shownIndex + step).filter((index) => index >= 0);
    let lastBytes = {};
    const server = await startPollingServer({
      list: (siteId) =>
        indicesListed().map((index) => ({
          name: fileNameOf(siteId, timeOf(index)),
          size: volumes[index % VOLUMES_PER_HOUR].length,
        })),
      read(siteId, name) {
        const index = readCounts[siteId];
        if (name === fileNameOf(siteId, timeOf(index))) {
          lastBytes = { ...lastBytes, [siteId]: restamped(volumes[index % VOLUMES_PER_HOUR], siteId, timeOf(index)) };
          readCounts[siteId]++;
        } else if (name !== fileNameOf(siteId, timeOf(index - 1))) throw new Error(`${name} was read out of turn`);
        return lastBytes[siteId];
      },
    });
    const page = await visit(`?source=polling&site=${Object.keys(SITES)}&polling=${server.url}`, {
      hasQuickPolls: true,
    });

    await markTimeMs(page, 'first-radials-drawn');

    const total = Math.round(days * 24 * VOLUMES_PER_HOUR);
    const samples = [];
    for (let sample = 1; sample <= SAMPLE_COUNT; sample++) {
      for (let movedMs = Date.now(); shownIndex < (total * sample) / SAMPLE_COUNT; await sleep(200)) {
        const index = await shownIndexOf(page);
        if (index > shownIndex) [shownIndex, movedMs] = [index, Date.now()];
        else if (Date.now() - movedMs > LONGEST_STALL_MS) throw new Error('A radar has stopped');
      }
      samples.push({ hour: shownIndex / VOLUMES_PER_HOUR, ...(await sampleMemory(page)) });
      progress(`hour ${samples.at(-1).hour}: ${megabytes(samples.at(-1).bytes)} (${samples.at(-1).detail})`);
    }
    yield* summariseMemory(page, samples, 800e6);
    server.close();
  });
