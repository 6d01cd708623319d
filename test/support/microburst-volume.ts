import { at, uniform, vicroy } from '../algorithms/microburst/winds';
import { levelOfDbz, levelOfMps, makeVolume } from './level2';

/** 2.5 nmi before Love Field's 13L, whose threshold is 10.4 km east and 7.6 km south of TDAL, and which points to 136°. */
export const ON_FINAL = [7.2, -4.3];
export const FAR_AWAY = [-15, 15];

/** A TDWR volume with `cutCount` surface cuts, 30 s apart: a 47 kt microburst on final, and a 21 kt wind shear. */
export function microburstVolume({ cutCount = 2, isFolded = () => false, moreWinds = [], ...options } = {}) {
  const winds = [uniform(3, 4), vicroy(ON_FINAL, 12, 1), vicroy(FAR_AWAY, 5.5, 1.5), ...moreWinds];
  function gate(moment, { elevationDeg, azimuthDeg, rangeKm }) {
    if (moment !== 'VEL') return moment === 'REF' ? levelOfDbz(25) : levelOfMps(2);
    if (isFolded(azimuthDeg, rangeKm)) return 1;
    const [east, north] = at(azimuthDeg, 1);
    const vectors = winds
      .slice(0, elevationDeg < 1 ? winds.length : 1)
      .map((wind) => wind(east * rangeKm, north * rangeKm));
    return Math.round(levelOfMps(vectors.reduce((sum, [u, v]) => sum + u * east + v * north, 0)));
  }
  const anglesDeg = [0.5, ...Array.from({ length: cutCount }, (_, index) => [0.5, 3 + 3 * index]).flat()];
  return makeVolume({ anglesDeg, gateCount: 260, gate, ...options }).plain();
}
