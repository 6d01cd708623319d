// The data level thresholds of halfwords 31-46 (ICD 2620001 Figure 3-6, sheet 6, note 1).

const IS_CODE = 0x8000;
const CODE_LABELS: readonly string[] = ['', 'TH', 'ND', 'RF'];
const SCALES: readonly (readonly [number, number])[] = [
  [0x4000, 100],
  [0x2000, 20],
  [0x1000, 10],
];
const PREFIXES: readonly (readonly [number, string])[] = [
  [0x0800, '>'],
  [0x0400, '<'],
  [0x0200, '+'],
  [0x0100, '-'],
];

export const THRESHOLD_COUNT = 16;

function thresholdLabel(halfword: number): string {
  const low = halfword & 0xff;
  if (halfword & IS_CODE) return CODE_LABELS[low] ?? '';
  const divisor = SCALES.find(([bit]) => halfword & bit)?.[1] ?? 1;
  const prefixes = PREFIXES.filter(([bit]) => halfword & bit).map(([, prefix]) => prefix);
  return `${prefixes.join('')}${low / divisor}`;
}

/** One label for each level in use. */
export function thresholdLabels(halfwords: readonly number[]): string[] {
  const labels = halfwords.map(thresholdLabel);
  return labels.slice(0, labels.findLastIndex((label) => label !== '') + 1);
}

/** The number in a label, or NaN for ND, RF and the like. */
export const labelValue = (label: string): number => Number.parseFloat(label.replace(/[<>]/g, ''));

function thresholdHalfword(label: string): number {
  const size = Math.abs(labelValue(label));
  if (Number.isNaN(size)) return IS_CODE | Math.max(0, CODE_LABELS.indexOf(label));
  const flags = PREFIXES.reduce((bits, [bit, prefix]) => (label.includes(prefix) ? bits | bit : bits), 0);
  const [scaleBit, divisor] = Number.isInteger(size) ? [0, 1] : (SCALES.find(([, by]) => size * by < 256) ?? [0, 1]);
  return flags | scaleBit | Math.min(255, Math.round(size * divisor));
}

export const thresholdHalfwords = (labels: readonly string[]): number[] =>
  Array.from({ length: THRESHOLD_COUNT }, (_, level) => thresholdHalfword(labels[level] ?? ''));

/** The value of each of 256 levels, given the lowest value and the step in tenths. */
export function digitalValues(firstLevel: number, lowestTenths: number, stepTenths: number): Float32Array {
  return Float32Array.from({ length: 256 }, (_, level) =>
    level < firstLevel ? NaN : (lowestTenths + (level - firstLevel) * stepTenths) / 10,
  );
}
