// Writes Mapbox vector tiles (specification 2.1).
import { PbfWriter } from 'pbf';

export const EXTENT = 4096;
const TYPES = { point: 1, line: 2, polygon: 3 };
const zigzag = (value) => (value << 1) ^ (value >> 31);

function commands(type, points) {
  const steps = points.map(([x, y], index) => [x - (points[index - 1]?.[0] ?? 0), y - (points[index - 1]?.[1] ?? 0)]);
  const [first, ...rest] = steps.map((step) => step.map(zigzag));
  return [
    9,
    ...first,
    ...(rest.length > 0 ? [(rest.length << 3) | 2, ...rest.flat()] : []),
    ...(type === 'polygon' ? [15] : []),
  ];
}

/** `layers` maps a name to features: `{ type, points, ...properties }`, with whole coordinates from 0 to `EXTENT`. */
export function vectorTile(layers) {
  const tile = new PbfWriter();
  for (const [name, features] of Object.entries(layers)) {
    tile.writeMessage(3, (_, layer) => {
      const pairs = [];
      layer.writeVarintField(15, 2);
      layer.writeStringField(1, name);
      for (const { type, points, ...properties } of features) {
        const tags = Object.entries(properties).flatMap((pair) => Array(2).fill(pairs.push(pair) - 1));
        layer.writeMessage(2, (__, feature) => {
          feature.writePackedVarint(2, tags);
          feature.writeVarintField(3, TYPES[type]);
          feature.writePackedVarint(4, commands(type, points));
        });
      }
      for (const [key, value] of pairs) {
        layer.writeStringField(3, key);
        layer.writeMessage(4, (__, field) => field.writeStringField(1, String(value)));
      }
      layer.writeVarintField(5, EXTENT);
    });
  }
  return tile.finish();
}
