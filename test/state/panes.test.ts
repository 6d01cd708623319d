import { expect, test } from 'vitest';
import { LinkParameters, queryText } from '../../src/state/links/values';
import { readView, viewParameters } from '../../src/state/links/view-parameters';
import { findSite } from '../../src/radar/site';
import { FIRST_VIEW, visiblePanesOf } from '../../src/state/view/view-state';
import { destination } from '../support/earth';
import { openTab } from './rig';

const choicesOf = (view) => visiblePanesOf(view.getState()).map(({ choice }) => choice);

test('quarters show four different products, and keep four tilts of one', () => {
  const { view } = openTab();
  view.chooseProduct('V');
  view.setQuartered(true);
  expect(choicesOf(view)).toEqual(['V', 'R', 'SW', 'VIL']);
  view.restore({
    panes: view.getState().panes.map((pane, index) => ({ ...pane, choice: 'V', elevationDeg: index + 1 })),
  });
  view.setQuartered(false);
  view.setQuartered(true);
  expect(choicesOf(view)).toEqual(['V', 'V', 'V', 'V']);
});

test('the active pane stays in sight in two panes, and Fit has no two panes', () => {
  const { view, settings } = openTab();
  view.showMode('map');
  view.showFourProducts();
  view.activatePane(3);
  view.showPanes(2);
  expect([choicesOf(view)[view.getState().activePane], choicesOf(view).length]).toEqual(['VIL', 2]);
  expect(settings.display.getState().mode).toBe('map');
  view.showMode('fit');
  expect(choicesOf(view)).toEqual(['VIL']);
});

test('linked panes of two radars look at one place, and unlinked ones move alone', () => {
  const { view } = openTab();
  view.showMode('map');
  view.showRadar('TORD');
  view.showPanes(2);
  view.setLinked(false);
  view.activatePane(1);
  view.showRadar('KLOT');
  view.moveCamera({ centre: { eastKm: 40, northKm: 30 }, rangeKm: 25 });
  expect(view.getState().panes[0]).toMatchObject({ siteId: 'TORD', rangeKm: null });

  view.setLinked(true);
  const [tord, klot] = view
    .getState()
    .panes.map(({ siteId, centre: { eastKm, northKm } }) =>
      destination(findSite(siteId), (Math.atan2(eastKm, northKm) * 180) / Math.PI, Math.hypot(eastKm, northKm)),
    );
  expect(tord).toEqual({ latitude: expect.closeTo(klot.latitude, 6), longitude: expect.closeTo(klot.longitude, 6) });
  expect(view.getState().panes[0].rangeKm).toBe(25);
});

test('a link holds the Map view and its two panes, which Fit refuses', () => {
  const read = (query) => readView(new LinkParameters(new URL(query, 'http://127.0.0.1/')), FIRST_VIEW);
  const state = { ...FIRST_VIEW, ...read('?view=map&product=R,SRM&quarter=2').view };
  expect(queryText(viewParameters(state, visiblePanesOf(state)))).toMatch(/view=map&product=R,SRM&.*quarter=2/);
  expect(read('?product=R,SRM').faults).toEqual([expect.stringContaining('one value, or four')]);
  expect(read('?view=globe').faults).toEqual([expect.stringContaining('"globe" is not one of')]);
});
