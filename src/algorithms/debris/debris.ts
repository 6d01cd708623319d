// The tornado debris signature: low correlation, strong echo and rotation in one place (docs/dual-polarisation.md).
import { distanceKm, positionAt, type Position } from '../../radar/geometry';
import { gateRangeKm, levelAt, NO_DATA_LEVEL, type PolarField } from '../../radar/polar-field';
import { AZIMUTHAL_KERNEL, fitShear } from '../shear/llsd';
import { smoothVelocity } from '../shear/median';
import type { DopplerCut } from '../velocity/grid';
import { FEWEST_GATES, findPatches, type DebrisGate } from './patches';

const MIN_SHEAR_PER_S = 0.01;
const ROTATION_WITHIN_KM = 2;
/** A fit is noise if the velocities scatter about it by more than this share of its rise across the kernel. */
const MOST_SCATTER_SHARE = 0.35;
/** Ground clutter also has strong echo and low correlation, but it stands still. */
const STILL_MPS = 2;
/** Patches nearer to each other than this are of one tornado. */
const SAME_TORNADO_KM = 4;

export interface DebrisCut extends DopplerCut {
  correlation: PolarField;
}

export interface Debris {
  position: Position;
  minCc: number;
  maxDbz: number;
  gateCount: number;
  /** The greatest cyclonic shear near it, in 0.001/s. */
  shearPerKs: number;
}

interface Rotation {
  position: Position;
  shearPerS: number;
}

const positionOf = ({ azimuthDeg, rangeKm }: DebrisGate): Position => positionAt(azimuthDeg, rangeKm);

/** The gates of strong cyclonic shear. It is fitted only at the ranges of the patches. */
function findRotation(velocity: PolarField, patches: readonly DebrisGate[][]): Rotation[] {
  const reach = Math.ceil(ROTATION_WITHIN_KM / velocity.gateLengthKm);
  const isWanted = new Uint8Array(velocity.gateCount);
  for (const { rangeKm } of patches.flat()) {
    const gate = Math.round((rangeKm - velocity.firstGateKm) / velocity.gateLengthKm);
    isWanted.fill(1, Math.max(0, gate - reach), gate + reach + 1);
  }
  const smooth = smoothVelocity(velocity, null, Math.min(velocity.gateCount, isWanted.lastIndexOf(1) + reach));
  const { azimuthsDeg } = smooth.ring;
  const count = azimuthsDeg.length;
  const wantedGates = smooth.levels.slice();
  isWanted.forEach((wanted, gate) => wanted || wantedGates.fill(0, gate * count, (gate + 1) * count));
  const found: Rotation[] = [];
  fitShear(
    smooth,
    AZIMUTHAL_KERNEL,
    (gate, circle) => {
      if (!isWanted[gate]) return;
      circle.shearPerS.forEach((shearPerS, place) => {
        const riseMps = shearPerS * 1000 * AZIMUTHAL_KERNEL.acrossKm;
        if (shearPerS >= MIN_SHEAR_PER_S && circle.scatterMps[place] <= MOST_SCATTER_SHARE * riseMps)
          found.push({ position: positionAt(azimuthsDeg[place], gateRangeKm(velocity, gate)), shearPerS });
      });
    },
    wantedGates,
  );
  return found;
}

/** The part of a patch that is near rotation. Its centre is weighted towards the lowest correlation. */
function debrisOf(patch: readonly DebrisGate[], rotation: readonly Rotation[]): Debris[] {
  const position = { eastKm: 0, northKm: 0 };
  const debris: Debris = { position, minCc: 1, maxDbz: 0, gateCount: 0, shearPerKs: 0 };
  let weightSum = 0;
  for (const gate of patch) {
    const place = positionOf(gate);
    const near = rotation.filter(
      (one) =>
        Math.abs(one.position.eastKm - place.eastKm) <= ROTATION_WITHIN_KM &&
        distanceKm(one.position, place) <= ROTATION_WITHIN_KM,
    );
    if (near.length === 0) continue;
    const weight = 1 - gate.correlation;
    weightSum += weight;
    position.eastKm += (weight / weightSum) * (place.eastKm - position.eastKm);
    position.northKm += (weight / weightSum) * (place.northKm - position.northKm);
    debris.gateCount++;
    debris.minCc = Math.min(debris.minCc, gate.correlation);
    debris.maxDbz = Math.max(debris.maxDbz, gate.dbz);
    for (const { shearPerS } of near) debris.shearPerKs = Math.max(debris.shearPerKs, 1000 * shearPerS);
  }
  return debris.gateCount >= FEWEST_GATES ? [debris] : [];
}

/** Whether more than half of a patch has velocity levels of some kind. */
function isMostly(patch: readonly DebrisGate[], velocity: PolarField, isOfKind: (level: number) => boolean): boolean {
  const levels = patch.map(({ azimuthDeg, rangeKm }) => levelAt(velocity, azimuthDeg, rangeKm) ?? NO_DATA_LEVEL);
  return 2 * levels.filter(isOfKind).length > patch.length;
}

/** Largest first. `uncheckedCount` patches lie in range-folded velocity, where rotation cannot be seen. */
export function findDebris({ correlation, reflectivity, velocity, elevationDeg }: DebrisCut): {
  found: Debris[];
  uncheckedCount: number;
} {
  const isStill = (level: number): boolean => Math.abs(velocity.values[level]) <= STILL_MPS;
  const isFolded = (level: number): boolean => level === velocity.rangeFoldedLevel;
  const patches = findPatches(correlation, reflectivity, elevationDeg).filter(
    (patch) => !isMostly(patch, velocity, isStill),
  );
  const rotation = patches.length > 0 ? findRotation(velocity, patches) : [];
  const results = patches.map((patch) => debrisOf(patch, rotation));
  const found: Debris[] = [];
  for (const debris of results.flat().sort((a, b) => b.gateCount - a.gateCount))
    if (found.every(({ position }) => distanceKm(position, debris.position) > SAME_TORNADO_KM)) found.push(debris);
  const unchecked = patches.filter(
    (patch, index) => results[index].length === 0 && isMostly(patch, velocity, isFolded),
  );
  return { found, uncheckedCount: unchecked.length };
}
