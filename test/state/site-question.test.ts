import { expect, it, vi } from 'vitest';
import { legacySweep } from '../support/level2';
import { createBrowser, createWorkers } from './fakes';
import { openTab } from './rig';

it('asks for the radar of every loose chunk of a volume, and of no other file', async () => {
  const sweep = legacySweep();
  const third = sweep.length / 3;
  const chunks = ['a', 'b', 'c'].map((path, at) => ({
    path,
    blob: new Blob([sweep.subarray(at * third, (at + 1) * third)]),
  }));
  // Its name is the start of "a and 2 more".
  const other = { path: 'a and', blob: new Blob(['no radar data']) };
  const { jobs } = openTab(createBrowser(), createWorkers(true));
  jobs.start({ kind: 'files', files: [...chunks, other] });
  await vi.waitUntil(() => jobs.getState().jobs.length === 0, { timeout: 60_000 });
  expect(jobs.getState().siteless.map(({ path }) => path)).toEqual(['a', 'b', 'c']);
});
