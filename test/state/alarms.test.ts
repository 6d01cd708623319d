import { expect, test, vi } from 'vitest';
import { circulations, tracks } from '../../e2e/scenery';
import { generateProducts } from '../support/generate';
import { microburstVolume } from '../support/microburst-volume';
import { cut, LIVE, openTab, stampAt, MINUTE, NOON, startPage, vortices } from './rig';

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

test('a live microburst is announced once, and a weaker wind shear is not', async () => {
  const made = (await generateProducts([microburstVolume()])).findLast(({ abbreviation }) => abbreviation === 'MB');
  expect(made.features.map(({ type }) => type)).toEqual(['microburst', 'wind shear']);
  const page = startWatch({ microburst: true });
  for (const minutes of [0, 1, 2]) {
    page.bring(1, { ...made, ...stampAt(NOON + minutes * MINUTE) });
    page.wait(1);
  }
  expect(page.texts()).toEqual([expect.stringMatching(/^New microburst of 4\d kt at 12\d\/005 from TORD, 12:00Z$/)]);
});

/** The minutes at which alarms are raised, for a TVS seen at `[minutes, km east]`. */
function alarmedMinutes(sightings, stormMotion = null) {
  const page = startWatch();
  for (const [minutes, eastKm] of sightings) {
    const timeMs = NOON + minutes * MINUTE;
    const storm = tracks([{ id: 'A0', at: [eastKm, 33] }]);
    vi.advanceTimersByTime(Math.max(0, timeMs - Date.now()));
    page.bring(
      1,
      { ...storm, ...stampAt(timeMs), cells: [{ ...storm.cells[0], motion: stormMotion }] },
      vortices(timeMs, [eastKm]),
    );
  }
  return page.alarms
    .getState()
    .map(({ timeMs }) => (timeMs - NOON) / MINUTE)
    .toReversed();
}

// 32.4 kt is 1 km a minute.
const EASTWARD = { directionDeg: 270, speedKt: 32.4 };

// prettier-ignore
test.each([
  ['30 km from one last seen 14 minutes before is new', [[0, 0], [14, 30]], null, [0, 14]],
  ['where its storm has taken it in 14 minutes is the same', [[0, 0], [14, 14]], EASTWARD, [0]],
  ['as far away, but against the motion of its storm, is new', [[0, 0], [14, -14]], EASTWARD, [0, 14]],
  ['that forms where another was 14 minutes before is new', [[0, 0], [14, 0]], EASTWARD, [0, 14]],
  ['that keeps its own speed of 52 kt is the same', [[0, 0], [3, 4.8], [15, 24]], null, [0]],
  ['12 km from one that stands still is new', [[0, 0], [3, 0], [9, 12]], null, [0, 9]],
])('a TVS %s', (_, sightings, motion, expected) => expect(alarmedMinutes(sightings, motion)).toEqual(expected));

test('a product is generated while its alarm is on, though the routine set leaves it out', () => {
  const page = startWatch({});
  const routine = () => page.callsOf('configure').at(-1)[0].routine;
  page.settings.generation.change({ omitted: ['TVS', 'MD'] });
  expect(routine()).not.toContain('TVS');
  page.settings.alarms.change({ tvs: true });
  expect(routine()).toContain('TVS');
  expect(page.settings.routine.getState().leftOut).toEqual(['MD']);
  expect(openTab(page.browser).workers.calls[0][1].routine).toContain('TVS');
  page.settings.alarms.change({ tvs: false });
  expect(routine()).not.toContain('TVS');
});
