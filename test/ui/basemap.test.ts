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
  expect(basemap.getState().get('TDAL')).toMatchObject({ cities: [] });
  expect(page.alerts()).toEqual([]);
});

test('a map has the user’s runways, and the simulator’s only around the simulated radar', async () => {
  const page = startPage();
  const basemap = createBasemap(page, async () => ({ version: 1, tileDeg: 5, tiles: [] }));
  basemap.load(findSite('TDAL'), { id: 'TSIM', latitude: 34.62, longitude: -97.55 });
  await vi.advanceTimersByTimeAsync(0);
  const codesAround = (id) =>
    basemap
      .getState()
      .get(id)
      .airports.map(({ code }) => code);
  expect(codesAround('TSIM')).toContain('XSIM');
  expect(codesAround('TDAL')).not.toContain('XSIM');

  const ends = [
    { name: '16', latitude: 32.978, longitude: -96.84 },
    { name: '34', latitude: 32.959, longitude: -96.833 },
  ];
  page.settings.adaptation.apply({
    ...page.settings.adaptation.getState(),
    runways: [{ airport: 'KADS', radar: 'TDAL', ends }],
  });
  expect(codesAround('TDAL')).toContain('KADS');
  expect(basemap.getState().get('TDAL').runways.at(-1)).toMatchObject([{ name: '16' }, { name: '34' }]);
});
