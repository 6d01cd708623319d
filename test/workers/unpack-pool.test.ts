import { expect, it } from 'vitest';
import { unpackRecord } from '../../src/formats/level2/record';
import { createUnpackPool, helperCountFor } from '../../src/workers/unpack-pool';
import { decode, digest, join, makeVolume } from '../support/level2';

const bytes = join(makeVolume().chunks(30));

it.each([Infinity, 5, 0])('records come back in order when each helper dies after %d', async (lifespan) => {
  let answered = 0;
  const unpacker = createUnpackPool(({ onMessage, onFailure }) => {
    let count = 0;
    queueMicrotask(() => onMessage('ready'));
    return {
      post(record) {
        if (count < lifespan) setTimeout(() => (answered++, onMessage(unpackRecord(record))));
        else if (count === lifespan) setTimeout(onFailure);
        count++;
      },
    };
  }, setImmediate);
  unpacker.resize(2);
  expect(digest(await decode([bytes], { unpacker }))).toBe(digest(await decode([bytes])));
  expect(answered > 0).toBe(lifespan > 0);
});

it('helpers that are stopped give their records back', async () => {
  let stopCount = 0;
  const unpacker = createUnpackPool(({ onMessage }) => {
    queueMicrotask(() => onMessage('ready'));
    return { post: () => setTimeout(() => unpacker.resize(0)), stop: () => stopCount++ };
  }, setImmediate);
  unpacker.resize(2);
  expect(digest(await decode([bytes], { unpacker }))).toBe(digest(await decode([bytes])));
  expect(stopCount).toBe(2);
});

it.each([
  [2, [1]],
  [2, [0, 0]],
  [2, [0, 0, 0, 0]],
  [8, [3]],
  [8, [2, 2, 1]],
  [8, [1, 1, 1, 1]],
])('%d cores are shared out as %j helpers', (coreCount, counts) => {
  expect(counts.map((_, index) => helperCountFor(coreCount, { index, workerCount: counts.length }))).toEqual(counts);
});
