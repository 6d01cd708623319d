import { expect, test } from 'vitest';
import { AIRPORTS, airportsOfRadar, findAirport } from '../../src/radar/airport';
import { azimuthOf, project, rangeKmOf, turnDeg } from '../../src/radar/geometry';
import { findSite, SITES } from '../../src/radar/site';

const idsOf = (siteId) => airportsOfRadar(siteId).map((airport) => airport.id);

test('every TDWR serves an airport within 30 km, and no WSR-88D serves one', () => {
  for (const site of SITES) expect(idsOf(site.id).length > 0, site.id).toBe(site.kind === 'tdwr');
  for (const { id, radarId, runways } of AIRPORTS.filter((airport) => airport.id !== 'XSIM'))
    for (const end of runways.flatMap((runway) => runway.ends))
      expect(rangeKmOf(project(findSite(radarId), end)), id).toBeLessThan(30);
});

test('a runway points where its name says, give or take magnetic variation', () => {
  for (const { id, runways } of AIRPORTS)
    for (const { ends } of runways)
      for (const [from, to] of [ends, ends.toReversed()]) {
        expect(from.name).toMatch(/^(0[1-9]|[12]\d|3[0-6])[LCR]?$/);
        const offDeg = turnDeg(parseInt(from.name) * 10, azimuthOf(project(from, to)));
        expect(Math.abs(offDeg), `${id} ${from.name}`).toBeLessThan(25);
      }
});

test('airports are found by radar, by its former identifier and by their own', () => {
  expect(idsOf('TJFK')).toEqual(['KJFK', 'KLGA']);
  expect(idsOf('TPBI')).toEqual(['KPBI']);
  expect(findAirport('KORD').runways).toHaveLength(8);
  expect(findAirport('EGLL')).toBeUndefined();
});
