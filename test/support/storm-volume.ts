import { encodeMetadata, encodeRadial, encodeVolumeHeader } from '../../src/formats/level2/write';
import { record } from './level2';

const SECOND = 1000;
const ANGLES_DEG = [0.5, 2, 4, 6];
export const CHUNKS_PER_CUT = 4;
const GATE_COUNT = 160;

/**
 * A volume as its chunks: a start, then quarter turns. It holds light rain everywhere and a 62 dBZ storm 50 km north,
 * which is `eastKm` east of the radar. Its four cuts start `cutMs` apart. With `hasTornado` the storm has a
 * Rankine vortex of 40 m/s at a radius of 1 km on every cut.
 */
export function volumeChunks(timeMs, { siteId = 'TORD', eastKm = 0, cutMs = 80 * SECOND, hasTornado = false } = {}) {
  const site = { id: siteId, kind: 'tdwr', latitude: 41.797, longitude: -87.858, elevationM: 227 };
  const volume = { site, timeMs, vcp: 90, cutAnglesDeg: ANGLES_DEG };
  const gates = { firstGateKm: 0.25, gateLengthKm: 0.5, scale: 2 };
  const radials = Array.from({ length: 360 * ANGLES_DEG.length }, (_, index) => {
    const [cut, at] = [Math.floor(index / 360), index % 360];
    const angle = ((at + 0.5) * Math.PI) / 180;
    const reflectivity = Uint8Array.from({ length: GATE_COUNT }, (_, gate) => {
      const apartKm = Math.hypot(0.5 * gate * Math.sin(angle) - eastKm, 0.5 * gate * Math.cos(angle) - 50);
      return 66 + 2 * Math.max(20, Math.min(62, 74 - 5 * apartKm));
    });
    const velocity = Uint8Array.from({ length: GATE_COUNT }, (_, gate) => {
      const [east, north] = [0.5 * gate * Math.sin(angle) - eastKm, 0.5 * gate * Math.cos(angle) - 50];
      const vortexMps = (40 * (east * Math.cos(angle) - north * Math.sin(angle))) / Math.max(1, east ** 2 + north ** 2);
      return 129 + Math.round(20 * Math.sin(angle) + (hasTornado ? 2 * vortexMps : 0));
    });
    const isLast = cut === ANGLES_DEG.length - 1;
    const status = { 0: cut === 0 ? 'volume-start' : 'cut-start', 359: isLast ? 'volume-end' : 'cut-end' }[at];
    const place = { azimuthDeg: at + 0.5, widthDeg: 1, number: at + 1, elevationDeg: ANGLES_DEG[cut] };
    const moments = {
      REF: { ...gates, offset: 66, levels: reflectivity },
      VEL: { ...gates, offset: 129, levels: velocity },
    };
    const when = { timeMs: timeMs + cut * cutMs + 10 * at, cutNumber: cut + 1, status: status ?? 'inside' };
    return encodeRadial({ ...place, ...when, nyquistMps: 0, moments }, volume);
  });
  const size = 360 / CHUNKS_PER_CUT;
  return [
    Buffer.concat([encodeVolumeHeader(siteId, timeMs, 1), encodeMetadata(volume).subarray(-2 * 2432)]),
    ...Array.from({ length: radials.length / size }, (_, at) =>
      Buffer.concat(radials.slice(size * at, size * (at + 1))),
    ),
  ];
}

/** The same volume as one file, compressed as real files are. */
export function compressedVolume(timeMs, options) {
  const [start, ...chunks] = volumeChunks(timeMs, options);
  const [header, metadata] = [start.subarray(0, 24), start.subarray(24)];
  return Buffer.concat([header, ...[metadata, ...chunks].map((frames) => record([frames]))]);
}
