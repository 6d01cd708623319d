/**
 * How far apart two records may date one scan. Level III does not number its scans as Level II does, and a copy
 * without its header is dated by its first radial. Each value is under half the shortest interval between two scans: a
 * minute for a surface cut, and two and a half minutes for a mini-volume or a volume.
 */
export const SAME_SCAN_MS = { cut: 25_000, volume: 75_000 } as const;

export const isSameVolumeTime = (aMs: number, bMs: number): boolean => Math.abs(aMs - bMs) < SAME_SCAN_MS.volume;
