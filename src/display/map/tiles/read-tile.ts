// Reads a Mapbox vector tile with the layers of the OpenMapTiles schema.
import { classifyRings, VectorTile, type VectorTileFeature } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import type { Point } from '../../layout';
import type { PlaceKind, PlaceLabel, Polygon } from '../map-scene';
import { fromWorld, WORLD_SIZE } from '../projection';
import { TILE_LINES, type Tile, type TileIndex, type TileLine } from './tile';
import { waterLayer } from './water-layer';

const GEOMETRY = { point: 1, line: 2, polygon: 3 };
const LONGEST_NAME = 40;

const ROAD_LINES = new Map<unknown, TileLine>([
  ['motorway', 'motorway'],
  ['trunk', 'highway'],
  ['primary', 'highway'],
  ['secondary', 'street'],
  ['tertiary', 'street'],
  ['minor', 'street'],
]);
const PLACE_KINDS = new Map<unknown, PlaceKind>([
  ['city', 'town'],
  ['town', 'village'],
  ['village', 'village'],
  ['suburb', 'village'],
  ['hamlet', 'village'],
]);

/** The part of a segment inside the tile. Tiles overlap, and an area is cut off along or beyond the tile's edge. */
function clipped(a: Point, b: Point, extent: number): [Point, Point] | null {
  let [first, last] = [0, 1];
  for (const axis of ['x', 'y'] as const) {
    const step = b[axis] - a[axis];
    if (step === 0 && (a[axis] <= 0 || a[axis] >= extent)) return null;
    if (step === 0) continue;
    const crossings = [-a[axis] / step, (extent - a[axis]) / step];
    first = Math.max(first, Math.min(...crossings));
    last = Math.min(last, Math.max(...crossings));
  }
  const along = (share: number): Point => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });
  return first < last ? [along(first), along(last)] : null;
}

/** Throws if the bytes are not a vector tile. */
export function readTile(bytes: Uint8Array, { x, y, z }: TileIndex): Tile {
  const { layers } = new VectorTile(new PbfReader(bytes));
  if (bytes.length > 0 && Object.keys(layers).length === 0 && bytes[0] !== 0x1a) throw new Error('it has no layers');
  const side = WORLD_SIZE / 2 ** z;
  const origin = { x: x * side, y: WORLD_SIZE - y * side };
  const ends = new Map<TileLine, number[]>(TILE_LINES.map((line) => [line, []]));
  const water: Polygon[] = [];
  const names: PlaceLabel[] = [];

  function featuresOf(name: string, type: number): VectorTileFeature[] {
    const layer = layers[name];
    const features = Array.from({ length: layer?.length ?? 0 }, (_, index) => layer.feature(index));
    return features.filter((feature) => feature.type === type);
  }
  const worldOf = (point: Point, { extent }: VectorTileFeature): Point => ({
    x: origin.x + (point.x * side) / extent,
    y: origin.y - (point.y * side) / extent,
  });
  function addLines(line: TileLine | undefined, feature: VectorTileFeature): void {
    for (const points of line ? feature.loadGeometry() : []) {
      for (let index = 1; index < points.length; index++) {
        for (const end of clipped(points[index - 1], points[index], feature.extent) ?? [])
          ends.get(line!)!.push((end.x * side) / feature.extent, (-end.y * side) / feature.extent);
      }
    }
  }
  function addName(kind: PlaceKind | undefined, text: unknown, feature: VectorTileFeature): void {
    const [points] = feature.loadGeometry();
    const point = points?.[points.length >> 1];
    const isInside = point && [point.x, point.y].every((value) => value >= 0 && value < feature.extent);
    if (kind && text && isInside)
      names.push({ kind, text: String(text).slice(0, LONGEST_NAME), world: worldOf(point, feature) });
  }

  for (const feature of featuresOf('water', GEOMETRY.polygon)) {
    if (feature.properties.class === 'swimming_pool') continue;
    const cornerOf = (point: Point): [number, number] => {
      const { longitude, latitude } = fromWorld(worldOf(point, feature));
      return [longitude, latitude];
    };
    for (const rings of classifyRings(feature.loadGeometry())) water.push(rings.map((ring) => ring.map(cornerOf)));
    addLines('shore', feature);
  }
  for (const feature of featuresOf('waterway', GEOMETRY.line))
    if (feature.properties.class === 'river') addLines('river', feature);
  for (const feature of featuresOf('transportation', GEOMETRY.line))
    addLines(feature.properties.ramp ? 'street' : ROAD_LINES.get(feature.properties.class), feature);
  for (const feature of featuresOf('aeroway', GEOMETRY.line))
    if (feature.properties.class === 'runway') addLines('airstrip', feature);
  for (const feature of featuresOf('boundary', GEOMETRY.line))
    if (Number(feature.properties.admin_level) <= 4 && !feature.properties.maritime) addLines('state', feature);

  const nameOf = ({ properties }: VectorTileFeature): unknown => properties['name:en'] ?? properties.name;
  const rankOf = ({ properties }: VectorTileFeature): number => Number(properties.rank ?? 99);
  for (const feature of featuresOf('place', GEOMETRY.point).sort((a, b) => rankOf(a) - rankOf(b)))
    addName(PLACE_KINDS.get(feature.properties.class), nameOf(feature), feature);
  for (const feature of featuresOf('water_name', GEOMETRY.point)) addName('water', nameOf(feature), feature);
  for (const feature of featuresOf('transportation_name', GEOMETRY.line)) {
    const { class: roadClass, ref, network } = feature.properties;
    const prefix = network === 'us-interstate' ? 'I-' : network === 'us-highway' ? 'US ' : '';
    if (ref && (roadClass === 'motorway' || roadClass === 'trunk')) addName('road', `${prefix}${ref}`, feature);
  }

  const lines = [...ends].filter(([, numbers]) => numbers.length > 0);
  return {
    key: `${z}/${x}/${y}`,
    water: { polygons: water, layerOf: waterLayer },
    lines: lines.map(([line, numbers]) => ({ line, segments: { origin, ends: new Float32Array(numbers) } })),
    names,
  };
}
