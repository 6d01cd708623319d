import { describe, expect, it } from 'vitest';
import { gridLayout, profileText, windAtPoint } from '../../../src/display/wind/profile-grid';
import { spanOf, vadText } from '../../../src/display/wind/vad-grid';
import { product, STAMP, wind } from '../../products/tables/samples';

describe('the time-height grid', () => {
  const altitudesFt = Array.from({ length: 30 }, (_, row) => 1000 * (row + 1));
  const columns = Array.from({ length: 11 }, (_, column) => ({
    timeMs: STAMP.timeMs + column * 360_000,
    winds: [1000, 2000].map((altitudeFt) => wind({ altitudeFt, directionDeg: 270, speedKt: 10 + column })),
  }));
  const profile = product('VWP', { altitudesFt, columns });

  it('keeps 30 rows at least 14 pixels apart (Appendix B), lowest at the bottom', () => {
    const { rowYs } = gridLayout(profile, 11);
    expect(Math.min(...rowYs.slice(1).map((y, row) => rowYs[row] - y))).toBeGreaterThanOrEqual(14);
  });

  it('leaves room for a barb around every grid point, however many there are', () => {
    for (let count = 1; count <= 30; count++) {
      const { columnXs, rowYs } = gridLayout({ ...profile, altitudesFt: altitudesFt.slice(0, count) }, count);
      expect([...columnXs, ...rowYs].filter((place) => !(place >= 23 && place <= 488))).toEqual([]);
    }
  });

  it('keeps the newest profiles, and says ND where there is no wind', () => {
    const lines = profileText(profile, 2);
    expect(lines.map((line) => line.slice(0, 5))).toEqual(['02:59', '03:05']);
    expect(lines[1]).toContain('1000 ft 270° 20 kt; 2000 ft 270° 20 kt; 3000 ft ND');
  });

  it('picks a barb anywhere along its shaft, and nothing on ND or outside', () => {
    const { columnXs, rowYs } = gridLayout(profile, 11);
    const pick = (column, row, dx = 0) => windAtPoint(profile, 11, { x: columnXs[column] + dx, y: rowYs[row] });
    expect(pick(10, 1, -18)).toMatchObject({ wind: { altitudeFt: 2000, speedKt: 20 }, isNewest: true });
    expect(pick(9, 0)).toMatchObject({ wind: { altitudeFt: 1000 }, timeMs: columns[9].timeMs, isNewest: false });
    expect([pick(10, 2), pick(10, 0, 100)]).toEqual([null, null]);
  });
});

describe('the VAD grid', () => {
  const vad = (lowestKt, highestKt, changes = {}) =>
    product('VAD', {
      ...wind(),
      points: [lowestKt, highestKt].map((velocityKt) => ({ azimuthDeg: 0, velocityKt, reflectivityDbz: 20 })),
      offsetKt: -1.24,
      amplitudeKt: 9.7,
      phaseDeg: -180.2,
      nyquistKt: null,
      ...changes,
    });

  it.each([
    [29.9, 80],
    [30, 120],
    [49.9, 120],
    [50, 160],
    [70, 180],
    [91, 400],
  ])('spans velocities of ±%d kt with %d kt (12.3.2)', (reachKt, spanKt) => {
    expect(spanOf(vad(-reachKt, reachKt)).spanKt).toBe(spanKt);
  });

  it('widens for a point or a curve that would fall off', () => {
    expect(spanOf(vad(20, 45)).spanKt).toBe(120);
    expect(spanOf(vad(-10, 10, { amplitudeKt: 70 })).spanKt).toBe(160);
  });

  it('gives the equation, and the Nyquist velocity only where the axis reaches it', () => {
    expect(vadText(vad(-10, 10, { speedKt: 9.8 }))).toContain('FIT = -1.2 + 9.8 SIN(AZ - 180°) KT');
    // On a 60° cut the beam sees half of the wind.
    expect(vadText(vad(-10, 10, { speedKt: 19.4 }))).toContain(
      'FIT = -1.2 + 19.4 SIN(AZ - 180°) KT (9.7 ALONG THE BEAM)',
    );
    const mentions = (nyquistKt) => vadText(vad(-10, 10, { nyquistKt })).some((line) => line.includes('Nyquist'));
    expect([null, 0, 35, 41].map(mentions)).toEqual([false, false, true, false]);
  });
});
