import { describe, expect, it } from 'vitest';
import { recombineReflectivity } from '../../../src/algorithms/recombine';
import { findComposites, findTopsAndVil } from '../../../src/products/steps/grids';
import { linearValues } from '../../../src/radar/polar-field';
import { KTLX, levelOfDbz, TDAL } from '../../support/level2';
import { contextOf } from '../../support/steps';

function field(levelAt, { widthDeg = 1, gateCount = 230, firstGateKm = 0.5, gateLengthKm = 1 } = {}) {
  const azimuthsDeg = Float32Array.from({ length: 360 / widthDeg }, (_, radial) => (radial + 0.5) * widthDeg);
  const levels = Uint8Array.from({ length: azimuthsDeg.length * gateCount }, (_, at) =>
    levelAt(azimuthsDeg[Math.floor(at / gateCount)], at % gateCount),
  );
  return {
    azimuthsDeg,
    radialWidthDeg: widthDeg,
    gateCount,
    firstGateKm,
    gateLengthKm,
    levels,
    values: linearValues(2, 66),
    rangeFoldedLevel: 1,
  };
}

function grids(site, cuts) {
  const tilts = cuts.map(([elevationDeg, levelAt]) => ({
    elevationDeg,
    reflectivity: field(levelAt),
  }));
  const context = contextOf({ stamp: { site, timeMs: 0, volumeTimeMs: 0 }, tilts });
  const [fine, coarse] = findComposites(context);
  return { fine, coarse, ...findTopsAndVil(context) };
}

const spot = (azimuthDeg, gate, dbz) => (atDeg, atGate) =>
  atDeg === azimuthDeg && atGate === gate ? levelOfDbz(dbz) : 0;
const lit = ({ grid: { size, levels } }) =>
  [...levels.entries()]
    .filter(([, level]) => level > 0)
    .map(([box, level]) => [Math.floor(box / size), box % size, level]);

describe('recombination', () => {
  const firstBin = (source) => {
    const { values, levels } = recombineReflectivity(source, 0.5, 89);
    return values[levels[0]];
  };
  const quarters = { gateCount: 8, firstGateKm: 0.125, gateLengthKm: 0.25 };

  it('averages linear Z, with empty gates as zero', () => {
    // (10^5 + 10^4 + 0 + 0) / 4 is 44.4 dBZ; the mean of the decibels would be 45 or 22.5.
    expect(firstBin(field((_, gate) => [levelOfDbz(50), levelOfDbz(40)][gate] ?? 0, quarters))).toBe(44.5);
  });

  it('leaves range-folded gates out', () => {
    expect(firstBin(field((_, gate) => (gate === 0 ? levelOfDbz(50) : 1), quarters))).toBe(50);
  });

  it('joins half-degree radials', () => {
    expect(
      firstBin(field((azimuthDeg) => (azimuthDeg === 0.25 ? levelOfDbz(50) : 0), { ...quarters, widthDeg: 0.5 })),
    ).toBe(47);
  });
});

describe('composite reflectivity', () => {
  it('puts the strongest cut in the box under it, north in row 0', () => {
    // 20.5 km at 60.5° is 17.8 km east and 10.1 north.
    const { fine, coarse } = grids(TDAL, [
      [0.5, spot(60.5, 20, 33)],
      [3, spot(60.5, 20, 47.5)],
    ]);
    expect(lit(fine)).toEqual([[231 - 10, 232 + 17, 9]]);
    expect(lit(coarse)).toEqual([[115 - 2, 116 + 4, 9]]);
    expect(fine.max).toBe(47.5);
  });

  it('uses ground range', () => {
    // 20.5 km up a 60° beam is over the bin from 10 to 11 km.
    expect(lit(grids(TDAL, [[60, spot(180.5, 20, 75)]]).fine)).toEqual([[232 + 10, 231, 15]]);
  });

  it('is ND under 5 dBZ, and beyond 48 nmi for a TDWR only', () => {
    expect(grids(TDAL, [[0.5, spot(10.5, 20, 4.5)]]).fine.max).toBeNull();
    expect([TDAL, KTLX].map((site) => grids(site, [[0.5, spot(10.5, 95, 50)]]).fine.max)).toEqual([null, 50]);
  });

  it('leaves no holes in even echo', () => {
    const { levels } = grids(KTLX, [[0, () => levelOfDbz(30)]]).fine.grid;
    const holes = levels.filter(
      (level, box) => level !== 6 && Math.hypot((box % 464) - 231.5, Math.floor(box / 464) - 231.5) < 228,
    );
    expect(holes).toHaveLength(0);
  });
});

describe('echo tops and VIL', () => {
  it('the top is the highest beam centre with 18.5 dBZ, above sea level', () => {
    // 50.5 sin 10° + 50.5² / (2 x 7709) = 8.935 km; with the radar's 189 m, 29.9 kft.
    const { tops } = grids(TDAL, [
      [10, spot(90.5, 50, 18.5)],
      [12, spot(90.5, 50, 18)],
    ]);
    expect([tops.max, lit(tops)]).toEqual([30, [[58, 58 + 12, 7]]]);
  });

  it('VIL sums water content times layer depth', () => {
    // 50 dBZ is 2.47 g/m³. At 50.5 km the layers are 1.91, 3.54 and 1.99 km deep: 5 + 9 + 5.
    const { vil } = grids(
      TDAL,
      [0, 4, 8].map((elevationDeg) => [elevationDeg, spot(90.5, 50, 50)]),
    );
    expect([vil.max, lit(vil)]).toEqual([19, [[58, 58 + 12, 4]]]);
  });

  it('VIL counts no more water above 56 dBZ, and stops at 80', () => {
    const column = (dbz, anglesDeg) =>
      grids(
        KTLX,
        anglesDeg.map((elevationDeg) => [elevationDeg, () => levelOfDbz(dbz)]),
      ).vil.max;
    expect(column(70, [0.5, 1])).toBe(column(56, [0.5, 1]));
    expect(column(70, [0.5, 1])).toBeLessThan(80);
    expect(column(70, [1, 4, 8, 12])).toBe(80);
  });
});
