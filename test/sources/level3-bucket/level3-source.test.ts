import { describe, expect, it } from 'vitest';
import { readLevel3 } from '../../../src/formats/level3/read';
import { corpusFiles, hasCorpus, readCorpus } from '../../support/corpus';
import { level3Key } from '../../support/mock-s3';
import { MINUTE, startRig } from '../remote-rig';

const MIDNIGHT = Date.UTC(2026, 8, 17);
const at = (minutes) => MIDNIGHT + minutes * MINUTE;
/** The source only recognises Level III, so the simplest kind stands in for all. */
const MESSAGE = 'NOUS64 KFWD 170000\r\r\nFTMDAL\r\r\nA message.\r\r\n';

async function startBucket(nowMinutes) {
  const rig = await startRig(at(nowMinutes));
  /** Stores a product of the volume at `minutes`, some minutes later. */
  const store = (identifier, minutes, delayMinutes = 1, siteId = 'TDAL') =>
    rig.clock.at(at(minutes + delayMinutes), () => rig.s3.put(level3Key(siteId, identifier, at(minutes)), MESSAGE));
  const read = (fromMs, toMs, untilMs = undefined, siteId = 'TDAL') =>
    rig.run({ kind: 'level3', siteId, level3Url: rig.s3.url, fromMs, toMs }, untilMs);
  return { ...rig, store, read };
}

/** As in "TZ0 2354". */
const brief = ({ names }) => names.map((name) => name.replace(/^..._(...)_.{11}(..)_(..).*/, '$1 $2$3'));

describe('the Level III bucket', () => {
  it('gives the known products of a span across midnight, oldest first', async () => {
    const { store, read } = await startBucket(600);
    for (const minutes of [-12, -6, 0, 6]) for (const code of ['NST', 'TZ0', 'DHR']) store(code, minutes);
    store('TZ0', 0, 1, 'TDFW');
    const result = await read(at(-6), at(0));
    expect(brief(result)).toEqual(['TZ0 2354', 'NST 2354', 'TZ0 0000', 'NST 0000']);
    expect(result.inputs.map(({ kind }) => kind)).toEqual(Array(4).fill('level3'));
    expect(result.progress).toEqual([0, 0.25, 0.5, 0.75, 1]);
  });

  it("knows a WSR-88D's products, and both names of West Palm Beach", async () => {
    const { store, read } = await startBucket(600);
    for (const code of ['N0B', 'N0G', 'N2U', 'N0C', 'DVL', 'N0H']) store(code, 0, 1, 'KTLX');
    store('TV0', 0, 1, 'TPBI');
    expect(brief(await read(at(0), at(5), undefined, 'KTLX'))).toEqual([
      'N0B 0000',
      'N0G 0000',
      'N2U 0000',
      'N0C 0000',
      'DVL 0000',
    ]);
    expect((await read(at(0), at(5), undefined, 'TDJT')).names).toEqual(['PBI_TV0_2026_09_17_00_00_00']);
  });

  it('says when there is nothing', async () => {
    const { read, s3 } = await startBucket(600);
    await expect(read(at(0), at(5))).rejects.toThrow(
      `${s3.url} has no Level III product of TDAL from 2026-09-17 00:00`,
    );
  });

  it('follows across midnight: each product once, late ones too, and a pause after each batch', async () => {
    const { store, read, s3 } = await startBucket(-3);
    store('TZ0', -70);
    store('TZ0', -6);
    store('TZ0', 0);
    store('TZ0', -1, 3);
    store('NTV', 0, 3);
    const result = await read(at(-63), null, at(3.6));
    expect(brief(result).join()).toBe('TZ0 2354,pause,TZ0 0000,pause,TZ0 2359,pause,NTV 0000,pause');
    expect(result.inputs.at(-1).endMs).toBe(at(3));
    expect(result.states).toEqual(['connecting', 'following']);
    // A poll leaves out the products that this radar does not send.
    expect(s3.requests.filter(({ timeMs }) => timeMs === at(-2))).toHaveLength(6);
  });

  it('comes back for a product that failed, and outlasts an outage', async () => {
    const { store, read, s3, clock } = await startBucket(2);
    store('TZ0', 0);
    store('TV0', 0);
    store('TZ0', 3);
    s3.addFault({ match: ({ key }) => key.includes('TV0'), status: 404, times: 1 });
    let mend;
    clock.at(at(3), () => (mend = s3.addFault({ status: 503 })));
    clock.at(at(5), () => mend());
    const result = await read(at(0), null, at(8));
    expect(brief(result).join()).toBe('TZ0 0000,pause,TV0 0000,pause,TZ0 0003,pause');
    expect(result.states).toEqual(['connecting', 'following', 'retrying', 'following']);
  });

  it('calls a radar stalled that sends only status messages', async () => {
    const { store, read } = await startBucket(2);
    store('TZ0', 0);
    store('GSM', 0);
    store('GSM', 10);
    const { health } = await read(at(0), null, at(17));
    expect(health.at(-1)).toMatchObject({ state: 'stalled', detail: 'No data from TDAL since 2026-09-17 00:00 UTC' });
  });

  it('takes only the last hour after a long sleep', async () => {
    const { store, read, clock } = await startBucket(2);
    for (const minutes of [0, 60, 120, 250, 295]) store('TZ0', minutes);
    clock.suspend(at(3), at(300));
    expect(brief(await read(at(0), null, at(301))).join()).toBe('TZ0 0000,pause,TZ0 0410,TZ0 0455,pause');
  });
});

describe.skipIf(!hasCorpus)('the Level III bucket with real products', () => {
  it('brings every one of a TDWR to the reader', async () => {
    const { s3, read } = await startBucket(0);
    const timeMs = Date.UTC(2016, 4, 26, 21, 54);
    for (const path of corpusFiles('level3/tdwr', /_MCI_/)) {
      const [name, identifier] = /Level3_MCI_(...).*/.exec(path);
      s3.put(level3Key('TMCI', identifier, timeMs), readCorpus(`level3/tdwr/${name}`));
    }
    const { inputs } = await read(timeMs, timeMs, undefined, 'TMCI');
    const codes = inputs.map(({ bytes, name }) => readLevel3(bytes, name)[0].product.code);
    expect(codes.toSorted((a, b) => a - b)).toEqual([37, 41, 48, 57, 58, 141, 181, 181, 181, 182, 182, 182, 186]);
  });
});
