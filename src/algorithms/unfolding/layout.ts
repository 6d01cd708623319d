// The lists of regions.ts, which the kernel writes.

/** A run is three numbers: its first gate and the gate after its last, as indices of the field's levels, and its radial. */
export const RUN = 3;
/** A region is its first run among the sorted runs, its gate count and its contact count. */
export const REGION = 3;
