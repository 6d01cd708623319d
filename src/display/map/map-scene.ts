// The Map view as data. deck.gl draws each pane's ground; symbols and text are painted over it.
import type { Layer } from '@deck.gl/core';
import type { Rgba } from '../../products/colours/colour-scale';
import type { GeoPoint } from '../../radar/geometry';
import type { ListedSite } from '../../radar/site';
import type { Legend } from '../annotations/legend';
import type { Note } from '../drawings/drawing';
import type { Point, Rect } from '../layout';
import type { ImageDrawing, ShapesDrawing } from '../scene';
import type { Size } from './pane-layout';
import type { PaneProjection } from './projection';

export interface LineStyle {
  colour: Rgba;
  /** In CSS pixels. */
  width: number;
  /** The opacity, from 0 to 1, of a dark edge that keeps the line visible over bright echo. */
  casing: number;
}

/** Segments in deck.gl's world, as x1, y1, x2, y2 from `origin`. Small numbers stay exact in 32 bits. */
export interface Segments {
  origin: Point;
  ends: Float32Array;
}

export interface LinesGround {
  kind: 'lines';
  /** Panes that show the same ground give it the same id, and share its layer. */
  id: string;
  segments: Segments;
  style: LineStyle;
}

/** An outline followed by its holes. */
export type Polygon = [longitude: number, latitude: number][][];

export interface AreasGround {
  kind: 'areas';
  id: string;
  polygons: Polygon[];
  /** It comes with the tiles, so that its script loads only with them. */
  layerOf: (id: string, polygons: Polygon[]) => Layer;
}

export interface GatesGround extends Omit<ImageDrawing, 'kind' | 'map'> {
  kind: 'gates';
  site: GeoPoint;
  /** Smoothing blends gates whose values differ by no more than this. Null shows the gates as they are. */
  largestBlend: number | null;
}

export interface RadarsGround {
  kind: 'radars';
  id: string;
  sites: readonly ListedSite[];
}

export type Ground = (LinesGround | AreasGround | GatesGround | RadarsGround) & {
  /** Higher ones lie on top. */
  order: number;
  /** It is kept on the graphics card, ready for another scale. */
  isHidden?: boolean;
};

export type PlaceKind = 'city' | 'town' | 'village' | 'airport' | 'runway' | 'radar' | 'ring' | 'water' | 'road';

/** A name on the map. */
export interface PlaceLabel {
  kind: PlaceKind;
  text: string;
  world: Point;
}

export interface PaneScene {
  rect: Rect;
  /** Null for a wind grid, and while the pane has no radar. */
  projection: PaneProjection | null;
  ground: Ground[];
  /** Bottom first. The same drawings as on the ICD's screen. */
  symbols: ShapesDrawing[];
  /** Most important first. */
  places: readonly PlaceLabel[];
  /** VWP or VAD, in the coordinates of the ICD's graphic area. */
  windGrid: Float32Array | null;
  legend: Legend | null;
  notes: Note[];
  /** The cursor of all panes, with this pane's value there. */
  cursor: { point: Point; value: string; hasCross: boolean } | null;
}

export interface MapScene {
  size: Size;
  panes: PaneScene[];
  /** A plain drag draws a line, so only Shift or two fingers move the map. */
  isDrawing: boolean;
}
