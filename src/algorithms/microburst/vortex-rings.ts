// The wind around a centre, ring by ring: how fast it circles and how fast it spreads (after Lee et al. 1999, GBVTD).
import { azimuthOf, rangeKmOf, turnDeg, type Position } from '../../radar/geometry';
import { radialBeside, type SurfaceGrid } from './surface-grid';

const POINTS_PER_RING = 36;
const MIN_USABLE_SHARE = 0.6;
/** The fit is of least absolute errors, so that an outflow on one side of a ring hardly changes it. */
const FIT_PASSES = 8;
const MIN_ERROR_MPS = 0.5;

/** The parts of a circling and of a spreading wind of 1 m/s that lie along the beam at a place. */
export interface BeamShares {
  circling: number;
  spreading: number;
}

export interface RingWind {
  /** Positive anticlockwise. */
  circlingMps: number;
  /** Negative for inflow. */
  spreadingMps: number;
  /** The mean distance of the velocities from the fit. */
  errorMps: number;
}

export function beamSharesAt(place: Position, centre: Position): BeamShares {
  const [eastKm, northKm] = [place.eastKm - centre.eastKm, place.northKm - centre.northKm];
  const scale = Math.hypot(eastKm, northKm) * rangeKmOf(place) || 1;
  return {
    circling: (eastKm * place.northKm - northKm * place.eastKm) / scale,
    spreading: (eastKm * place.eastKm + northKm * place.northKm) / scale,
  };
}

/** The smoothed velocity between gates and radials; NaN beside a gate that has none. */
function velocityAt(grid: SurfaceGrid, place: Position): number {
  const { azimuthsDeg, gateCount, meanMps } = grid;
  const gate = (rangeKmOf(place) - grid.firstGateKm) / grid.gateLengthKm;
  if (gate < 0 || gate >= gateCount - 1) return NaN;
  const azimuthDeg = azimuthOf(place);
  const pastDeg = (radial: number): number => turnDeg(azimuthsDeg[radial], azimuthDeg);
  let left = radialBeside(grid, 0, Math.floor((pastDeg(0) * azimuthsDeg.length) / 360));
  // Radials are not evenly spaced, so the first guess may be a few off.
  for (let tries = 0; tries < azimuthsDeg.length; tries++) {
    const right = radialBeside(grid, left, 1);
    if (pastDeg(left) < 0) left = radialBeside(grid, left, -1);
    else if (pastDeg(right) >= 0) left = right;
    else {
      const along = (radial: number): number => {
        const index = radial * gateCount + Math.floor(gate);
        return meanMps[index] + (gate % 1) * (meanMps[index + 1] - meanMps[index]);
      };
      return along(left) + (pastDeg(left) / (pastDeg(left) - pastDeg(right))) * (along(right) - along(left));
    }
  }
  return NaN;
}

/** Null where too little of the ring has velocity. */
export function fitRing(grid: SurfaceGrid, centre: Position, radiusKm: number): RingWind | null {
  const samples: (BeamShares & { mps: number; weight: number })[] = [];
  for (let step = 0; step < POINTS_PER_RING; step++) {
    const angle = (2 * Math.PI * step) / POINTS_PER_RING;
    const place = {
      eastKm: centre.eastKm + radiusKm * Math.cos(angle),
      northKm: centre.northKm + radiusKm * Math.sin(angle),
    };
    const mps = velocityAt(grid, place);
    const { circling, spreading } = beamSharesAt(place, centre);
    if (!Number.isNaN(mps)) samples.push({ circling, spreading, mps, weight: 1 });
  }
  if (samples.length < MIN_USABLE_SHARE * POINTS_PER_RING) return null;

  const wind = { circlingMps: 0, spreadingMps: 0, errorMps: 0 };
  for (let pass = 0; pass < FIT_PASSES; pass++) {
    // Weighted sums of the circling share c, the spreading share s and the velocity v, and of their products.
    let [total, c, s, v, cc, ss, cs, cv, sv] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (const { circling, spreading, mps, weight } of samples) {
      total += weight;
      c += weight * circling;
      s += weight * spreading;
      v += weight * mps;
      cc += weight * circling * circling;
      ss += weight * spreading * spreading;
      cs += weight * circling * spreading;
      cv += weight * circling * mps;
      sv += weight * spreading * mps;
    }
    cc -= (c * c) / total;
    ss -= (s * s) / total;
    cs -= (c * s) / total;
    cv -= (c * v) / total;
    sv -= (s * v) / total;
    wind.circlingMps = (cv * ss - sv * cs) / (cc * ss - cs * cs);
    wind.spreadingMps = (sv * cc - cv * cs) / (cc * ss - cs * cs);
    const steadyMps = (v - wind.circlingMps * c - wind.spreadingMps * s) / total;
    wind.errorMps = 0;
    for (const sample of samples) {
      const fittedMps = steadyMps + wind.circlingMps * sample.circling + wind.spreadingMps * sample.spreading;
      const errorMps = Math.abs(sample.mps - fittedMps);
      sample.weight = 1 / Math.max(errorMps, MIN_ERROR_MPS);
      wind.errorMps += errorMps / samples.length;
    }
  }
  return Number.isFinite(wind.errorMps) ? wind : null;
}
