/**
 * The reflectivity of a classic supercell (after Lemon and Doswell 1979). Distances are km from the foot of the
 * mesocyclone: x downshear, y toward the storm's rain, z up.
 */
import { texture } from './noise';
import { addDbz, bell, NO_ECHO_DBZ, ramp, square } from './shapes';

export const STORM_TOP_KM = 15.5;
/** The hail core at the ground. */
export const CORE_X_KM = 1.5;
export const CORE_Y_KM = 5.6;

/** What changes slowly, and so is the same all along a radial. */
export interface SupercellState {
  maturity: number;
  /** From 0 to 1: how far the low-level rotation has wrapped the rain around it. */
  wrap: number;
  /** From 0 to 1. */
  tornado: number;
  /** Chooses the texture. */
  phase: number;
  /** Grows with time, and streams the texture through the storm. */
  churn: number;
}

/** The hook's spine, from the core to the tip: x, y, half width and dBZ. */
// prettier-ignore
const HOOK = Float64Array.of(
  -1.0, 5.2, 2.4, 55,
  -3.0, 3.0, 1.5, 52,
  -3.5, 0.8, 1.05, 49,
  -2.9, -1.2, 0.95, 48,
  -1.5, -2.3, 0.9, 47,
  0.1, -2.3, 0.8, 46,
  1.15, -1.4, 0.6, 43,
  1.1, -0.4, 0.45, 41,
  0.2, 0, 0.4, 43,
);
const HOOK_STRIDE = 4;
const HOOK_REACH_KM = 10;
const HOOK_TOP_KM = 7;

function hookDbz(x: number, y: number, z: number, wrap: number): number {
  let strongest = NO_ECHO_DBZ;
  for (let from = 0; from + HOOK_STRIDE < HOOK.length; from += HOOK_STRIDE) {
    const to = from + HOOK_STRIDE;
    const stepX = HOOK[to] - HOOK[from];
    const stepY = HOOK[to + 1] - HOOK[from + 1];
    const projection = ((x - HOOK[from]) * stepX + (y - HOOK[from + 1]) * stepY) / (stepX * stepX + stepY * stepY);
    const part = Math.min(1, Math.max(0, projection));
    const distanceSquared = square(x - HOOK[from] - part * stepX) + square(y - HOOK[from + 1] - part * stepY);
    const widthKm = (HOOK[from + 2] + part * (HOOK[to + 2] - HOOK[from + 2])) * (1 + 0.12 * z);
    // The tip fades first when the rotation weakens.
    const unwrappedDb = (1 - wrap) * 2 * (from + part * HOOK_STRIDE);
    const spineDbz = HOOK[from + 3] + part * (HOOK[to + 3] - HOOK[from + 3]) - unwrappedDb;
    strongest = Math.max(strongest, spineDbz - (13 * distanceSquared) / (widthKm * widthKm));
  }
  return strongest - 110 * ramp(z, 2.5, HOOK_TOP_KM + 1);
}

/** Rain fanning out downshear: sharp on the inflow side, soft on the other, and overhanging the inflow aloft. */
function forwardFlankDbz(x: number, y: number, z: number): number {
  const aloft = ramp(z, 1.5, 7);
  const along = x - CORE_X_KM;
  const ahead = Math.max(0, along);
  const across = y - CORE_Y_KM + 4.2 * aloft - 0.1 * ahead * (1 - aloft);
  const halfWidthKm = across < 0 ? 2.3 + 0.15 * ahead + 2.2 * aloft : 6.6 + 0.27 * ahead;
  const widths = Math.sqrt(square(across / halfWidthKm) + square(Math.min(0, along) / 5.4));
  const sideDb = (19 * widths * widths * (1 + 0.25 * widths)) / (0.6 + widths);
  // The flow aloft parts around the updraft, and leaves a V-shaped notch downstream.
  const notchDb = 8 * ramp(ahead, 9, 26) * bell(square((across - 0.1 * ahead) / (1 + 0.17 * ahead)));
  const downshearDb = 0.5 * ahead + 0.011 * ahead * ahead;
  return 55.5 - downshearDb - sideDb - notchDb - 0.75 * square(Math.max(0, z - 6.5));
}

/** Hail grows above the updraft's flank and falls out beside it. */
function hailDbz(x: number, y: number, z: number): number {
  const offsetSquared = square((x - CORE_X_KM) / 1.35) + square(y - CORE_Y_KM + 2.6 * ramp(z, 2, 8));
  return 62 + 3.5 * ramp(z, 0, 4) - 2 * offsetSquared - 0.9 * square(Math.max(0, z - 7));
}

function anvilDbz(x: number, y: number, z: number): number {
  const ahead = Math.max(0, x);
  const besideDb = 11 * square((y - 2 - 0.08 * ahead) / (8 + 0.2 * ahead)) + square(Math.min(0, x) / 2.4);
  // Its ice sinks as it drifts away.
  const aboveKm = z - 11 + 0.05 * ahead;
  return 31 - 0.36 * ahead - besideDb - square(aboveKm) * (aboveKm > 0 ? 4.5 : 1.5);
}

/** Young towers along the rear flank's gust front, whose rain has hardly reached the ground. */
function flankingLineDbz(x: number, y: number, z: number): number {
  const along = -0.8 * (x + 5) - 0.6 * (y + 2);
  const across = 0.6 * (x + 5) - 0.8 * (y + 2);
  return 25 - square((along - 1) / 2.2) - 2.2 * across * across - 1.3 * square(z - 3.2);
}

export function supercellDbz(x: number, y: number, z: number, state: SupercellState): number {
  const { phase, churn } = state;
  const distanceSquared = x * x + y * y;
  // Eddies distort the outline, least near the mesocyclone, whose rotation keeps its shape.
  const raggedKm = 0.25 + 0.7 * ramp(distanceSquared, 0, 260) + 0.02 * Math.max(0, x);
  const pushedX = x + raggedKm * 1.3 * texture(1.2 * x - churn + phase, 1.7 * y + z);
  const pushedY = y + raggedKm * texture(1.7 * y - z + phase, 1.1 * x - 0.7 * churn + 90);

  let dbz = addDbz(forwardFlankDbz(pushedX, pushedY, z), hailDbz(pushedX, pushedY, z));
  // The updraft lifts rain before it can grow: an inflow notch at the ground, a bounded vault above it.
  dbz -= 34 * bell((square(pushedX - 1.3 - 0.1 * z) + square(pushedY - 0.4)) / 8.5) * ramp(z, 7.5, 4);
  if (z > 3) dbz = addDbz(dbz, anvilDbz(pushedX, pushedY, z));
  if (x < 2) dbz = addDbz(dbz, flankingLineDbz(pushedX, pushedY, z));
  if (distanceSquared < square(HOOK_REACH_KM) && z < HOOK_TOP_KM) {
    dbz = addDbz(dbz, hookDbz(pushedX, pushedY, z, state.wrap));
    const debrisDbz = 57 - 90 * (1 - state.tornado) - 34 * distanceSquared - 5 * z * z;
    dbz = addDbz(dbz, debrisDbz);
  }
  if (dbz < -35) return NO_ECHO_DBZ;
  const grain = texture(2.6 * x - 2 * churn + 1.6 * z, 4 * y + phase - 2 * z);
  return dbz + grain * (1.7 + 2.2 * ramp(dbz, 60, 25)) - 110 * square(1 - state.maturity);
}
