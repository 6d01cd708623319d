/** The winds of a supercell, in the axes of its echo: km from the foot of the mesocyclone. */
import { texture } from './noise';
import type { Ray } from './ray';
import { addDbz, bell, coreFlow, NO_ECHO_DBZ, ramp, square } from './shapes';
import { CORE_X_KM, CORE_Y_KM, type SupercellState } from './supercell-echo';

export const MESOCYCLONE_MPS = 23;
export const TORNADO_MPS = 58;
/** The storm does not change the wind beyond this distance from its mesocyclone. */
export const FLOW_REACH_KM = 20;

const MESOCYCLONE_CORE_KM = 2.1;
const TORNADO_CORE_KM = 0.17;
const TORNADO_REACH_KM = 2.4;
/** The axis of rotation leans downshear and toward the rain. */
const LEAN_X = 0.13;
const LEAN_Y = 0.1;
/** A radial averages over 1° of azimuth, which widens a vortex by about this much for each km of range. */
const BEAM_SMOOTHING = 0.007;

/** The rear flank's cold pool. Its gust front runs into the tornado. */
const COLD_POOL = { x: -4.2, y: -3.2, radiusKm: 6.2, depthKm: 1.8 };

/** A radial in the storm's axes. */
export interface StormBeam {
  /** Its direction, as a unit vector. */
  x: number;
  y: number;
  /** The storm's own speed away from the radar. */
  stormOutwardMps: number;
}

function addRotation(ray: Ray, gate: number, x: number, y: number, beam: StormBeam, state: SupercellState): void {
  const z = ray.heightKm[gate];
  const axisX = x - LEAN_X * z;
  const axisY = y - LEAN_Y * z;
  const distanceSquared = axisX * axisX + axisY * axisY;
  const around = axisX * beam.y - axisY * beam.x;
  const depth = state.maturity * ramp(z, 12, 6);
  // The vortices travel with the air they are in, so that air is given the storm's motion.
  ray.outwardMps[gate] += depth * bell(distanceSquared / 40) * (beam.stormOutwardMps - ray.outwardMps[gate]);

  const lowLevelShare = 0.35 + 0.4 * state.wrap;
  const peakMps = MESOCYCLONE_MPS * depth * (lowLevelShare + (1 - lowLevelShare) * ramp(z, 0, 3));
  let spin = coreFlow(distanceSquared, MESOCYCLONE_CORE_KM, peakMps) * ramp(distanceSquared, 110, 4);
  const smoothingKm = BEAM_SMOOTHING * ray.groundKm[gate];
  if (distanceSquared < square(TORNADO_REACH_KM)) {
    // The beam spreads the tornado's circulation over a wider core, and so weakens its wind.
    const trueCoreKm = TORNADO_CORE_KM * (1 + 0.1 * z);
    const coreKm = Math.sqrt(square(trueCoreKm) + square(smoothingKm));
    const tornadoMps = (TORNADO_MPS * state.tornado * ramp(z, 8, 1) * trueCoreKm) / coreKm;
    spin += coreFlow(distanceSquared, coreKm, tornadoMps) * bell(distanceSquared / square(TORNADO_REACH_KM));
  }
  ray.outwardMps[gate] += spin * around;
  // Shear across the beam broadens the spectrum.
  ray.variance[gate] += square(0.8 * spin * smoothingKm);
}

function addRearFlank(ray: Ray, gate: number, x: number, y: number, beam: StormBeam, state: SupercellState): void {
  const fromX = x - COLD_POOL.x;
  const fromY = y - COLD_POOL.y;
  // It trails away behind the storm.
  const distanceKm = Math.sqrt(square(fromX < 0 ? 0.65 * fromX : fromX) + fromY * fromY);
  if (distanceKm > COLD_POOL.radiusKm + 8) return;
  const z = ray.heightKm[gate];
  const lobes = texture(2 * x + state.phase, 2 * y + state.churn);
  const insideKm = COLD_POOL.radiusKm - distanceKm - 0.5 * z + 0.55 * lobes * ramp(x * x + y * y, 0, 40);
  const depth = state.maturity * ramp(z, COLD_POOL.depthKm, 0.4) * ramp(x * x + y * y, square(FLOW_REACH_KM), 40);
  // Only the side that runs into the inflow is sharp.
  const leading = ramp(fromX - 0.6 * fromY, -4, 5);
  const edgeKm = 6.5 - 5.8 * leading;
  const cold = depth * ramp(insideKm, -edgeKm, edgeKm);
  const spreadingMps = (4 * (fromX * beam.x + fromY * beam.y)) / COLD_POOL.radiusKm - 4 * beam.y + 2 * lobes;
  ray.outwardMps[gate] += cold * (0.65 * beam.stormOutwardMps + spreadingMps - ray.outwardMps[gate]);
  const line = depth * leading * bell(square(insideKm / 1.2));
  if (line > 0) ray.dbz[gate] = addDbz(ray.dbz[gate], NO_ECHO_DBZ + (69 + 3 * lobes) * Math.sqrt(Math.sqrt(line)));
  ray.variance[gate] += 8 * line + 3 * cold;
}

/** Inflow under the updraft, outflow under the rain, and outflow again at the summit. */
function divergentMps(x: number, y: number, z: number, beam: StormBeam): number {
  const updraftMps = 24 * ramp(z, 8.5, 12.5) - 7 * ramp(z, 3.5, 0.5);
  const updraft = coreFlow(square(x - 1.5) + y * y, 4, updraftMps) * ((x - 1.5) * beam.x + y * beam.y);
  const rainX = x - CORE_X_KM - 3;
  const rainY = y - CORE_Y_KM - 1.5;
  const downdraft = coreFlow(rainX * rainX + rainY * rainY, 4.5, 12 * ramp(z, 1.8, 0));
  return updraft + downdraft * (rainX * beam.x + rainY * beam.y);
}

/** Changes the wind of one gate within `FLOW_REACH_KM`. */
export function addSupercellFlow(
  ray: Ray,
  gate: number,
  x: number,
  y: number,
  beam: StormBeam,
  state: SupercellState,
): void {
  const z = ray.heightKm[gate];
  const nearness = state.maturity * bell((x * x + y * y) / square(FLOW_REACH_KM));
  if (z < COLD_POOL.depthKm) addRearFlank(ray, gate, x, y, beam, state);
  addRotation(ray, gate, x, y, beam, state);
  ray.outwardMps[gate] += nearness * divergentMps(x, y, z, beam);
  ray.variance[gate] += nearness * nearness * (2 + 9 * ramp(z, 1, 7));
}
