import { describe, expect, it } from 'vitest';
import { resolveFrame } from '../../../src/products/frames/frame';
import { availableChoices } from '../../../src/products/frames/series';
import { stormRelativeField } from '../../../src/products/derived/storm-relative';
import { levelAt, linearValues } from '../../../src/radar/polar-field';
import { baseProduct, TDWR, WSR88D } from '../../formats/level3/samples';
import { identityOf } from '../../support/stamp';

const at = (volumeSeconds, seconds = volumeSeconds) => ({ volumeTimeMs: 1000 * volumeSeconds, timeMs: 1000 * seconds });
const cut = (time, changes = {}) => baseProduct('R', 180, {}, { ...time, ...changes });
const storm = (abbreviation, time, changes = {}) => ({
  abbreviation,
  code: abbreviation,
  ...identityOf(),
  site: TDWR,
  vcp: 80,
  mode: 'A',
  cells: [],
  ...time,
  ...changes,
});

function frameFor(products, seconds, changes = {}) {
  const request = {
    choice: 'R',
    elevationDeg: 0,
    overlays: ['STI', 'HI'],
    origin: 'operational',
    stormMotion: { from: 'average' },
    isFollowing: false,
  };
  return resolveFrame(
    products.toSorted((a, b) => a.timeMs - b.timeMs),
    { ...request, timeMs: 1000 * seconds, ...changes },
  );
}
const overlayOf = ({ overlays }, name = 'STI') => [
  overlays[name].status,
  overlays[name].product && overlays[name].product.timeMs / 1000,
];

describe('an overlay', () => {
  const tracks = [storm('STI', at(0, 20)), storm('STI', at(0, 200))];

  it("is that of the image's own mini-volume, never a later one's", () => {
    const cuts = [cut(at(0, 20)), cut(at(0, 140)), cut(at(0, 215))];
    expect([20, 140, 215].map((seconds) => overlayOf(frameFor([...cuts, ...tracks], seconds)))).toEqual([
      ['current', 20],
      ['current', 20],
      ['current', 200],
    ]);
  });

  it("goes with a composite that carries the volume's earlier start time", () => {
    expect(overlayOf(frameFor([storm('CR', at(0), { code: 37 }), ...tracks], 0, { choice: 'CR' }))).toEqual([
      'current',
      20,
    ]);
  });

  it('from the volume before is current only while the new one is under way', () => {
    expect(overlayOf(frameFor([cut(at(360, 380)), ...tracks], 380))).toEqual(['current', 200]);
    expect(overlayOf(frameFor([cut(at(360, 380)), storm('CR', at(360)), ...tracks], 380))).toEqual(['stale', 200]);
    expect(overlayOf(frameFor([cut(at(720, 740)), ...tracks], 740))).toEqual(['stale', 200]);
  });

  it("on an operational image is stale unless it is that volume's", () => {
    const operational = { origin: 'operational', source: 'operational', site: WSR88D, vcp: 12 };
    expect(overlayOf(frameFor([cut(at(260), operational), storm('STI', at(0), operational)], 260))).toEqual([
      'stale',
      0,
    ]);
  });

  it('is missing when it is much older, or only later', () => {
    expect(overlayOf(frameFor([cut(at(3600)), ...tracks], 3600))).toEqual(['missing', null]);
    expect(overlayOf(frameFor([cut(at(-360)), ...tracks], -360))).toEqual(['missing', null]);
  });

  const OPERATIONAL = { origin: 'operational', source: 'operational' };
  const origins = (frame) => Object.values(frame.overlays).map(({ product }) => product?.origin);

  it('has its origin chosen by itself', () => {
    const products = [cut(at(0, 20)), ...tracks, storm('HI', at(0, 20)), storm('STI', at(0, 20), OPERATIONAL)];
    expect(origins(frameFor(products, 20))).toEqual(['operational', 'generated']);
    expect(origins(frameFor(products, 20, { origin: 'generated' }))).toEqual(['generated', 'generated']);
    expect(origins(frameFor(products, 20, { choice: 'STI' }))).toEqual(['generated']);
  });

  it('comes from the other origin if that is current, or stale by less', () => {
    const image = cut(at(1080, 1100));
    const old = storm('HI', at(0, 20), OPERATIONAL);
    const hailWith = (time) => overlayOf(frameFor([image, old, storm('HI', time)], 1100), 'HI');
    expect(hailWith(at(1080, 1100))).toEqual(['current', 1100]);
    expect(hailWith(at(360, 380))).toEqual(['stale', 380]);
    expect(hailWith(at(0, 21))).toEqual(['stale', 20]);
  });
});

