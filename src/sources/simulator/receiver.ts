/** How a C-band radar measures the atmosphere along a ray: attenuation, noise, second-trip echo and coding. */
import { NO_DATA_LEVEL, RANGE_FOLDED_LEVEL } from '../../radar/polar-field';
import type { GateRun, Radial } from '../../radar/radial';
import { speckle } from './noise';
import type { Ray } from './ray';
import { square } from './shapes';

/** Level = value x scale + offset (ICD 2620002, Table XVII-I). */
const SCALE = 2;
const REFLECTIVITY_OFFSET = 66;
const DOPPLER_OFFSET = 129;

/** The weakest echo that is detected at 1 km. */
const SENSITIVITY_DBZ = -45;
/** The weakest that is ever reported, however near. */
const WEAKEST_DBZ = -22;
/** The receiver is off while the pulse goes out. */
const BLIND_RANGE_KM = 0.4;
/** Phase coding recovers a velocity from under a second-trip echo that is up to this much stronger. */
const OVERLAY_TOLERANCE_DB = 14;
/** Ice, above this height, hardly attenuates. */
const RAIN_TOP_KM = 4;

const byLevel = (valueOf: (dbz: number) => number): Float64Array =>
  Float64Array.from({ length: 256 }, (_, level) => valueOf((level - REFLECTIVITY_OFFSET) / SCALE));

/** Two ways, in dB/km. Reflectivity above 54 dBZ is hail, and adds no more. */
const ATTENUATION = byLevel((dbz) => 2.4e-5 * 10 ** (0.08 * Math.min(dbz, 54)));
/** At sea level, in m/s (Joss and Waldvogel 1970). */
const FALL_SPEED = byLevel((dbz) => 2.6 * 10 ** (0.0107 * dbz));

function toLevel(value: number, offset: number): number {
  const level = (value * SCALE + offset + 0.5) | 0;
  if (level < 2) return 2;
  return level > 255 ? 255 : level;
}

/** How much weaker an echo is received than it would be from 1 km. */
const spreadingLossDb = (ray: Ray): Float64Array => ray.dbz.map((_, gate) => 20 * Math.log10(ray.slantKm(gate)));

export class Receiver {
  private readonly ray: Ray;
  private readonly lossDb: Float64Array;
  private readonly floorDbz: Float64Array;
  /** The part of a fall speed at sea level that shows in each gate: drops fall faster in thin air. */
  private readonly fallShare: Float64Array;
  private readonly secondTrip: Ray | null;
  private readonly secondTripLossDb: Float64Array;

  /** `secondTrip` is the same beam one unambiguous range farther out, in longer gates. */
  constructor(ray: Ray, secondTrip: Ray | null) {
    this.ray = ray;
    this.lossDb = spreadingLossDb(ray);
    this.floorDbz = this.lossDb.map((lossDb, gate) => {
      return ray.slantKm(gate) < BLIND_RANGE_KM ? Infinity : Math.max(WEAKEST_DBZ, SENSITIVITY_DBZ + lossDb);
    });
    this.fallShare = ray.heightKm.map((heightKm) => ray.sinElevation * Math.exp(0.044 * heightKm));
    this.secondTrip = secondTrip;
    this.secondTripLossDb = secondTrip ? spreadingLossDb(secondTrip) : new Float64Array(0);
  }

  /** Measures the ray in its current state. `noiseIndex` chooses the noise. */
  measure(noiseIndex: number, withDoppler: boolean): Radial['moments'] {
    const REF = this.emptyRun(REFLECTIVITY_OFFSET);
    this.measureReflectivity(REF.levels, noiseIndex);
    if (!withDoppler) return { REF };
    const VEL = this.emptyRun(DOPPLER_OFFSET);
    const SW = this.emptyRun(DOPPLER_OFFSET);
    this.measureDoppler(REF.levels, VEL.levels, SW.levels, noiseIndex + 20_000);
    if (this.secondTrip) this.markOverlaid(this.secondTrip, REF.levels, VEL.levels, SW.levels);
    return { REF, VEL, SW };
  }

  private emptyRun(offset: number): GateRun {
    const { firstGateKm, gateLengthKm, gateCount } = this.ray;
    return { firstGateKm, gateLengthKm, scale: SCALE, offset, levels: new Uint8Array(gateCount) };
  }

  private measureReflectivity(levels: Uint8Array, noiseIndex: number): void {
    const { gateCount, gateLengthKm, dbz, heightKm } = this.ray;
    let attenuationDb = 0;
    for (let gate = 0; gate < gateCount; gate++) {
      const measuredDbz = dbz[gate] - attenuationDb + 1.15 * speckle(noiseIndex + gate);
      if (measuredDbz < this.floorDbz[gate]) continue;
      levels[gate] = toLevel(measuredDbz, REFLECTIVITY_OFFSET);
      if (heightKm[gate] > RAIN_TOP_KM) continue;
      attenuationDb += gateLengthKm * ATTENUATION[toLevel(dbz[gate], REFLECTIVITY_OFFSET)];
    }
  }

  private measureDoppler(echo: Uint8Array, velocity: Uint8Array, width: Uint8Array, noiseIndex: number): void {
    const { gateCount, cosElevation, outwardMps, variance } = this.ray;
    for (let gate = 1; gate < gateCount; gate++) {
      if (echo[gate] === NO_DATA_LEVEL) continue;
      const signalDb = Math.max(0, (echo[gate] - REFLECTIVITY_OFFSET) / SCALE - this.floorDbz[gate]);
      const widthMps = Math.sqrt(variance[gate] + square(outwardMps[gate] - outwardMps[gate - 1]) / 4);
      // Estimates scatter more in a weak signal and in a broad spectrum.
      const errorMps = 0.15 + 0.1 * Math.min(widthMps, 8) + 2 / (2.5 + signalDb);
      const velocityMps = outwardMps[gate] * cosElevation - FALL_SPEED[echo[gate]] * this.fallShare[gate];
      velocity[gate] = toLevel(velocityMps + errorMps * speckle(noiseIndex + gate), DOPPLER_OFFSET);
      width[gate] = toLevel(Math.max(0, widthMps + errorMps * speckle(noiseIndex + 20_000 + gate)), DOPPLER_OFFSET);
    }
  }

  /** Reflectivity is kept, as the long-range cut tells the radar which trip each echo belongs to. */
  private markOverlaid(secondTrip: Ray, echo: Uint8Array, velocity: Uint8Array, width: Uint8Array): void {
    const { gateCount, gateLengthKm } = this.ray;
    const gateRatio = gateLengthKm / secondTrip.gateLengthKm;
    for (let gate = 0; gate < gateCount; gate++) {
      if (echo[gate] === NO_DATA_LEVEL) continue;
      const farGate = (gate * gateRatio) | 0;
      const nearDb = (echo[gate] - REFLECTIVITY_OFFSET) / SCALE - this.lossDb[gate];
      if (secondTrip.dbz[farGate] - this.secondTripLossDb[farGate] < nearDb + OVERLAY_TOLERANCE_DB) continue;
      velocity[gate] = RANGE_FOLDED_LEVEL;
      width[gate] = RANGE_FOLDED_LEVEL;
    }
  }
}
