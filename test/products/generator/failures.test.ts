import { afterEach, describe, expect, it, vi } from 'vitest';
import * as hail from '../../../src/algorithms/hail/hail';
import * as mda from '../../../src/algorithms/mda/features-3d';
import * as scit from '../../../src/algorithms/scit/identify';
import * as tda from '../../../src/algorithms/tda/signatures';
import * as vad from '../../../src/algorithms/vad/profile';
import { annotationsOf } from '../../../src/display/annotations/annotation-text';
import { DEFAULT_ADAPTATION } from '../../../src/products/adaptation/adaptation';
import { resolveFrame } from '../../../src/products/frames/frame';
import { TdwrRepairer } from '../../../src/products/generator/tdwr-repairer';
import { CUT_MS, START_MS } from '../../support/level2';
import { holding, ofKind, stormVolume, VOLUME_MS } from './storm-volume';

const storms = [0, 1, 2].map((index) => stormVolume(index).plain());
const FAILED_MS = START_MS + VOLUME_MS;
const ALL = [
  'CR',
  'DMD',
  'ET',
  'GFM',
  'HI',
  'MB',
  'MD',
  'R',
  'ROT',
  'SS',
  'STI',
  'SW',
  'TVS',
  'V',
  'VAD',
  'VIL',
  'VWP',
];

afterEach(() => vi.restoreAllMocks());

/** Three volumes, with one function throwing throughout the second. */
async function withFault(owner, name) {
  const holder = await holding([storms[0]]);
  const spy = vi.spyOn(owner, name).mockImplementation(() => {
    throw new Error('a planted fault');
  });
  await holder.feed([storms[1]]);
  spy.mockRestore();
  await holder.feed([storms[2]]);
  return holder;
}

const kindsAt = (editions, volumeMs) =>
  [
    ...new Set(
      editions.filter(({ volumeTimeMs }) => volumeTimeMs === volumeMs).map(({ abbreviation }) => abbreviation),
    ),
  ].sort();

function screenOf({ products, failures }, choice, timeMs) {
  const request = {
    choice,
    timeMs,
    elevationDeg: 0,
    altitudeFt: 0,
    overlays: ['STI', 'TVS'],
    origin: 'generated',
    isFollowing: false,
    dealias: true,
    stormMotion: { from: 'average' },
  };
  const frame = resolveFrame(products(), request, failures());
  const view = { centre: { eastKm: 0, northKm: 0 } };
  const { upper, lower } = annotationsOf({ frames: [frame], activeIndex: 0, view, table: null });
  return { frame, lines: [...upper, ...lower].map(({ text }) => text) };
}

describe('an exception in one algorithm', () => {
  it.each([
    ['the TDA', tda, 'findSignatures', ['TVS']],
    ['the MDA', mda, 'linkColumns', ['DMD', 'MD']],
    ['the hail algorithm', hail, 'estimateHail', ['HI']],
    ['the VAD', vad, 'findWindProfile', ['VAD', 'VWP']],
    ['SCIT', scit, 'identifyCells', ['DMD', 'HI', 'MD', 'SS', 'STI']],
  ])('in %s costs only what needs it, for that scan', async (_, owner, name, lost) => {
    const { products, failures } = await withFault(owner, name);
    expect(kindsAt(failures(), FAILED_MS)).toEqual(lost);
    expect(failures().map(({ cause }) => cause)).toEqual(lost.map(() => 'a planted fault'));
    expect(kindsAt(products(), FAILED_MS)).toEqual(ALL.filter((kind) => !lost.includes(kind)));
    expect(kindsAt(products(), FAILED_MS + VOLUME_MS)).toEqual(ALL);
    expect(ofKind(products(), 'STI').at(-1).cells[0]).toMatchObject({ id: 'A0', motion: expect.any(Object) });
  });

  it('shows as FAILED, and takes away the table that would read NONE', async () => {
    const holder = await withFault(tda, 'findSignatures');
    const { frame, lines } = screenOf(holder, 'R', FAILED_MS + CUT_MS);
    expect(lines).toContain('TVS FAILED');
    expect([frame.overlays.TVS.product, frame.overlays.STI.status]).toEqual([null, 'current']);
    expect(screenOf(holder, 'TVS', FAILED_MS + CUT_MS).frame).toMatchObject({ product: null, absence: 'TVS FAILED' });
    expect(screenOf(holder, 'CR', FAILED_MS).frame.product.cells).toBeUndefined();
    for (const timeMs of [START_MS, FAILED_MS + VOLUME_MS])
      expect(screenOf(holder, 'R', timeMs + CUT_MS).lines.join()).not.toContain('FAILED');
  });

  it('is withdrawn once the product can be made', async () => {
    const holder = await withFault(tda, 'findSignatures');
    holder.generator.adapt(DEFAULT_ADAPTATION);
    expect([holder.failures(), kindsAt(holder.products(), FAILED_MS)]).toEqual([[], ALL]);
  });

  it('in the correction of velocity says so, and keeps that velocity from the detectors', async () => {
    const holder = await withFault(TdwrRepairer.prototype, 'add');
    expect(screenOf(holder, 'V', FAILED_MS + CUT_MS).lines).toContain('DEALIASING FAILED');
    expect(kindsAt(holder.products(), FAILED_MS)).toEqual(['CR', 'ET', 'HI', 'R', 'SS', 'STI', 'SW', 'V', 'VIL']);
    expect(kindsAt(holder.products(), FAILED_MS + VOLUME_MS)).toEqual(ALL);
  });
});

it('tracking state that makes its own step throw is given up after two scans', async () => {
  const count = (_, previous) => {
    if (previous === 2) throw new Error('cannot go on from 2');
    return (previous ?? 0) + 1;
  };
  const generate = ({ stamp, tracked }) => [{ ...stamp, abbreviation: 'TVS', code: 61, count: tracked(count) }];
  const volumes = [0, 1, 2, 3, 4].map((index) => stormVolume(index, { gateCount: 8 }).plain());
  const { products, failures } = await holding(volumes, {}, [['TVS', { cadence: 'mini-volume', generate }]]);
  expect([ofKind(products(), 'TVS').map((product) => product.count), failures().length]).toEqual([[1, 2, 1], 2]);
});
