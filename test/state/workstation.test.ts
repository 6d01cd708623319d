import { expect, test, vi } from 'vitest';
import { findSite } from '../../src/radar/site';
import { composeMessage } from '../../src/state/messages/text-message';
import { createBrowser } from './fakes';
import { cut, LIVE, MINUTE, NOON, openTab, startPage } from './rig';

test('stopping leaves no timer, listener, channel, lock or worker', async () => {
  const page = startPage();
  const { listeners, channels, locks } = page.browser;
  const counts = () => [vi.getTimerCount(), listeners.size, channels.size, locks.size, page.workers.running.size];
  await page.peers.ownNumber;
  page.openFeed(LIVE);
  page.bring(1, cut(NOON - MINUTE), cut(NOON));
  page.warnings.setOn(true);
  page.view.toggleLoop();
  page.peers.poll();
  expect(counts()).not.toContain(0);
  expect(page.workers.running.size).toBe(2);

  page.stop();
  page.sources.startSimulation();
  page.peers.poll();
  expect(counts()).toEqual([0, 0, 0, 0, 0]);
});

test('two workstations share nothing but the browser, and can send each other messages', async () => {
  const browser = createBrowser();
  const [first, second] = [openTab(browser), openTab(browser)];
  expect([await first.peers.ownNumber, await second.peers.ownNumber]).toEqual([1, 2]);
  first.view.showRadar('TDAL');
  expect(second.view.getState().panes[0].siteId).toBeNull();

  const message = composeMessage('FTM', findSite('TDAL'), 'Hail', NOON);
  expect(await first.peers.send(message, first.peers.getState().others)).toEqual([]);
  expect(second.inbox.getState().messages).toMatchObject([{ from: 'Workstation 1', product: message }]);
  second.stop();
  expect(first.peers.getState().others).toEqual([]);
});

test('an addressee that never answers is named', async () => {
  const page = startPage();
  await page.peers.ownNumber;
  const absent = { number: 5, name: 'Tower' };
  const silent = page.peers.send(composeMessage('FTM', findSite('TDAL'), 'Hail', NOON), [absent]);
  page.wait(0.2);
  expect(await silent).toEqual([absent]);
});

test('linked panes move together, and unlinked ones each show their own radar', () => {
  const { view, shown, sources, bring } = startPage();
  const ofDallas = cut(NOON - 60 * MINUTE, undefined, { site: findSite('TDAL') });
  sources.openFiles([{ path: 'case', blob: new Blob() }]);
  bring(1, cut(NOON), ofDallas);
  view.showFourTilts();
  const before = shown.getState();
  view.moveCamera({ rangeKm: 30 });
  expect(view.getState().panes).toMatchObject(Array(4).fill({ siteId: 'TORD', rangeKm: 30 }));
  expect(shown.getState()).toBe(before);

  view.restore({ isLinked: false, activePane: 1 });
  view.showRadar('TDAL');
  view.moveCamera({ rangeKm: 10 });
  expect(view.getState().panes.map(({ rangeKm }) => rangeKm)).toEqual([30, 10, 30, 30]);
  expect(shown.getState().frames.map(({ product }) => product.site.id)).toEqual(['TORD', 'TDAL', 'TORD', 'TORD']);
});