describe('the frame', () => {
  it('has the nearest angle, and nothing from a distant time', () => {
    const products = [cut(at(0, 20)), cut(at(0, 40), { elevationDeg: 3.1 }), cut(at(0, 60), { elevationDeg: 6.3 })];
    expect(frameFor(products, 20, { elevationDeg: 4 }).product.elevationDeg).toBe(3.1);
    expect(frameFor(products, 2000)).toMatchObject({ product: null, absence: 'NONE FOR THIS TIME' });
  });

  it('is the preferred origin where both have the scan, and otherwise whichever has', () => {
    const products = [cut(at(0, 20)), cut(at(0, 21), { origin: 'operational', source: 'operational' }), cut(at(0, 80))];
    expect(frameFor(products, 20).series.map(({ origin }) => origin)).toEqual(['operational', 'generated']);
    expect(frameFor(products, 20, { origin: 'generated' }).series.map(({ origin }) => origin)).toEqual([
      'generated',
      'generated',
    ]);
  });

  it('when following, passes over a last cut that broke off, but shows one that is filling over the one before', () => {
    const whole = cut(at(0, 20));
    expect(frameFor([whole, cut(at(0, 80), { incomplete: true })], 80, { isFollowing: true }).product).toBe(whole);
    const filling = frameFor([whole, cut(at(0, 80), { filling: true })], 80, { isFollowing: true });
    expect([filling.product.timeMs, filling.previous.product]).toEqual([80_000, whole]);
  });

  it('offers 16 levels as a choice of its own only beside 256', () => {
    const coarse = cut(at(0), { levelLabels: ['ND'] });
    expect([availableChoices([coarse]), availableChoices([coarse, cut(at(0))])]).toEqual([['R'], ['R', 'R16']]);
  });
});

describe('storm-relative velocity', () => {
  const still = {
    azimuthsDeg: Float32Array.of(0, 90, 180, 270),
    radialWidthDeg: 1,
    gateCount: 3,
    firstGateKm: 1,
    gateLengthKm: 1,
    levels: Uint8Array.of(129, 1, 0, 129, 1, 255, 129, 1, 0, 129, 1, 255),
    values: linearValues(2, 129),
    rangeFoldedLevel: 1,
  };
  const westerly = { directionDeg: 270, speedKt: 38.877 };

  it('takes 20 m/s from the west out of still air, without clipping the fastest gates', () => {
    const field = stormRelativeField(still, 0, westerly);
    expect([0, 90, 180, 270].map((azimuthDeg) => field.values[levelAt(field, azimuthDeg, 1)])).toEqual([0, -20, 0, 20]);
    expect(field.values[levelAt(field, 270, 3)]).toBe(83);
    expect([levelAt(field, 0, 2), levelAt(field, 0, 3)]).toEqual([field.rangeFoldedLevel, 0]);
    const steep = stormRelativeField(still, 60, westerly);
    expect(steep.values[levelAt(steep, 270, 1)]).toBe(10);
  });

  it('takes its motion from the average, a cell or the user, and is withheld without one', () => {
    const velocity = baseProduct('V', 182, {}, at(0, 20));
    const tracked = storm('STI', at(0, 20), {
      cells: [{ id: 'B0', motion: westerly }],
      averageMotion: { directionDeg: 200, speedKt: 9 },
    });
    const motionFor = (products, stormMotion) =>
      frameFor(products, 20, { choice: 'SRM', stormMotion }).shown?.stormMotion.directionDeg;
    expect(motionFor([velocity, tracked], { from: 'average' })).toBe(200);
    expect(motionFor([velocity, tracked], { from: 'cell', id: 'B0', origin: 'generated' })).toBe(270);
    expect(motionFor([velocity], { from: 'typed', directionDeg: 10, speedKt: 5 })).toBe(10);
    expect(frameFor([velocity], 20, { choice: 'SRM' })).toMatchObject({
      product: null,
      absence: expect.stringContaining('NO STORM MOTION'),
    });
  });
});
