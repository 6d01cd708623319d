import type { Rgba } from '../../products/colours/colour-scale';
import type { MapControls } from '../../products/frames/display-controls';
import { positionAt, type Position } from '../../radar/geometry';
import { KM_PER_NMI } from '../../radar/units';
import { CHARACTER_HEIGHT, CHARACTER_WIDTH, isInWindow, type MapWindow, type Rect } from '../layout';
import { Shapes, type Colour, type ScreenMode } from '../shapes';
import { runwaySegments, type Basemap } from './map-data';

// None is a colour of any symbol, and all stay below the weather in brightness.
const COUNTY: Rgba = [150, 138, 124, 255];
const STATE: Rgba = [190, 180, 168, 255];
const RING: Rgba = [104, 118, 138, 255];
const CITY: Rgba = [206, 211, 219, 255];
const AIRPORT: Rgba = [150, 200, 235, 255];
const RUNWAY: Rgba = [232, 236, 242, 255];

/** Fit mode has the pixels for smaller labels than the ICD's. */
const LABEL_SIZE: Readonly<Record<ScreenMode, number>> = { exact: 1, fit: 0.8 };
/** Clear space around a label, in pixels. */
const LABEL_MARGIN = { x: 22, y: 20 };
/** Counties crowd into a haze below this scale. */
const COUNTY_PIXELS_PER_KM = 0.3;

export const showsCounties = (pixelsPerKm: number): boolean => pixelsPerKm >= COUNTY_PIXELS_PER_KM;

function drawSegments(shapes: Shapes, segments: Float32Array, colour: Colour, fitWidth: number): void {
  const width = shapes.mode === 'fit' ? fitWidth : 1;
  for (let at = 0; at < segments.length; at += 4) {
    shapes.link(
      { eastKm: segments[at], northKm: segments[at + 1] },
      { eastKm: segments[at + 2], northKm: segments[at + 3] },
      colour,
      width,
    );
  }
}

export function drawBorders(
  mode: ScreenMode,
  basemap: Basemap | null,
  states: boolean,
  counties: boolean,
): Float32Array {
  const shapes = new Shapes(mode);
  if (basemap && counties) drawSegments(shapes, basemap.counties, COUNTY, 0.45);
  // Counties need the state lines to close.
  if (basemap && (states || counties))
    drawSegments(shapes, basemap.states, states ? STATE : COUNTY, states ? 0.8 : 0.45);
  return shapes.finish();
}

/** The ICD's exact screen has no runways, and at a small scale they would be a blot. */
export const showsRunways = (mode: ScreenMode, pixelsPerKm: number): boolean => mode === 'fit' && pixelsPerKm >= 2;

export function drawRunways(mode: ScreenMode, basemap: Basemap | null): Float32Array {
  const shapes = new Shapes(mode);
  if (basemap) shapes.rimmed(() => drawSegments(shapes, runwaySegments(basemap), RUNWAY, 0.8), 0.8);
  return shapes.finish();
}

/** The closest spacing at which rings stay 40 pixels apart. */
export const ringSpacingNmi = (pixelsPerKm: number): number =>
  [10, 25, 50].find((nmi) => nmi * KM_PER_NMI * pixelsPerKm >= 40) ?? 100;

export function drawRings(mode: ScreenMode, spacingNmi: number, coverageKm: number): Float32Array {
  const shapes = new Shapes(mode);
  for (let nmi = spacingNmi; nmi * KM_PER_NMI <= coverageKm + 5; nmi += spacingNmi) {
    const rangeKm = nmi * KM_PER_NMI;
    for (let degree = 0; degree < 360; degree += 2) {
      shapes.link(positionAt(degree, rangeKm), positionAt(degree + 2, rangeKm), RING, mode === 'fit' ? 0.35 : 1);
    }
    shapes.at(positionAt(180, rangeKm)).rimmed(() => shapes.text(1, -9, `${nmi} NMI`, RING, LABEL_SIZE[mode]));
  }
  return shapes.finish();
}

export interface Place {
  text: string;
  position: Position;
  isAirport: boolean;
}

/** The places that have room at a scale, most important first. Panning does not change them, so labels never jump. */
export function declutter(
  mode: ScreenMode,
  basemap: Basemap,
  { cities, airports }: MapControls,
  pixelsPerKm: number,
): Place[] {
  const airportPlaces = (large: boolean): Place[] =>
    (airports ? basemap.airports : [])
      .filter((airport) => airport.large === large)
      .map(({ code, position }) => ({ text: code, position, isAirport: true }));
  const cityPlaces = (cities ? basemap.cities : []).map(({ name, position, population }) => ({
    text: name,
    position,
    isAirport: false,
    population,
  }));
  const candidates = [
    ...cityPlaces.filter((city) => city.population >= 400_000),
    ...airportPlaces(true),
    ...cityPlaces.filter((city) => city.population < 400_000 && city.population >= 20_000),
    ...airportPlaces(false),
    ...cityPlaces.filter((city) => city.population < 20_000),
  ];

  const size = LABEL_SIZE[mode];
  const rowHeight = CHARACTER_HEIGHT * size + LABEL_MARGIN.y;
  const rows = new Map<number, Rect[]>();
  return candidates.filter(({ text, position }) => {
    const width = (text.length + 1) * CHARACTER_WIDTH * size + LABEL_MARGIN.x;
    const box = { x: position.eastKm * pixelsPerKm, y: position.northKm * pixelsPerKm, width, height: rowHeight };
    const row = Math.floor(box.y / rowHeight);
    const overlaps = (other: Rect): boolean =>
      Math.abs(other.y - box.y) < rowHeight && other.x < box.x + width && box.x < other.x + other.width;
    if (rows.get(row)?.some(overlaps) || rows.get(row - 1)?.some(overlaps) || rows.get(row + 1)?.some(overlaps))
      return false;
    if (!rows.get(row)?.push(box)) rows.set(row, [box]);
    return true;
  });
}

export const placesInWindow = (places: readonly Place[], map: MapWindow): Place[] =>
  places.filter((place) => isInWindow(map, place.position));

export function drawPlaces(mode: ScreenMode, places: readonly Place[]): Float32Array {
  const shapes = new Shapes(mode);
  const size = LABEL_SIZE[mode];
  for (const { text, position, isAirport } of places) {
    const colour = isAirport ? AIRPORT : CITY;
    shapes.at(position).rimmed(() => {
      if (isAirport) shapes.triangle(-2, 2, 2, 2, 0, -2, colour);
      else shapes.circle(0, 0, mode === 'fit' ? 2.2 : 3, colour);
      shapes.text(3, -4 * size, text, colour, size);
    });
  }
  return shapes.finish();
}
