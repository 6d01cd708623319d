import { azimuthOf, cosDeg, sinDeg, type Position } from './geometry';
import { KT_PER_MPS } from './units';

/** A horizontal velocity, as its components toward the east and the north. */
export interface Velocity {
  eastMps: number;
  northMps: number;
}

/** A wind or a storm motion as it is reported. The direction is where it comes from. */
export interface Motion {
  directionDeg: number;
  speedKt: number;
}

/** A speed in m/s times a time in ms gives millimetres. */
const MILLIMETRES_PER_KM = 1e6;

export const speedMpsOf = ({ eastMps, northMps }: Velocity): number => Math.hypot(eastMps, northMps);

export const motionOf = (velocity: Velocity): Motion => ({
  directionDeg: azimuthOf({ eastKm: -velocity.eastMps, northKm: -velocity.northMps }),
  speedKt: speedMpsOf(velocity) * KT_PER_MPS,
});

/** The inverse of `motionOf`. */
export const velocityOf = ({ directionDeg, speedKt }: Motion): Velocity => ({
  eastMps: (-sinDeg(directionDeg) * speedKt) / KT_PER_MPS,
  northMps: (-cosDeg(directionDeg) * speedKt) / KT_PER_MPS,
});

/** The first velocity minus the second. */
export const relativeVelocity = (velocity: Velocity, reference: Velocity): Velocity => ({
  eastMps: velocity.eastMps - reference.eastMps,
  northMps: velocity.northMps - reference.northMps,
});

/** The vector mean of one or more velocities. */
export const meanVelocityOf = (velocities: readonly Velocity[]): Velocity => ({
  eastMps: velocities.reduce((sum, { eastMps }) => sum + eastMps, 0) / velocities.length,
  northMps: velocities.reduce((sum, { northMps }) => sum + northMps, 0) / velocities.length,
});

/** Where steady motion leads from a position. */
export const positionAfter = (start: Position, { eastMps, northMps }: Velocity, elapsedMs: number): Position => ({
  eastKm: start.eastKm + (eastMps * elapsedMs) / MILLIMETRES_PER_KM,
  northKm: start.northKm + (northMps * elapsedMs) / MILLIMETRES_PER_KM,
});

/** The steady motion that leads from one position to another. */
export const velocityBetween = (start: Position, end: Position, elapsedMs: number): Velocity => ({
  eastMps: ((end.eastKm - start.eastKm) * MILLIMETRES_PER_KM) / elapsedMs,
  northMps: ((end.northKm - start.northKm) * MILLIMETRES_PER_KM) / elapsedMs,
});
