import { describe, expect, it } from 'vitest';
import { defaultsOf } from '../../../src/algorithms/parameter';
import { findCouplets } from '../../../src/algorithms/tda/features-2d';
import { TDA_PARAMETERS } from '../../../src/algorithms/tda/parameters';
import { findPatternVectors } from '../../../src/algorithms/tda/pattern-vectors';
import { findSignatures } from '../../../src/algorithms/tda/signatures';
import { azimuths, makeGrid, patch, sum } from '../velocity/fields';

const DEFAULTS = defaultsOf(TDA_PARAMETERS);
/** A rise between `degree` - 0.5 and `degree` + 0.5, with no other rise around it. */
const jump = (degree, deltaMps, nearKm, farKm) => patch(degree - 1, [-deltaMps / 2, deltaMps / 2], nearKm, farKm);

describe('pattern vectors', () => {
  const deltas = (valueAt, changes = {}, options = {}) =>
    findPatternVectors(makeGrid(valueAt, options), { ...DEFAULTS, ...changes }).map(({ deltaMps }) => deltaMps);

  it('need a clockwise rise of 11 m/s', () => {
    expect(deltas(sum(jump(10, 11, 20), jump(20, 10, 20), jump(30, -20, 20)))).toEqual([11]);
    expect(deltas(jump(10, 10, 20), { vectorDeltaMps: 10 })).toEqual([10]);
  });

  it('end at the range and height limits', () => {
    const line = jump(10, 20, 30, 40);
    expect(deltas(line, { maxVectorRangeKm: 31 })).toHaveLength(5);
    // At 19° the beam is 9.99 km up at 30.5 km.
    expect(deltas(line, {}, { elevationDeg: 19 })).toHaveLength(3);
    expect(deltas(line, { maxVectorHeightKm: 9 }, { elevationDeg: 19 })).toHaveLength(0);
  });

  it('do not span a lost radial', () => {
    const step = (az, km) => (km === 20 && az > 10 && az < 100 ? 30 : 0);
    expect(deltas(step)).toEqual([30]);
    expect(deltas(step, {}, { azimuthsDeg: azimuths().filter((az) => az !== 10.5) })).toEqual([]);
  });

  it('keep the strongest on overflow', () => {
    expect(deltas(sum(jump(10, 12, 5, 50), jump(300, 40, 55, 55.5)), { maxVectors: 5 })).toEqual([12, 12, 40, 40, 40]);
  });
});

describe('2D features', () => {
  const couplets = (valueAt, changes = {}) => findCouplets(makeGrid(valueAt), { ...DEFAULTS, ...changes });

  it('measures a couplet worked by hand', () => {
    const found = couplets(sum(jump(90, 20, 30), jump(90, 40, 30.25), jump(91, 20, 30.5)));
    expect(found).toHaveLength(1);
    expect(found[0]).toMatchObject({ azimuthDeg: 90.25, rangeKm: 30.25, deltaMps: 40 });
    expect(found[0].shearMpsPerKm).toBeCloseTo(40 / 0.528, 1);
  });

  it('joins across north', () => {
    const found = couplets(sum(jump(359, 30, 30), jump(0, 30, 30.25), jump(1, 30, 30.5)));
    expect(found).toMatchObject([{ azimuthDeg: 0, rangeKm: 30.25 }]);
  });

  it('needs three vectors within 0.5 km and 1.5° of each other', () => {
    const pair = jump(90, 30, 30, 30.25);
    const count = (third, changes) => couplets(sum(pair, third), changes).length;
    expect([count(jump(90, 30, 30.75)), count(jump(90, 30, 31)), count(jump(92, 30, 30.5))]).toEqual([1, 0, 0]);
    expect(count(jump(90, 30, 31), { vectorRadialDistanceKm: 0.75 })).toBe(1);
    expect(count(jump(92, 30, 30.5), { vectorAzimuthalDistanceDeg: 2, deltaThresholdsMps: [30] })).toBe(1);
    expect(count(() => 0, { minVectorsPer2dFeature: 2 })).toBe(1);
  });

  it('thins to the straightest line, not the strongest', () => {
    const found = couplets(sum(jump(90, 12, 30, 30.5), patch(91, [20], 30.25)));
    expect(found).toMatchObject([{ azimuthDeg: 90, deltaMps: 12 }]);
  });

  it('rejects a gust front by its aspect ratio', () => {
    // At 31 km four widths are 4 x 0.541 x 1.178 = 2.55 km.
    expect([32.25, 32.5].map((farKm) => couplets(jump(90, 20, 29.75, farKm)).length)).toEqual([1, 0]);
    expect(couplets(jump(90, 20, 29.75, 32.5), { maxAspectRatio: 5 })).toHaveLength(1);
  });

  it('keeps a strong core within a gust front, and two cores apart', () => {
    expect(couplets(sum(jump(90, 12, 20, 40), jump(90, 8, 30, 30.5)))).toMatchObject([
      { rangeKm: 30.25, deltaMps: 20 },
    ]);
    const twins = sum(jump(90, 12, 30, 32), jump(90, 8, 30, 30.5), jump(90, 6, 31.5, 32));
    expect(couplets(twins).map(({ deltaMps }) => deltaMps)).toEqual([20, 18]);
  });

  it('moves a core to the centre of the weaker feature around it', () => {
    const [found, ...others] = couplets(sum(jump(90, 12, 30, 31), jump(90, 8, 30, 30.5)));
    expect(others).toEqual([]);
    expect(found.rangeKm).toBeCloseTo((60 * 30.25 + 24 * 30.875) / 84);
    expect(found.shearMpsPerKm).toBeCloseTo(20 / 0.528, 1);
  });
});

