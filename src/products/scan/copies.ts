// Which of two copies of a scan is kept.
import type { ProductStamp, ScanQuality } from '../types';

/** For a product that rests on no radials, or does not say on how many. */
export const UNKNOWN_QUALITY: ScanQuality = {
  tiltCount: 0,
  radialCount: 0,
  lostCutCount: 0,
  volumeRadialCount: 0,
  checksum: 0,
};

type Copy = Pick<ProductStamp, 'source' | 'miniVolume' | 'quality'>;

/** Most important first, and greater is better. */
function ranking({ source, miniVolume, quality }: Copy, other: Copy): number[] {
  return [
    quality.tiltCount,
    Number(source === 'level2'),
    // Of two mini-volumes with as many tilts, the first stands for the volume.
    -(miniVolume ?? other.miniVolume ?? 0),
    quality.radialCount,
    -quality.lostCutCount,
    quality.volumeRadialCount,
    quality.checksum,
  ];
}

/** The order is total, so the copy kept does not depend on the order of arrival. An equal copy replaces the held one. */
export function isPoorerCopy(copy: Copy, held: Copy): boolean {
  const heldRanking = ranking(held, copy);
  const differences = ranking(copy, held).map((value, index) => value - heldRanking[index]);
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

/** The number of tilts, if the product was generated from Level III tilts, which are only part of a volume. */
export const partialTiltCount = ({ source, quality }: Copy): number | undefined =>
  source === 'level3-tilts' ? quality.tiltCount : undefined;
