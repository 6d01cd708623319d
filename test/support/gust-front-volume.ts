import { levelOfDbz, levelOfMps, makeVolume, START_MS } from './level2';

/**
 * A TDAL volume with one surface cut. A front runs north and south, 20 km west of the radar at minute 0, and moves east
 * at 20 m/s. The wind is 5 m/s from the south ahead of it, and gains 15 m/s from the west behind it.
 */
export function frontVolume(minute, { startKm = -20 } = {}) {
  function gate(moment, { azimuthDeg, rangeKm }) {
    if (moment !== 'VEL') return moment === 'REF' ? levelOfDbz(10) : levelOfMps(2);
    const [east, north] = [Math.sin((azimuthDeg * Math.PI) / 180), Math.cos((azimuthDeg * Math.PI) / 180)];
    const behind = (1 - Math.tanh((east * rangeKm - startKm - 1.2 * minute) / 0.5)) / 2;
    const strength = Math.min(1, Math.max(0, (26 - Math.abs(north * rangeKm)) / 10));
    return Math.round(levelOfMps(15 * behind * strength * east + 5 * north));
  }
  const timeMs = START_MS + minute * 60_000;
  return {
    name: `front-${minute}`,
    bytes: makeVolume({ timeMs, anglesDeg: [0.6, 0.5], gateCount: 410, gate }).plain(),
  };
}
