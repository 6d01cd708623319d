import { wrapDeg } from '../../radar/geometry';
import type { PolarField } from '../../radar/polar-field';

/**
 * Puts a cut's radials in clockwise order, so that the last row neighbours the first. Radials that overlap the start
 * of the turn are dropped, an empty row replaces each lost one, and the radial width becomes the mean spacing.
 */
export function toRing(field: PolarField): PolarField {
  const { gateCount, radialWidthDeg } = field;
  const radials = clockwiseRadials(field);
  const rows = radials.flatMap((row, index) => {
    const nextDeg = radials[index + 1]?.azimuthDeg ?? radials[0].azimuthDeg + 360;
    const gapDeg = nextDeg - row.azimuthDeg;
    const steps = Math.max(1, Math.round(gapDeg / radialWidthDeg));
    return Array.from({ length: steps }, (_, step) =>
      step === 0 ? row : { radial: -1, azimuthDeg: row.azimuthDeg + (step * gapDeg) / steps },
    );
  });
  const levels = new Uint8Array(rows.length * gateCount);
  rows.forEach(({ radial }, row) => {
    if (radial >= 0) levels.set(field.levels.subarray(radial * gateCount, (radial + 1) * gateCount), row * gateCount);
  });
  const azimuthsDeg = Float32Array.from(rows, (row) => wrapDeg(row.azimuthDeg));
  return { ...field, azimuthsDeg, radialWidthDeg: 360 / Math.max(1, rows.length), levels };
}

function clockwiseRadials(field: PolarField): { radial: number; azimuthDeg: number }[] {
  const sorted = Array.from(field.azimuthsDeg, (azimuthDeg, radial) => ({ radial, azimuthDeg: wrapDeg(azimuthDeg) }))
    .filter(({ azimuthDeg }) => Number.isFinite(azimuthDeg))
    .sort((a, b) => a.azimuthDeg - b.azimuthDeg);
  const closestDeg = field.radialWidthDeg / 2;
  const kept: typeof sorted = [];
  for (const row of sorted) {
    const repeats =
      kept.length > 0 &&
      Math.min(row.azimuthDeg - kept[kept.length - 1].azimuthDeg, kept[0].azimuthDeg + 360 - row.azimuthDeg) <=
        closestDeg;
    if (!repeats) kept.push(row);
  }
  return kept;
}
