import { describe, expect, it } from 'vitest';
import { fitCircle } from '../../../src/algorithms/vad/fit';
import { findWindProfile } from '../../../src/algorithms/vad/profile';
import { sampleCircle } from '../../../src/algorithms/vad/samples';
import { integrateVerticalMotion } from '../../../src/algorithms/vad/vertical-motion';
import { cos, field, sin, tiltThrough, vad } from './fixtures';

const rain = { radarElevationKm: 0, clearAir: false };
const clearAir = { radarElevationKm: 0, clearAir: true };

describe('samples', () => {
  const sample = (velocity, rangeKm, conditions, more = {}, parameters = vad) =>
    sampleCircle({ elevationDeg: 0, timeMs: 0, velocity, ...more }, rangeKm, conditions, parameters);
  const byRange = field((_, rangeKm) => ({ 29.625: 3, 29.875: 6, 30.125: 18 })[rangeKm]);

  it('come from the last gate to end at or before the range', () => {
    expect([29.99, 30, 30.24, 30.25].map((km) => sample(byRange, km, rain)[0].velocityMps)).toEqual([3, 6, 6, 18]);
    expect([0.2, 40, 60].flatMap((km) => sample(byRange, km, rain))).toEqual([]);
  });

  it('count gates from the antenna, wherever the first is centred', () => {
    const velocityAt = (firstGateKm, km) => sample({ ...byRange, firstGateKm }, km, rain)[0].velocityMps;
    expect([velocityAt(0, 30.05), velocityAt(2.125, 32.05)]).toEqual([6, 6]);
  });

  it('average the valid ones of three gates in clear air, adding nothing', () => {
    const velocityAt = (km) => sample(byRange, km, clearAir, { elevationDeg: 30 })[0].velocityMps;
    expect([velocityAt(30), velocityAt(30.25)]).toEqual([9, 12]);
  });

  it('have the fall of rain taken out', () => {
    // At 5.006 km the factor is 3.2307 m/s: x 2.858 for 40 dBZ, x 0.4317 for no echo; x sin 30°.
    const reflectivity = field((azimuthDeg) => (azimuthDeg < 1 ? 40 : undefined));
    const [echo, none] = sample(
      field(() => 0),
      10,
      rain,
      { elevationDeg: 30, reflectivity },
    );
    expect(echo).toEqual({ azimuthDeg: 0.5, velocityMps: expect.closeTo(4.616, 2), reflectivityDbz: 40 });
    expect(none).toEqual({ azimuthDeg: 1.5, velocityMps: expect.closeTo(0.697, 2), reflectivityDbz: NaN });
  });

  it('keep to a sector, which may span north', () => {
    const samples = sample(byRange, 30, rain, {}, { ...vad, beginAzimuthDeg: 358, endAzimuthDeg: 1 });
    expect(samples.map(({ azimuthDeg }) => azimuthDeg)).toEqual([0.5, 358.5, 359.5]);
  });

  it('join half-degree radials, weighted by reflectivity', () => {
    const halves = (first, second) => field((azimuthDeg) => (azimuthDeg % 1 < 0.5 ? first : second), 0.5);
    const samples = sample(halves(11, 22), 30, rain, { reflectivity: halves(30, 20) });
    expect(samples).toHaveLength(360);
    expect(samples[0]).toEqual({
      azimuthDeg: 0.5,
      velocityMps: expect.closeTo(12),
      reflectivityDbz: expect.closeTo(27.4),
    });
  });
});

