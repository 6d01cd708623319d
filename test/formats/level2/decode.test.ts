import { describe, expect, it } from 'vitest';
import { decodeLevel2 } from '../../../src/formats/level2/decode';
import { UnknownSiteError } from '../../../src/formats/site-hints';
import { encodeVolumeHeader } from '../../../src/formats/level2/write';
import { levelAt } from '../../../src/radar/polar-field';
import { decode, digest, join, KTLX, legacySweep, makeVolume, record, START_MS } from '../../support/level2';

const volume = makeVolume();
const chunks = volume.chunks();
const WHOLE = [[360, 360, 360, 360]];

/** Rewrites fields of a message 31's volume block. */
function editVolumeBlock(frame, edit) {
  const copy = Buffer.from(frame);
  edit(copy.subarray(copy.indexOf('RVOL')));
  return copy;
}

function otherMessage(type, length = 2432, fill = 0) {
  const frame = Buffer.alloc(length, fill).fill(0, 0, 28);
  frame.writeUInt16BE(length === 2432 ? 1208 : 0xffff, 12);
  frame[15] = type;
  if (length !== 2432) frame.writeUInt32BE(length - 12, 24);
  return frame;
}

describe('message 31', () => {
  it('puts each gate at its azimuth and range, in its units', async () => {
    const gate = (moment, { azimuthDeg, rangeKm }) =>
      azimuthDeg === 90.5 && rangeKm === 3 ? { REF: 166, VEL: 89, SW: 1 }[moment] : 0;
    const { volumes, warnings } = await decode(makeVolume({ gate }).chunks());
    const { REF, VEL, SW } = volumes[0].sweeps[1].moments;
    expect(REF.values[levelAt(REF, 90.9, 3.07)]).toBe(50);
    expect(VEL.values[levelAt(VEL, 90.1, 2.93)]).toBe(-20);
    expect(levelAt(SW, 90.5, 3)).toBe(SW.rangeFoldedLevel);
    expect([levelAt(REF, 91.1, 3), levelAt(REF, 90.5, 3.08), levelAt(REF, 90.5, 99)]).toEqual([0, 0, null]);
    expect(volumes[0]).toMatchObject({ timeMs: START_MS, vcp: 80, complete: true, site: { id: 'TDAL', kind: 'tdwr' } });
    expect(warnings).toEqual([]);
  });

  it('reads the same compressed or not', async () => {
    expect(digest(await decode([volume.plain()]))).toBe(digest(await decode(chunks)));
  });

  it('shows a cut while it fills, as each chunk arrives', async () => {
    const seen = [];
    for await (const event of decodeLevel2(chunks.slice(0, 5), { name: 'test' })) {
      if (event.type === 'sweep') seen.push(`${event.sweep.cutNumber} ${event.sweep.radialCount} ${event.sweep.state}`);
    }
    expect(seen).toEqual(['1 120 filling', '1 240 filling', '1 360 complete', '2 120 filling', '2 120 broken']);
  });

  it('keeps time running forward when the date stays behind at midnight', async () => {
    const midnightMs = Date.UTC(2024, 4, 8);
    const edit = (radial) => ({
      ...radial,
      timeMs: radial.timeMs >= midnightMs ? radial.timeMs - 86_400_000 : radial.timeMs,
    });
    const { volumes } = await decode([makeVolume({ timeMs: midnightMs - 20_000, edit }).plain()]);
    expect(volumes.map(({ sweeps }) => sweeps.map((sweep) => sweep.timeMs - midnightMs))).toEqual([
      [-20_000, -5000, 10_000, 25_000],
    ]);
  });

  it('dates a volume by its radials when its header says 1970', async () => {
    const { volumes, warnings } = await decode([
      encodeVolumeHeader('TDAL', 0, 1),
      volume.metadata,
      ...volume.cuts.flat(),
    ]);
    expect(volumes[0].timeMs).toBe(START_MS);
    expect(warnings).toEqual([expect.stringContaining("header's time disagrees")]);
  });
});

describe('message 1', () => {
  it('has its own spacing for each moment, and two velocity resolutions', async () => {
    const bytes = legacySweep((index) => ({ velocityResolution: index < 180 ? 2 : 4 }));
    const { volumes } = await decode([bytes], { name: 'data/KTLX19990503_235621' });
    const [{ moments, nyquistMps, elevationDeg }] = volumes[0].sweeps;
    expect([0, 1, 2, 3].map((km) => moments.REF.values[levelAt(moments.REF, 10, km)])).toEqual([NaN, NaN, 0, 50]);
    expect([90, 270].map((azimuthDeg) => moments.VEL.values[levelAt(moments.VEL, azimuthDeg, 1)])).toEqual([5, 10]);
    expect(moments.VEL).toMatchObject({ firstGateKm: -0.375, gateLengthKm: 0.25 });
    expect([nyquistMps[0], elevationDeg]).toEqual([expect.closeTo(26.1), 0.5]);
    expect(volumes[0].site).toMatchObject({ id: 'KTLX', latitude: 35.3334 });
    expect(new Date(volumes[0].timeMs).toISOString()).toBe('1999-05-03T23:56:21.050Z');
  });

  it('asks for the radar when neither the data nor the name gives it', async () => {
    await expect(decode([legacySweep()], { name: 'storm.bin' })).rejects.toThrow(UnknownSiteError);
    expect((await decode([legacySweep()], { name: 'storm.bin', site: KTLX })).volumes[0].site).toEqual(KTLX);
  });
});

