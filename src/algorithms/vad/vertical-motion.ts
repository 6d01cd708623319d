import { beamHeightKm, cosDeg, sinDeg } from '../../radar/geometry';

export interface VerticalMotion {
  upwardMps: number;
  divergencePerSecond: number;
}

// The standard atmosphere.
const SEA_LEVEL_KELVIN = 288.15;
const LAPSE_KELVIN_PER_M = 0.0065;
const TROPOPAUSE_M = 11_000;
/** Gravity over the gas constant of dry air. */
const AUTOCONVECTIVE_KELVIN_PER_M = 0.034163;

/** The share by which the air's density falls with each metre. */
function thinningPerM(altitudeM: number): number {
  const kelvin = SEA_LEVEL_KELVIN - LAPSE_KELVIN_PER_M * Math.min(altitudeM, TROPOPAUSE_M);
  return (AUTOCONVECTIVE_KELVIN_PER_M - (altitudeM < TROPOPAUSE_M ? LAPSE_KELVIN_PER_M : 0)) / kelvin;
}

/** Sums the continuity equation upward from still air at the radar, through fits at one slant range, lowest first. */
export function integrateVerticalMotion(
  fits: readonly { elevationDeg: number; offsetMps: number }[],
  slantRangeKm: number,
  radarElevationKm: number,
): VerticalMotion[] {
  const rangeM = 1000 * slantRangeKm;
  let upwardMps = 0;
  let lastHeightM = 0;
  return fits.map(({ elevationDeg, offsetMps }) => {
    const heightM = 1000 * beamHeightKm(slantRangeKm, elevationDeg);
    const perM = 2 / (rangeM * cosDeg(elevationDeg) ** 2);
    // Mass is conserved: the next circle is smaller and its air is thinner, so the updraft must speed up.
    const growthPerM = thinningPerM(heightM + 1000 * radarElevationKm) + (2 * heightM) / (rangeM ** 2 - heightM ** 2);
    upwardMps += (heightM - lastHeightM) * (upwardMps * growthPerM - offsetMps * perM);
    lastHeightM = heightM;
    return { upwardMps, divergencePerSecond: (offsetMps - upwardMps * sinDeg(elevationDeg)) * perM };
  });
}
