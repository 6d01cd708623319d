import { speedMpsOf } from '../../radar/vector';
import { maturityAt, positionOn, type Feature, type Life, type Path, type Truth } from './feature';
import { texture } from './noise';
import type { Ray } from './ray';
import { addDbz, bell, NO_ECHO_DBZ, ramp, square } from './shapes';

export interface FrontPlan {
  /** Of the point nearest the radar: it moves at right angles to the front. */
  path: Path;
  life: Life;
  /** Without bows or lobes. */
  isStraight: boolean;
  /** How fast its lobes and its rain slide along it, to the left of its motion. */
  slideMps: number;
  phase: number;
}

/** The front's reach ahead of its mean position and behind it. */
const AHEAD_KM = 8;
const BEHIND_KM = 52;
const DEEPEST_BOW_KM = 26;
const HALF_LENGTH_KM = 330;
const COLD_POOL_DEPTH_KM = 1.9;
/** Air just behind a gust front overtakes it (Simpson 1987). */
const FEEDER_FLOW_RATIO = 1.5;
const RAIN_TOP_KM = 9;
const MELTING_LEVEL_KM = 3.2;

/** How far a bowed line lags behind its leading points, at a distance along it. */
export const bowKm = (alongKm: number): number =>
  (DEEPEST_BOW_KM / 4) * (2 - 1.3 * Math.cos(alongKm / 61) - 0.7 * Math.cos((alongKm - 10) / 27));

/** The cold pool under a line of storms: the wind shift and fine line at its edge, and light rain behind. */
export class GustFront implements Feature {
  private readonly plan: FrontPlan;

  constructor(plan: FrontPlan) {
    this.plan = plan;
  }

  paint(ray: Ray): void {
    const { path, life, isStraight, slideMps, phase } = this.plan;
    const maturity = maturityAt(life, ray.seconds);
    if (maturity === 0) return;
    const { groundKm, heightKm, dbz, outwardMps, variance } = ray;
    const { eastMps, northMps } = path.motion;
    const speedMps = speedMpsOf(path.motion);
    const beamAhead = (ray.east * eastMps + ray.north * northMps) / speedMps;
    const beamLeft = (ray.north * eastMps - ray.east * northMps) / speedMps;
    const { eastKm, northKm } = positionOn(path, ray.seconds);
    const frontKm = (eastKm * eastMps + northKm * northMps) / speedMps;
    const limitsKm = [(frontKm - BEHIND_KM - DEEPEST_BOW_KM) / beamAhead, (frontKm + AHEAD_KM) / beamAhead];
    const span = ray.between(
      Math.min(...limitsKm),
      Math.min(Math.max(...limitsKm), HALF_LENGTH_KM / Math.abs(beamLeft)),
    );
    const slideKm = (slideMps * ray.seconds) / 1000;
    const coldOutwardMps = FEEDER_FLOW_RATIO * speedMps * beamAhead;

    for (let gate = span.first; gate < span.end && heightKm[gate] < RAIN_TOP_KM; gate++) {
      const z = heightKm[gate];
      const leftKm = groundKm[gate] * beamLeft;
      const along = leftKm - slideKm;
      const strength = maturity * ramp(Math.abs(leftKm), HALF_LENGTH_KM, HALF_LENGTH_KM - 120);
      const lagKm = frontKm - groundKm[gate] * beamAhead - (isStraight ? 0 : bowKm(along));
      if (lagKm < -AHEAD_KM || lagKm > BEHIND_KM) continue;
      const patches = texture(0.8 * lagKm - phase + 0.3 * along, 0.45 * along + z);
      const grain = texture(2.2 * lagKm + 2 * z + phase, 1.5 * along);
      if (lagKm > 2) {
        const rain = rainDbz(lagKm, z, patches) + 2.2 * grain;
        dbz[gate] = addDbz(dbz[gate], NO_ECHO_DBZ + (rain - NO_ECHO_DBZ) * strength * ramp(lagKm, BEHIND_KM, 42));
      }
      if (z > COLD_POOL_DEPTH_KM + 0.6) continue;
      const lobesKm = isStraight ? 0 : 1.2 * texture(0.35 * along, phase) + 0.25 * grain;
      // The front leans back over the cold air.
      const behindKm = lagKm + lobesKm - 0.7 * z;
      const depth = strength * ramp(z, COLD_POOL_DEPTH_KM + 0.6, COLD_POOL_DEPTH_KM - 1);
      const cold = depth * ramp(behindKm, -0.6, 0.9) * ramp(lagKm, BEHIND_KM, 14);
      outwardMps[gate] += cold * (coldOutwardMps + 1.5 * grain + 1.5 * patches - outwardMps[gate]);
      const line = depth * bell(square(behindKm / 1.7));
      if (line > 0)
        dbz[gate] = addDbz(dbz[gate], NO_ECHO_DBZ + (72 + 2.5 * grain + 2 * patches) * Math.sqrt(Math.sqrt(line)));
      variance[gate] += 7 * line + 1.5 * cold;
    }
  }

  report(seconds: number, truth: Truth): void {
    const { path, life } = this.plan;
    if (maturityAt(life, seconds) === 0) return;
    truth.gustFronts.push({ position: positionOn(path, seconds), motion: path.motion });
  }
}

/** Patchy rain among and behind the cells, with a bright band where its snow melts. */
function rainDbz(behindKm: number, heightKm: number, patches: number): number {
  const acrossDb = 80 * ramp(behindKm, 11, 2) + 6 * ramp(behindKm, 11, 22) + square(Math.max(0, behindKm - 22) / 3.8);
  const brightBandDb = 4 * bell(square((heightKm - MELTING_LEVEL_KM) / 0.5));
  const snowDb = 3 * Math.max(0, heightKm - MELTING_LEVEL_KM) + 50 * ramp(heightKm, 7, RAIN_TOP_KM);
  return 26 + 4.5 * patches - acrossDb + brightBandDb - snowDb;
}
