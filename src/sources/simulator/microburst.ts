import { maturityAt, positionOn, type Feature, type Life, type Path, type Truth } from './feature';
import { texture } from './noise';
import type { Ray } from './ray';
import { addDbz, NO_ECHO_DBZ, ramp, square } from './shapes';

export interface MicroburstPlan {
  path: Path;
  life: Life;
  /** The fastest outflow of its life, and the radius and height at which it blows. */
  peakMps: number;
  radiusKm: number;
  peakHeightKm: number;
  /** Of the rain that drives the downdraft. */
  coreDbz: number;
  /** Chooses its texture. */
  phase: number;
}

/** Vicroy's constants for the change of outflow with height. His shape exponent is 2. */
const [C1, C2] = [-0.22, -2.75];
/** Beyond this many radii the outflow is under 0.02% of its peak. */
const REACH_RADII = 2.5;
/** The cloud base. The model describes only the air below it. */
const TOP_KM = 2.5;
/** A beam 0.55° wide is sampled at its middle and this far above and below, for each km of range. */
const BEAM_SAMPLE_SPREAD = 0.0035;
/** Eddies, as a part of the outflow's speed. */
const GUST_RATIO = 0.08;

/** Outflow at a height, in heights of the peak, as a part of that at the peak. There is none below the ground. */
const heightProfile = (heights: number): number =>
  heights > 0 ? (Math.exp(C1 * heights) - Math.exp(C2 * heights)) / (Math.exp(C1) - Math.exp(C2)) : 0;

/** A downdraft that spreads at the ground, by Vicroy's analytic model, inside a shaft of heavy rain. */
export class Microburst implements Feature {
  private readonly plan: MicroburstPlan;

  constructor(plan: MicroburstPlan) {
    this.plan = plan;
  }

  paint(ray: Ray): void {
    const { path, life, peakMps, radiusKm, peakHeightKm, coreDbz, phase } = this.plan;
    const maturity = maturityAt(life, ray.seconds);
    if (maturity === 0) return;
    const centre = positionOn(path, ray.seconds);
    const span = ray.crossing(centre, REACH_RADII * radiusKm);
    if (!span) return;
    const { groundKm, heightKm, dbz, outwardMps, variance } = ray;

    for (let gate = span.first; gate < span.end && heightKm[gate] < TOP_KM; gate++) {
      const x = groundKm[gate] * ray.east - centre.eastKm;
      const y = groundKm[gate] * ray.north - centre.northKm;
      const z = heightKm[gate];
      const radiiSquared = (x * x + y * y) / square(radiusKm);
      const spreadKm = BEAM_SAMPLE_SPREAD * groundKm[gate];
      const inBeam = [z - spreadKm, z, z + spreadKm].map((sampleKm) => heightProfile(sampleKm / peakHeightKm));
      const share = (inBeam[0] + inBeam[1] + inBeam[2]) / 3;
      // The speed for each km from the axis. It gives `peakMps` at one radius.
      const spreading = ((maturity * peakMps) / radiusKm) * Math.exp((1 - square(radiiSquared)) / 4);
      const outward = spreading * (x * ray.east + y * ray.north);
      const grain = texture(5 * x + phase, 5 * y + 2 * z + 0.01 * ray.seconds);
      const gustMps = GUST_RATIO * share * spreading * Math.hypot(x, y);
      outwardMps[gate] += share * outward + gustMps * grain;
      variance[gate] += square(2 * gustMps) + square(outward * (inBeam[2] - inBeam[0])) / 6;

      // The rain arrives before the outflow is strong, and is about as wide as the downdraft.
      const rain = coreDbz - 10 * radiiSquared + 1.5 * grain;
      const fading = ramp(maturity, 0, 0.3) * ramp(z, TOP_KM, 1.5) * ramp(radiiSquared, square(REACH_RADII), 4);
      dbz[gate] = addDbz(dbz[gate], NO_ECHO_DBZ + (rain - NO_ECHO_DBZ) * fading);
    }
  }

  report(seconds: number, truth: Truth): void {
    const { path, life, peakMps, radiusKm } = this.plan;
    const maturity = maturityAt(life, seconds);
    if (maturity === 0) return;
    truth.microbursts.push({ position: positionOn(path, seconds), radiusKm, lossMps: 2 * peakMps * maturity });
  }
}