describe('oddities that have broken other readers', () => {
  it('300 m and 150 m gates in one volume', async () => {
    const [{ sweeps }] = (await decode(chunks)).volumes;
    expect(sweeps.map((sweep) => sweep.moments.REF.gateLengthKm)).toEqual([0.3, 0.15, 0.15, 0.15]);
  });

  it('a position in thousandths of a degree, and the height given twice', async () => {
    const frames = volume.cuts[0].map((frame) =>
      editVolumeBlock(frame, (block) => {
        block.writeFloatBE(32_926, 8);
        block.writeFloatBE(-96_968, 12);
        block.writeInt16BE(189, 16);
        block.writeUInt16BE(189, 18);
      }),
    );
    expect((await decode(frames)).volumes[0].site).toMatchObject({
      latitude: 32.926,
      longitude: -96.968,
      elevationM: 189,
    });
  });

  it('radials padded beyond their blocks', async () => {
    const padded = volume.cuts.flat().map((frame, index) => {
      const longer = Buffer.concat([frame, Buffer.alloc(2 * (index % 4), 0xee)]);
      longer.writeUInt16BE((longer.length - 12) / 2, 12);
      return longer;
    });
    expect(digest(await decode([volume.header, record([volume.metadata]), record(padded)]))).toBe(
      digest(await decode(chunks)),
    );
  });

  it('junk in an adaptation message, model data, and status messages among the radials', async () => {
    const frames = volume.cuts
      .flat()
      .flatMap((frame, index) => (index % 100 === 50 ? [frame, otherMessage(2)] : [frame]));
    const extras = [otherMessage(18, 2432, 0xfe), otherMessage(29, 200_000, 0x41)];
    for (const parts of [
      [volume.header, volume.metadata, ...extras, ...frames],
      [volume.header, record([volume.metadata, ...extras]), record(frames)],
    ]) {
      expect(await decode(parts)).toMatchObject({ radialCounts: WHOLE, warnings: [] });
    }
  });

  it('doubled content', async () => {
    expect(await decode([...chunks, ...chunks])).toMatchObject({ radialCounts: WHOLE, warnings: [] });
  });

  it('no scan pattern, so that the angles are the measured ones', async () => {
    const { volumes } = await decode([volume.header, ...volume.cuts.flat()]);
    expect(volumes[0].sweeps.map((sweep) => sweep.elevationDeg)).toEqual([0.5, 0.5, 1.5, 3]);
    expect(volumes[0].complete).toBe(true);
  });

  it('a restarted volume, with two headers in one file', async () => {
    const later = makeVolume({ timeMs: START_MS + 60_000 });
    for (const parts of [
      [...chunks.slice(0, 5), ...later.chunks()],
      [volume.header, ...volume.cuts[0], ...volume.cuts[1].slice(0, 120), later.plain()],
    ]) {
      const { volumes, radialCounts } = await decode([join(parts)]);
      expect(radialCounts).toEqual([[360, 120], ...WHOLE]);
      expect(volumes.map(({ complete }) => complete)).toEqual([false, true]);
    }
  });

  it('any number of radials to a chunk', async () => {
    expect(digest(await decode(volume.chunks(77)))).toBe(digest(await decode(chunks)));
  });
});

