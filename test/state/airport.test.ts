import { beforeAll, describe, expect, test } from 'vitest';
import { airportsWith } from '../../src/products/adaptation/runways';
import { airportReport } from '../../src/products/frames/airport-report';
import { findAirport } from '../../src/radar/airport';
import { currentLink } from '../../src/state/links/current-link';
import { openLink } from '../../src/state/links/open-link';
import { airportMoment } from '../../src/state/view/airport-moment';
import { generateProducts } from '../support/generate';
import { microburstVolume } from '../support/microburst-volume';
import { cut, LIVE, MINUTE, NOON, startPage } from './rig';

const KDAL = findAirport('KDAL');
let made;
beforeAll(async () => {
  made = (await generateProducts([microburstVolume()])).findLast(({ abbreviation }) => abbreviation === 'MB');
});

const alertsAt = (timeMs, vcp = 80) => ({ ...made, vcp, timeMs, volumeTimeMs: timeMs });
const cutAt = (timeMs) => cut(timeMs, timeMs, { site: made.site, vcp: 80 });
const reportOf = (moment, airport = KDAL) =>
  airportReport(
    airport,
    { products: [alertsAt(NOON)], failures: [], leftOut: [], timeMs: NOON, nowMs: null, ...moment },
    0.5,
  );

function expectNoData({ alerts, corridors, outflows }, reason) {
  expect(alerts.reason).toMatch(reason);
  expect(corridors.length).toBeGreaterThanOrEqual(4);
  const states = corridors.flatMap(({ state, boxes }) => [state.type, ...boxes.map((box) => box.state)]);
  expect(new Set(states)).toEqual(new Set(['NO DATA']));
  expect(outflows).toEqual([]);
}

describe('the report on an airport', () => {
  test('gives the worst alert first, with its age', () => {
    const { alerts, corridors, gustFronts } = reportOf({ nowMs: NOON + 45_000 });
    expect([corridors[0].text, alerts.ageMs]).toEqual(['13L A MBA 45K- 3MF', 45_000]);
    expect(gustFronts.reason).toBe('there is no GFM product for this time');
  });

  test('allows the six minutes between the surface cuts of VCP 90', () => {
    expect(reportOf({ products: [alertsAt(NOON, 90)], nowMs: NOON + 7 * MINUTE }).alerts.ageMs).toBe(7 * MINUTE);
  });

  const later = NOON + MINUTE;
  test.each([
    [/no scan/, () => ({ products: [] })],
    [/no MB product/, () => ({ products: [cutAt(NOON)] })],
    [/left out of the routine/, () => ({ leftOut: ['MB'] })],
    [/FAILED/, () => ({ timeMs: later, failures: [{ ...alertsAt(later), cause: 'a test' }] })],
    [/5 min.* old/, () => ({ timeMs: NOON + 5 * MINUTE })],
    [/4 min.* old/, () => ({ nowMs: NOON + 4 * MINUTE })],
    [/future/, () => ({ nowMs: NOON - 5 * MINUTE })],
  ])('reads NO DATA everywhere: %s', (reason, moment) => expectNoData(reportOf(moment()), reason));

  test('does not give the alerts of the old runways for changed ones', () => {
    const closed = { airport: 'KDAL', radar: 'TDAL', ends: KDAL.runways[0].ends, closed: true };
    const changed = airportsWith([closed]).find(({ id }) => id === 'KDAL');
    expectNoData(reportOf({}, changed), /runways were changed/);
  });
});

test.each(['running', 'stopped'])('the alerts of a %s feed go stale by the clock, but not in a replay', (state) => {
  const page = startPage();
  page.openFeed({ ...LIVE, request: { ...LIVE.request, siteId: 'TDAL' } });
  page.bring(page.opened('live')[0].job, cutAt(NOON), alertsAt(NOON));
  const report = () => airportReport(KDAL, airportMoment(page, Date.now()), 0.5);
  if (state === 'stopped') page.feeds.stopFollowing();
  page.wait(2);
  expect(report().corridors[0].state.type).toBe('MBA');
  page.wait(2);
  expectNoData(report(), /4 min.* old/);
  page.view.showTime(NOON);
  expect(report().alerts.ageMs).toBe(0);
});

test('a link opens the panel at its airport, and names it only while the panel is open', () => {
  const page = startPage();
  page.panels.declareDocked(['airport']);
  openLink(page, new URL('http://127.0.0.1/?source=none&site=TJFK&airport=klga'));
  expect(currentLink(page, 'http://127.0.0.1/').address).toContain('airport=KLGA');
  page.panels.close();
  expect(currentLink(page, 'http://127.0.0.1/').address).not.toContain('airport');
  openLink(page, new URL('http://127.0.0.1/?source=none&airport=La+Guardia'));
  expect(page.alerts()).toEqual([expect.stringContaining('airport: "La Guardia" is not an airport identifier')]);
});
