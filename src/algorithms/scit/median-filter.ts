import { tanDeg } from '../../radar/geometry';
import { gateRangeKm, NO_DATA_LEVEL, type PolarField } from '../../radar/polar-field';

const raisedToOdd = (count: number): number => Math.max(1, Math.floor(count)) | 1;

/**
 * The median of the valid gates in a window `kernelKm` square, or no data where they are under `fraction` of it.
 * The radials must be in clockwise order, and values must rise with their levels.
 */
export function medianFilter(ring: PolarField, kernelKm: number, fraction: number): PolarField {
  const { gateCount } = ring;
  const radialCount = ring.azimuthsDeg.length;
  const gateReach = (raisedToOdd(kernelKm / ring.gateLengthKm) - 1) / 2;
  const widestReach = Math.floor((radialCount - 1) / 2);
  const source = validLevels(ring);
  const levels = new Uint8Array(source.length);
  for (let gate = 0; gate < gateCount && radialCount > 0; gate++) {
    const radials = raisedToOdd(Math.min(radialCount, kernelKm / (gateRangeKm(ring, gate) * tanDeg(1))));
    const window = {
      firstGate: Math.max(0, gate - gateReach),
      lastGate: Math.min(gateCount - 1, gate + gateReach),
      radialReach: Math.min(widestReach, (radials - 1) / 2),
    };
    filterCircle(source, levels, gateCount, gate, window, fraction);
  }
  return { ...ring, levels };
}

/** The levels with every flag turned into no data. */
function validLevels({ levels, values }: PolarField): Uint8Array {
  const kept = Uint8Array.from(values, (value, level) => (Number.isNaN(value) ? NO_DATA_LEVEL : level));
  const valid = new Uint8Array(levels.length);
  for (let index = 0; index < levels.length; index++) valid[index] = kept[levels[index]];
  return valid;
}

interface Window {
  firstGate: number;
  lastGate: number;
  radialReach: number;
}

/** Slides a histogram of levels round one range; the median moves little from one radial to the next (Huang 1979). */
function filterCircle(
  source: Uint8Array,
  target: Uint8Array,
  gateCount: number,
  gate: number,
  { firstGate, lastGate, radialReach }: Window,
  fraction: number,
): void {
  const radialCount = source.length / gateCount;
  const width = 2 * radialReach + 1;
  const size = width * (lastGate - firstGate + 1);
  const fewestValid = Math.max(1, size * fraction);
  const histogram = new Int32Array(256);
  let median = 1;
  /** How many gates of the window, those without data included, lie below `median`. */
  let below = 0;

  for (let radial = 1 - width; radial < radialCount; radial++) {
    const entering = ((radial + radialReach + radialCount) % radialCount) * gateCount;
    const leaving = ((radial - radialReach - 1 + radialCount) % radialCount) * gateCount;
    for (let at = firstGate; at <= lastGate; at++) {
      const added = source[entering + at];
      if (radial > 0) {
        const removed = source[leaving + at];
        if (removed === added) continue;
        histogram[removed]--;
        if (removed < median) below--;
      }
      histogram[added]++;
      if (added < median) below++;
    }
    const missing = histogram[NO_DATA_LEVEL];
    if (radial < 0 || size - missing < fewestValid) continue;
    const rank = missing + ((size - missing) >> 1);
    while (below > rank) below -= histogram[--median];
    while (below + histogram[median] <= rank) below += histogram[median++];
    target[radial * gateCount + gate] = median;
  }
}
