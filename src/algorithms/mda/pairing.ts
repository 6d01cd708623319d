import { distanceKm } from '../../radar/geometry';
import { nearbyFinder, type Placed } from '../velocity/nearby';

export const FIRST_RADIUS_KM = 2;

/**
 * Pairs seekers with targets, one to one. Each seeker lists the targets by a radius that grows from 2 km in steps
 * of 1 km, keeping their given order within a step. When two choose the same target, the nearer gets it and the other tries its next choice.
 */
export function pairByGrowingRadius<Seeker extends Placed, Target extends Placed>(
  seekers: readonly Seeker[],
  targets: readonly Target[],
  maxRadiusKm: number,
  allows: (seeker: Seeker, target: Target) => boolean,
): Map<Target, Seeker> {
  const targetsNear = nearbyFinder(targets, maxRadiusKm);
  const apartKm = (seeker: Seeker, target: Target): number => distanceKm(seeker.position, target.position);
  const choices = new Map(
    seekers.map((seeker) => {
      const radiusKm = (target: Target): number => Math.max(FIRST_RADIUS_KM, Math.ceil(apartKm(seeker, target)));
      const allowed = targetsNear(seeker.position).filter((target) => allows(seeker, target));
      return [seeker, allowed.sort((a, b) => radiusKm(a) - radiusKm(b)).reverse()];
    }),
  );

  const holders = new Map<Target, Seeker>();
  const waiting = seekers.toReversed();
  for (let seeker = waiting.pop(); seeker; seeker = waiting.pop()) {
    const target = choices.get(seeker)?.pop();
    if (!target) continue;
    const holder = holders.get(target);
    const wins = !holder || apartKm(seeker, target) < apartKm(holder, target);
    if (wins) holders.set(target, seeker);
    if (holder) waiting.push(wins ? holder : seeker);
  }
  return holders;
}
