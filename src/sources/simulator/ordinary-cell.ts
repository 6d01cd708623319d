import { rangeKmOf } from '../../radar/geometry';
import { maturityAt, positionOn, type Feature, type Life, type Path, type Truth } from './feature';
import { texture } from './noise';
import type { Ray } from './ray';
import { addDbz, bell, coreFlow, NO_ECHO_DBZ, ramp, square } from './shapes';

export interface CellPlan {
  id: string;
  path: Path;
  life: Life;
  peakDbz: number;
  /** Where the echo is 20 dB below its peak. */
  radiusKm: number;
  topKm: number;
  /** The deviation of its gusts. */
  turbulenceMps: number;
  /** How fast air spreads from it at the ground. A microburst under it takes the place of this. */
  outflowMps?: number;
  /** Chooses its texture. */
  phase: number;
}

/** The shear leans a cell toward the east-northeast, and carries its light rain and its anvil the same way. */
const DOWNSHEAR = { east: 0.87, north: 0.5 };
const LEAN_KM_PER_KM = 0.25;
/** The circle that holds a cell, in its radii: how far downshear it is centred, and how large it is. */
const BOUND_SHIFT = 1.2;
const BOUND_RADIUS = 3.8;
const MINUTE_OF_TRAVEL_KM = 1.5;
/** Its weakest echo reaches this many times the height of its top. */
const OVERSHOOT = 1.15;
const USUAL_OUTFLOW_MPS = 7;

/** A shower or thunderstorm without rotation: outflow at the ground and at its top, convergence between. */
export class OrdinaryCell implements Feature {
  private readonly plan: CellPlan;
  private readonly bound: Path;

  constructor(plan: CellPlan) {
    this.plan = plan;
    const { origin, motion } = plan.path;
    const shiftKm = BOUND_SHIFT * plan.radiusKm;
    this.bound = {
      origin: { eastKm: origin.eastKm + shiftKm * DOWNSHEAR.east, northKm: origin.northKm + shiftKm * DOWNSHEAR.north },
      motion,
    };
  }

  mayCross({ groundKm, heightKm }: Ray, seconds: number): boolean {
    const rangeKm = rangeKmOf(positionOn(this.bound, seconds));
    const reachKm = BOUND_RADIUS * this.plan.radiusKm + MINUTE_OF_TRAVEL_KM;
    const first = groundKm.findIndex((distanceKm) => distanceKm > rangeKm - reachKm);
    return first >= 0 && groundKm[first] < rangeKm + reachKm && heightKm[first] < OVERSHOOT * this.plan.topKm;
  }

  paint(ray: Ray): void {
    const { path, life, peakDbz, radiusKm, turbulenceMps, outflowMps = USUAL_OUTFLOW_MPS, phase } = this.plan;
    const span = ray.crossing(positionOn(this.bound, ray.seconds), BOUND_RADIUS * radiusKm);
    const maturity = span ? maturityAt(life, ray.seconds) : 0;
    if (!span || maturity === 0) return;
    const { groundKm, heightKm, dbz, outwardMps, variance } = ray;
    const centre = positionOn(path, ray.seconds);
    // The cell's own axes: x downshear, y to its left.
    const beamX = ray.east * DOWNSHEAR.east + ray.north * DOWNSHEAR.north;
    const beamY = ray.north * DOWNSHEAR.east - ray.east * DOWNSHEAR.north;
    const centreX = centre.eastKm * DOWNSHEAR.east + centre.northKm * DOWNSHEAR.north;
    const centreY = centre.northKm * DOWNSHEAR.east - centre.eastKm * DOWNSHEAR.north;
    const topKm = this.plan.topKm * (0.55 + 0.45 * maturity);
    const coreDbz = peakDbz - 85 * square(1 - maturity);
    const churn = (ray.seconds - life.birthSeconds) * 0.004;

    for (let gate = span.first; gate < span.end && heightKm[gate] < OVERSHOOT * topKm; gate++) {
      const z = heightKm[gate];
      const level = z / topKm;
      const unleanedX = groundKm[gate] * beamX - centreX;
      const x = unleanedX - LEAN_KM_PER_KM * z;
      const y = groundKm[gate] * beamY - centreY;
      const stretch = x > 0 ? 1.6 + 0.6 * ramp(level, 0.5, 0.85) : 0.9;
      const radii = Math.sqrt(square(x / stretch) + y * y) / radiusKm;
      if (radii > 2.8) continue;
      const lobes = texture(0.8 * x + phase + churn, 1.1 * y + 0.6 * z);
      const grain = texture(3 * y - 1.6 * z - churn, 2.2 * x + phase + 1.3 * z);
      const ragged = radii * Math.max(0.45, 1 + 0.26 * lobes);
      const edge = ramp(square(unleanedX / radiusKm - BOUND_SHIFT) + square(y / radiusKm), square(BOUND_RADIUS), 10);
      const inside = edge * ramp(radii, 2.8, 2.2);
      const echo = coreDbz - (28 * ragged * ragged) / (0.4 + ragged) - 70 * square(Math.max(0, level - 0.35));
      const fading = inside * ramp(level, OVERSHOOT, 0.95);
      dbz[gate] = addDbz(dbz[gate], NO_ECHO_DBZ + (echo + (2 + 1.3 * radii) * grain - NO_ECHO_DBZ) * fading);

      const vigour = maturity * edge * bell(square(radii / 2.4));
      const levelMps =
        outflowMps * ramp(z, 1.3, 0) - 3 * bell(square((level - 0.35) / 0.25)) + 10 * ramp(level, 0.6, 0.9);
      const spreading = coreFlow(x * x + y * y, 0.7 * radiusKm, levelMps) * (x * beamX + y * beamY);
      const gust = texture(6 * x - 4 * z + churn, 6 * y + phase - 3 * z);
      outwardMps[gate] += vigour * (spreading + turbulenceMps * gust);
      variance[gate] += vigour * square(turbulenceMps * (1 + 0.3 * grain));
    }
  }

  report(seconds: number, truth: Truth): void {
    const { id, path, life } = this.plan;
    const maturity = maturityAt(life, seconds);
    if (maturity === 0) return;
    truth.cells.push({ id, kind: 'ordinary', position: positionOn(path, seconds), motion: path.motion, maturity });
  }
}
