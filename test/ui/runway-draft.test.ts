import { expect, test } from 'vitest';
import { DEFAULT_ADAPTATION } from '../../src/products/adaptation/adaptation';
import { adaptationOf, draftOf, fieldsOf, jointFaults } from '../../src/ui/adaptation/draft';

const east = { name: '9', latitude: '32.97', longitude: '-96.85' };
const west = { name: '27', latitude: ' 32.97', longitude: '-96.83' };
const typed = { radar: 'tdal', airport: 'kads ', ends: [east, west], closed: false };
const draftWith = (...runways) => ({ ...draftOf(DEFAULT_ADAPTATION), runways });

test('a typed runway becomes an entry of the adaptation data', () => {
  const ends = [
    { name: '09', latitude: 32.97, longitude: -96.85 },
    { name: '27', latitude: 32.97, longitude: -96.83 },
  ];
  expect(adaptationOf(draftWith(typed), 0).runways).toEqual([{ airport: 'KADS', radar: 'TDAL', ends }]);
});

test.each([
  [/1: end 09 needs a latitude/, [{ ...typed, ends: [{ ...east, latitude: '' }, west] }]],
  [/1: .*west longitudes are negative/, [{ ...typed, ends: [east, { ...west, longitude: '96.83' }] }]],
  [/2: runway 1 of this list has the same name/, [typed, typed]],
])('a fault names its runway: %s', (fault, runways) => {
  const draft = draftWith(...runways);
  expect(jointFaults(draft, fieldsOf(draft))).toEqual([expect.stringMatching(fault)]);
});
