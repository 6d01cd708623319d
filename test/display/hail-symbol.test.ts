import { expect, it } from 'vitest';
import { hailSymbolFor } from '../../src/display/symbols/hail-symbol';
import { DEFAULT_CONTROLS } from '../../src/products/frames/display-controls';

const symbolFor = (posh, poh, changes = {}) => {
  const symbol = hailSymbolFor({ posh, poh, sizeIn: 1 }, { ...DEFAULT_CONTROLS, ...changes });
  return symbol && `${symbol.size} ${symbol.isFilled ? 'filled' : 'open'}`;
};

it.each([
  [50, 0, 'large filled'],
  [30, 100, 'large open'],
  [20, 100, 'small filled'],
  [0, 50, 'small filled'],
  [0, 30, 'small open'],
  [20, 20, null],
])('POSH %i and POH %i give the symbol of ICD 2620070 19.3.2: %s', (posh, poh, expected) => {
  expect(symbolFor(posh, poh)).toBe(expected);
});

it('switching a size off removes its symbols and changes no other, at any thresholds', () => {
  const percentages = [0, 10, 30, 50, 100];
  const pairs = percentages.flatMap((first) => percentages.map((second) => [first, second]));
  const thresholds = pairs.filter(([low, high]) => low <= high);
  for (const [poshLow, poshHigh] of thresholds) {
    for (const [pohLow, pohHigh] of thresholds) {
      const symbols = (largeTriangles, smallTriangles) =>
        pairs.map(([posh, poh]) =>
          symbolFor(posh, poh, { poshLow, poshHigh, pohLow, pohHigh, largeTriangles, smallTriangles }),
        );
      const only = (size) => symbols(true, true).map((symbol) => (symbol?.startsWith(size) ? symbol : null));
      expect([symbols(true, false), symbols(false, true)]).toEqual([only('large'), only('small')]);
      expect(symbols(false, false).filter(Boolean)).toEqual([]);
    }
  }
});
