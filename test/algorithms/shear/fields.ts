import { linearValues } from '../../../src/radar/polar-field';

export const [RF, DOUBTFUL] = ['RF', 'doubtful'];
const RADIANS = Math.PI / 180;

/** `valueAt` gives dBZ or m/s, RF, DOUBTFUL or null. It is given the gate's place, and the wind's share along the beam. */
export function fieldOf(
  valueAt,
  {
    azimuthsDeg = Array.from({ length: 360 }, (_, at) => (217.5 + at) % 360),
    radialWidthDeg = 1,
    gateLengthKm = 0.15,
    gateCount = 260,
  } = {},
) {
  const levels = new Uint8Array(azimuthsDeg.length * gateCount);
  azimuthsDeg.forEach((azimuthDeg, radial) => {
    const [sine, cosine] = [Math.sin(azimuthDeg * RADIANS), Math.cos(azimuthDeg * RADIANS)];
    for (let gate = 0; gate < gateCount; gate++) {
      const rangeKm = gate * gateLengthKm;
      const along = (eastMps, northMps) => eastMps * sine + northMps * cosine;
      const value = valueAt({ azimuthDeg, rangeKm, eastKm: rangeKm * sine, northKm: rangeKm * cosine, along });
      const flag = [null, RF, DOUBTFUL].indexOf(value);
      levels[radial * gateCount + gate] = flag >= 0 ? flag : Math.max(3, Math.min(255, Math.round(2 * value + 129)));
    }
  });
  const values = linearValues(2, 129).fill(NaN, 0, 3);
  const geometry = { azimuthsDeg: Float32Array.from(azimuthsDeg), radialWidthDeg, gateCount, gateLengthKm };
  return { ...geometry, firstGateKm: 0, levels, values, rangeFoldedLevel: 1, doubtfulLevel: 2 };
}

/** A Rankine vortex: anticlockwise solid rotation at `perS` out to `coreKm`, with speed falling as 1 / distance beyond. */
export const vortex =
  (centreEastKm, centreNorthKm, perS, coreKm = 3) =>
  ({ eastKm, northKm, along }) => {
    const [x, y] = [eastKm - centreEastKm, northKm - centreNorthKm];
    const mpsPerKm = 1000 * perS * Math.min(1, coreKm ** 2 / (x * x + y * y));
    return along(-mpsPerKm * y, mpsPerKm * x);
  };
