import { expect, test } from 'vitest';
import { readTile } from '../../../src/display/map/tiles/read-tile';
import { creditText } from '../../../src/display/map/tiles/tile-source';
import { resolveTileAddress } from '../../../src/state/settings/addresses';
import { vectorTile } from '../../support/vector-tile';

// The northwest quarter of the world, whose side is 256 in deck.gl's units.
const INDEX = { x: 0, y: 0, z: 1 };

test("lines end at the tile's edge, and an area's cut edges are no shore", () => {
  const bytes = vectorTile({
    transportation: [
      {
        type: 'line',
        class: 'motorway',
        points: [
          [-64, 1024],
          [4160, 1024],
        ],
      },
      {
        type: 'line',
        class: 'path',
        points: [
          [0, 9],
          [99, 9],
        ],
      },
    ],
    water: [
      {
        type: 'polygon',
        points: [
          [2048, -64],
          [4160, -64],
          [4160, 4160],
          [2048, 4160],
        ],
      },
    ],
    place: [
      { type: 'point', class: 'town', name: 'Inside', points: [[2048, 2048]] },
      { type: 'point', class: 'town', name: 'In the next tile', points: [[4100, 2048]] },
    ],
  });
  const { lines, water, names } = readTile(bytes, INDEX);
  expect(lines.map(({ line, segments }) => [line, [...segments.ends].map((value) => Math.round(value) + 0)])).toEqual([
    ['shore', [128, -256, 128, 0]],
    ['motorway', [0, -64, 256, -64]],
  ]);
  expect(water.polygons[0][0][0][0]).toBeCloseTo(-90);
  expect(names).toEqual([{ kind: 'village', text: 'Inside', world: { x: 128, y: 384 } }]);
});

test('an empty tile is open country, and a web page is not a tile', () => {
  expect(readTile(new Uint8Array(0), INDEX).lines).toEqual([]);
  expect(() => readTile(new TextEncoder().encode('<!doctype html><title>Sign in</title>'), INDEX)).toThrow();
});

test('the credit is plain text, and always names OpenStreetMap', () => {
  expect(creditText('<a href="x">Own</a> &copy; <b>OpenStreetMap</b>')).toBe('Own © OpenStreetMap');
  expect(creditText('')).toBe('© OpenMapTiles © OpenStreetMap contributors');
});

test('a tile address keeps its template and its key', () => {
  const page = 'http://127.0.0.1:8080/app/';
  expect(resolveTileAddress('./t/{z}/{x}/{y}.pbf?key=1', page)).toBe(`${page}t/{z}/{x}/{y}.pbf?key=1`);
  expect(() => resolveTileAddress('tiles', page)).toThrow('not a web address');
});
