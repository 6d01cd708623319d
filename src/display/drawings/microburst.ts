import { rgba, type Rgba } from '../../products/colours/colour-scale';
import { alertsOf, AVIATION_NOTICE, coverageText, MICROBURST_COLOUR } from '../../products/tables/microburst-tables';
import type { MicroburstFeature, MicroburstProduct } from '../../products/types';
import { distanceKm, positionBetween, type Position } from '../../radar/geometry';
import { plain, warnings } from '../annotations/lines';
import { CHARACTER_HEIGHT, CHARACTER_WIDTH } from '../layout';
import { WHITE, YELLOW, type Shapes } from '../shapes';
import type { OverlayDrawing } from './drawing';

const [RED, GREEN, BLUE] = rgba(MICROBURST_COLOUR);
/** A stronger tint would make the echo under it look like another value. Exact mode blends no colours, and has none. */
const TINT: Rgba = [RED, GREEN, BLUE, 36];
/** The fill is stripes, with the echo between them. In Exact mode each has a black rim. */
const STRIPES = { fit: { spacing: 2.6, width: 0.6 }, exact: { spacing: 6, width: 1 } };
const DASH_LENGTH = 4;
const MIN_DASH_COUNT = 4;
/** With less of the area seen, the lack of a shape says little. */
const POOR_COVERAGE_PERCENT = 50;

const isMicroburst = ({ type }: MicroburstFeature): boolean => type === 'microburst';
const labelOf = ({ lossKt, isConfirmed }: MicroburstFeature): string => `${lossKt}${isConfirmed ? '' : '?'}`;

const sidesOf = (outline: readonly Position[]): [Position, Position][] =>
  outline.map((point, index) => [point, outline[(index + 1) % outline.length]]);

/** Diagonal lines across a convex outline, one of them through its centre. */
function stripesOf({ outline, position }: MicroburstFeature, spacingKm: number): Position[][] {
  const levelOf = ({ eastKm, northKm }: Position): number =>
    (northKm - position.northKm - eastKm + position.eastKm) / Math.SQRT2 / spacingKm;
  const crossings = new Map<number, Position[]>();
  for (const [from, to] of sidesOf(outline)) {
    const [start, end] = [levelOf(from), levelOf(to)];
    for (let level = Math.ceil(Math.min(start, end)); level < Math.max(start, end); level++)
      crossings.set(level, [
        ...(crossings.get(level) ?? []),
        positionBetween(from, to, (level - start) / (end - start)),
      ]);
  }
  return [...crossings.values()].filter((ends) => ends.length === 2);
}

function dashesOf(outline: readonly Position[], pixelsPerKm: number): Position[][] {
  const sides = sidesOf(outline);
  const aroundKm = sides.reduce((sum, [from, to]) => sum + distanceKm(from, to), 0);
  const periodKm = aroundKm / Math.max(MIN_DASH_COUNT, Math.round((aroundKm * pixelsPerKm) / (2 * DASH_LENGTH)));
  const dashes: Position[][] = [];
  let startKm = 0;
  for (const [from, to] of sides) {
    const lengthKm = distanceKm(from, to);
    const at = (km: number): Position => positionBetween(from, to, (km - startKm) / lengthKm);
    for (let dashKm = Math.floor(startKm / periodKm) * periodKm; dashKm < startKm + lengthKm; dashKm += periodKm) {
      // The round ends of a line make each dash longer than this.
      const [firstKm, lastKm] = [Math.max(dashKm, startKm), Math.min(dashKm + 0.4 * periodKm, startKm + lengthKm)];
      if (firstKm < lastKm) dashes.push([at(firstKm), at(lastKm)]);
    }
    startKm += lengthKm;
  }
  return dashes;
}

function drawFill(shapes: Shapes, feature: MicroburstFeature, pixelsPerKm: number): void {
  const { axis, radiusKm } = feature.shape;
  if (shapes.mode === 'fit') shapes.link(axis[0], axis[1], TINT, 2 * radiusKm * pixelsPerKm);
  const { spacing, width } = STRIPES[shapes.mode];
  for (const [from, to] of stripesOf(feature, spacing / pixelsPerKm)) shapes.link(from, to, MICROBURST_COLOUR, width);
}

