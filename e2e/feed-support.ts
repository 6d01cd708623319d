// Radars on loopback for the tests of live data and links.
import { archiveKey, chunkKey, startMockS3 } from '../test/support/mock-s3';
import { volumeChunks } from '../test/support/storm-volume';
import { test as base } from './support';

export const SECOND = 1000;
export const MINUTE = 60_000;
export const VOLUME_MS = 6 * MINUTE;
export { CHUNKS_PER_CUT, volumeChunks } from '../test/support/storm-volume';

/** A moment so many seconds ago, to the second, as keys have it. */
export const ago = (seconds) => Math.floor(Date.now() / SECOND - seconds) * SECOND;
export const stamp = (timeMs) => new Date(timeMs).toISOString().slice(11, 19);

/** One server stands for every bucket: their keys cannot collide. */
export class Radar {
  constructor(s3) {
    this.s3 = s3;
    this.url = s3.url;
    this.host = new URL(s3.url).host;
    /** For `visit`, so that no default address is ever used. */
    this.saved = { sources: { chunks: s3.url, archive: s3.url, level3: s3.url } };
  }

  /** Gives the function that stores the volume's first so many chunks. */
  scan(folder, timeMs, options = {}) {
    const chunks = volumeChunks(timeMs, options);
    return (count = chunks.length) =>
      chunks.slice(0, count).forEach((bytes, index) => {
        const kind = index === 0 ? 'S' : index === chunks.length - 1 ? 'E' : 'I';
        this.s3.put(chunkKey(options.siteId ?? 'TORD', folder, timeMs, index + 1, kind), bytes);
      });
  }

  archive(timeMs, options = {}) {
    this.s3.put(archiveKey(options.siteId ?? 'TORD', timeMs), Buffer.concat(volumeChunks(timeMs, options)));
  }
}

export const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright demands the pattern.
  radar: async ({}, use) => {
    const s3 = await startMockS3();
    await use(new Radar(s3));
    await s3.close();
  },
  badge: ({ page }, use) => use(page.getByRole('region', { name: 'Data origin' })),
  banner: ({ page }, use) => use(page.getByRole('region', { name: 'Feed status' })),
});
