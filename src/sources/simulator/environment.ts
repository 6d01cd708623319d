/** The air between the storms: a veering wind, insects in the boundary layer, and thin cloud above. */
import type { Velocity } from '../../radar/vector';
import { hash, texture } from './noise';
import type { Ray } from './ray';
import { addDbz, ramp, square } from './shapes';

/** A spring hodograph of the southern Plains: km above the radar, then m/s toward the east and the north. */
const HODOGRAPH: readonly (readonly [number, number, number])[] = [
  [0, -4.5, 8],
  [0.5, -2, 14],
  [1, 2, 17],
  [2, 8, 18],
  [3, 12, 18],
  [6, 20, 17],
  [9, 27, 17],
  [12, 32, 16],
  [16, 22, 10],
  [22, 8, 3],
];

export function windAtHeight(heightKm: number): Velocity {
  const above = HODOGRAPH.findIndex(([levelKm]) => levelKm > heightKm);
  const upper = above < 0 ? HODOGRAPH.length - 1 : Math.max(1, above);
  const [lowKm, lowEast, lowNorth] = HODOGRAPH[upper - 1];
  const [highKm, highEast, highNorth] = HODOGRAPH[upper];
  const fraction = Math.min(1, Math.max(0, (heightKm - lowKm) / (highKm - lowKm)));
  return {
    eastMps: lowEast + (highEast - lowEast) * fraction,
    northMps: lowNorth + (highNorth - lowNorth) * fraction,
  };
}

const INSECT_TOP_KM = 3.6;
const CLOUD_BASE_KM = 2;
const CLOUD_TOP_KM = 11.5;
/** Only the long-range cut reaches beyond this, and it can hardly detect such weak echo. */
const FAINT_ECHO_RANGE_KM = 120;
/** The patterns of each layer drift with the wind at its middle. */
const INSECT_DRIFT = windAtHeight(0.5);
const CLOUD_DRIFT = windAtHeight(6);
/** The deviation of height within a beam 0.55° wide, for each km of range. */
const BEAM_DEVIATION = 0.003;

const insectDbz = (slantKm: number, heightKm: number): number =>
  -3 + 8 * ramp(slantKm, 32, 0) - 4.5 * heightKm - 40 * ramp(heightKm, 1.9, INSECT_TOP_KM + 0.6);

const cloudDbz = (heightKm: number): number =>
  -6 - 45 * ramp(heightKm, 3.1, CLOUD_BASE_KM - 0.8) - 45 * ramp(heightKm, 8.5, CLOUD_TOP_KM + 1);

/** The variance that the change of wind across the beam's depth causes. */
function shearVariance(slantKm: number, heightKm: number): number {
  const below = windAtHeight(heightKm - slantKm * BEAM_DEVIATION);
  const above = windAtHeight(heightKm + slantKm * BEAM_DEVIATION);
  return (square(above.eastMps - below.eastMps) + square(above.northMps - below.northMps)) / 4;
}

/** What depends on height alone is worked out once for a ray's gates; the function returned paints each radial. */
export function environmentPainter(ray: Ray, seed: number): () => void {
  const { groundKm, heightKm, dbz, outwardMps, variance } = ray;
  const gateCount = ray.between(0, FAINT_ECHO_RANGE_KM).end;
  const eastMps = heightKm.map((height) => windAtHeight(height).eastMps);
  const northMps = heightKm.map((height) => windAtHeight(height).northMps);
  const insects = heightKm.map((height, gate) => insectDbz(ray.slantKm(gate), height));
  const cloud = heightKm.map(cloudDbz);
  const stillVariance = heightKm.map((height, gate) => {
    return 0.8 + 2.2 * ramp(height, 2.5, 0) + shearVariance(ray.slantKm(gate), height);
  });
  const phase = hash(seed) % 256;

  function paintInsects(): void {
    const shiftEastKm = phase - (INSECT_DRIFT.eastMps * ray.seconds) / 1000;
    const shiftNorthKm = -(INSECT_DRIFT.northMps * ray.seconds) / 1000;
    for (let gate = 0; gate < gateCount && heightKm[gate] < INSECT_TOP_KM; gate++) {
      const x = groundKm[gate] * ray.east + shiftEastKm;
      const y = groundKm[gate] * ray.north + shiftNorthKm;
      // Convective rolls draw the pattern out along the wind.
      const rolls = texture(3.4 * x + 0.5 * y, 2 * y + 9 * heightKm[gate]);
      const patches = texture(0.7 * y + 0.3 * x, 0.7 * x - 0.3 * y);
      dbz[gate] = insects[gate] + 1.5 * rolls + 1.3 * patches;
      outwardMps[gate] += (0.7 * rolls + 0.4 * patches) * ramp(heightKm[gate], INSECT_TOP_KM, 1);
    }
  }

  function paintCloud(): void {
    const shiftEastKm = -(CLOUD_DRIFT.eastMps * ray.seconds) / 1000;
    const shiftNorthKm = phase - (CLOUD_DRIFT.northMps * ray.seconds) / 1000;
    for (let gate = 0; gate < gateCount && heightKm[gate] < CLOUD_TOP_KM; gate++) {
      if (heightKm[gate] < CLOUD_BASE_KM) continue;
      const x = groundKm[gate] * ray.east + shiftEastKm;
      const y = groundKm[gate] * ray.north + shiftNorthKm;
      const streaks = texture(0.6 * x + 0.5 * y - 3 * heightKm[gate], 1.1 * y - 0.9 * x);
      dbz[gate] = addDbz(dbz[gate], cloud[gate] + 3.6 * streaks);
      outwardMps[gate] += 0.5 * streaks;
    }
  }

  return () => {
    const { east, north } = ray;
    for (let gate = 0; gate < gateCount; gate++) outwardMps[gate] = eastMps[gate] * east + northMps[gate] * north;
    variance.set(stillVariance);
    paintInsects();
    paintCloud();
  };
}
