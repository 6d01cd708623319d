import { beforeAll, describe, expect, it } from 'vitest';
import { airportsOfRadar } from '../../../src/radar/airport';
import { azimuthOf, distanceKm, project, rangeKmOf, turnDeg, wrapDeg } from '../../../src/radar/geometry';
import { KT_PER_MPS } from '../../../src/radar/units';
import { createSimulator } from '../../../src/sources/simulator/simulator';
import { generateProducts } from '../../support/generate';
import { chunksOfCuts, readCut } from './read-cut';

const startMs = Date.UTC(2024, 4, 6, 22);
const MINUTE_MS = 60_000;
const simulator = createSimulator({ seed: 1, startMs });
const faultless = createSimulator({ seed: 1, startMs, hasUnfoldingErrors: false });
const [threshold05, threshold23] = airportsOfRadar('TSIM')[0].runways[0].ends.map((end) =>
  project(simulator.site, end),
);
const middle = {
  eastKm: (threshold05.eastKm + threshold23.eastKm) / 2,
  northKm: (threshold05.northKm + threshold23.northKm) / 2,
};

const mean = (gates, key) => gates.reduce((sum, gate) => sum + gate[key], 0) / gates.length;
const beamThrough = (gates, place) =>
  gates.filter((gate) => Math.abs(turnDeg((gate.azimuth * 180) / Math.PI, azimuthOf(place))) < 1);
const at = (beam, rangeKm, reachKm = 0.25) => beam.filter((gate) => Math.abs(gate.rangeKm - rangeKm) < reachKm);

describe('the weather at the airport', () => {
  const { gates, timeMs } = readCut(faultless, 1, 10);
  const truth = faultless.truthAt(timeMs);

  it.each([8, 68])('has a microburst on the final approach to runway 05 at minute %i', (minute) => {
    const [{ position, lossMps }] = simulator.truthAt(startMs + minute * MINUTE_MS).microbursts;
    expect(distanceKm(position, threshold05)).toBeCloseTo(2.8, 1);
    expect(distanceKm(position, threshold23)).toBeCloseTo(2.8 + 2.74, 1);
    expect(lossMps).toBeGreaterThan(22);
  });

  it('shows the outflow that Vicroy gives at the height of the beam, in a core of rain', () => {
    const [{ position, radiusKm, lossMps }] = truth.microbursts;
    const [beam, rangeKm] = [beamThrough(gates, position), rangeKmOf(position)];
    // At 150 m, with the peak at 80 m: (e^-0.413 - e^-5.16) / (e^-0.22 - e^-2.75) = 0.89.
    expect(mean(at(beam, rangeKm), 'heightKm')).toBeCloseTo(0.15, 1);
    const riseMps = mean(at(beam, rangeKm + radiusKm), 'velocity') - mean(at(beam, rangeKm - radiusKm), 'velocity');
    expect(Math.abs(riseMps - 0.89 * lossMps)).toBeLessThan(3);
    expect(mean(at(beam, rangeKm), 'dbz')).toBeGreaterThan(48);
  });

  it('has a front with a thin line and converging wind, which reaches the airport in the tenth minute', () => {
    const [{ centre, radiusKm, gainMps }] = truth.outflowBoundaries;
    const [beam, frontKm] = [beamThrough(gates, centre), rangeKmOf(centre) - radiusKm];
    const fallMps = mean(at(beam, frontKm - 2), 'velocity') - mean(at(beam, frontKm + 2), 'velocity');
    expect(Math.abs(fallMps - gainMps)).toBeLessThan(3.5);
    // Lobes move the line up to 1 km from the true circle.
    const lineDbz = Math.max(...[-1, -0.5, 0, 0.5, 1].map((offKm) => mean(at(beam, frontKm + offKm), 'dbz')));
    for (const offKm of [-2, 2]) expect(lineDbz).toBeGreaterThan(mean(at(beam, frontKm + offKm, 0.5), 'dbz') + 5);
    const [arrived] = simulator.truthAt(startMs + 10 * MINUTE_MS).outflowBoundaries;
    expect(distanceKm(arrived.centre, middle)).toBeCloseTo(arrived.radiusKm, 1);
  });
});

describe('the faults of a real TDWR', () => {
  it('spaces its radials as Dallas did on 2019-10-21', () => {
    const azimuthsDeg = readCut(simulator, 0, 12).radials.map(({ azimuth }) => azimuth.toFixed(2));
    expect(azimuthsDeg).toEqual(expect.arrayContaining(['17.23', '18.24', '19.25', '20.21', '21.23', '36.21']));
  });

  const cuts = Array.from({ length: 40 * 23 }, (_, index) => [Math.floor(index / 23), (index % 23) + 1]);
  const wrongCuts = cuts.filter((cut) => simulator.unfoldingErrorsIn(...cut).length > 0);

  it('unfolds wrongly only on the two lowest angles', () => {
    expect(new Set(wrongCuts.map(([, number]) => number))).toEqual(new Set([2, 3, 6, 10, 13, 14, 18, 22]));
  });

  it.each([
    ['sector', ({ farKm }) => farKm === Infinity],
    ['patch', ({ farKm }) => farKm < 30],
  ])('puts a %s one Nyquist interval off, and changes nothing else', (_, isWanted) => {
    const cut = wrongCuts.find((each) => simulator.unfoldingErrorsIn(...each).some(isWanted));
    const [{ fromDeg, widthDeg, nearKm, farKm, offsetMps }] = simulator.unfoldingErrorsIn(...cut);
    const right = readCut(faultless, ...cut).gates;
    const offsets = { inside: new Set(), outside: new Set() };
    readCut(simulator, ...cut).gates.forEach(({ azimuth, rangeKm, velocity }, index) => {
      if (velocity === null || Math.abs(velocity) >= 63) return;
      const isInside = wrapDeg((azimuth * 180) / Math.PI - fromDeg) < widthDeg && rangeKm >= nearKm && rangeKm < farKm;
      offsets[isInside ? 'inside' : 'outside'].add(velocity - right[index].velocity);
    });
    expect(Math.abs(offsetMps)).toBe(32);
    expect(offsets).toEqual({ inside: new Set([offsetMps]), outside: new Set([0]) });
  });
});

describe('the products of the first minute of a visit', () => {
  let products;
  const of = (name) => products.filter(({ abbreviation }) => abbreviation === name);
  beforeAll(async () => {
    products = await generateProducts(chunksOfCuts(simulator, 1, [2, 6, 10, 14]));
  });

  it('find the microburst within 1 km and a quarter of its true loss, and alert runway 05', () => {
    expect(of('MB')).toHaveLength(4);
    for (const { timeMs, features, corridors } of of('MB')) {
      const [{ position, lossMps }] = simulator.truthAt(timeMs).microbursts;
      const found = features.find((feature) => distanceKm(feature.position, position) < 1);
      expect(Math.abs(found.lossKt / (lossMps * KT_PER_MPS) - 1)).toBeLessThan(0.25);
      expect(corridors.map(({ text }) => text)).toContainEqual(expect.stringMatching(/^05 A MBA \d\dK- [123]MF$/));
    }
  });

  it('forecast the arrival of the front within a minute', () => {
    const arrivals = of('GFM')[2].fronts.flatMap((front) => front.arrivals.filter(({ airport }) => airport === 'XSIM'));
    expect(Math.abs(arrivals[0].timeMs - startMs - 10 * MINUTE_MS)).toBeLessThan(MINUTE_MS);
  });
});
