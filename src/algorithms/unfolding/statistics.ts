/** The upper middle value; NaN of none. */
export const median = (values: readonly number[]): number =>
  Float32Array.from(values).sort()[values.length >> 1] ?? NaN;

export const nearest = (choices: readonly number[], target: number): number =>
  choices.reduce((best, choice) => (Math.abs(choice - target) < Math.abs(best - target) ? choice : best));

export const countNear = (values: readonly number[], target: number, tolerance: number): number =>
  values.filter((value) => Math.abs(value - target) <= tolerance).length;
