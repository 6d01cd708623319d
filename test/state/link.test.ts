import { expect, test } from 'vitest';
import { PUBLIC_ADDRESSES, resolveAddress } from '../../src/state/settings/addresses';
import { feedParameters, readSource } from '../../src/state/links/source-parameters';
import { LinkParameters, queryText } from '../../src/state/links/values';
import { readView, viewParameters } from '../../src/state/links/view-parameters';
import { FIRST_VIEW, withProduct } from '../../src/state/view/view-state';

// Addresses are only parsed here, never fetched.
const PAGE = 'http://127.0.0.1:8080/app/';
const NOW = Date.UTC(2026, 4, 21, 12);
const linkOf = (query) => new LinkParameters(new URL(query, PAGE));
const sourceOf = (query) => readSource(linkOf(query), PUBLIC_ADDRESSES, NOW);

test.each([
  ['?source=lve&site=TORD', 'source: "lve" is not one of live'],
  ['?site=TORD', 'site needs a source'],
  ['?source=simulator&site=TORD', 'the simulator takes no site'],
  ['?source=live', 'needs a radar'],
  ['?source=live&site=TSIM', 'not the identifier of a radar'],
  ['?source=live&site=TORD&chunks=', 'chunks: "" is not a web address'],
  ['?source=live&site=TORD&chunks=ftp://127.0.0.1/', 'not a web address'],
  ['?source=live&site=TORD&chunks=http://a:b@127.0.0.1/', 'name or password'],
  ['?source=live&site=TORD&time=2026-02-30T12:00Z', 'not a UTC time'],
  ['?source=polling&site=TORD', 'needs an address'],
  ['?source=archive&site=TORD', 'needs a time'],
  ['?source=archive&site=TORD&from=2024-05-21T23:00Z', 'both from and to'],
  ['?source=archive&site=TORD&from=2024-05-21T01:00Z&to=2024-05-21T14:00Z', 'limit of 12 hours'],
  ['?source=archive&site=TORD&time=2027-01-01T00:00Z', 'still to come'],
  ['?source=simulator&seed=1.5', 'seed: "1.5" is not a whole number'],
])('%s is refused', (query, message) => expect(() => sourceOf(query)).toThrow(message));

test('no source, or only foreign parameters, opens the simulation', () => {
  expect(sourceOf('?utm_source=mail')).toMatchObject({ kind: 'simulator', seed: 1 });
});

test('relative addresses are made absolute, and a secure page refuses plain ones', () => {
  expect(sourceOf('?source=polling&site=XXXX&polling=./data').picks[0].request.rootUrl).toBe(`${PAGE}data/`);
  expect(() => resolveAddress('http://radar.example/', 'https://page.example/')).toThrow('cannot read');
});

test('a link with its own chunks is backfilled only from an archive that it names', () => {
  expect(sourceOf('?source=live&site=TORD').picks[0].backfillUrl).toBe(PUBLIC_ADDRESSES.archive);
  expect(sourceOf('?source=live&site=TORD&chunks=./c/').picks[0].backfillUrl).toBeUndefined();
  expect(sourceOf('?source=live&site=TORD&chunks=./c/&archive=./a/').picks[0].backfillUrl).toBe(`${PAGE}a/`);
});

test('a live frame that has left the last hour opens as a past case, Level III included', () => {
  const kinds = (time) => sourceOf(`?source=live&site=TPBI&with=level3&time=${time}`).picks.map((pick) => pick.request);
  expect(kinds('2026-05-21T11:40Z')).toMatchObject([{ kind: 'live', siteId: 'TDJT' }, { toMs: null }]);
  const range = { fromMs: Date.UTC(2026, 4, 20, 11, 10), toMs: Date.UTC(2026, 4, 20, 11, 45) };
  expect(kinds('2026-05-20T11:40Z')).toMatchObject([
    { kind: 'archive', ...range },
    { kind: 'level3', ...range },
  ]);
});

test.each([
  '?source=live&site=TORD',
  `?source=live&site=TORD&with=level3&chunks=${PAGE}c/&level3=${PAGE}l/&archive=${PAGE}a/`,
  '?source=archive&site=KTLX&from=2013-05-31T23:00Z&to=2013-06-01T00:30:15Z',
  `?source=polling&site=TORD&polling=${PAGE}data/`,
])('%s is written as it was read', (query) => expect(queryText(feedParameters(sourceOf(query).picks))).toBe(query));

test('a quartered view survives its link', () => {
  const camera = { siteId: null, centre: { eastKm: -12.5, northKm: 4 }, rangeKm: 25 };
  const panes = ['R', 'SRM', 'CR', 'TVS'].map((choice, index) => {
    const origin = index % 2 ? 'operational' : 'generated';
    return { ...withProduct(camera, choice, index + 0.5), overlays: ['HI', 'TVS'].slice(index), origin };
  });
  const stormMotion = { from: 'typed', directionDeg: 240, speedKt: 30 };
  const changes = { panes, isQuartered: true, activePane: 2, stormMotion, isLooping: true };
  const query = queryText(viewParameters({ ...FIRST_VIEW, ...changes }, panes));
  expect(readView(linkOf(query), FIRST_VIEW)).toMatchObject({ view: changes, faults: [] });
});

test('a bad view parameter is named, and the rest apply', () => {
  const { view, faults } = readView(linkOf('?product=R,V,VWP,SW&range=40'), FIRST_VIEW);
  expect(faults).toEqual([expect.stringContaining('product: "VWP"')]);
  expect(view).toMatchObject({ isQuartered: false, panes: Array(4).fill({ rangeKm: 40 }) });
});
