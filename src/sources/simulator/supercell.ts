import { cosDeg, sinDeg, type Position } from '../../radar/geometry';
import { maturityAt, positionOn, type Feature, type Life, type Path, type Truth } from './feature';
import { texture } from './noise';
import type { Ray } from './ray';
import { addDbz, NO_ECHO_DBZ, ramp, square } from './shapes';
import { CORE_X_KM, CORE_Y_KM, STORM_TOP_KM, supercellDbz, type SupercellState } from './supercell-echo';
import { addSupercellFlow, FLOW_REACH_KM, MESOCYCLONE_MPS, TORNADO_MPS, type StormBeam } from './supercell-flow';

export interface SupercellPlan {
  id: string;
  /** Of the mesocyclone at the ground. */
  path: Path;
  life: Life;
  tornadoLife: Life;
  /** A left mover is the mirror image of a right mover, and turns clockwise. */
  isCyclonic: boolean;
  /** The azimuth toward which its forward flank and anvil stretch. */
  downshearDeg: number;
  phase: number;
}

/** The circle that holds the storm and its anvil: how far downshear it is centred, and how large it is. */
const BOUND_SHIFT_KM = 32;
const BOUND_RADIUS_KM = 56;

export class Supercell implements Feature {
  private readonly plan: SupercellPlan;
  /** The storm's axes as unit vectors: x downshear, y toward its rain. */
  private readonly xAxis: { east: number; north: number };
  private readonly yAxis: { east: number; north: number };

  constructor(plan: SupercellPlan) {
    this.plan = plan;
    const sideDeg = plan.downshearDeg + (plan.isCyclonic ? -90 : 90);
    this.xAxis = { east: sinDeg(plan.downshearDeg), north: cosDeg(plan.downshearDeg) };
    this.yAxis = { east: sinDeg(sideDeg), north: cosDeg(sideDeg) };
  }

  private locate(x: number, y: number, seconds: number): Position {
    const { eastKm, northKm } = positionOn(this.plan.path, seconds);
    return {
      eastKm: eastKm + x * this.xAxis.east + y * this.yAxis.east,
      northKm: northKm + x * this.xAxis.north + y * this.yAxis.north,
    };
  }

  private stateAt(seconds: number): SupercellState {
    const { life, tornadoLife, phase } = this.plan;
    const maturity = maturityAt(life, seconds);
    // The hook forms a quarter of an hour before the tornado, and outlasts it as long.
    const { birthSeconds, deathSeconds } = tornadoLife;
    const hookLife = { birthSeconds: birthSeconds - 900, deathSeconds: deathSeconds + 900, changeSeconds: 900 };
    return {
      maturity,
      wrap: 0.45 + 0.55 * maturityAt(hookLife, seconds),
      tornado: maturity * maturityAt(tornadoLife, seconds),
      phase,
      churn: 0.006 * (seconds - life.birthSeconds),
    };
  }

  paint(ray: Ray): void {
    const span = ray.crossing(this.locate(BOUND_SHIFT_KM, 0, ray.seconds), BOUND_RADIUS_KM);
    const state = this.stateAt(ray.seconds);
    if (!span || state.maturity === 0) return;
    const { xAxis, yAxis } = this;
    const { groundKm, heightKm, dbz, outwardMps, variance } = ray;
    const { path } = this.plan;
    const { eastKm, northKm } = positionOn(path, ray.seconds);
    const centreX = eastKm * xAxis.east + northKm * xAxis.north;
    const centreY = eastKm * yAxis.east + northKm * yAxis.north;
    const beam: StormBeam = {
      x: ray.east * xAxis.east + ray.north * xAxis.north,
      y: ray.east * yAxis.east + ray.north * yAxis.north,
      stormOutwardMps: ray.east * path.motion.eastMps + ray.north * path.motion.northMps,
    };

    for (let gate = span.first; gate < span.end && heightKm[gate] < STORM_TOP_KM; gate++) {
      const x = groundKm[gate] * beam.x - centreX;
      const y = groundKm[gate] * beam.y - centreY;
      const z = heightKm[gate];
      if (x * x + y * y < square(FLOW_REACH_KM)) addSupercellFlow(ray, gate, x, y, beam, state);
      if (!mayHoldEcho(x, y, z)) continue;
      const echo = supercellDbz(x, y, z, state);
      if (echo <= NO_ECHO_DBZ) continue;
      const rimDb = 60 * ramp(square(x - BOUND_SHIFT_KM) + y * y, square(BOUND_RADIUS_KM - 9), square(BOUND_RADIUS_KM));
      dbz[gate] = addDbz(dbz[gate], echo - rimDb - 50 * ramp(z, STORM_TOP_KM - 1.5, STORM_TOP_KM));
      const gustMps = (1 + 1.3 * ramp(echo, 25, 60)) * ramp(echo, -5, 15);
      const gust = texture(3.2 * x + state.churn - 3 * z, 3.2 * y + 2 * z - state.phase);
      outwardMps[gate] += gustMps * gust;
      variance[gate] += square(gustMps * (1 + 0.3 * gust));
    }
  }

  report(seconds: number, truth: Truth): void {
    const { id, path, isCyclonic } = this.plan;
    const { maturity, tornado } = this.stateAt(seconds);
    if (maturity === 0) return;
    const core = this.locate(CORE_X_KM, CORE_Y_KM, seconds);
    const vortex = { cellId: id, position: positionOn(path, seconds), isCyclonic };
    truth.cells.push({ id, kind: 'supercell', position: core, motion: path.motion, maturity });
    truth.mesocyclones.push({ ...vortex, rotationMps: MESOCYCLONE_MPS * maturity });
    if (tornado > 0) truth.tornadoes.push({ ...vortex, rotationMps: TORNADO_MPS * tornado });
  }
}

/** A quick test that skips most gates of the bounding circle: below the anvil the storm is a narrower wedge. */
function mayHoldEcho(x: number, y: number, z: number): boolean {
  if (z > 3) return Math.abs(y - 4) < 27 + 0.5 * x;
  return x < 62 && y < 30 + 0.7 * x && y > (x < 2 ? -17 : -8 - 0.25 * x);
}
