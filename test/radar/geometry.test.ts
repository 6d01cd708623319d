import { describe, expect, it } from 'vitest';
import { ageText, azranText, icdDate, latitudeText, longitudeText } from '../../src/radar/format';
import { azimuthOf, beamHeightKm, project, rangeKmOf, slantRangeAtHeightKm, unproject } from '../../src/radar/geometry';
import { findSite, siteIdInPath, SITES } from '../../src/radar/site';

describe('geometry', () => {
  it("matches the slant range in an operational wind table: 6000 ft from TMCI's 1090 at 3.7°", () => {
    const rangeKm = slantRangeAtHeightKm(4.91 * 0.3048, 3.7);
    expect(rangeKm / 1.852).toBeCloseTo(12.24, 1);
    expect(beamHeightKm(rangeKm, 3.7)).toBeCloseTo(4.91 * 0.3048, 6);
  });

  it('projects along great circles', () => {
    expect(project({ latitude: 35, longitude: -97 }, { latitude: 36, longitude: -97 })).toEqual({
      eastKm: 0,
      northKm: expect.closeTo(111.195),
    });
    // A degree east at 60° N is 55.6 km, and the way there starts 0.43° north of east.
    const east = project({ latitude: 60, longitude: 179.5 }, { latitude: 60, longitude: -179.5 });
    expect([rangeKmOf(east), azimuthOf(east)]).toEqual([expect.closeTo(55.6, 1), expect.closeTo(89.567)]);
    expect(unproject({ latitude: 60, longitude: 179.5 }, east)).toEqual({
      latitude: expect.closeTo(60, 6),
      longitude: expect.closeTo(-179.5, 6),
    });
  });
});

describe('sites', () => {
  it('lists 45 TDWRs, knows that TJUA is not one, and knows TPBI by its old name', () => {
    expect(SITES.filter(({ kind }) => kind === 'tdwr')).toHaveLength(45);
    expect(findSite('TJUA').kind).toBe('wsr88d');
    expect(findSite('TPBI')).toEqual({ ...findSite('TDJT'), id: 'TPBI' });
  });

  it('finds a radar in a path, but not inside a word', () => {
    expect(siteIdInPath('cases/KFDR/ktlx19990503.gz')).toBe('KTLX');
    expect(siteIdInPath('KFDR/19990503')).toBe('KFDR');
    expect(siteIdInPath('outdated')).toBeUndefined();
  });
});

it('writes the forms of Table I', () => {
  const point = { latitude: 32.99999, longitude: -96.968 };
  expect([latitudeText(point), longitudeText(point)]).toEqual([`33°00'00"N`, `096°58'05"W`]);
  expect([icdDate(Date.UTC(2019, 9, 21)), azranText(359.7, 9.6)]).toEqual(['10:21:19', '000/010']);
  expect([45_000, 750_000, 11_100_000].map(ageText)).toEqual(['45 s', '12 min', '3 h 05 min']);
});
