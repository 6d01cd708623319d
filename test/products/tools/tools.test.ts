import { describe, expect, it } from 'vitest';
import { BUILT_IN_SCALES } from '../../../src/products/colours/scales';
import { buildSection, paintSection } from '../../../src/products/tools/cross-section';
import { measureLine, measureShear } from '../../../src/products/tools/ruler';
import { sectionCuts } from '../../../src/products/tools/section-cuts';
import { warningAt, warningsFor } from '../../../src/products/warnings/shown-warnings';
import { linearValues } from '../../../src/radar/polar-field';

const SITE = { id: 'TDAL', kind: 'tdwr', latitude: 33, longitude: -97, elevationM: 190 };
const MINUTE = 60_000;
const at = (eastKm, northKm) => ({ eastKm, northKm });

function fieldOf(levelOfRadial, values = linearValues(2, 129)) {
  const azimuthsDeg = Float32Array.from({ length: 360 }, (_, radial) => radial + 0.5);
  const levels = Uint8Array.from({ length: 360 * 80 }, (_, index) => levelOfRadial(Math.floor(index / 80)));
  const gates = { gateCount: 80, firstGateKm: 0.5, gateLengthKm: 1 };
  return { azimuthsDeg, radialWidthDeg: 1, ...gates, levels, values, rangeFoldedLevel: 1 };
}

describe('the ruler', () => {
  it('measures a 3-4-5 triangle from the radar', () => {
    const { lengthKm, bearingDeg } = measureLine(SITE, { from: at(0, 0), to: at(-30, 40) });
    expect(lengthKm).toBeCloseTo(50, 5);
    expect(bearingDeg).toBeCloseTo(360 - 36.87, 2);
  });

  it('gives true bearings far from the radar', () => {
    // Meridians converge by 200 km x tan 33° / 6371 km = 1.17°.
    expect(measureLine(SITE, { from: at(200, 0), to: at(200, 10) }).bearingDeg).toBeCloseTo(1.17, 1);
  });

  it('halves the difference of two velocities, and gives none on a folded or empty gate', () => {
    const field = fieldOf((radial) => (radial < 90 ? 129 - 40 : radial < 180 ? 129 + 60 : radial < 270 ? 1 : 0));
    const frame = { product: { abbreviation: 'V', elevationDeg: 0.5 }, shown: { field } };
    const shearTo = (to) => measureShear(frame, { from: at(20, 1), to });
    // -20 and +30 m/s.
    expect(shearTo(at(20, -1)).differenceKt).toBeCloseTo(97.19, 2);
    expect(shearTo(at(20, -1)).rotationalKt).toBeCloseTo(48.6, 1);
    expect([at(-5, -5), at(-5, 5), at(200, -1)].map(shearTo)).toEqual([null, null, null]);
  });
});

