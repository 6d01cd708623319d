import type { AreasGround, PlaceLabel, Segments } from '../map-scene';
import { toWorld, WORLD_SIZE, type PaneProjection } from '../projection';

/** Bottom first. */
export const TILE_LINES = ['river', 'shore', 'street', 'highway', 'motorway', 'airstrip', 'state'] as const;
export type TileLine = (typeof TILE_LINES)[number];

/** Columns count from the west and rows from the north. */
export interface TileIndex {
  x: number;
  y: number;
  z: number;
}

export interface Tile {
  key: string;
  water: Pick<AreasGround, 'polygons' | 'layerOf'>;
  lines: { line: TileLine; segments: Segments }[];
  /** Most important first. */
  names: PlaceLabel[];
}

/** What there is of the tiles for one pane. */
export interface PaneTiles {
  tiles: Tile[];
  /** Every tile in sight has arrived, and they have state lines of their own. */
  replacesBorders: boolean;
}

/** A service that has only detailed tiles would need too many for a wide view. */
const MOST_TILES = 48;

/** The tiles that cover a pane, each shown 512 to 1024 pixels wide where the service has that zoom. */
export function tilesInSight({ camera, rect }: PaneProjection, minZoom: number, maxZoom: number): TileIndex[] {
  const z = Math.max(minZoom, Math.min(maxZoom, Math.floor(camera.zoom)));
  const [middle, side] = [toWorld(camera), WORLD_SIZE / 2 ** z];
  function span(centre: number, pixels: number): number[] {
    const half = pixels / 2 / 2 ** camera.zoom;
    const first = Math.max(0, Math.floor((centre - half) / side));
    const last = Math.min(2 ** z - 1, Math.floor((centre + half) / side));
    return Array.from({ length: Math.min(MOST_TILES + 1, last - first + 1) }, (_, index) => first + index);
  }
  const tiles = span(WORLD_SIZE - middle.y, rect.height).flatMap((y) =>
    span(middle.x, rect.width).map((x) => ({ x, y, z })),
  );
  return tiles.length > MOST_TILES ? [] : tiles;
}
