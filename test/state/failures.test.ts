import { expect, test } from 'vitest';
import { failureKey } from '../../src/products/catalogue';
import { cut, LIVE, MINUTE, NOON, stampAt, startPage, vortices } from './rig';

const failureAt = (timeMs, abbreviation = 'TVS') => ({ ...stampAt(timeMs), abbreviation, cause: 'a test fault' });

function startFailing() {
  const page = startPage();
  const change = (changes) =>
    page.tell({ type: 'changes', job: 1, changes: { products: [], failures: [], withdrawn: [], ...changes } });
  page.openFeed({ request: LIVE.request });
  page.bring(1, cut(NOON - 6 * MINUTE), vortices(NOON - 6 * MINUTE, []), cut(NOON));
  change({ failures: [failureAt(NOON), failureAt(NOON, 'MD')] });
  return { ...page, change, overlayStatus: () => page.shown.getState().frame.overlays.TVS.status };
}

test('a failure on a live feed raises an alert, and reads FAILED instead of the last "nothing found"', () => {
  const page = startFailing();
  expect(page.status.getState().alerts).toMatchObject([
    { severity: 'error', text: 'TVS, MD FAILED for the 12:00Z scan of TORD (a test fault).' },
  ]);
  expect(page.overlayStatus()).toBe('failed');
  // No MD has ever been made, and it can still be chosen.
  expect(page.shown.getState().choices).toContain('MD');
  page.view.chooseProduct('MD');
  expect(page.shown.getState().frame.absence).toBe('MD FAILED');
});

test('a reissued failure raises no second alert, and that of the next scan replaces the first', () => {
  const page = startFailing();
  page.change({ failures: [failureAt(NOON + 6 * MINUTE)] });
  expect(page.alerts()).toEqual(['TVS FAILED for the 12:06Z scan of TORD (a test fault).']);
  page.status.dismissAlerts();
  page.change({ failures: [failureAt(NOON)] });
  expect(page.alerts()).toEqual([]);
});

test('a failure ends when it is withdrawn, when its product is made, or when its volume is dropped', () => {
  const page = startFailing();
  page.change({ withdrawn: [failureKey(failureAt(NOON, 'MD'))], products: [vortices(NOON, [0])] });
  expect(page.history.failuresOf('TORD')).toEqual([]);
  expect(page.overlayStatus()).toBe('current');
  page.change({ failures: [failureAt(NOON, 'HI')] });
  page.jobs.forget('TORD', [NOON]);
  expect(page.history.failuresOf('TORD')).toEqual([]);
});

test('a cut that is read again does not replace the whole one while it fills', () => {
  const page = startPage();
  const whole = cut(NOON);
  whole.quality = { ...whole.quality, tiltCount: 1, radialCount: 360 };
  page.bring(null, whole, { ...whole, filling: true, quality: { ...whole.quality, tiltCount: 0, radialCount: 90 } });
  expect(page.history.productsOf('TORD')).toEqual([whole]);
});