describe('damage', () => {
  const withRecord5 = (change) => [
    join(chunks.map((chunk, index) => (index === 5 ? change(Buffer.from(chunk)) : chunk))),
  ];

  it.each([
    ['overwritten in the middle', (chunk) => chunk.fill(0x55, 200, 220)],
    ['short of some bytes', (chunk) => join([chunk.subarray(0, 200), chunk.subarray(300)])],
    ['without its signature', (chunk) => chunk.fill(0, 4, 10)],
    ['with too small a size', (chunk) => chunk.fill(0, 0, 3).fill(50, 3, 4)],
  ])('a record %s loses only its own radials', async (_, change) => {
    const { radialCounts, warnings, volumes } = await decode(withRecord5(change));
    expect(radialCounts).toEqual([[360, 240, 360, 360]]);
    expect(warnings[0]).toMatch(/record 6 is lost|unreadable bytes were skipped/);
    expect(warnings.at(-1)).toContain('radials missing from cut 2');
    expect(volumes[0].complete).toBe(false);
  });

  it('a record with an absurd size loses nothing', async () => {
    expect((await decode(withRecord5((chunk) => chunk.fill(0x7f, 0, 4)))).radialCounts).toEqual(WHOLE);
  });

  it('plain messages are found again after junk', async () => {
    const frames = volume.cuts.flat();
    const { radialCounts, warnings } = await decode([
      volume.header,
      ...frames.slice(0, 500),
      Buffer.alloc(777, 0xab),
      ...frames.slice(510),
    ]);
    expect(radialCounts).toEqual([[360, 350, 360, 360]]);
    expect(warnings[0]).toBe('777 unreadable bytes were skipped');
  });

  it('a truncated file gives what it has and says where it ends', async () => {
    const { radialCounts, warnings } = await decode([...chunks.slice(0, 8), chunks[8].subarray(0, 100)]);
    expect(radialCounts).toEqual([[360, 360, 120]]);
    expect(warnings).toEqual([
      'record 9 is lost: the bzip2 data ends early',
      expect.stringContaining('breaks off in cut 3 of 4'),
    ]);
  });

  it('an impossible radial is left out and counted', async () => {
    const frames = volume.cuts.flat().map((frame) => Buffer.from(frame));
    frames[400].writeFloatBE(NaN, 28 + 12);
    const { radialCounts, warnings } = await decode([volume.header, ...frames]);
    expect(radialCounts).toEqual([[360, 359, 360, 360]]);
    expect(warnings).toEqual(['1 radial was left out for impossible azimuth']);
  });

  it.each(['DREF', 'DVEL', 'DSW '])('a gate count that overruns %s keeps the gates that are there', async (block) => {
    // With 44 gates a block has no padding.
    const volume = makeVolume({ gateCount: 44, anglesDeg: [0.5, 0.5] });
    const frames = volume.cuts.flat().map((frame) => Buffer.from(frame));
    frames[400].writeUInt16BE(60_000, frames[400].indexOf(block) + 8);
    frames[401].writeUInt16BE(50, frames[401].indexOf(block) + 8);
    const { volumes, warnings } = await decode([volume.header, ...frames]);
    expect(digest(volumes)).toBe(digest((await decode([volume.header, ...volume.cuts.flat()])).volumes));
    expect(warnings).toEqual([expect.stringMatching(/^2 radials have a gate count that overruns/)]);
  });

  it("message 1 gates end at the next moment, and at the ICD's 920", async () => {
    const frames = Buffer.from(legacySweep());
    for (const countAt of [26, 28]) frames.writeUInt16BE(5000, 28 + countAt);
    const { volumes, radialCounts, warnings } = await decode([frames], { site: KTLX });
    const { REF, VEL } = volumes[0].sweeps[0].moments;
    expect([radialCounts, REF.gateCount, VEL.gateCount]).toEqual([[[360]], 4, 920]);
    expect([...VEL.levels.subarray(0, 9)]).toEqual([...Array(8).fill(139), 0]);
    expect(warnings).toContainEqual(expect.stringMatching(/^1 radial has a gate count/));
  });

  it('a start chunk alone is refused as holding no radials', async () => {
    await expect(decode([chunks[0]])).rejects.toThrow('metadata but no radials');
  });

  it('records that expand too far, and endless cuts, are stopped at their limits', async () => {
    const bombs = await decode([
      join([...chunks.slice(0, 4), ...Array(10_000).fill(record([new Uint8Array(17 * 2 ** 20)]))]),
    ]);
    expect(bombs.radialCounts).toEqual([[360]]);
    expect(bombs.warnings[0]).toContain('expands beyond the size limit');
    expect(bombs.warnings.at(-2)).toContain('limit of 100 records');

    const edit = (radial) => ({ ...radial, status: 'cut-start' });
    const endless = await decode([makeVolume({ anglesDeg: Array(15).fill(1), gateCount: 2, edit }).plain()]);
    expect([endless.radialCounts[0].length, endless.warnings[0]]).toEqual([
      5000,
      expect.stringContaining('limit of 5000 cuts'),
    ]);
  });

  it('a cut that never ends is stopped at the limit', async () => {
    const edit = (radial) => ({
      ...radial,
      cutNumber: 1,
      number: radial.cutNumber * 360 + radial.number,
      status: 'inside',
    });
    const { radialCounts, warnings } = await decode([makeVolume({ edit }).plain()]);
    expect(radialCounts).toEqual([[1024]]);
    expect(warnings[0]).toContain('limit of 1024 radials');
  });
});
