// Bulk shear and storm-relative helicity of a wind profile.
import { roundTo } from '../radar/units';
import { meanVelocityOf, relativeVelocity, type Velocity } from '../radar/vector';

export interface WindLevel extends Velocity {
  /** Above the radar. */
  heightKm: number;
  /** It is, or is derived from, a wind fitted to only part of its circle. */
  doubtful?: boolean;
}

/** From the lowest wind, which is used as the surface wind, up to `topKm`. */
export interface Layer {
  topKm: number;
  /** The lowest wind may be no higher than this. */
  highestBaseKm: number;
  /** The widest gap between two winds that is bridged by a straight line. */
  widestGapKm: number;
}

/** The limits are ours. Most helicity is near the ground, so the shallowest layer has the strictest. */
export const LAYERS = {
  oneKm: { topKm: 1, highestBaseKm: 0.3, widestGapKm: 0.5 },
  threeKm: { topKm: 3, highestBaseKm: 0.5, widestGapKm: 1 },
  sixKm: { topKm: 6, highestBaseKm: 1, widestGapKm: 2 },
} as const satisfies Record<string, Layer>;

/** A value, or why there is none. It is doubtful if any wind that it rests on is. */
export type Outcome<Value> =
  | { value: Value; doubtful?: boolean; reason?: undefined }
  | { value?: undefined; doubtful?: undefined; reason: string };

const doubtOf = (winds: readonly WindLevel[]): { doubtful?: true } =>
  winds.some(({ doubtful }) => doubtful) ? { doubtful: true } : {};

const km = (heightKm: number): string => `${roundTo(heightKm, 2)} km`;

/** Lowest first, with winds of one height averaged. */
export function orderedLevels(winds: readonly WindLevel[]): WindLevel[] {
  const heightsKm = [...new Set(winds.map(({ heightKm }) => heightKm))].sort((a, b) => a - b);
  return heightsKm.map((heightKm) => {
    const same = winds.filter((wind) => wind.heightKm === heightKm);
    return { heightKm, ...meanVelocityOf(same), ...doubtOf(same) };
  });
}

/** Interpolated between ordered levels; null outside them. */
export function windAtHeight(levels: readonly WindLevel[], heightKm: number): WindLevel | null {
  const index = levels.findIndex((level) => level.heightKm >= heightKm);
  if (levels[index]?.heightKm === heightKm) return levels[index];
  if (index < 1) return null;
  const [below, above] = [levels[index - 1], levels[index]];
  const share = (heightKm - below.heightKm) / (above.heightKm - below.heightKm);
  const between = (part: keyof Velocity): number => below[part] + share * (above[part] - below[part]);
  return { heightKm, eastMps: between('eastMps'), northMps: between('northMps'), ...doubtOf([below, above]) };
}

/** The layer's winds, ending with the one at its top. Only gaps that reach above `denseFromKm` count against it. */
function layerWinds(levels: readonly WindLevel[], layer: Layer, denseFromKm: number): Outcome<WindLevel[]> {
  if (levels.length === 0) return { reason: 'no winds' };
  const [lowest, highest] = [levels[0], levels[levels.length - 1]];
  if (lowest.heightKm > layer.highestBaseKm) return { reason: `no wind below ${km(layer.highestBaseKm)}` };
  const top = windAtHeight(levels, layer.topKm);
  if (!top) return { reason: `no wind above ${km(highest.heightKm)}` };
  const inside = levels.filter(({ heightKm }) => heightKm < layer.topKm);
  for (const [index, { heightKm: fromKm }] of inside.entries()) {
    const toKm = levels[index + 1].heightKm;
    if (toKm > denseFromKm && toKm - fromKm > layer.widestGapKm) {
      return { reason: `no wind from ${roundTo(fromKm, 2)} to ${km(toKm)}` };
    }
  }
  return { value: [...inside, top] };
}

/** The wind at the layer's top less the lowest wind. What lies between them does not matter. */
export function bulkShear(levels: readonly WindLevel[], layer: Layer): Outcome<Velocity> {
  const winds = layerWinds(levels, layer, layer.topKm);
  if (!winds.value) return winds;
  const [base, top] = [winds.value[0], winds.value[winds.value.length - 1]];
  return { value: relativeVelocity(top, base), ...doubtOf([base, top]) };
}

/** In m²/s²: twice the area that the storm-relative wind sweeps out, positive where it veers with height. */
export function stormRelativeHelicity(
  levels: readonly WindLevel[],
  layer: Layer,
  storm: Velocity | null,
): Outcome<number> {
  const winds = layerWinds(levels, layer, 0);
  if (!winds.value) return winds;
  if (!storm) return { reason: 'no storm motion' };
  const relative = winds.value.map((wind) => relativeVelocity(wind, storm));
  const sweeps = relative
    .slice(1)
    .map((upper, index) => upper.eastMps * relative[index].northMps - relative[index].eastMps * upper.northMps);
  return { value: sweeps.reduce((sum, sweep) => sum + sweep, 0), ...doubtOf(winds.value) };
}
