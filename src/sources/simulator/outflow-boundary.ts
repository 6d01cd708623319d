import { maturityAt, positionOn, type Feature, type Life, type Path, type Truth } from './feature';
import { texture } from './noise';
import type { Ray } from './ray';
import { addDbz, bell, NO_ECHO_DBZ, ramp, square } from './shapes';

export interface BoundaryPlan {
  /** Of its centre, which drifts with the wind. */
  path: Path;
  life: Life;
  /** Its radius at one age fixes it at all others. */
  radiusKm: number;
  ageSeconds: number;
  /** Chooses its texture. */
  phase: number;
}

/** A density current from a steady source spreads as this power of its age. */
const SPREADING_EXPONENT = 0.75;
/** Air just behind a gust front overtakes it (Simpson 1987). */
const FEEDER_FLOW_RATIO = 1.5;
/** Air that is 4 K colder and this deep advances at about 8.5 m/s. */
const DEPTH_KM = 0.9;
/** How far its lobes and its thin line reach beyond its mean edge. */
const AHEAD_KM = 3;

/** A shallow pool of cold air, spreading from where a storm has collapsed. Its edge is a ring-shaped gust front. */
export class OutflowBoundary implements Feature {
  private readonly plan: BoundaryPlan;

  constructor(plan: BoundaryPlan) {
    this.plan = plan;
  }

  private edgeAt(seconds: number): { radiusKm: number; spreadingMps: number } {
    const ageSeconds = seconds - this.plan.life.birthSeconds;
    const radiusKm = this.plan.radiusKm * (ageSeconds / this.plan.ageSeconds) ** SPREADING_EXPONENT;
    return { radiusKm, spreadingMps: (1000 * SPREADING_EXPONENT * radiusKm) / ageSeconds };
  }

  paint(ray: Ray): void {
    const { path, life, phase } = this.plan;
    const maturity = maturityAt(life, ray.seconds);
    if (maturity === 0) return;
    const { radiusKm, spreadingMps } = this.edgeAt(ray.seconds);
    const centre = positionOn(path, ray.seconds);
    const span = ray.crossing(centre, radiusKm + AHEAD_KM);
    if (!span) return;
    const { groundKm, heightKm, dbz, outwardMps, variance } = ray;
    // In a pool of even depth the wind grows in proportion to the distance from the centre.
    const mpsPerKm = (FEEDER_FLOW_RATIO * spreadingMps) / radiusKm;

    for (let gate = span.first; gate < span.end && heightKm[gate] < DEPTH_KM; gate++) {
      const x = groundKm[gate] * ray.east - centre.eastKm;
      const y = groundKm[gate] * ray.north - centre.northKm;
      const z = heightKm[gate];
      const grain = texture(1.8 * x + phase, 1.8 * y + 2 * z);
      const lobesKm = 0.4 * texture(0.4 * y - phase, 0.4 * x) + 0.15 * grain;
      // The front leans back over the cold air.
      const behindKm = radiusKm - Math.sqrt(x * x + y * y) + lobesKm - 0.7 * z;
      const depth = maturity * ramp(z, DEPTH_KM, 0.4 * DEPTH_KM);
      const cold = depth * ramp(behindKm, -0.7, 0.7);
      outwardMps[gate] += cold * (mpsPerKm * (x * ray.east + y * ray.north) + 0.8 * grain);
      // Insects gather where the wind converges.
      const line = depth * bell(square(behindKm / 1.5));
      if (line > 0) dbz[gate] = addDbz(dbz[gate], NO_ECHO_DBZ + (72 + 2.5 * grain) * Math.sqrt(Math.sqrt(line)));
      variance[gate] += 5 * line + cold;
    }
  }

  report(seconds: number, truth: Truth): void {
    const maturity = maturityAt(this.plan.life, seconds);
    if (maturity === 0) return;
    const { radiusKm, spreadingMps } = this.edgeAt(seconds);
    const gainMps = maturity * FEEDER_FLOW_RATIO * spreadingMps;
    truth.outflowBoundaries.push({ centre: positionOn(this.plan.path, seconds), radiusKm, gainMps });
  }
}
