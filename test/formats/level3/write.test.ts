import parseIndependently from 'nexrad-level-3-data';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { looksLikeLevel3, readLevel3 } from '../../../src/formats/level3/read';
import { level3FileName, writeLevel3 } from '../../../src/formats/level3/write/write';
import { linearValues } from '../../../src/radar/polar-field';
import { differences } from './differences';
import { baseProduct, SAMPLES, TDWR } from './samples';

const HEADING_BYTES = 30;

function readBack(product) {
  const [entry, ...others] = readLevel3(writeLevel3(product), 'unnamed');
  expect({ error: entry.error, warnings: entry.warnings, others }).toEqual({ warnings: [], others: [] });
  return entry.product;
}

/** The product as a reader sees it that knows nothing of our note: under a real radar's source ID. */
function readAsStranger(product) {
  const bytes = writeLevel3(product);
  new DataView(bytes.buffer).setInt16(HEADING_BYTES + 12, 1);
  return readLevel3(bytes, 'unnamed')[0].product;
}

describe('writing and reading back', () => {
  it.each(Object.keys(SAMPLES))('keeps %s', (name) => {
    expect(looksLikeLevel3(writeLevel3(SAMPLES[name]).subarray(0, 512))).toBe(true);
    expect(differences(SAMPLES[name], readBack(SAMPLES[name]))).toEqual([]);
  });

  it('is compared by a check that notices a changed gate or cell', () => {
    const { HI, 'TDWR velocity': velocity } = SAMPLES;
    const levels = velocity.field.levels.with(3, 200);
    expect(differences(velocity, { ...velocity, field: { ...velocity.field, levels } })).toHaveLength(1);
    expect(differences(HI, { ...HI, cells: HI.cells.with(0, { ...HI.cells[0], rangeNmi: 5 }) })).toHaveLength(1);
  });

  it('writes velocity dealiased', () => {
    const folded = SAMPLES['super-resolution velocity'];
    const dealiased = { ...folded.field, values: linearValues(1, 129) };
    expect(differences(dealiased, readBack({ ...folded, dealiased }).field, 'field')).toEqual([]);
  });

  it('keeps the partial-circle flags of winds', () => {
    const { VWP, VAD } = SAMPLES;
    const flagged = (winds) => winds.map((wind, index) => ({ ...wind, partialCircle: index % 2 === 1 }));
    const columns = VWP.columns.map((column) => ({ ...column, winds: flagged(column.winds) }));
    const profile = { ...VWP, columns, table: flagged(VWP.table) };
    const flagsOf = (product) =>
      [product.table, ...product.columns.map(({ winds }) => winds)].map((winds) =>
        winds.map(({ partialCircle }) => partialCircle),
      );
    expect(flagsOf(profile).flat()).toContain(true);
    expect(flagsOf(readBack(profile))).toEqual(flagsOf(profile));
    expect(readBack({ ...VAD, partialCircle: true }).partialCircle).toBe(true);
  });

  it('marks a cut that is still filling as incomplete', () => {
    expect(readBack(baseProduct('R', 180, {}, { filling: true }))).toMatchObject({ incomplete: true, filling: false });
  });

  it('keeps simulated data simulated, even at a real radar, without its heading and cut short', () => {
    const site = { ...TDWR, id: 'TSIM' };
    for (const sample of Object.values(SAMPLES)) expect(readBack({ ...sample, site }).site.id).toBe('TSIM');
    const stump = writeLevel3(baseProduct('R', 180, {}, { site })).slice(HEADING_BYTES, 3000);
    expect(readLevel3(stump, 'TDAL')[0].product).toMatchObject({ origin: 'generated', site: { id: 'TSIM' } });
  });

  it('gives each product of a radar a file name of its own', () => {
    const { VAD, STI } = SAMPLES;
    const names = ['CR', 'CR without storms', 'TDWR reflectivity', 'TDWR width', 'FTM', 'PTM'];
    const products = names.map((name) => SAMPLES[name]);
    products.push(
      VAD,
      { ...VAD, altitudeFt: 7000 },
      STI,
      { ...STI, origin: 'operational' },
      baseProduct('R', 180, {}, { cutNumber: 3 }),
    );
    expect(new Set(products.map(level3FileName)).size).toBe(products.length);
    expect(level3FileName(SAMPLES['TDWR velocity'])).toBe('TDAL_TV0_20240507_000210_cut02_generated.nids');
    expect(level3FileName({ ...STI, site: { ...TDWR, id: '../x' } })).toMatch(/^[\w]+\.nids$/);
  });
});

