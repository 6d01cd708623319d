// A cross-section as the panel shows it: colours and values.
import { NOT_SCANNED, sampleSection, type SectionGrid } from '../../algorithms/cross-section';
import type { RadarKind } from '../../radar/site';
import { fieldPalette, type ColourChoice } from '../colours/palette';
import type { BaseProduct, Motion } from '../types';
import type { Line } from './ruler';
import { shownField, type ShownField } from '../frames/shown-field';

export { pointAlong } from '../../algorithms/cross-section';

/** Between the half-power points. */
const BEAM_WIDTH_DEG: Readonly<Record<RadarKind, number>> = { tdwr: 0.55, wsr88d: 0.95 };

export interface SectionOptions {
  line: Line;
  topKm: number;
  columns: number;
  rows: number;
  dealias: boolean;
  stormMotion: Motion | null;
}

export interface CrossSection extends SectionGrid, SectionOptions {
  cuts: (ShownField & { product: BaseProduct; elevationDeg: number })[];
}

/** `products` are lowest first, and at least one. */
export function buildSection(products: readonly BaseProduct[], options: SectionOptions): CrossSection {
  const cuts = products.map((product) => ({
    ...shownField(product, options.dealias, options.stormMotion),
    product,
    elevationDeg: product.elevationDeg,
  }));
  const beamWidthDeg = BEAM_WIDTH_DEG[products[0].site.kind];
  return { ...options, cuts, ...sampleSection(cuts, { ...options, ...options.line, beamWidthDeg }) };
}

/** RGBA. Scanned air is opaque, and black without echo as on the screen; the rest is transparent. */
export function paintSection(
  { cuts, cutIndexes, levels }: CrossSection,
  colours: ColourChoice,
): Uint8ClampedArray<ArrayBuffer> {
  const palettes = cuts.map(({ product, field }) => fieldPalette(product, field, colours));
  const pixels = new Uint8ClampedArray(4 * levels.length);
  for (let point = 0; point < levels.length; point++) {
    if (cutIndexes[point] === NOT_SCANNED) continue;
    const palette = palettes[cutIndexes[point]];
    const entry = 4 * levels[point];
    for (let channel = 0; channel < 3; channel++)
      pixels[4 * point + channel] = (palette[entry + channel] * palette[entry + 3]) / 255;
    pixels[4 * point + 3] = 255;
  }
  return pixels;
}

/** The gate that a point shows, or null where no beam passed. */
export function sectionGateAt(
  { cuts, cutIndexes, levels, columns }: CrossSection,
  column: number,
  row: number,
): { cut: CrossSection['cuts'][number]; level: number } | null {
  const point = row * columns + column;
  return cutIndexes[point] === NOT_SCANNED ? null : { cut: cuts[cutIndexes[point]], level: levels[point] };
}