describe('signatures', () => {
  const ELEVATIONS_DEG = [0.5, 1.011, 2, 4, 6, 8];
  /** One couplet for each cut with a delta velocity, 1 km above the one before. */
  const stack = (deltasMps, { eastKm = 0, leanKm = 0, rangeKm = 40, baseKm = 0.5 } = {}) =>
    deltasMps.map(
      (deltaMps, cut) =>
        deltaMps && {
          deltaMps,
          shearMpsPerKm: deltaMps,
          rangeKm,
          heightKm: baseKm + cut,
          position: { eastKm: eastKm + cut * leanKm, northKm: rangeKm },
        },
    );
  const find = (stacks, changes = {}) =>
    findSignatures(
      ELEVATIONS_DEG.map((elevationDeg, cut) => ({
        elevationDeg,
        couplets: stacks.flatMap((couplets) => couplets[cut] || []).sort((a, b) => b.deltaMps - a.deltaMps),
      })),
      { ...DEFAULTS, ...changes },
    );
  it('takes base and top by height, not by cut', () => {
    const couplets = stack([30, 40, 30]).map((couplet, cut) => ({ ...couplet, heightKm: [0.5, 0.4, 2.5][cut] }));
    expect(find([couplets]).features).toMatchObject([
      { base: { heightKm: 0.4, deltaMps: 40 }, top: { heightKm: 2.5 } },
    ]);
  });

  const types = (couplets, changes) =>
    find([couplets], changes)
      .features.map(({ type }) => type)
      .join();

  it.each([
    [[25, 12, 12], {}, 'TVS'],
    [[24, 35, 12], {}, ''],
    [[12, 36, 12], {}, 'TVS'],
    [[0, 25, 12, 12], {}, 'TVS'],
    [[0, 0, 25, 12, 12], {}, 'ETVS'],
    [[0, 0, 24, 50, 50], {}, ''],
    [[40, 40], {}, ''],
    [[40, 0, 40, 0, 40], {}, 'TVS'],
    [[40, 40, 0, 0, 40], {}, ''],
    [[40, 0, 40], { min2dFeaturesPer3dFeature: 2 }, 'TVS'],
    [[40, 40, 40], { minDepthKm: 2.1 }, ''],
    [[24, 12, 12], { minLowLevelDeltaMps: 24 }, 'TVS'],
    [[12, 35, 12], { minTvsDeltaMps: 35 }, 'TVS'],
    [[0, 0, 25, 12, 12], { tvsBaseHeightKm: 2.5 }, 'TVS'],
    [[0, 25, 12, 12], { tvsBaseElevationDeg: 0.9 }, 'ETVS'],
  ])('classifies %j with %j as "%s"', (deltasMps, changes, type) => {
    expect(types(stack(deltasMps), changes)).toBe(type);
  });

  it('lets a vortex lean 2.5 km a cut, or 4 km beyond 80 km', () => {
    const leaning = (leanKm, rangeKm, changes) => types(stack([40, 40, 40], { leanKm, rangeKm }), changes);
    expect([leaning(2.5, 80), leaning(3, 80), leaning(4, 81), leaning(4.5, 81)]).toEqual(['TVS', '', 'TVS', '']);
    expect(leaning(3, 80, { nearCirculationRadiusKm: 3 })).toBe('TVS');
    expect(leaning(4, 81, { farCirculationRadiusKm: 3 })).toBe('');
    expect(leaning(3, 80, { circulationRadiusRangeKm: 70 })).toBe('TVS');
  });

  it('takes the strongest above, and retires the rest', () => {
    const { features } = find([stack([30, 26, 26, 26]), stack([0, 45, 45, 45], { eastKm: 1 })]);
    expect(features).toMatchObject([{ base: { deltaMps: 30 }, strongest: { deltaMps: 45, heightKm: 1.5 } }]);
  });

  it('weights AVGDV by height and divides by one more than the count', () => {
    const average = (changes) => find([stack([40, 30, 35], { baseKm: 2 })], changes).features[0].averageDeltaMps;
    expect(average()).toBeCloseTo((40 + 30 + (35 * 6) / 7) / 4);
    expect(average({ averageDeltaHeightKm: 10 })).toBeCloseTo(105 / 4);
  });

  describe('limits', () => {
    const many = [30, 33, 31].flatMap((mps, index) => [
      stack([mps, 20, 20], { eastKm: 20 * index }),
      stack([0, 0, mps + 10, 20, 20], { eastKm: 20 * index + 10 }),
    ]);
    const listed = (changes) => {
      const { features, tvsOverflow, etvsOverflow } = find(many, changes);
      return [features.map(({ base }) => base.deltaMps).join(), tvsOverflow, etvsOverflow];
    };

    it('list TVSs first, and mark only a true overflow', () => {
      expect(listed({ maxTvs: 3, maxEtvs: 3 })).toEqual(['33,31,30,43,41,40', false, false]);
      expect(listed({ maxTvs: 2, maxEtvs: 1 })).toEqual(['33,31,43', true, true]);
      expect(listed({ maxEtvs: 0 })).toEqual(['33,31,30', false, false]);
    });

    it('keep the lowest 3D features and the strongest 2D features', () => {
      expect(listed({ max3dFeatures: 2 })[0]).toBe('33,31');
      const weakAndStrong = [stack([26, 26, 26]), stack([50, 50, 50], { eastKm: 30 })];
      expect(find(weakAndStrong, { max2dFeatures: 3 }).features).toMatchObject([{ base: { deltaMps: 50 } }]);
    });
  });
});
