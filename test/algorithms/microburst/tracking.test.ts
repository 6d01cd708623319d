import { expect, test } from 'vitest';
import { MICROBURST_PARAMETERS } from '../../../src/algorithms/microburst/parameters';
import { NO_OUTFLOW_TRACKS, trackOutflows } from '../../../src/algorithms/microburst/tracking';
import { defaultsOf } from '../../../src/algorithms/parameter';

const outflow = (eastKm, lossKt = 35) => {
  const centre = { eastKm, northKm: 10 };
  return { type: 'microburst', shape: { axis: [centre, centre], radiusKm: 1 }, lossKt };
};

/** Each cut is its minute and its outflows. Returns the last cut's. */
function follow(...cuts) {
  let result = { tracks: NO_OUTFLOW_TRACKS };
  for (const [minute, ...outflows] of cuts)
    result = trackOutflows(result.tracks, outflows, minute * 60_000, defaultsOf(MICROBURST_PARAMETERS));
  return result.outflows;
}

test('a first detection is given, unconfirmed', () =>
  expect(follow([0, outflow(0)])).toMatchObject([{ id: 1, isConfirmed: false, previousLossKt: null }]));

test('drifting outflows keep their numbers, whatever their order', () =>
  expect(follow([0, outflow(0, 40), outflow(3, 20)], [1, outflow(3.8, 45), outflow(0.8), outflow(20)])).toMatchObject([
    { id: 2, isConfirmed: true, previousLossKt: 20, firstSeenMs: 0 },
    { id: 1, isConfirmed: true, previousLossKt: 40 },
    { id: 3, isConfirmed: false, firstSeenMs: 60_000 },
  ]));

test('a track is not shown in a cut that misses it, and confirms the next', () => {
  expect(follow([0, outflow(0)], [1])).toEqual([]);
  expect(follow([0, outflow(0)], [1], [2, outflow(1)])).toMatchObject([{ id: 1, isConfirmed: true }]);
});

test.each([6, 0, -1])('a cut %i minutes before confirms nothing', (minutes) =>
  expect(follow([10, outflow(0)], [10 + minutes, outflow(0)])).toMatchObject([{ isConfirmed: false }]),
);

test('both parts of a split are confirmed, under different numbers', () =>
  expect(follow([0, outflow(0)], [1, outflow(-0.5), outflow(1.5)])).toMatchObject([
    { id: 1, isConfirmed: true },
    { id: 2, isConfirmed: true },
  ]));

test('numbers start again after 99, passing over those in use', () => {
  const cuts = Array.from({ length: 99 }, (_, minute) => [minute, outflow(0), outflow(10 * (minute + 1))]);
  expect(follow(...cuts).map(({ id }) => id)).toEqual([1, 2]);
});
