import { describe, expect, it } from 'vitest';
import { download, parseFolderAddress } from '../../src/sources/http';
import { SYSTEM_CLOCK, timeInName } from '../../src/sources/http-clock';
import { wakeRemoteSources } from '../../src/sources/remote-source';
import { MINUTE, startRig } from './remote-rig';

describe('a download', () => {
  it.each([
    ['declared', {}],
    ['not declared', { 'Transfer-Encoding': 'chunked' }],
  ])('stops at its limit when the length is %s', async (_, headers) => {
    const { s3, clock, stop } = await startRig();
    s3.put('big', new Uint8Array(2 ** 20 + 1));
    if (headers['Transfer-Encoding']) s3.addFault({ headers, body: 'x'.repeat(2 ** 20 + 1) });
    await expect(download(new URL('big', s3.url), { clock, signal: stop.signal }, 2 ** 20)).rejects.toThrow(
      `${s3.url}big is larger than the limit of 1 MB`,
    );
  });

  it('names the address and the likely causes when there is no answer', async () => {
    const { s3, clock, stop } = await startRig();
    s3.addFault({ connection: 'reset' });
    await expect(download(new URL('a', s3.url), { clock, signal: stop.signal }, 9)).rejects.toMatchObject({
      kind: 'temporary',
      message: expect.stringMatching(/^http:\/\/127.0.0.1:\d+\/a could not be reached: .*CORS/),
    });
  });
});

describe('an address', () => {
  it('is a folder with or without its last slash', () => {
    const hrefs = ['http://127.0.0.1:1/a/b', 'http://127.0.0.1:1/a/b/?x#y'].map(
      (text) => parseFolderAddress(text).href,
    );
    expect(hrefs).toEqual(['http://127.0.0.1:1/a/b/', 'http://127.0.0.1:1/a/b/']);
  });

  it.each(['', './data/', 'file:///data', 's3://bucket'])('cannot be "%s"', (text) => {
    expect(() => parseFolderAddress(text)).toThrow('is not a web address');
  });

  it('cannot hold a password, which the message does not repeat', () => {
    expect(() => parseFolderAddress('http://a:word@127.0.0.1/')).toThrow(/^the address of 127.0.0.1 must not hold/);
  });
});

describe('the system clock', () => {
  it('ends a sleep when woken, and fails it when stopped', async () => {
    const stop = new AbortController();
    const woken = SYSTEM_CLOCK.sleep(60 * MINUTE, stop.signal);
    wakeRemoteSources();
    await expect(woken).resolves.toBeUndefined();
    const stopped = SYSTEM_CLOCK.sleep(60 * MINUTE, stop.signal);
    stop.abort();
    await expect(stopped).rejects.toThrow('aborted');
  });
});

it.each([
  ['TJFK20201209_000314_V08', Date.UTC(2020, 11, 9, 0, 3, 14)],
  ['Level2_TSTL_20220213_2357.ar2v', Date.UTC(2022, 1, 13, 23, 57)],
  ['TDAL20191021021543V08.raw.gz', Date.UTC(2019, 9, 21, 2, 15, 43)],
  ['2026_09_01_19_56_53', Date.UTC(2026, 8, 1, 19, 56, 53)],
  ['TDAL20191321_021543', null],
  ['latest.ar2v', null],
])('reads the time in %s', (name, timeMs) => {
  expect(timeInName(name)).toBe(timeMs);
});
