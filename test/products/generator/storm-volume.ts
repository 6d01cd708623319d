import { distanceKm, positionAt } from '../../../src/radar/geometry';
import { createHoldingGenerator } from '../../support/generate';
import { levelOfDbz, levelOfMps, makeVolume, START_MS } from '../../support/level2';

export const VOLUME_MS = 360_000;

/** A 55 dBZ column 8 km across that moves east at 10 m/s, in a south wind. */
export function stormVolume(index, changes = {}) {
  const centre = { eastKm: 10 + 3.6 * index, northKm: 20 };
  const gate = (moment, { azimuthDeg, rangeKm }) => {
    if (moment === 'REF') return levelOfDbz(distanceKm(positionAt(azimuthDeg, rangeKm), centre) < 4 ? 55 : 5);
    return levelOfMps(moment === 'SW' ? 2 : Math.round(10 * Math.cos((azimuthDeg * Math.PI) / 180)));
  };
  return makeVolume({
    timeMs: START_MS + index * VOLUME_MS,
    anglesDeg: [0.5, 0.5, 3, 7, 12],
    gateCount: 260,
    gate,
    ...changes,
  });
}

export async function holding(volumes, options, kinds) {
  const holder = createHoldingGenerator(options, kinds);
  for (const bytes of volumes) await holder.feed([bytes]);
  return holder;
}

export const ofKind = (products, abbreviation) => products.filter((product) => product.abbreviation === abbreviation);
