// Places a radar's own coordinates on deck.gl's Web Mercator map.
import { WebMercatorViewport } from '@deck.gl/core';
import { cosDeg, EARTH_RADIUS_KM, project, unproject, type GeoPoint, type Position } from '../../radar/geometry';
import { RADIANS_PER_DEGREE } from '../../radar/units';
import type { MapWindow, Point, Rect, View } from '../layout';

/** The side of deck.gl's world at zoom 0, in pixels. */
export const WORLD_SIZE = 512;
/** CSS pixels for each pixel of the ICD's symbols, whatever the size of the window. */
export const SYMBOL_SCALE = 1.1;

export interface MapCamera extends GeoPoint {
  zoom: number;
}

/** A point of deck.gl's world: x to the east, y to the north. */
export function toWorld({ latitude, longitude }: GeoPoint): Point {
  const perRadian = WORLD_SIZE / (2 * Math.PI);
  return {
    x: perRadian * (longitude * RADIANS_PER_DEGREE + Math.PI),
    y: perRadian * (Math.asinh(Math.tan(latitude * RADIANS_PER_DEGREE)) + Math.PI),
  };
}

export function fromWorld({ x, y }: Point): GeoPoint {
  const radiansPerUnit = (2 * Math.PI) / WORLD_SIZE;
  return {
    longitude: (x * radiansPerUnit - Math.PI) / RADIANS_PER_DEGREE,
    latitude: Math.atan(Math.sinh(y * radiansPerUnit - Math.PI)) / RADIANS_PER_DEGREE,
  };
}

export const worldOf = (site: GeoPoint, position: Position): Point => toWorld(unproject(site, position));

const worldPerKm = (latitude: number): number => WORLD_SIZE / (2 * Math.PI * EARTH_RADIUS_KM * cosDeg(latitude));
const halfSide = ({ width, height }: Rect): number => Math.max(1, Math.min(width, height) / 2);

/** The view's range reaches from the middle of the pane to its nearer edges. */
export function cameraOf(site: GeoPoint, { centre, rangeKm }: View, rect: Rect): MapCamera {
  const middle = unproject(site, centre);
  return { ...middle, zoom: Math.log2(halfSide(rect) / rangeKm / worldPerKm(middle.latitude)) };
}

/** The inverse of `cameraOf`. */
export function viewOf(site: GeoPoint, camera: MapCamera, rect: Rect): View {
  return { centre: project(site, camera), rangeKm: halfSide(rect) / 2 ** camera.zoom / worldPerKm(camera.latitude) };
}

/** One pane's map. Points are CSS pixels from the pane's top left corner. */
export class PaneProjection {
  readonly camera: MapCamera;
  readonly viewport: WebMercatorViewport;
  /** In the middle of the pane. */
  readonly pixelsPerKm: number;
  private readonly middle: Point;

  constructor(
    readonly site: GeoPoint,
    readonly view: View,
    readonly rect: Rect,
  ) {
    this.camera = cameraOf(site, view, rect);
    this.viewport = new WebMercatorViewport({ ...this.camera, width: rect.width, height: rect.height });
    this.pixelsPerKm = halfSide(rect) / view.rangeKm;
    this.middle = toWorld(this.camera);
  }

  /** The same as the viewport's `project`, without its matrices: the map is never turned or tilted. */
  pointOfWorld({ x, y }: Point): Point {
    const { rect, middle, viewport } = this;
    return {
      x: rect.width / 2 + (x - middle.x) * viewport.scale,
      y: rect.height / 2 - (y - middle.y) * viewport.scale,
    };
  }

  pointOf(position: Position): Point {
    return this.pointOfWorld(worldOf(this.site, position));
  }

  positionAt({ x, y }: Point): Position {
    const [longitude, latitude] = this.viewport.unproject([x, y]);
    return project(this.site, { longitude, latitude });
  }

  /** The flat window, in the ICD's pixels, that touches the map at a point. Symbols are chosen and picked in it. */
  windowAt(point: Point = { x: this.rect.width / 2, y: this.rect.height / 2 }): MapWindow {
    const position = this.positionAt(point);
    const stretch = cosDeg(this.camera.latitude) / cosDeg(unproject(this.site, position).latitude);
    const pixelsPerKm = this.pixelsPerKm / stretch / SYMBOL_SCALE;
    return {
      clip: { x: 0, y: 0, width: this.rect.width / SYMBOL_SCALE, height: this.rect.height / SYMBOL_SCALE },
      radar: {
        x: point.x / SYMBOL_SCALE - position.eastKm * pixelsPerKm,
        y: point.y / SYMBOL_SCALE + position.northKm * pixelsPerKm,
      },
      pixelsPerKm,
    };
  }
}
