import type { Moment } from './moments';

/** Where a radial is in its volume (ICD 2620002, Table III-C). */
export type RadialStatus = 'volume-start' | 'cut-start' | 'inside' | 'cut-end' | 'volume-end';

/** One moment along one radial, coded as level = value x scale + offset. */
export interface GateRun {
  firstGateKm: number;
  gateLengthKm: number;
  scale: number;
  offset: number;
  levels: Uint8Array;
  /** For gates that were reduced from 16 bits: the sum of their values as stored. */
  storedSum?: number;
}

export interface Radial {
  timeMs: number;
  /** The radial's centre. */
  azimuthDeg: number;
  widthDeg: number;
  /** Position within the cut, from 1. */
  number: number;
  /** The angle measured, which wanders about the cut's target. */
  elevationDeg: number;
  /** Position of the cut within the volume, from 1. */
  cutNumber: number;
  status: RadialStatus;
  /** 0 where the radar gives none, as TDWR does. */
  nyquistMps: number;
  moments: Partial<Record<Moment, GateRun>>;
}
