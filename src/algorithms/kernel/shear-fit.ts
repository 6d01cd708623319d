// The sums and the fit of shear/llsd.ts, and the loops of shear/rotation.ts and shear/tracks.ts.
import { RADIAL_SUMS, TOTALS } from '../shear/layout';
import { Bytes, Doubles, Floats, Ints } from './memory';

/** Adds a circle to the sums along each radial, or takes it out. Gives its number of valid gates. */
export function addShearCircle(levels: Bytes, values: Floats, count: i32, gate: f64, sign: f64, allSums: Doubles): i32 {
  let validCount = 0;
  for (let place = 0; place < count; place++) {
    if (levels[place] === 0) continue;
    const mps = values[levels[place]];
    const sums = allSums.from(place * RADIAL_SUMS);
    sums.setVector(0, f64x2.add(sums.vector(0), f64x2(sign, sign * gate)));
    sums.setVector(2, f64x2.add(sums.vector(2), f64x2(sign * gate * gate, sign * mps)));
    sums.setVector(4, f64x2.add(sums.vector(4), f64x2(sign * gate * mps, sign * mps * mps)));
    validCount++;
  }
  return validCount;
}

/** The totals start `reach` places before the first and end as many after the last, so kernels cross north. */
function totalAround(allSums: Doubles, radians: Doubles, count: i32, reach: i32, allTotals: Doubles): void {
  for (let step = 0; step < count + 2 * reach; step++) {
    const turn = step < reach ? -1 : step - reach >= count ? 1 : 0;
    const place = step - reach - turn * count;
    const azimuth = radians[place] + <f64>(turn * 2) * Math.PI;
    const sums = allSums.from(place * RADIAL_SUMS);
    const totals = allTotals.from(step * TOTALS);
    totals.setVector(10, f64x2.add(totals.vector(0), sums.vector(0)));
    totals.setVector(12, f64x2.add(totals.vector(2), sums.vector(2)));
    totals.setVector(14, f64x2.add(totals.vector(4), sums.vector(4)));
    totals.setVector(16, f64x2.add(totals.vector(6), f64x2(azimuth * sums[0], azimuth * azimuth * sums[0])));
    totals.setVector(18, f64x2.add(totals.vector(8), f64x2(azimuth * sums[1], azimuth * sums[3])));
  }
}

/** `perGate` and `perRadian` turn the two slopes into the one wanted, in 1/s. False if no gate is wanted. */
export function fitShearCircle(
  isWanted: Bytes,
  levels: Bytes,
  sums: Doubles,
  radians: Doubles,
  totals: Doubles,
  count: i32,
  reach: i32,
  leastCount: f64,
  perGate: f64,
  perRadian: f64,
  shearPerS: Floats,
  scatterMps: Floats,
): bool {
  let first = 0;
  while (first < count && isWanted[first] === 0) first++;
  if (first === count) return false;
  totalAround(sums, radians, count, reach, totals);
  shearPerS.fill(NaN, count);
  for (let place = first; place < count; place++) {
    if (isWanted[place] === 0 || levels[place] === 0) continue;
    const from = totals.from(place * TOTALS);
    const to = from.from((2 * reach + 1) * TOTALS);
    const n = to[0] - from[0];
    if (n < leastCount) continue;
    const g = to[1] - from[1];
    const v = to[3] - from[3];
    const a = to[6] - from[6];
    // Each is n² times a covariance.
    const gg = n * (to[2] - from[2]) - g * g;
    const gv = n * (to[4] - from[4]) - g * v;
    const vv = n * (to[5] - from[5]) - v * v;
    const aa = n * (to[7] - from[7]) - a * a;
    const ag = n * (to[8] - from[8]) - a * g;
    const av = n * (to[9] - from[9]) - a * v;
    // More than half of a kernel never lies on one line, so the determinant is not 0.
    const inverse = 1 / (gg * aa - ag * ag);
    const mpsPerGate = (gv * aa - av * ag) * inverse;
    const mpsPerRadian = (av * gg - gv * ag) * inverse;
    shearPerS[place] = mpsPerGate * perGate + mpsPerRadian * perRadian;
    scatterMps[place] = sqrt(abs(vv - mpsPerGate * gv - mpsPerRadian * av)) / n;
  }
  return true;
}

/** Marks the gates of one radial whose velocity is hidden, and those that have enough echo. `hiddenMarks` is by level. */
export function surveyRadial(
  stored: Bytes,
  hiddenMarks: Bytes,
  echoLevels: Bytes,
  hasRadial: bool,
  echoGates: Ints,
  isEcho: Bytes,
  firstGate: i32,
  circleCount: i32,
  stride: i32,
  levels: Bytes,
  hasEcho: Bytes,
): void {
  for (let gate = firstGate; gate < circleCount; gate++) {
    const mark = hiddenMarks[stored[gate]];
    if (mark) levels[gate * stride] = mark;
    else if (hasRadial && echoGates[gate] >= 0 && isEcho[echoLevels[echoGates[gate]]]) hasEcho[gate * stride] = 1;
  }
}

/** Raises the boxes under one circle of gates to their levels. Lengths are in boxes, and row 0 is north. */
export function spreadCircle(
  levels: Bytes,
  count: i32,
  sines: Doubles,
  cosines: Doubles,
  along: f64,
  step: f64,
  sampleCount: i32,
  size: i32,
  boxes: Bytes,
): void {
  const middle = <f64>size / 2;
  for (let place = 0; place < count; place++) {
    const level = levels[place];
    if (level === 0) continue;
    for (let sample = 0; sample < sampleCount; sample++) {
      const across = (<f64>sample - <f64>(sampleCount - 1) / 2) * step;
      const column = <i32>(middle + along * sines[place] + across * cosines[place]);
      const box = <i32>(middle - along * cosines[place] + across * sines[place]) * size + column;
      if (<u32>box < <u32>(size * size)) boxes[box] = max(boxes[box], level);
    }
  }
}

/** An even wind of speed U has an azimuthal shear of up to U / range, and a mean radial speed of 2U / π. */
function evenWindShearPerS(levels: Bytes, values: Floats, count: i32, rangeKm: f64): f64 {
  let sumMps: f64 = 0;
  let validCount = 0;
  for (let place = 0; place < count; place++) {
    if (levels[place] === 0) continue;
    sumMps += abs(values[levels[place]]);
    validCount++;
  }
  return ((Math.PI / 2) * sumMps) / validCount / (1000 * rangeKm);
}

/**
 * Gives `quietMark` to the gates of a circle that have a good fit. Lists those whose shear exceeds an even wind's by
 * `edgePerS`, and gives their number. A fit is good unless it scatters by more than a share of its rise across the kernel.
 */
export function judgeCircle(
  levels: Bytes,
  values: Floats,
  count: i32,
  rangeKm: f64,
  shearPerS: Floats,
  scatterMps: Floats,
  edgePerS: f64,
  acrossKm: f64,
  mostScatterShare: f64,
  quietMark: i32,
  marks: Bytes,
  list: Ints,
): i32 {
  const leastPerS = edgePerS + evenWindShearPerS(levels, values, count, rangeKm);
  let listed = 0;
  for (let place = 0; place < count; place++) {
    const shear = shearPerS[place];
    if (isNaN(shear)) continue;
    if (shear >= leastPerS) {
      if (scatterMps[place] > mostScatterShare * (shear * 1000 * acrossKm)) continue;
      list[listed++] = place;
    }
    marks[place] = quietMark;
  }
  return listed;
}
