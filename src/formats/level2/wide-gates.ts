import type { ScaledCoding } from '../../radar/moments';
import type { GateRun } from '../../radar/radial';

/** Reduces gates of 16 bits to the bytes of the moment's Level III product. Values beyond its range take its ends. */
export function narrowGates(run: GateRun, bytes: Uint8Array, { scale, offset, highestLevel }: ScaledCoding): GateRun {
  const levels = new Uint8Array(bytes.length >> 1);
  const factor = scale / run.scale;
  const shift = offset - run.offset * factor + 0.5;
  let count = 0;
  let sum = 0;
  for (let gate = 0; gate < levels.length; gate++) {
    const stored = (bytes[2 * gate] << 8) | bytes[2 * gate + 1];
    if (stored < 2) levels[gate] = stored;
    else {
      levels[gate] = Math.max(2, Math.min(highestLevel, stored * factor + shift));
      count++;
      sum += stored;
    }
  }
  return { ...run, scale, offset, levels, storedSum: (sum - count * run.offset) / run.scale };
}