function drawOutline(shapes: Shapes, feature: MicroburstFeature, pixelsPerKm: number): void {
  const lines = feature.isConfirmed ? sidesOf(feature.outline) : dashesOf(feature.outline, pixelsPerKm);
  const colour = isMicroburst(feature) ? MICROBURST_COLOUR : WHITE;
  const width = shapes.mode === 'exact' ? 1 : isMicroburst(feature) ? 1.3 : 0.7;
  shapes.rimmed(() => lines.forEach(([from, to]) => shapes.link(from, to, colour, width)));
}

/** Each loss stands above its shape, unless it would cover the loss of a stronger one. */
function drawLosses(shapes: Shapes, features: readonly MicroburstFeature[], pixelsPerKm: number): void {
  const placed: { anchor: Position; width: number }[] = [];
  for (const feature of features) {
    const { axis, radiusKm } = feature.shape;
    const top = axis[0].northKm > axis[1].northKm ? axis[0] : axis[1];
    const anchor = { eastKm: top.eastKm, northKm: top.northKm + radiusKm };
    const width = labelOf(feature).length * CHARACTER_WIDTH;
    const isCrowded = placed.some(
      (other) =>
        Math.abs(other.anchor.eastKm - anchor.eastKm) * pixelsPerKm < (width + other.width) / 2 + CHARACTER_WIDTH &&
        Math.abs(other.anchor.northKm - anchor.northKm) * pixelsPerKm < 2 * CHARACTER_HEIGHT,
    );
    // At a wide range, the labels of weak shapes would hide more than the shapes themselves.
    if (isCrowded || (!isMicroburst(feature) && placed.length > 0 && 2 * radiusKm * pixelsPerKm < width)) continue;
    placed.push({ anchor, width });
    const colour = isMicroburst(feature) ? MICROBURST_COLOUR : WHITE;
    shapes.at(anchor).label(-Math.round(width / 2), -CHARACTER_HEIGHT - 1, labelOf(feature), colour);
  }
}

function runwayNotes(product: MicroburstProduct): string[] {
  const alerts = alertsOf(product);
  return product.airports.flatMap(({ id }) => {
    const own = alerts.filter(({ airport }) => airport === id);
    const raised = own.filter(({ state }) => state.type !== 'NO DATA');
    const unseenCount = own.length - raised.length;
    return plain(
      raised.length > 0 && `${id} ${raised[0].text}${raised.length > 1 ? ` AND ${raised.length - 1} MORE` : ''}`,
      unseenCount > 0 && `${id} NO DATA IN ${unseenCount} RUNWAY ${unseenCount === 1 ? 'CORRIDOR' : 'CORRIDORS'}`,
    ).map(({ text }) => text);
  });
}

export const MICROBURST_DRAWING: OverlayDrawing<MicroburstProduct> = {
  headline({ features }) {
    const microburstCount = features.filter(isMicroburst).length;
    return `MB ${microburstCount} SHEAR ${features.length - microburstCount}`;
  },
  annotation: ({ elevationDeg, seenPercent }) => [
    ...plain(`ELEV ${elevationDeg.toFixed(1)} DEG`, `AREA SEEN ${seenPercent}%`),
    ...warnings('NOT FOR', 'OPERATIONAL', 'AVIATION USE'),
  ],
  layers({ features }, { pixelsPerKm }) {
    function draw(shapes: Shapes): void {
      for (const feature of features.filter(isMicroburst)) drawFill(shapes, feature, pixelsPerKm);
      for (const feature of features.toReversed()) drawOutline(shapes, feature, pixelsPerKm);
      drawLosses(shapes, features, pixelsPerKm);
    }
    return [{ name: 'microbursts', flashes: false, inputs: [pixelsPerKm], draw }];
  },
  notes(product) {
    const hasAlert = product.corridors.some(({ state }) => 'changeKt' in state);
    return plain(
      ...runwayNotes(product),
      product.seenPercent < POOR_COVERAGE_PERCENT && `MB: ${coverageText(product)}`,
      hasAlert && AVIATION_NOTICE.toUpperCase(),
    ).map(({ text }) => ({ text, colour: text.includes(' MBA ') ? MICROBURST_COLOUR : YELLOW }));
  },
  // A storm's or a circulation's own symbol inside a shape is picked before the shape.
  targets: ({ features }, _view, distanceTo) =>
    features.map(({ id, position, outline }) => ({
      id: String(id),
      distance: Math.min(...[position, ...outline].map((point) => distanceTo(point))) + 6,
    })),
  listed: ({ features }, { isInWindow }) => ({
    heading: 'Wind shear losses in knots',
    names: features.filter(({ position }) => isInWindow(position)).map(labelOf),
  }),
};
