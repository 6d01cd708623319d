import type { PolarField } from '../../radar/polar-field';
import type { VelocityFilterParameters } from '../velocity/parameters';
import { removeSmallRegions } from '../velocity/quality-filter';
import { BLANK_RADIAL, ringOfOneTurn, type Ring } from '../velocity/ring';

/** One turn of velocity, circle by circle, after a 3 x 3 median. */
export interface SmoothVelocity {
  field: PolarField;
  ring: Ring;
  circleCount: number;
  /** `levels[gate * ring.radials.length + place]`: the field's level, or 0 where there is no velocity. */
  levels: Uint8Array;
}

// These have no branches, which noisy velocity would make slow.
const least = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));
const most = (a: number, b: number): number => a - ((a - b) & ((a - b) >> 31));
const middle = (a: number, b: number, c: number): number => most(least(a, b), least(most(a, b), c));

function copyRadial(field: PolarField, radial: number, valid: Uint8Array, to: Uint8Array, step: number): void {
  const { levels } = field;
  for (let from = radial * field.gateCount, at = 0; at < to.length; from++, at += step) to[at] = valid[levels[from]];
}

/**
 * A neighbour counts only if the one opposite has a velocity too, so an even gradient is unchanged at the edge of an
 * echo. A pair that does not count becomes the lowest and the highest level, which leaves the median where it is.
 */
function filterCircle(raw: Uint8Array, start: number, count: number, smooth: Uint8Array): void {
  for (let place = 0; place < count; place++) {
    const at = start + place;
    const centre = raw[at];
    if (centre === 0) continue;
    const left = place === 0 ? at + count - 1 : at - 1;
    const right = place === count - 1 ? start : at + 1;
    let a = raw[left - count];
    let b = raw[right + count];
    let c = raw[at - count];
    let d = raw[at + count];
    let e = raw[right - count];
    let f = raw[left + count];
    let g = raw[left];
    let h = raw[right];
    if (a * b + c * d + e * f + g * h === 0) continue;
    if (a * b === 0) b = 255 - (a = 0);
    if (c * d === 0) d = 255 - (c = 0);
    if (e * f === 0) f = 255 - (e = 0);
    if (g * h === 0) h = 255 - (g = 0);
    smooth[at - count] = middle(
      most(most(least(least(a, b), c), least(least(d, e), f)), least(least(g, h), centre)),
      middle(middle(a, b, c), middle(d, e, f), middle(g, h, centre)),
      least(least(most(most(a, b), c), most(most(d, e), f)), most(most(g, h), centre)),
    );
  }
}

/** A TDWR's small unfolding errors are left after the repair, and are too wide for the median. */
function removeIslands(raw: Uint8Array, field: PolarField, ring: Ring, filter: VelocityFilterParameters): void {
  const { values } = field;
  const velocitiesMps = new Float32Array(raw.length);
  for (let at = 0; at < raw.length; at++) velocitiesMps[at] = raw[at] === 0 ? NaN : values[raw[at]];
  const kept = removeSmallRegions({ azimuthsDeg: ring.azimuthsDeg, velocitiesMps }, filter).velocitiesMps;
  for (let at = 0; at < raw.length; at++) if (Number.isNaN(kept[at])) raw[at] = 0;
}

/** Of the first `circleCount` gates of each radial. The field's values must rise with its levels. */
export function smoothVelocity(
  field: PolarField,
  islandFilter: VelocityFilterParameters | null,
  circleCount = field.gateCount,
  ring = ringOfOneTurn(field),
): SmoothVelocity {
  const count = ring.radials.length;
  const valid = Uint8Array.from(field.values, (mps, level) => (Number.isNaN(mps) ? 0 : level));
  // With an empty circle at each end.
  const raw = new Uint8Array((circleCount + 2) * count);
  ring.radials.forEach((radial, place) => {
    if (radial !== BLANK_RADIAL) copyRadial(field, radial, valid, raw.subarray(count + place, -count), count);
  });
  if (islandFilter) removeIslands(raw, field, ring, islandFilter);
  const levels = new Uint8Array(circleCount * count);
  for (let gate = 0; gate < circleCount; gate++) filterCircle(raw, (gate + 1) * count, count, levels);
  return { field, ring, circleCount, levels };
}
