import { expect, test } from 'vitest';
import { circulations } from '../../e2e/scenery';
import { cut, LIVE, stampAt, MINUTE, NOON, startPage, vortices } from './rig';

function startWatch(settings = { tvs: true }) {
  const page = startPage();
  page.settings.alarms.change(settings);
  page.openFeed(LIVE);
  return { ...page, texts: () => page.alarms.getState().map(({ text }) => text) };
}

test('alarms are off until asked for', () => {
  const page = startWatch({});
  page.bring(1, vortices(NOON, [0]));
  expect(page.texts()).toEqual([]);
});

test('a TVS is announced once as it moves and flickers, and a second beside it is announced too', () => {
  const page = startWatch();
  for (const [minutes, eastsKm] of [
    [0, [0]],
    [3, [3]],
    [6, []],
    [9, [9]],
  ]) {
    page.bring(1, vortices(NOON + minutes * MINUTE, eastsKm));
    page.bring(1, vortices(NOON + minutes * MINUTE, eastsKm, { origin: 'operational', source: 'operational' }));
    page.wait(3);
  }
  expect(page.texts()).toEqual(['New TVS at 000/016 from TORD, 12:00Z']);
  page.bring(1, vortices(NOON + 12 * MINUTE, [16, 12]));
  expect(page.alarms.getState().map(({ position }) => position.eastKm)).toEqual([16, 0]);
});

test('backfilled, regenerated, old, future and superseded products raise none', () => {
  const page = startWatch();
  page.bring(1, cut(NOON), vortices(NOON - 10 * MINUTE, [-90]));
  page.wait(0);
  page.bring(page.opened('archive')[0].job, vortices(NOON - 3 * MINUTE, [-60]));
  page.bring(null, vortices(NOON - 2 * MINUTE, [-30]));
  page.bring(1, vortices(NOON - MINUTE, [0]), vortices(NOON, []));
  page.bring(1, vortices(NOON + 30 * MINUTE, [30]));
  expect(page.texts()).toEqual([]);
});

test('the simulated radar raises none, even through a feed', () => {
  const page = startWatch();
  page.bring(1, vortices(NOON, [0], { site: { id: 'TSIM', kind: 'tdwr' } }));
  expect(page.texts()).toEqual([]);
});

test('a mesocyclone is announced when it reaches the chosen rank', () => {
  const page = startWatch({ mesocyclone: true, minRank: 7 });
  for (const [minutes, rank] of [6, 7, 9].entries()) {
    page.bring(1, { ...circulations([{ at: [0, 30], rank }]), ...stampAt(NOON + minutes * MINUTE) });
  }
  expect(page.texts()).toEqual(['New mesocyclone of rank 7 at 000/016 from TORD, 12:01Z']);
});
