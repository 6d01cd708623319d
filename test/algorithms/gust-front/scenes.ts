import { GUST_FRONT_PARAMETERS } from '../../../src/algorithms/gust-front/parameters';
import { defaultsOf } from '../../../src/algorithms/parameter';
import { cosDeg, positionAt, sinDeg } from '../../../src/radar/geometry';
import { linearValues } from '../../../src/radar/polar-field';

export const PARAMETERS = defaultsOf(GUST_FRONT_PARAMETERS);

/** A straight front through a place, as the distance ahead of it and the way it faces. */
export function straight(azimuthDeg, rangeKm, fromDeg, halfLengthKm = 15) {
  const centre = positionAt(azimuthDeg, rangeKm);
  const [east, north] = [-sinDeg(fromDeg), -cosDeg(fromDeg)];
  return {
    at(eastKm, northKm) {
      const [x, y] = [eastKm - centre.eastKm, northKm - centre.northKm];
      const beyondKm = Math.abs(x * north - y * east) - halfLengthKm;
      return { aheadKm: x * east + y * north, east, north, strength: Math.min(1, Math.max(0, 1 - beyondKm / 8)) };
    },
    line: Array.from({ length: 2 * halfLengthKm + 1 }, (_, index) => ({
      eastKm: centre.eastKm + (index - halfLengthKm) * north,
      northKm: centre.northKm - (index - halfLengthKm) * east,
    })),
  };
}

/** The ring of an outflow. */
export function ring(azimuthDeg, rangeKm, radiusKm) {
  const centre = positionAt(azimuthDeg, rangeKm);
  return {
    at(eastKm, northKm) {
      const [x, y] = [eastKm - centre.eastKm, northKm - centre.northKm];
      const km = Math.hypot(x, y) || 1;
      return { aheadKm: km - radiusKm, east: x / km, north: y / km, strength: Math.min(1, km / (0.7 * radiusKm)) };
    },
    line: Array.from({ length: 72 }, (_, index) => ({
      eastKm: centre.eastKm + radiusKm * sinDeg(5 * index),
      northKm: centre.northKm + radiusKm * cosDeg(5 * index),
    })),
  };
}

/**
 * A cut through a uniform wind and clear-air echo, with a front. Behind the front the wind gains `gainMps` toward it
 * and `alongMps` along it. `alter(azimuthDeg, rangeKm, gate)` may then change a gate's `mps` and `dbz`.
 */
export function cutOf({
  front = null,
  movedKm = 0,
  gainMps = 12,
  alongMps = 0,
  lineDb = 12,
  wind = [3, 4],
  backgroundDbz = -2,
  noiseMps = 0.7,
  noiseDb = 1.5,
  jitterDeg = 0,
  radialWidthDeg = 1,
  gateLengthKm = 0.15,
  seed = 1,
  alter = null,
} = {}) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const noise = () => 2 * (random() + random() + random() - 1.5);
  const gateCount = Math.round(62 / gateLengthKm);
  const azimuthsDeg = Float32Array.from(
    { length: 360 / radialWidthDeg },
    (_, radial) => (137.3 + radial * radialWidthDeg + jitterDeg * (2 * random() - 1)) % 360,
  );
  const fieldOf = (offset) => ({
    azimuthsDeg,
    radialWidthDeg,
    gateCount,
    firstGateKm: gateLengthKm / 2,
    gateLengthKm,
    levels: new Uint8Array(azimuthsDeg.length * gateCount),
    values: linearValues(2, offset),
    rangeFoldedLevel: 1,
  });
  const [velocity, reflectivity] = [fieldOf(129), fieldOf(66)];
  const levelOf = (value, offset) =>
    Number.isNaN(value) ? 0 : Math.min(255, Math.max(2, Math.round(2 * value + offset)));
  azimuthsDeg.forEach((azimuthDeg, radial) => {
    const [east, north] = [sinDeg(azimuthDeg), cosDeg(azimuthDeg)];
    for (let index = 0; index < gateCount; index++) {
      const rangeKm = (index + 0.5) * gateLengthKm;
      const gate = {
        mps: wind[0] * east + wind[1] * north + noiseMps * noise(),
        dbz: backgroundDbz + noiseDb * noise(),
      };
      if (front) {
        const place = front.at(east * rangeKm, north * rangeKm);
        const aheadKm = place.aheadKm - movedKm;
        const behind = (place.strength * (1 - Math.tanh(aheadKm / 0.5))) / 2;
        gate.mps += behind * gainMps * (place.east * east + place.north * north);
        gate.mps += behind * alongMps * (place.north * east - place.east * north);
        gate.dbz += place.strength * lineDb * Math.exp(-((aheadKm / 0.9) ** 2));
      }
      alter?.(azimuthDeg, rangeKm, gate);
      velocity.levels[radial * gateCount + index] = levelOf(gate.mps, 129);
      reflectivity.levels[radial * gateCount + index] = levelOf(gate.dbz, 66);
    }
  });
  return { velocity, reflectivity };
}