describe('what other readers see', () => {
  afterEach(() => vi.restoreAllMocks());

  it.each([
    ['R', 180, 0, 0.15, 0.15],
    ['R', 186, 0, 0.3, 0.3],
    ['R', 94, 0, 1, 1],
    ['R', 94, 2.125, 0.25, 0.25],
    ['V', 154, 2.125, 0.25, 0.25],
    ['V', 99, -0.375, 0.25, 0.25],
    ['V', 182, 0.15, 0.3, 0.15],
  ])(
    '%s %i from %f km in gates of %f km lies within half a gate',
    (abbreviation, code, firstGateKm, gateLengthKm, wireKm) => {
      const product = baseProduct(abbreviation, code, { firstGateKm, gateLengthKm, radials: 1 });
      product.field.levels.fill(0)[30] = 200;
      const { field } = readAsStranger(product);
      const centreKm = ((field.levels.indexOf(200) + field.levels.lastIndexOf(200)) / 2 + 0.5) * wireKm;
      expect(field.gateLengthKm).toBe(wireKm);
      expect(Math.abs(centreKm - (firstGateKm + 30 * gateLengthKm))).toBeLessThanOrEqual(gateLengthKm / 2 + 1e-9);
    },
  );

  it('has TDWR spectrum width in 16 levels of 2 kt', () => {
    const product = baseProduct('SW', 185, { radials: 1 });
    // No data, folded, then 0, 5 and 30 m/s, which are 0, 9.7 and 58 kt.
    product.field.levels.set([0, 1, 129, 139, 189]);
    const { field, levelLabels } = readAsStranger(product);
    expect([...field.levels.subarray(0, 5)].map((level) => levelLabels[level])).toEqual(['ND', 'RF', '0', '8', '26']);
  });

  it('nexrad-level-3-data reads the storm tracks and the hail table', () => {
    // It reports the symbology, which it cannot read in operational products either, on the console.
    vi.spyOn(console, 'error').mockImplementation(() => {});
    vi.spyOn(console, 'log').mockImplementation(() => {});
    const [tracks, hail] = [SAMPLES.STI, SAMPLES.HI].map((product) =>
      parseIndependently(Buffer.from(writeLevel3(product))),
    );
    expect(tracks.productDescription).toMatchObject({ code: 58, latitude: 32.926, longitude: -96.968, vcp: 80 });
    expect(Object.keys(tracks.formatted.storms)).toHaveLength(40);
    expect(tracks.formatted.storms.D0).toMatchObject({ current: { deg: 142, nm: 7 }, movement: { deg: 241, kts: 28 } });
    expect(hail.formatted.hail.B0).toEqual({ probSevere: 60, probHail: 100, maxSize: 1.75 });
  });

  it('nexrad-level-3-data reads the heading of storm structure', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    vi.spyOn(console, 'log').mockImplementation(() => {});
    const { textHeader, productDescription } = parseIndependently(Buffer.from(writeLevel3(SAMPLES.SS)));
    expect(textHeader).toMatchObject({ type: 'NSS', id3: 'DAL', ddhhmm: '070002' });
    expect(productDescription).toMatchObject({ code: 62, volumeScanDate: 19_851, volumeScanTime: 130 });
  });
});
