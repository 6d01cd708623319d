import { beamHeightKm, cosDeg, sinDeg, type Position } from '../../radar/geometry';
import { NO_ECHO_DBZ } from './shapes';

/** The gates from `first` up to, but not including, `end`. */
export interface GateSpan {
  first: number;
  end: number;
}

/** The atmosphere along one beam, before the radar measures it. One ray is reused for all the radials of a cut. */
export class Ray {
  readonly gateCount: number;
  readonly firstGateKm: number;
  readonly gateLengthKm: number;
  readonly cosElevation: number;
  readonly sinElevation: number;
  readonly groundKm: Float64Array;
  /** Above the radar. */
  readonly heightKm: Float64Array;
  readonly dbz: Float64Array;
  /** The horizontal wind away from the radar. */
  readonly outwardMps: Float64Array;
  /** Variance of the speeds within a gate, from eddies and shear too small for the beam, in (m/s)². */
  readonly variance: Float64Array;
  /** The beam's direction over the ground, as a unit vector. */
  east = 0;
  north = 1;
  /** Since the simulation's start. */
  seconds = 0;

  constructor(elevationDeg: number, firstGateKm: number, gateLengthKm: number, gateCount: number) {
    this.gateCount = gateCount;
    this.firstGateKm = firstGateKm;
    this.gateLengthKm = gateLengthKm;
    this.cosElevation = cosDeg(elevationDeg);
    this.sinElevation = sinDeg(elevationDeg);
    const slantKm = new Float64Array(gateCount).map((_, gate) => this.slantKm(gate));
    this.groundKm = slantKm.map((rangeKm) => rangeKm * this.cosElevation);
    this.heightKm = slantKm.map((rangeKm) => beamHeightKm(rangeKm, elevationDeg));
    this.dbz = new Float64Array(gateCount);
    this.outwardMps = new Float64Array(gateCount);
    this.variance = new Float64Array(gateCount);
  }

  slantKm(gate: number): number {
    return this.firstGateKm + gate * this.gateLengthKm;
  }

  /** Points the beam, and empties it. */
  aim(azimuthDeg: number, seconds: number): void {
    this.east = sinDeg(azimuthDeg);
    this.north = cosDeg(azimuthDeg);
    this.seconds = seconds;
    this.dbz.fill(NO_ECHO_DBZ);
    this.outwardMps.fill(0);
    this.variance.fill(0);
  }

  /** The gates between two distances over the ground. */
  between(nearKm: number, farKm: number): GateSpan {
    const gateAt = (groundKm: number): number => {
      const gate = Math.ceil((groundKm / this.cosElevation - this.firstGateKm) / this.gateLengthKm);
      return Math.min(this.gateCount, Math.max(0, gate)) | 0;
    };
    return { first: gateAt(nearKm), end: gateAt(farKm) };
  }

  /** The gates over a circle on the ground, or null if the beam misses it. */
  crossing({ eastKm, northKm }: Position, radiusKm: number): GateSpan | null {
    const besideKm = eastKm * this.north - northKm * this.east;
    if (Math.abs(besideKm) >= radiusKm) return null;
    const alongKm = eastKm * this.east + northKm * this.north;
    const halfKm = Math.sqrt(radiusKm * radiusKm - besideKm * besideKm);
    const span = this.between(alongKm - halfKm, alongKm + halfKm);
    return span.first < span.end ? span : null;
  }
}
