import { describe, expect, it } from 'vitest';
import { estimateHail, severeHailIndex, warningOffset } from '../../../src/algorithms/hail/hail';
import { HAIL_PARAMETERS } from '../../../src/algorithms/hail/parameters';
import { defaultsOf } from '../../../src/algorithms/parameter';

/** 0 °C at 4 km and -20 °C at 7 km, which makes the warning threshold 109. */
const hail = { ...defaultsOf(HAIL_PARAMETERS), freezingKftMsl: 4 / 0.3048, minus20KftMsl: 7 / 0.3048 };
/** Reflectivity by height in km. */
const layersOf = (profile) =>
  Object.entries(profile)
    .map(([km, maxDbz]) => ({ heightKm: Number(km), maxDbz }))
    .sort((a, b) => a.heightKm - b.heightKm);
const estimate = (profile, changes = {}, rangeKm = 50, radarKm = 0) =>
  estimateHail({ position: { eastKm: rangeKm, northKm: 0 }, layers: layersOf(profile) }, radarKm, {
    ...hail,
    ...changes,
  });
const index = (profile) => severeHailIndex(layersOf(profile), { freezingKm: 4, minus20Km: 7 }, hail);

// 5e-4 x 10^(0.084 Z) for each km.
const [FLUX_45, FLUX_50, FLUX_60] = [3.0128, 7.9245, 54.824];

describe('severe hail index', () => {
  it.each([
    ['a cold top layer, extended by half its spacing', { 8: 40, 10: 60 }, FLUX_60 * 2],
    ['half the weight at 45 dBZ', { 8: 40, 10: 45 }, FLUX_45 * 0.5 * 2],
    ['a lowest layer, which starts at 0 °C', { 7: 50, 9: 30 }, FLUX_50 * (2 / 3) * 4],
    ['a layer cut at 0 °C', { 1: 30, 5: 50, 7: 30 }, FLUX_50 * (1 / 3) * 2],
    ['a warm layer under weak echo', { 3: 60, 9: 40 }, 0],
    ['a warm layer under hail', { 3: 60, 9: 50 }, FLUX_60 * (1 / 3) * 2 + FLUX_50 * 6],
    ['a layer that stays below 0 °C', { 1: 60, 6: 50 }, FLUX_50 * 0.75 * 4.5],
    ['an inner layer, midway between its neighbours', { 4: 50, 5: 60, 8: 30 }, FLUX_50 / 24 + FLUX_60 * (2 / 3) * 2],
  ])('sums %s', (_, profile, expected) => expect(index(profile)).toBeCloseTo(expected, 2));
});

describe('probability of hail', () => {
  it.each([
    ['interpolates to the layer above', { 6: 47, 8: 43 }, 60], // 7 km
    ['extends a top layer by half its spacing', { 4.5: 45, 6.5: 46 }, 70], // 7.5 km
    ['stops where the falling trend reaches 45 dBZ', { 4.5: 49.5, 6.5: 45.5 }, 50], // 6.75 km
    ['does not extend a top layer of exactly 45 dBZ', { 4.5: 44, 6.5: 45 }, 40], // 6.5 km
    ['needs more than 1.625 km', { 5.62: 45, 9: 30 }, 0],
    ['starts just above that', { 5.63: 45, 9: 30 }, 10],
    ['ends above 5.5 km', { 9.6: 45, 11: 30 }, 100],
    ['ignores strong echo below 0 °C', { 3.9: 60, 12: 40 }, 0],
  ])('%s', (_, profile, poh) => expect(estimate(profile).poh).toBe(poh));
});

describe('severe hail and size', () => {
  it('gives 50% where the index meets the warning threshold', () => {
    expect(estimate({ 8: 40, 10: 60 })).toEqual({ poh: 100, posh: 50, sizeIn: 1 }); // 109.6
    expect(estimate({ 8: 60, 10: 60 })).toEqual({ poh: 100, posh: 80, sizeIn: 1.75 }); // 338.1: 82.8%, 1.84 in
  });

  it('raises POH to POSH', () => {
    // 379.3 x 0.25 x 1.5 = 142: 57.7%. The echo falls to 45 dBZ at 5.6 km, too low for any POH of its own.
    expect(estimate({ 5: 70, 6: 28 })).toMatchObject({ poh: 60, posh: 60 });
  });

  it('sets the warning threshold by the height above sea level, and never under 20', () => {
    expect(warningOffset(hail, 0.389)).toBeCloseTo(-98.6, 1); // as KTLX prints it
    expect(estimate({ 6.5: 40, 8.5: 60 }, {}, 50, 1.5)).toEqual(estimate({ 8: 40, 10: 60 }));
    expect(estimate({ 8: 40, 10: 50 }, { freezingKftMsl: 0 }).posh).toBe(40); // 29 ln(15.8 / 20) + 50
  });

  it('is nothing for a cell wholly below 0 °C, and unknown beyond 230 km', () => {
    expect(estimate({ 1: 70, 3.9: 70 })).toEqual({ poh: 0, posh: 0, sizeIn: 0 });
    expect(estimate({ 8: 60, 10: 60 }, {}, 231)).toBeNull();
  });

  it('takes limits that are equal or the wrong way round for a step', () => {
    const changes = { minus20KftMsl: 5, upperWeightDbz: 40 };
    expect(estimate({ 8: 40, 10: 60 }, changes)).toEqual({ poh: 100, posh: 50, sizeIn: 1 });
  });
});
