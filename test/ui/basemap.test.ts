import { expect, test, vi } from 'vitest';
import { findSite } from '../../src/radar/site';
import { createBasemap } from '../../src/ui/screen/basemap';
import { startPage } from '../state/rig';

test('a map that cannot be fetched is reported once, and fetched again until it comes', async () => {
  const page = startPage();
  const fetchFile = vi.fn().mockRejectedValue(new Error('HTTP 503'));
  const basemap = createBasemap(page, fetchFile);
  basemap.load(findSite('TDAL'));
  // After 0, 2, 6 and 14 s.
  await vi.advanceTimersByTimeAsync(20_000);
  expect(fetchFile).toHaveBeenCalledTimes(4);
  expect(page.status.getState().log).toHaveLength(1);
  expect(page.alerts()).toEqual(['The map around TDAL could not be loaded (HTTP 503). Trying again.']);

  fetchFile.mockResolvedValue({ version: 1, tileDeg: 5, tiles: [] });
  await vi.advanceTimersByTimeAsync(200_000);
  expect(fetchFile).toHaveBeenCalledTimes(5);
  expect(basemap.getState().basemap).toMatchObject({ cities: [] });
  expect(page.alerts()).toEqual([]);
});
