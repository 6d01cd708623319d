import { describe, expect, it } from 'vitest';
import { CODE, BASE_LAYOUTS, GRID_LAYOUTS } from '../../../src/formats/level3/codes';
import { CATALOGUE } from '../../../src/products/catalogue';
import { volumesToEvict } from '../../../src/products/scan/eviction';
import { isSameScan } from '../../../src/products/scan/identity';

const MINUTE = 60_000;

describe('the same scan', () => {
  const stamp = (seconds, more = {}) => ({
    site: { id: 'TMCI' },
    source: 'level2',
    timeMs: 1000 * seconds,
    volumeTimeMs: 0,
    miniVolume: 1,
    cutNumber: 2,
    ...more,
  });
  const spg = (seconds) =>
    stamp(seconds, { source: 'operational', volumeTimeMs: 1000 * seconds, miniVolume: null, cutNumber: 1 });

  it('goes by number within a Level II volume, whatever the times', () => {
    expect(isSameScan(stamp(30), stamp(140), 'mini-volume')).toBe(true);
    expect(isSameScan(stamp(150), stamp(190, { miniVolume: 2 }), 'mini-volume')).toBe(false);
    expect(isSameScan(stamp(30), stamp(70), 'cut')).toBe(true);
    expect(isSameScan(stamp(30), stamp(40, { cutNumber: 3 }), 'cut')).toBe(false);
  });

  // At Kansas City on 2016-05-26 the SPG dated its tilts 34 s after their volume.
  it('goes by time between Level II and Level III, and never joins two surface cuts or two radars', () => {
    for (const cadence of ['cut', 'mini-volume', 'volume'])
      expect(isSameScan(stamp(33.4), spg(34), cadence)).toBe(true);
    expect(isSameScan(stamp(33.4), spg(94), 'surface cut')).toBe(false);
    expect(isSameScan(stamp(33.4), spg(200), 'mini-volume')).toBe(false);
    expect(isSameScan(stamp(30), stamp(30, { site: { id: 'KEAX' } }), 'cut')).toBe(false);
  });
});

describe('eviction', () => {
  const volume = (siteId, minutes, isFollowed = true) => ({
    siteId,
    volumeTimeMs: minutes * MINUTE,
    bytes: 10,
    isFollowed,
  });
  const limits = { nowMs: 1000 * MINUTE, budgetBytes: 100, shownSiteIds: [] };

  it('ages out what a feed brought over 75 minutes before its newest, but no opened case', () => {
    const volumes = [
      volume('TORD', 0, false),
      volume('TORD', 900),
      volume('TORD', 930),
      volume('TORD', 1000),
      volume('KLOT', 500),
    ];
    expect(volumesToEvict(volumes, limits)).toEqual({ aged: [volumes[1]], overBudget: [] });
  });

  it('is not misled by a volume dated in the future', () => {
    expect(volumesToEvict([volume('TORD', 990), volume('TORD', 5000)], limits).aged).toEqual([]);
  });

  it('makes room from radars that are not shown first, oldest first', () => {
    const volumes = [volume('TORD', 950), volume('TORD', 960), volume('KLOT', 990), volume('KLOT', 980)];
    const { overBudget } = volumesToEvict(volumes, { ...limits, budgetBytes: 15, shownSiteIds: ['TORD'] });
    expect(overBudget).toEqual([volumes[3], volumes[2], volumes[0]]);
  });
});

it("each descriptor's codes are those that Level III is read by", () => {
  const read = {
    ...CODE,
    ...Object.fromEntries(
      [...BASE_LAYOUTS, ...GRID_LAYOUTS].map(([code, { abbreviation }]) => [`${abbreviation}/${code}`, code]),
    ),
  };
  const names = [
    'R',
    'V',
    'SW',
    'CR',
    'ET',
    'VIL',
    'STI',
    'HI',
    'MD',
    'TVS',
    'DMD',
    'SS',
    'VWP',
    'VAD',
    'FTM',
    'PTM',
    'ASP',
    'GSM',
  ];
  for (const name of names)
    expect(CATALOGUE[name].codes.map((code) => read[name] ?? read[`${name}/${code}`])).toEqual(CATALOGUE[name].codes);
});
