import { describe, expect, it } from 'vitest';
import { encodeVolumeHeader } from '../../src/formats/level2/write';
import { readLevel3 } from '../../src/formats/level3/read';
import { writeLevel3 } from '../../src/formats/level3/write/write';
import { findSite, siteIdInPath } from '../../src/radar/site';
import { decode, KTLX, legacySweep } from '../support/level2';
import { SAMPLES } from './level3/samples';

const PLACE = { id: '', kind: 'wsr88d', latitude: 40, longitude: -100, elevationM: 700 };

describe('Level II without a position', () => {
  const siteOf = async (id, hints) =>
    (await decode([...(id ? [encodeVolumeHeader(id, 0, 1)] : []), legacySweep()], hints)).volumes[0].site;

  it('from a test bed is placed at Norman, whatever its folder', async () => {
    expect(await siteOf('KOUN', { name: 'KTLX/a' })).toMatchObject({
      id: 'KOUN',
      latitude: expect.closeTo(35.236, 3),
      longitude: expect.closeTo(-97.462, 3),
    });
  });

  it.each([
    ['KXYZ', { name: 'KTLX/a' }],
    ['KXYZ', { name: 'KTLX19990503_235621', site: KTLX }],
    [null, { name: 'KTLX/KXYZ19990503_235621' }],
  ])('from an unlisted radar is never given another radar: %s %j', async (id, hints) => {
    await expect(siteOf(id, hints)).rejects.toMatchObject({ siteId: 'KXYZ' });
  });

  it("takes the user's position and keeps its name", async () => {
    expect(await siteOf('KXYZ', { name: 'KTLX/a', site: PLACE })).toEqual({ ...PLACE, id: 'KXYZ' });
    expect(await siteOf(null, { name: 'a', site: PLACE })).toEqual({ ...PLACE, id: 'XXXX' });
    expect((await siteOf('KFDR', { name: 'a', site: PLACE })).latitude).toBe(findSite('KFDR').latitude);
  });
});

describe('Level III', () => {
  it("without a position asks for that of an unlisted radar, and does not take its folder's", () => {
    const message = Buffer.from('NOUS63 KOUN 281331\r\r\nFTMXYZ\r\r\nDown');
    const read = (site) => readLevel3(message, 'KTLX/20110428', site)[0];
    expect(read().unknownSite.siteId).toBe('KXYZ');
    expect(read(PLACE).product.site).toEqual({ ...PLACE, id: 'KXYZ' });
    expect(read({ ...PLACE, id: 'PXYZ' }).product.site.id).toBe('PXYZ');
  });

  /** As another program writes it: with no note of ours, and with a heading only if `id` is given. */
  function idRead(id, place, name) {
    const bytes = Buffer.from(writeLevel3({ ...SAMPLES.VIL, site: { ...place, id: id ?? 'KXYZ' } }));
    const message = bytes.subarray(30);
    message.writeUInt16BE(1, 12);
    return readLevel3(id ? bytes : message, name)[0].product.site.id;
  }

  it("keeps its heading's radar where several share a place", () => {
    const ids = ['KOUN', 'KCRI', 'DAN1', 'TXYZ'];
    expect(ids.map((id) => idRead(id, findSite('KCRI'), 'KTLX/a'))).toEqual(ids);
  });

  it("with no heading, from an unlisted place, is not named after its folder or NCEI's forecast office", () => {
    expect(idRead(null, PLACE, 'KTLX/a')).toBe('XXXX');
    expect(idRead(null, PLACE, 'KOUN_SDUS54_NVLXYZ_201305202016')).toBe('KXYZ');
    expect(siteIdInPath('KOUN_SDUS54_N0QTLX_201305202016')).toBe('KTLX');
  });
});
