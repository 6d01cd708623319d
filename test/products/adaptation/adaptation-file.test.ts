import { expect, it } from 'vitest';
import { DEFAULT_ADAPTATION } from '../../../src/products/adaptation/adaptation';
import { readAdaptation, writeAdaptation } from '../../../src/products/adaptation/adaptation-file';

const read = (version, hail) =>
  readAdaptation(JSON.stringify({ format: 'tdwr-workstation-adaptation', version, parameters: { hail } }), 0);

it('reads every number, list entry and switch in quotes', () => {
  const quoted = JSON.stringify(JSON.parse(writeAdaptation(DEFAULT_ADAPTATION)), (_, value) =>
    typeof value === 'number' || typeof value === 'boolean' ? String(value) : value,
  );
  expect(readAdaptation(quoted, 0)).toEqual(DEFAULT_ADAPTATION);
  expect(read('1.0', { freezingKftMsl: ' 13.9', minus20KftMsl: '+22.6' }).hail).toMatchObject({
    freezingKftMsl: 13.9,
    minus20KftMsl: 22.6,
  });
});

it.each(['', ' ', '0x10', '13,9', '13.9 kft', '900'])('refuses %j as a height, and names the parameter', (text) => {
  expect(() => read(1, { freezingKftMsl: text })).toThrow(/^hail.freezingKftMsl .* must be a number/);
});

it('says which version it found', () => {
  expect(() => read('2', {})).toThrow('it has version 2, and');
  expect(() => read([1], {})).toThrow('it has version [1], and');
  expect(() => read(undefined, {})).toThrow('it has no version, and');
});