describe("a cross-section's cuts", () => {
  const field = fieldOf(() => 129);
  const volume = (startS, anglesDeg, site = SITE) =>
    anglesDeg.map((elevationDeg, index) => ({
      abbreviation: 'V',
      code: 182,
      origin: 'generated',
      site,
      elevationDeg,
      field,
      timeMs: (startS + 20 * index) * 1000,
      volumeTimeMs: startS * 1000,
    }));
  const HAZARDOUS = [0.5, 3, 0.5, 9, 0.5, 3, 0.5, 9];
  const chosen = (products, anchor) =>
    sectionCuts(products, 'V', anchor).cuts.map((cut) => `${cut.elevationDeg}@${cut.timeMs / 1000}`);

  it('are those of the mini-volume in sight, with the surface cut that is shown', () => {
    const products = [...volume(0, HAZARDOUS), ...volume(160, HAZARDOUS)];
    expect(chosen(products, products[0])).toEqual(['0.5@0', '3@20', '9@60']);
    expect(chosen(products, products[2])).toEqual(['0.5@40', '3@20', '9@60']);
    expect(chosen(products, products[4])).toEqual(['0.5@80', '3@100', '9@140']);
    expect(chosen(products, products[8])).toEqual(['0.5@160', '3@180', '9@220']);
  });

  it("are a WSR-88D's whole volume, though it repeats low cuts", () => {
    const products = volume(0, [0.5, 1.5, 9, 0.5, 1.5], { ...SITE, kind: 'wsr88d' });
    expect(chosen(products, products[3])).toEqual(['0.5@60', '1.5@80', '9@40']);
  });

  it('borrow from the scan before only above what the newest has reached, and say so', () => {
    const products = [...volume(0, HAZARDOUS), ...volume(160, [0.5, 3])];
    products[9].filling = true;
    expect(chosen(products, products[8])).toEqual(['0.5@160', '3@100', '9@140']);
    expect(sectionCuts(products, 'V', products[8]).olderAboveDeg).toBe(0.5);
  });

  it('borrow nothing across an outage', () => {
    const products = [...volume(0, HAZARDOUS), ...volume(600, [0.5])];
    expect(chosen(products, products[8])).toEqual(['0.5@600']);
    expect(chosen(products, { site: SITE, timeMs: 1_200_000, volumeTimeMs: 1_200_000 })).toEqual([]);
  });

  it('are painted dealiased when that is on, and clear where no beam passed', () => {
    const [cut] = volume(0, [1]);
    const product = { ...cut, dealiased: fieldOf(() => 229) };
    const stops = [
      { value: 0, colour: [1, 2, 3, 255], endColour: [1, 2, 3, 255] },
      { value: 90, colour: [7, 8, 9, 255] },
    ];
    const colours = { V: { ...BUILT_IN_SCALES.V[0], stops } };
    // The 1° beam is 1.28 km up at 60 km.
    const options = { line: { from: at(59, 0), to: at(61, 0) }, topKm: 5, columns: 1, rows: 2, stormMotion: null };
    const paint = (dealias) => [...paintSection(buildSection([product], { ...options, dealias }), colours)];
    expect(paint(false)).toEqual([0, 0, 0, 0, 1, 2, 3, 255]);
    expect(paint(true)).toEqual([0, 0, 0, 0, 7, 8, 9, 255]);
  });
});

describe('warnings on a picture', () => {
  const box = (west) =>
    [0, 0.2, 0.2, 0, 0].map((east, corner) => [west + east, corner === 2 || corner === 3 ? 33.2 : 33]);
  const warning = (id, kind, severity, west = -97) => {
    return { id, kind, severity, polygons: [box(west)], validFromMs: 10 * MINUTE, validToMs: 40 * MINUTE };
  };
  const warnings = [
    warning('storm', 'severe-thunderstorm', 'destructive'),
    warning('tornado', 'tornado', 'base'),
    warning('far', 'tornado', 'emergency', -85),
  ];
  const feed = { state: 'following', warnings, span: { fromMs: 5 * MINUTE, toMs: 30 * MINUTE } };
  const shownAt = (minutes, changes = {}, site = SITE) =>
    warningsFor({ ...feed, ...changes }, { site, timeMs: minutes * MINUTE }, null);
  const idsOf = ({ placed }) => placed.map((entry) => entry.warning.id);

  it("are the near ones valid at the frame's time, or now at the live edge, gravest first", () => {
    expect([9, 10, 40].map((minutes) => idsOf(shownAt(minutes)))).toEqual([[], ['tornado', 'storm'], []]);
    expect(idsOf(warningsFor(feed, { site: SITE, timeMs: 9 * MINUTE }, 11 * MINUTE))).toHaveLength(2);
  });

  it('are never on the simulated radar', () => {
    expect(shownAt(20, {}, { ...SITE, id: 'TSIM' })).toMatchObject({ cover: 'simulated', placed: [] });
  });

  it('are called complete only for the time that the feed has answered for', () => {
    expect([4, 6, 33, 35].map((minutes) => shownAt(minutes).cover)).toEqual([
      'not-held',
      'complete',
      'complete',
      'out-of-date',
    ]);
    expect([20, 31].map((minutes) => shownAt(minutes, { state: 'failed' }).cover)).toEqual(['complete', 'failed']);
    expect(shownAt(20, { state: 'connecting', span: null }).cover).toBe('connecting');
  });

  it('answer inside their outline', () => {
    // 0.2° is 18.6 km eastward and 22.2 km northward.
    const found = [at(18, 22), at(19.5, 10), at(-1, 10), at(5, 23)].map((place) => warningAt(shownAt(20), place)?.id);
    expect(found).toEqual(['tornado', undefined, undefined, undefined]);
  });
});
