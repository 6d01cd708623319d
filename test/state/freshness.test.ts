import { expect, test } from 'vitest';
import { cut, LIVE, MINUTE, NOON, SERVER, startPage } from './rig';

function startLive(...products) {
  const page = startPage();
  page.openFeed(LIVE);
  page.bring(1, ...products);
  return page;
}

test('silence turns LIVE into STALE after three minutes, whatever the worker last said', () => {
  const page = startLive(cut(NOON));
  page.tell({ type: 'health', job: 1, health: { state: 'following', detail: '' } });
  page.wait(2.9);
  expect(page.screen()).toEqual(['LIVE', null]);
  page.wait(0.2);
  expect(page.screen()).toEqual(['STALE', 'RADAR STALLED: DATA 3 MIN OLD']);
  page.bring(1, cut(NOON + 3 * MINUTE));
  expect(page.screen()).toEqual(['LIVE', null]);
});

test('old data that has only just arrived is not live', () => {
  const page = startLive(cut(NOON - 40 * MINUTE));
  expect(page.screen()).toEqual(['STALE', 'CATCHING UP: DATA 40 MIN OLD']);
});

test('an earlier frame is a replay, and still warns of a stall', () => {
  const page = startLive(cut(NOON - 6 * MINUTE), cut(NOON));
  page.view.showTime(NOON - 6 * MINUTE);
  expect(page.screen()).toEqual(['REPLAY', null]);
  page.wait(5);
  expect(page.screen()).toEqual(['REPLAY', 'RADAR STALLED: DATA 5 MIN OLD']);
});

test('a saved product is LIVE only as the newest of its tilt in a running feed', () => {
  const products = [cut(NOON - 2 * MINUTE), cut(NOON - MINUTE, undefined, { elevationDeg: 10 }), cut(NOON)];
  const page = startLive(...products);
  expect(products.map(page.freshness.provenanceOfProduct)).toEqual(['REPLAY', 'LIVE', 'LIVE']);
  page.feeds.stopFollowing();
  expect(page.freshness.provenanceOfProduct(products[2])).toBe('STOPPED');
});

test('a higher tilt is live for a volume, and overdue after it', () => {
  const page = startLive(cut(NOON - 5 * MINUTE, undefined, { elevationDeg: 10 }), cut(NOON));
  page.view.chooseElevation(10);
  expect(page.screen()).toEqual(['LIVE', null]);
  page.wait(3);
  page.bring(1, cut(NOON + 3 * MINUTE));
  expect(page.screen()).toEqual(['STALE', 'TILT OVERDUE: DATA 8 MIN OLD']);
});

test('data dated in the future is not live, and pushes nothing out of the history', () => {
  const page = startLive(cut(NOON), cut(NOON + 300 * MINUTE));
  expect(page.screen()).toEqual(['STALE', 'DATA DATED IN THE FUTURE: CHECK CLOCK']);
  expect(page.shown.getState().products).toHaveLength(2);
});

test('a stopped feed is not live even before the worker answers, nor is its data when it starts again', () => {
  const page = startLive(cut(NOON));
  page.feeds.stopFollowing();
  expect(page.screen()).toEqual(['STOPPED', 'FOLLOWING STOPPED']);
  page.wait(23 * 60 + 59);
  expect(page.screen()[1]).toBe('FOLLOWING STOPPED: DATA 23 H 59 MIN OLD');
  page.openFeed(LIVE);
  expect(page.screen()).toEqual(['STALE', 'CONNECTING: DATA 23 H 59 MIN OLD']);
});

test('fresh Level III does not vouch for stalled Level II', () => {
  const page = startLive(cut(NOON));
  page.openFeed({ request: { kind: 'level3', siteId: 'TORD', level3Url: SERVER, fromMs: NOON, toMs: null } });
  page.wait(5);
  page.bring(
    2,
    cut(NOON + 4 * MINUTE, undefined, { origin: 'operational', source: 'operational', abbreviation: 'V', code: 182 }),
  );
  expect(page.screen()).toEqual(['STALE', 'RADAR STALLED: DATA 5 MIN OLD']);
});

test('a past case beside a feed is neither trimmed nor warned of', () => {
  const page = startLive(cut(NOON));
  const caseMs = NOON - 100 * MINUTE;
  page.openFeed({ request: { kind: 'archive', siteId: 'TORD', archiveUrl: SERVER, fromMs: caseMs, toMs: caseMs } });
  page.bring(2, cut(caseMs));
  page.bring(1, cut(NOON + 1000));
  page.wait(10);
  expect(page.screen()).toEqual(['ARCHIVE', null]);
});
