import { expect, it } from 'vitest';
import { DEFAULT_ADAPTATION, withHailHeights } from '../../../src/products/adaptation/adaptation';
import { adaptationOf, fieldsOf } from '../../../src/ui/adaptation/draft';

const NOW_MS = 2_000_000;
const draft = (edits, base = DEFAULT_ADAPTATION) => ({ base, edits, runways: [] });
const faultOf = (path, entry) => fieldsOf(draft({ [path]: entry })).find((field) => field.path === path).fault;

it('gives back every value unchanged through its text', () => {
  expect(fieldsOf(draft({})).filter(({ fault }) => fault)).toEqual([]);
  expect(adaptationOf(draft({}), NOW_MS)).toEqual(DEFAULT_ADAPTATION);
});

it.each(['', ' ', '0x10', '10,5', '12 kft', '71'])('refuses "%s" as a height', (entry) => {
  expect(faultOf('hail.freezingKftMsl', entry)).toBe('must be a number from 0 to 70 kft MSL');
});

it('holds the two heights in order', () => {
  expect(faultOf('hail.minus20KftMsl', '10.5')).toBe('must be above the height of 0 °C');
});

it('reads a list however it is parted, and says what is wrong with one', () => {
  const { vad } = adaptationOf(draft({ 'vad.altitudesFt': ' 1000,2000;\n5000 9000, ' }), NOW_MS);
  expect(vad.altitudesFt).toEqual([1000, 2000, 5000, 9000]);
  expect(faultOf('vad.altitudesFt', '2000 1000')).toBe('must be ascending');
  expect(faultOf('vad.altitudesFt', '1500')).toContain('multiple of 1000');
  expect(faultOf('vad.altitudesFt', '')).toContain('1 to 30');
});

it('records the time only when a hail height changes', () => {
  const base = withHailHeights(DEFAULT_ADAPTATION, 13, 22, 1000);
  const changedMs = (edits) => adaptationOf(draft(edits, base), NOW_MS).hailHeightsChangedMs;
  expect(changedMs({ 'vad.passes': '3', 'hail.freezingKftMsl': '13.0' })).toBe(1000);
  expect(changedMs({ 'hail.freezingKftMsl': '13.5' })).toBe(NOW_MS);
});
