// The numbers kept for each radial: llsd.ts makes room for them, and kernel/shear-fit.ts writes them.

/** Sums along one radial of the kernel: 1, g, g², v, gv and v², for gate number g and velocity v. */
export const RADIAL_SUMS = 6;
/** Running totals around the circle: those, and a, a², ag and av, for azimuth a. */
export const TOTALS = 10;