describe('fit', () => {
  const circle = (velocityAt, count = 360) =>
    Array.from({ length: count }, (_, azimuthDeg) => ({ azimuthDeg, velocityMps: velocityAt(azimuthDeg) }));
  const wave = (azimuthDeg) => 2 + 12 * sin(azimuthDeg) - 5 * cos(azimuthDeg);
  const exact = {
    offsetMps: expect.closeTo(2),
    sineMps: expect.closeTo(12),
    cosineMps: expect.closeTo(-5),
    rmsMps: expect.closeTo(0),
  };

  it('recovers a wave from a whole circle or a quarter of one', () => {
    expect(fitCircle(circle(wave), vad)).toMatchObject(exact);
    expect(fitCircle(circle(wave, 90), vad)).toMatchObject(exact);
  });

  it('flags a fit whose points leave a gap of over a quarter of the circle, even across north', () => {
    const without = (fromDeg, count) =>
      circle(wave).filter(({ azimuthDeg }) => (azimuthDeg - fromDeg + 360) % 360 >= count);
    const flags = [without(0, 0), without(100, 89), without(100, 90), without(315, 90)].map(
      (points) => fitCircle(points, vad).partialCircle,
    );
    expect(flags).toEqual([false, false, true, true]);
  });

  it('drops outliers on the side toward zero, and only those', () => {
    const spoilt = (factor) =>
      circle((azimuthDeg) => wave(azimuthDeg) * (azimuthDeg % 180 > 100 && azimuthDeg % 180 < 106 ? factor : 1));
    expect(fitCircle(spoilt(0), vad)).toMatchObject(exact);
    expect(fitCircle(spoilt(0), { ...vad, passes: 1 }).sineMps).toBeLessThan(11.5);
    expect(fitCircle(spoilt(2), vad).sineMps).toBeGreaterThan(12.5);
  });

  it('needs 25 points on every pass', () => {
    const sparse = (velocityAt) =>
      circle(velocityAt).filter(({ azimuthDeg }) => azimuthDeg % 14 === 0 && azimuthDeg < 350);
    expect(fitCircle(sparse(wave), vad)).toMatchObject(exact);
    expect(fitCircle(sparse(wave).slice(1), vad)).toBeNull();
    expect(
      fitCircle(
        sparse((azimuthDeg) => (azimuthDeg === 112 ? 0 : wave(azimuthDeg))),
        vad,
      ),
    ).toBeNull();
  });

  it('refuses scatter of 5 m/s', () => {
    const noisy = (mps) =>
      fitCircle(
        circle((az) => wave(az) + (az % 2 ? mps : -mps)),
        { ...vad, passes: 1 },
      );
    expect(noisy(4.9).rmsMps).toBeCloseTo(4.9);
    expect(noisy(5.1)).toBeNull();
  });

  it('refuses an offset of 7 m/s, or one above the amplitude', () => {
    const accepted = (offset, amplitude) =>
      fitCircle(
        circle((az) => offset + amplitude * sin(az)),
        vad,
      ) !== null;
    expect([accepted(-6.9, 20), accepted(-7.1, 20), accepted(3, 3.1), accepted(3, 2.9)]).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  it('refuses points that all lie on one line', () => {
    const samples = circle(() => 0).map((_, index) => ({
      azimuthDeg: index % 2 ? 40 : 220,
      velocityMps: index % 2 ? 5 : -5,
    }));
    expect(fitCircle(samples, vad)).toBeNull();
  });
});

describe('vertical motion', () => {
  /** Rows of [elevation, W in cm/s, DIV in 1/1000 s] from an operational table, which fix each fit's offset. */
  function check(rows, radarElevationKm) {
    const fits = rows.map(([elevationDeg, w, div]) => {
      return {
        elevationDeg,
        offsetMps: (div / 1000) * 15_000 * cos(elevationDeg) ** 2 + (w / 100) * sin(elevationDeg),
      };
    });
    integrateVerticalMotion(fits, 30, radarElevationKm).forEach(({ upwardMps, divergencePerSecond }, index) => {
      const [, w, div] = rows[index];
      expect(Math.abs((100 * upwardMps) / w - 1)).toBeLessThan(0.02);
      expect(1000 * divergencePerSecond).toBeCloseTo(div, 2);
    });
  }

  it('matches the Kansas City TDWR on 2016-05-26 at 21:54', () => {
    check(
      [
        [3.7, 70, -0.3548],
        [15, -44, 0.299],
        [20.1, -194.6, 0.5751],
      ],
      0.332,
    );
  });
});

describe('profile', () => {
  const tilts = [0.5, 2, 4, 10].map((elevationDeg) => tiltThrough(elevationDeg, (km) => [5 * km, 10]));
  const altitudes = (altitudesFt) => ({ ...vad, altitudesFt });

  it('finds each altitude on the cut that meets it nearest 30 km', () => {
    const { atAltitudes } = findWindProfile(tilts, clearAir, altitudes([1000, 4000, 7000, 16_000]));
    expect(atAltitudes.map(({ elevationDeg }) => elevationDeg)).toEqual([0.5, 2, 4, 10]);
    for (const wind of atAltitudes) {
      expect(Math.hypot(wind.eastMps - 5 * 0.0003048 * wind.altitudeFt, wind.northMps - 10)).toBeLessThan(0.3);
    }
  });

  it('counts altitudes from sea level', () => {
    // MCI, at 1090 ft, lists 6000 ft on its 3.7° cut at 12.24 nmi.
    const conditions = { ...clearAir, radarElevationKm: 0.3322 };
    const { atAltitudes } = findWindProfile([tiltThrough(3.7, () => [0, 10])], conditions, altitudes([1000, 6000]));
    expect(atAltitudes.map(({ altitudeFt }) => altitudeFt)).toEqual([6000]);
    expect(Math.abs(atAltitudes[0].slantRangeKm / 1.852 - 12.24)).toBeLessThan(0.02);
  });

  it('tries no other cut when the nearest fails, but passes over one without velocity', () => {
    const found = (velocity) =>
      findWindProfile(tilts.with(1, { ...tilts[1], velocity }), clearAir, altitudes([4000])).atAltitudes;
    expect(found(field(() => undefined))).toEqual([]);
    expect(found(undefined)).toMatchObject([{ elevationDeg: 4 }]);
  });

  it('also fits every cut at 30 km and the lowest two at 10.5 km', () => {
    const { atAnalysisRange, supplemental } = findWindProfile(tilts, clearAir, vad);
    expect(atAnalysisRange).toMatchObject(tilts.map(({ elevationDeg }) => ({ elevationDeg, slantRangeKm: 30 })));
    expect(supplemental).toMatchObject([0.5, 2].map((elevationDeg) => ({ elevationDeg, slantRangeKm: 10.5 })));
  });
});
