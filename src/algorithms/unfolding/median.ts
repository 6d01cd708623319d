/** The upper middle value; NaN of none. */
export const median = (values: readonly number[]): number =>
  Float32Array.from(values).sort()[values.length >> 1] ?? NaN;
