import { expect, test, vi } from 'vitest';
import { volumeChunks } from '../support/storm-volume';
import { createWorkers } from './fakes';
import { cut, LIVE, MINUTE, NOON, openTab, SERVER, startPage, vortices } from './rig';

const volumeAt = (minutes) => ({ siteId: 'TORD', volumeTimeMs: NOON + minutes * MINUTE });

function bringVolumes(page, job, ...times) {
  for (const volume of times.map(volumeAt)) {
    page.tell({ type: 'volume', job, volume });
    page.bring(job, cut(volume.volumeTimeMs));
  }
}

test('files are read again, so that tracks continue and volumes can be regenerated, and the view stays', async () => {
  const page = openTab(undefined, createWorkers(true));
  const idle = () => vi.waitFor(() => expect(page.jobs.getState().jobs).toEqual([]), { timeout: 120_000 });
  // The storm moves east by 4 km a volume: from 270° at 22 kt.
  const file = (index) => ({
    path: `${index}.ar2`,
    blob: new Blob(volumeChunks(NOON + 6 * index * MINUTE, { eastKm: 4 * index })),
  });
  const ofKind = (abbreviation) =>
    page.history.productsOf('TORD').filter((product) => product.abbreviation === abbreviation);
  page.sources.openFiles([0, 1, 2].map(file));
  await idle();
  page.jobs.forget('TORD', [NOON]);
  page.view.stepTime(-1);
  const view = page.view.getState();

  page.workers.crash();
  await idle();
  expect(page.view.getState()).toBe(view);
  // The dropped volume does not come back.
  expect(ofKind('STI').map(({ timeMs }) => (timeMs - NOON) / MINUTE)).toEqual([6, 12]);

  page.sources.openFiles([file(3)]);
  await idle();
  const [cell] = ofKind('STI').at(-1).cells;
  expect(cell.past).toHaveLength(2);
  expect(Math.abs(cell.motion.speedKt - 21.6)).toBeLessThan(2);
  const adaptation = page.settings.adaptation.getState();
  page.settings.adaptation.apply({ ...adaptation, hail: { ...adaptation.hail, freezingKftMsl: 9 } });
  await vi.waitFor(() => expect(ofKind('HI').map(({ heights }) => heights.freezingKftMsl)).toEqual([9, 9, 9]), {
    timeout: 120_000,
  });
});

test('a live feed is opened again, its whole history is read from the archive, and no alarm is repeated', () => {
  const page = startPage();
  page.settings.alarms.change({ tvs: true });
  page.openFeed(LIVE);
  bringVolumes(page, 1, 0);
  page.bring(1, vortices(NOON, [0]));
  page.wait(0);
  bringVolumes(page, 2, -6, -66);
  page.tell({ type: 'ended', job: 2 });

  page.workers.crash();
  expect(page.opened('live')).toHaveLength(2);
  bringVolumes(page, 1, 0);
  page.bring(1, vortices(NOON, [0]));
  page.wait(0);
  expect(page.opened('archive')).toHaveLength(2);
  expect(page.opened('archive')[1].request).toMatchObject({ fromMs: NOON - 66 * MINUTE, skipVolumeTimesMs: [NOON] });
  expect(page.alarms.getState()).toHaveLength(1);
});

test('an archive case and a stopped feed are read again as far as they are held, and keep their provenance', () => {
  const page = startPage();
  page.openFeed(LIVE);
  bringVolumes(page, 1, 0);
  page.feeds.stopFollowing();
  page.openFeed({ request: { kind: 'archive', siteId: 'TORD', archiveUrl: SERVER, fromMs: 0, toMs: NOON } });
  bringVolumes(page, 2, -306, -300);
  for (const job of [1, 2]) page.tell({ type: 'ended', job });

  page.workers.crash();
  const [, pastCase, feed] = page.opened('archive');
  expect(pastCase).toMatchObject({ request: { fromMs: NOON - 306 * MINUTE }, only: [-306, -300].map(volumeAt) });
  expect(feed).toMatchObject({ request: { fromMs: NOON, toMs: NOON }, only: [volumeAt(0)] });
  page.bring(feed.job, vortices(NOON, []));
  expect(page.history.provenanceOf(vortices(NOON, []))).toBe('LIVE');
});

test('a feed without an archive says that it cannot recover', () => {
  const page = startPage();
  page.openFeed({ request: LIVE.request });
  bringVolumes(page, 1, -6, 0);
  page.workers.crash();
  expect(page.alerts().at(-1)).toContain('has no archive, so its storm tracks start again');
});

test('the simulator gives its held volumes again', () => {
  const page = startPage();
  page.sources.startSimulation();
  page.bring(
    1,
    ...[-12, 0].map((minutes) => cut(NOON + minutes * MINUTE, undefined, { site: { id: 'TSIM', kind: 'tdwr' } })),
  );
  page.workers.crash();
  expect(page.opened('simulator')[1].request).toMatchObject({ replayFromMs: NOON - 12 * MINUTE, resumeMs: NOON });
});

test('a file that crashes the worker twice is given up, and the others are still read again', () => {
  const page = startPage();
  for (const [index, path] of ['good', 'bad'].entries()) {
    page.sources.openFiles([{ path, blob: new Blob() }]);
    bringVolumes(page, index + 1, 6 * index);
  }
  page.tell({ type: 'ended', job: 1 });
  page.workers.crash();
  page.workers.crash();
  expect(page.alerts()).toContain('bad: the product generator failed twice while reading it');
  expect(page.jobs.getState().jobs.map(({ label }) => label)).toEqual(['good']);
});

test('after four crashes in a minute the feed has failed, and nothing is restarted', () => {
  const page = startPage();
  page.openFeed(LIVE);
  for (let count = 0; count < 4; count++) page.workers.crash();
  expect(page.workers.running.size).toBe(0);
  expect(page.screen()).toEqual([null, 'FEED FAILED: NO DATA']);
});
