// The map's colours and type. All stay below the weather in brightness, and none is a colour of a symbol.
import type { Rgba } from '../../products/colours/colour-scale';
import type { RadarKind } from '../../radar/site';
import type { LineStyle, PlaceKind } from './map-scene';

export const LAND = '#0c0f14';
export const PANE_GAP = '#2b313a';
export const WATER: Rgba = [11, 26, 44, 255];
/** Behind the legend, the caption and other text that stands on the map. */
export const CARD = 'rgba(13, 16, 21, 0.86)';
export const TEXT = '#e8ecf2';
export const MUTED_TEXT = '#aab3c0';
export const HALO = 'rgba(5, 7, 10, 0.88)';

export const font = (sizePx: number, weight = 500): string => `${weight} ${sizePx}px Inter, system-ui, sans-serif`;

export const LINES = {
  county: { colour: [200, 205, 215, 104], width: 0.8, casing: 0.36 },
  /** Where counties are small on the screen. */
  farCounty: { colour: [186, 192, 204, 52], width: 0.8, casing: 0.12 },
  state: { colour: [214, 220, 230, 190], width: 1.2, casing: 0.55 },
  ring: { colour: [175, 200, 235, 90], width: 0.8, casing: 0.28 },
  /** The end of the radar's coverage. */
  limit: { colour: [140, 170, 210, 150], width: 1, casing: 0.15 },
  runway: { colour: [240, 244, 250, 255], width: 2.2, casing: 0.8 },
  airstrip: { colour: [200, 206, 216, 150], width: 1.4, casing: 0.3 },
  shore: { colour: [165, 205, 240, 200], width: 1, casing: 0.55 },
  river: { colour: [90, 140, 190, 110], width: 0.8, casing: 0 },
  motorway: { colour: [214, 168, 128, 190], width: 1.4, casing: 0.6 },
  highway: { colour: [205, 180, 155, 150], width: 1, casing: 0.42 },
  street: { colour: [175, 172, 170, 80], width: 0.8, casing: 0.22 },
} as const satisfies Record<string, LineStyle>;

export const RADAR_COLOURS: Readonly<Record<RadarKind, Rgba>> = {
  tdwr: [190, 170, 255, 255],
  wsr88d: [127, 190, 250, 255],
};

export interface PlaceStyle {
  sizePx: number;
  weight: number;
  colour: string;
  /** What marks the place. A name without a mark is centred on it. */
  mark: 'dot' | 'triangle' | 'radar' | null;
  /** Clear space around the name, in pixels. */
  spacing: number;
  /** It is left out at smaller scales. */
  fromPixelsPerKm: number;
}

export const PLACES: Readonly<Record<PlaceKind, PlaceStyle>> = {
  city: { sizePx: 13, weight: 600, colour: '#f0f3f7', mark: 'dot', spacing: 12, fromPixelsPerKm: 0 },
  town: { sizePx: 12, weight: 500, colour: '#dbe0e8', mark: 'dot', spacing: 20, fromPixelsPerKm: 0.5 },
  village: { sizePx: 11, weight: 450, colour: '#c3cad5', mark: 'dot', spacing: 28, fromPixelsPerKm: 1.6 },
  airport: { sizePx: 11, weight: 600, colour: '#a5d2f0', mark: 'triangle', spacing: 6, fromPixelsPerKm: 1.5 },
  runway: { sizePx: 10, weight: 600, colour: '#f0f4fa', mark: null, spacing: 0, fromPixelsPerKm: 30 },
  radar: { sizePx: 11, weight: 650, colour: '#b9cdfa', mark: 'radar', spacing: 1, fromPixelsPerKm: 0 },
  ring: { sizePx: 10, weight: 550, colour: '#b4c6de', mark: null, spacing: 2, fromPixelsPerKm: 0 },
  water: { sizePx: 11, weight: 450, colour: '#8fb8dc', mark: null, spacing: 30, fromPixelsPerKm: 0 },
  road: { sizePx: 10, weight: 600, colour: '#e6c6a6', mark: null, spacing: 12, fromPixelsPerKm: 5 },
};
