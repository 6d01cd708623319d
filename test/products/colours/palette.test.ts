import { expect, it } from 'vitest';
import { colourAt } from '../../../src/products/colours/colour-scale';
import { gridPalette } from '../../../src/products/colours/palette';
import { BUILT_IN_SCALES } from '../../../src/products/colours/scales';
import { findComposites } from '../../../src/products/steps/grids';
import { levelOfDbz, makeVolume } from '../../support/level2';
import { miniVolumesOf } from '../../support/mini-volumes';
import { contextOf } from '../../support/steps';

const labels = (first, step) => ['ND', ...Array.from({ length: 15 }, (_, level) => String(first + level * step))];
function colours(abbreviation, levelLabels, levels = 'nws') {
  const palette = Buffer.from(gridPalette({ abbreviation, levelLabels }, { levels }));
  return Array.from({ length: 16 }, (_, level) => palette.toString('hex', 4 * level, 4 * level + 3).toUpperCase()).join(
    ' ',
  );
}

it('has the colours of ICD 2620070 8.2.1 and 17.2.2, and of ICD 2620003 for reflectivity', () => {
  expect(colours('ET', [])).toBe(
    '000000 000000 767676 00E0FF 00B0FF 0090CC 320096 00FB90 00BB00 00EF00 FEBF00 FFFF00 AE0000 FF0000 FFFFFF E700FF',
  );
  expect(colours('VIL', [])).toBe(
    '000000 9C9C9C 767676 FAAAAA EE8C8C C97070 00FB90 00BB00 FFFF70 D0D060 FF6060 DA0000 AE0000 0000FF FFFFFF E700FF',
  );
  expect(colours('CR', labels(5, 5), 'icd')).toBe(
    '000000 9C9C9C 767676 FFAAAA EE8C8C C97070 00FB90 00BB00 FFFF70 D0D060 FF6060 DA0000 AE0000 0000FF FFFFFF E700FF',
  );
});

it('gives clear-air levels, which end at 28 dBZ, no red', () => {
  const reds = colours('CR', labels(-28, 4))
    .split(' ')
    .map((colour) => parseInt(colour.slice(0, 2), 16));
  expect(Math.max(...reds)).toBeLessThan(100);
});

it("takes the composite's data levels from the adaptation data", async () => {
  const [volume] = await miniVolumesOf([makeVolume({ gate: () => levelOfDbz(1) }).plain()]);
  const compositeLevelsDbz = labels(-28, 4).slice(1).map(Number);
  const [composite] = findComposites(contextOf(volume, { changes: { grids: { compositeLevelsDbz } } }));
  expect(composite.levelLabels[composite.grid.levels[232 * 464 + 233]]).toBe('0');
});

it('keeps inbound and outbound apart for eyes that cannot tell red from green', () => {
  const scale = BUILT_IN_SCALES.V.find(({ name }) => name.includes('colour-blind'));
  // Such eyes still see blue against yellow.
  const blueness = ([red, green, blue]) => blue - (red + green) / 2;
  for (const speedKt of [5, 15, 30, 60, 90]) {
    expect(blueness(colourAt(scale, -speedKt))).toBeGreaterThan(30);
    expect(blueness(colourAt(scale, speedKt))).toBeLessThan(-30);
  }
});
