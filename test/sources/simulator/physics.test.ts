import { describe, expect, it } from 'vitest';
import { distanceKm, rangeKmOf } from '../../../src/radar/geometry';
import { createSimulator } from '../../../src/sources/simulator/simulator';
import { readCut } from './read-cut';

const startMs = Date.UTC(2024, 4, 6, 22);
const simulate = (scenario) => createSimulator({ seed: 1, startMs, scenario, hasUnfoldingErrors: false });

const near = (gates, position, radiusKm) => gates.filter((gate) => distanceKm(gate, position) < radiusKm);
const greatest = (gates, valueOf) => gates.reduce((best, gate) => (valueOf(gate) > valueOf(best) ? gate : best));
const offset = (position, east, north) => ({ eastKm: position.eastKm + east, northKm: position.northKm + north });

function mean(gates, key) {
  const values = gates.map((gate) => gate[key]).filter((value) => value !== null);
  expect(values.length).toBeGreaterThan(0);
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

describe('the simulated supercell', () => {
  const simulator = simulate('supercell');
  const low = readCut(simulator, 0, 2);
  const truth = simulator.truthAt(low.timeMs);
  const storm = truth.cells.find((cell) => cell.kind === 'supercell');
  const tornado = truth.tornadoes[0].position;

  it('has its strongest echo, of hail, at its core', () => {
    const strongest = greatest(low.gates, (gate) => gate.dbz);
    expect(strongest.dbz).toBeGreaterThan(60);
    expect(distanceKm(strongest, storm.position)).toBeLessThan(3);
  });

  it('has a cyclonic couplet, a debris ball and a broad spectrum at the tornado', () => {
    const couplet = greatest(low.gates, (gate) => gate.rise);
    expect(couplet.rise).toBeGreaterThan(36);
    expect(distanceKm(couplet, tornado)).toBeLessThan(0.7);
    expect(mean(near(low.gates, tornado, 0.4), 'dbz')).toBeGreaterThan(45);
    expect(mean(near(low.gates, tornado, 0.4), 'width')).toBeGreaterThan(9);
    expect(mean(near(low.gates, offset(storm.position, 15, 8), 3), 'width')).toBeLessThan(4);
  });

  it('has a hook to the west of the tornado, and a weak-echo region under an overhang to the east', () => {
    const inflow = offset(tornado, 3, 1);
    expect(mean(near(low.gates, offset(tornado, -3, -1), 0.8), 'dbz')).toBeGreaterThan(35);
    expect(mean(near(low.gates, inflow, 1), 'dbz')).toBeLessThan(20);
    const aloft = readCut(simulator, 0, 9);
    const overhang = near(aloft.gates, offset(simulator.truthAt(aloft.timeMs).tornadoes[0].position, 3, 1), 1);
    expect(mean(overhang, 'heightKm')).toBeGreaterThan(6);
    expect(mean(overhang, 'dbz')).toBeGreaterThan(40);
  });

  it('carries its echo along at its true speed', () => {
    const centreOf = (cut) => {
      const { position } = simulator.truthAt(cut.timeMs).cells.find((cell) => cell.id === storm.id);
      const core = near(cut.gates, position, 25).filter((gate) => gate.dbz >= 58);
      return { eastKm: mean(core, 'eastKm'), northKm: mean(core, 'northKm') };
    };
    const later = readCut(simulator, 4, 2);
    const travel = (speedMps) => (speedMps * (later.timeMs - low.timeMs)) / 1e6;
    const expected = offset(centreOf(low), travel(storm.motion.eastMps), travel(storm.motion.northMps));
    expect(distanceKm(centreOf(later), expected)).toBeLessThan(2);
  });

  it('leads a line whose gust front has a fine line and converging wind', () => {
    const front = truth.gustFronts[0].position;
    const beam = low.gates.filter(
      (gate) => Math.abs(gate.azimuth - Math.atan2(front.eastKm, front.northKm) - 2 * Math.PI) < 0.02,
    );
    const stretch = (fromKm, toKm) => beam.filter((gate) => gate.rangeKm > fromKm && gate.rangeKm < toKm);
    const frontKm = rangeKmOf(front);
    expect(mean(stretch(frontKm + 5, frontKm + 9), 'velocity')).toBeLessThan(
      mean(stretch(frontKm - 9, frontKm - 5), 'velocity') - 10,
    );
    const line = greatest(stretch(frontKm - 3, frontKm + 3), (gate) => gate.dbz);
    expect(line.dbz).toBeGreaterThan(mean(stretch(frontKm - 9, frontKm - 5), 'dbz') + 10);
  });

  it('loses a patch of velocity to the second trip of distant storms', () => {
    const folded = low.gates.filter((gate) => gate.velocity === null);
    expect(folded.length).toBeGreaterThan(300);
    expect(folded.length).toBeLessThan(low.gates.length / 10);
    const distant = readCut(simulator, 0, 1).gates.filter((gate) => gate.rangeKm > 120 && gate.dbz > 15);
    const azimuths = new Set(distant.map((gate) => gate.azimuth));
    expect(folded.filter((gate) => !azimuths.has(gate.azimuth))).toHaveLength(0);
  });

  it.each([
    [4, 1],
    [5, 3],
    [8, 7],
  ])('shows the true wind far from the storms: cut %i at %i km', (cutNumber, heightKm) => {
    const ring = readCut(simulator, 0, cutNumber).gates.filter((gate) => Math.abs(gate.heightKm - heightKm) < 0.1);
    const wind = simulator.windAt(simulator.site.elevationM + 1000 * heightKm);
    for (const azimuth of [Math.PI / 2, Math.PI]) {
      const sector = ring.filter((gate) => Math.abs(gate.azimuth - azimuth) < 0.2);
      const { elevation } = sector[0];
      const outwardMps = wind.eastMps * Math.sin(azimuth) + wind.northMps * Math.cos(azimuth);
      // Cloud and insects sink at 2 to 3 m/s.
      const expectedMps = outwardMps * Math.cos(elevation) - 2.5 * Math.sin(elevation);
      expect(Math.abs(mean(sector, 'velocity') - expectedMps)).toBeLessThan(1);
    }
  });
});

describe('the other scenarios', () => {
  it('turns the anticyclone as hard the other way, inside echo', () => {
    const simulator = simulate('anticyclone');
    const { gates, timeMs } = readCut(simulator, 0, 2);
    const couplet = greatest(gates, (gate) => -gate.rise);
    expect(couplet.rise).toBeLessThan(-36);
    expect(couplet.dbz).toBeGreaterThan(20);
    expect(distanceKm(couplet, simulator.truthAt(timeMs).tornadoes[0].position)).toBeLessThan(0.7);
  });

  it('gives the straight gust front enough cyclonic shear to tempt tornado detection', () => {
    const { gates } = readCut(simulate('gust-front'), 3, 2);
    expect(gates.filter((gate) => gate.dbz >= 0 && gate.rise >= 11).length).toBeGreaterThan(20);
  });

  it('fills the range with 100 cells, and with more shear than the 2,500 vectors that the TDA keeps', () => {
    const simulator = simulate('widespread');
    const { gates, timeMs } = readCut(simulator, 0, 2);
    const cells = simulator.truthAt(timeMs).cells.filter((cell) => rangeKmOf(cell.position) < 87);
    expect(cells.length).toBeGreaterThanOrEqual(100);
    expect(gates.filter((gate) => gate.dbz >= 0 && gate.rise >= 11).length).toBeGreaterThan(2500);
  });
});
