import type { Position } from '../../radar/geometry';
import { positionAfter, type Velocity } from '../../radar/vector';
import type { Ray } from './ray';
import { ramp } from './shapes';

export interface TrueCell {
  /** The same for a cell's whole life. */
  id: string;
  kind: 'supercell' | 'ordinary';
  /** Of its core at the ground. */
  position: Position;
  motion: Velocity;
  /** From 0 at birth and death to 1 when mature. */
  maturity: number;
}

export interface TrueVortex {
  cellId: string;
  /** At the ground: it leans with height. */
  position: Position;
  isCyclonic: boolean;
  /** The fastest wind about its axis, before the beam smooths it. */
  rotationMps: number;
}

export interface TrueGustFront {
  /** Its nearest point to the radar, ignoring its bulges. */
  position: Position;
  /** At right angles to the front. */
  motion: Velocity;
}

export interface TrueMicroburst {
  position: Position;
  /** Where its outflow is fastest. */
  radiusKm: number;
  /** The change of wind across it at the height of that outflow, before the beam smooths it. */
  lossMps: number;
}

/** A ring-shaped gust front, ignoring its bulges. */
export interface TrueOutflowBoundary {
  centre: Position;
  radiusKm: number;
  /** The change of wind across it near the ground. */
  gainMps: number;
}

/** What is really there, including what lies beyond the radar's range. */
export interface Truth {
  cells: TrueCell[];
  mesocyclones: TrueVortex[];
  tornadoes: TrueVortex[];
  gustFronts: TrueGustFront[];
  microbursts: TrueMicroburst[];
  outflowBoundaries: TrueOutflowBoundary[];
}

/** One piece of weather. Times are seconds since the simulation's start. */
export interface Feature {
  /** Adds its echo and its wind to a ray. */
  paint(ray: Ray): void;
  /** False if no beam like this one can meet it within a minute of a time. It saves testing every radial. */
  mayCross?(ray: Ray, seconds: number): boolean;
  /** Adds itself to the truth, if it exists at that time. */
  report(seconds: number, truth: Truth): void;
}

/** Steady motion. */
export interface Path {
  /** Where it is, or would be, at time 0. */
  origin: Position;
  motion: Velocity;
}

export const positionOn = ({ origin, motion }: Path, seconds: number): Position =>
  positionAfter(origin, motion, 1000 * seconds);

export interface Life {
  birthSeconds: number;
  deathSeconds: number;
  /** How long it takes to grow, and to fade. */
  changeSeconds: number;
}

/** Seconds since the simulation's start. */
export interface Period {
  fromSeconds: number;
  toSeconds: number;
}

export const overlaps = (life: Life, period: Period): boolean =>
  life.birthSeconds < period.toSeconds && life.deathSeconds > period.fromSeconds;

export const maturityAt = ({ birthSeconds, deathSeconds, changeSeconds }: Life, seconds: number): number =>
  ramp(seconds, birthSeconds, birthSeconds + changeSeconds) * ramp(seconds, deathSeconds, deathSeconds - changeSeconds);
