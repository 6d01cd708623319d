import { expect, test } from 'vitest';
import { circulations, tracks } from '../../e2e/scenery';
import { cut, LIVE, MINUTE, NOON, stampAt, startPage } from './rig';

const VORTEX = {
  type: 'TVS',
  stormId: null,
  azimuthDeg: 0,
  rangeNmi: 16,
  lldvKt: 60,
  maxDeltaKt: 60,
  averageDeltaKt: 50,
  baseKft: 1,
  depthKft: 10,
};
const storm = (id, eastKm, isNew = false) => ({ id, at: [eastKm, 30], past: isNew ? [] : [[eastKm - 3, 30]] });
const scan = (make, minutes, ...storms) => ({ ...make(storms), ...stampAt(NOON + minutes * MINUTE) });

function startSelected(kind, id, product) {
  const page = startPage();
  page.openFeed({ request: LIVE.request });
  page.bring(1, cut(NOON), product);
  page.view.setMark({ kind, id, origin: 'generated' });
  if (kind === 'cell') page.view.setStormMotion({ from: 'cell', id, origin: 'generated' });
  return { ...page, ids: () => [page.view.getState().mark?.id, page.view.getState().stormMotion.id] };
}
const startOnCell = () => startSelected('cell', 'A0', scan(tracks, 0, storm('A0', 0, true), storm('B0', 40, true)));

test('the marked cell and the storm motion follow the storm when a backfill renumbers it', () => {
  const page = startOnCell();
  page.bring(
    null,
    scan(tracks, -6, storm('A0', 37, true), storm('B0', -3, true)),
    scan(tracks, 0, storm('A0', 40), storm('B0', 0)),
  );
  expect(page.ids()).toEqual(['B0', 'B0']);
  page.bring(1, cut(NOON + 6 * MINUTE), scan(tracks, 6, storm('A0', 43), storm('B0', 3)));
  expect(page.ids()).toEqual(['B0', 'B0']);
  expect(page.shown.getState().markPosition).toEqual({ eastKm: 3, northKm: 30 });
  expect(page.alerts()).toEqual([]);
});

test('a marked circulation follows too', () => {
  const page = startSelected('circulation', '1', scan(circulations, 0, storm(1, 0), storm(2, 40)));
  page.bring(null, scan(circulations, 0, storm(1, 40), storm(17, 0)));
  expect(page.view.getState().mark.id).toBe('17');
});

test('a marked TVS is followed by its place when the list is in another order, or ends', () => {
  const vortices = (minutes, ...eastsKm) => ({
    ...stampAt(NOON + minutes * MINUTE),
    abbreviation: 'TVS',
    code: 61,
    storms: [],
    features: eastsKm.map((eastKm) => ({ ...VORTEX, position: { eastKm, northKm: 30 } })),
  });
  const page = startSelected('vortex', '1', vortices(0, 0, 60));
  page.bring(1, cut(NOON + 6 * MINUTE), vortices(6, 63, 3));
  expect([page.ids()[0], page.shown.getState().markPosition.eastKm]).toEqual(['2', 3]);
  page.bring(1, cut(NOON + 12 * MINUTE), vortices(12, 66, -60));
  expect(page.view.getState().mark).toBeNull();
  expect(page.alerts()).toEqual([expect.stringContaining('Vortex 2 can no longer be identified')]);
});

test('a kind of mark that nothing in sight lists is left as it is', () => {
  const page = startSelected('microburst', '3', scan(tracks, 0, storm('A0', 0)));
  page.bring(1, cut(NOON + MINUTE));
  expect([page.ids()[0], page.alerts()]).toEqual(['3', []]);
});

test.each([
  ['its scan is made again without it', [scan(tracks, 0, storm('A0', 40))]],
  ['its ID goes to a new cell', [cut(NOON + 6 * MINUTE), scan(tracks, 6, storm('A0', 5, true))]],
  ['its ID is found where it cannot be', [cut(NOON + 6 * MINUTE), scan(tracks, 6, storm('A0', 43))]],
])('the selection ends, and says so, when %s', (_, products) => {
  const page = startOnCell();
  page.bring(1, ...products);
  expect(page.view.getState()).toMatchObject({ mark: null, stormMotion: { from: 'average' } });
  expect(page.alerts()).toEqual([
    'Cell A0 can no longer be identified as the same storm, so it is no longer marked.',
    'Cell A0 can no longer be identified as the same storm, so the storm motion is now the STI average.',
  ]);
});

test('a storm that has ended is still marked in the earlier frames', () => {
  const page = startOnCell();
  page.bring(1, cut(NOON + 6 * MINUTE), scan(tracks, 6, storm('B0', 43)));
  expect(page.shown.getState().markPosition).toBeNull();
  page.view.stepTime(-1);
  expect(page.shown.getState().markPosition).toEqual({ eastKm: 0, northKm: 30 });
});
