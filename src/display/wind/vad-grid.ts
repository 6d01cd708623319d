// Format IVB (ICD 2620070 12.2, Appendix B): one altitude's Doppler velocities by azimuth, and their fit.
import { vadReflectivityColour } from '../../products/colours/wind-colours';
import type { VadProduct } from '../../products/types';
import { RADIANS_PER_DEGREE } from '../../radar/units';
import { Shapes, WHITE, type ScreenMode } from '../shapes';
import {
  alignedText,
  AXIS_COLOUR,
  PARTIAL_CIRCLE_COLOUR,
  PARTIAL_CIRCLE_KEY,
  RULE_COLOUR,
  windText,
} from './grid-style';

/** ICD 2620070 12.3.2. `belowKt` bounds the data's maximum minus minimum. */
const SPANS = [
  { belowKt: 60, spanKt: 80, labelStepKt: 10 },
  { belowKt: 100, spanKt: 120, labelStepKt: 20 },
  { belowKt: 140, spanKt: 160, labelStepKt: 20 },
  { belowKt: 180, spanKt: 180, labelStepKt: 30 },
  { belowKt: Infinity, spanKt: 400, labelStepKt: 50 },
] as const;
type Span = (typeof SPANS)[number];

const [LEFT, RIGHT, TOP, BOTTOM] = [40, 496, 24, 456];
const MIDDLE_X = (LEFT + RIGHT) / 2;
const COMPASS_POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW', 'N'];
const NYQUIST_COLOUR = '00E0FF';
const CURVE_STEP_DEG = 3;
const POINT_SIZE = 3;
const NOTED_DIFFERENCE_KT = 1;

const fittedKt = ({ offsetKt, amplitudeKt, phaseDeg }: VadProduct, azimuthDeg: number): number =>
  offsetKt + amplitudeKt * Math.sin((azimuthDeg + phaseDeg) * RADIANS_PER_DEGREE);

/** Centred on zero, so a later row of the table is taken where a point or the curve would fall off. */
export function spanOf({ points, offsetKt, amplitudeKt }: VadProduct): Span {
  const velocitiesKt = points.map(({ velocityKt }) => velocityKt);
  const [lowestKt, highestKt] = [Math.min(...velocitiesKt), Math.max(...velocitiesKt)];
  const reachKt = Math.max(-lowestKt, highestKt, Math.abs(offsetKt) + Math.abs(amplitudeKt));
  const fits = ({ belowKt, spanKt }: Span): boolean => highestKt - lowestKt < belowKt && reachKt <= spanKt / 2;
  return SPANS.find(fits) ?? SPANS[SPANS.length - 1];
}

const xOf = (azimuthDeg: number): number => LEFT + (azimuthDeg / 360) * (RIGHT - LEFT);
const yOf = (velocityKt: number, { spanKt }: Span): number =>
  (TOP + BOTTOM) / 2 - (velocityKt / spanKt) * (BOTTOM - TOP);

/** The Nyquist velocity, where the data has one and the axis reaches it. */
const shownNyquistKt = ({ nyquistKt }: VadProduct, { spanKt }: Span): number | null =>
  nyquistKt && nyquistKt <= spanKt / 2 ? nyquistKt : null;

/**
 * ICD 2620070 12.2: V is the horizontal wind speed. The points and the curve are radial velocities, which on a steep
 * cut are smaller, so the curve's own amplitude is added where the difference shows.
 */
function equationOf({ offsetKt, speedKt, amplitudeKt, phaseDeg }: VadProduct): string {
  const phase = `${phaseDeg < 0 ? '-' : '+'} ${Math.abs(Math.round(phaseDeg))}°`;
  const radial = speedKt - amplitudeKt >= NOTED_DIFFERENCE_KT ? ` (${amplitudeKt.toFixed(1)} ALONG THE BEAM)` : '';
  return `FIT = ${offsetKt.toFixed(1)} + ${speedKt.toFixed(1)} SIN(AZ ${phase}) KT${radial}`;
}

function drawAxes(shapes: Shapes, span: Span): void {
  COMPASS_POINTS.forEach((name, index) => {
    const x = xOf(45 * index);
    shapes.line(x, TOP, x, BOTTOM, RULE_COLOUR);
    alignedText(shapes, x, BOTTOM + 9, String(45 * index), 'centre');
    alignedText(shapes, x, BOTTOM + 20, name, 'centre', AXIS_COLOUR);
  });
  for (let velocityKt = -span.spanKt / 2; velocityKt <= span.spanKt / 2; velocityKt += span.labelStepKt) {
    const y = Math.round(yOf(velocityKt, span));
    shapes.line(LEFT, y, RIGHT, y, velocityKt === 0 ? AXIS_COLOUR : RULE_COLOUR);
    alignedText(shapes, LEFT - 4, y, velocityKt > 0 ? `+${velocityKt}` : String(velocityKt), 'right');
  }
  shapes.outline({ x: LEFT, y: TOP, width: RIGHT - LEFT + 1, height: BOTTOM - TOP + 1 }, AXIS_COLOUR);
  alignedText(shapes, 4, 9, 'VELOCITY (KT, + AWAY)', 'left', AXIS_COLOUR);
  alignedText(shapes, MIDDLE_X, BOTTOM + 32, 'AZIMUTH (DEG)', 'centre', AXIS_COLOUR);
}

function drawNyquistLines(shapes: Shapes, nyquistKt: number, span: Span): void {
  for (const sign of [1, -1]) {
    const y = Math.round(yOf(sign * nyquistKt, span));
    for (let x = LEFT; x < RIGHT; x += 8) shapes.line(x, y, x + 4, y, NYQUIST_COLOUR);
    const label = `NYQUIST ${sign > 0 ? '+' : '-'}${Math.round(nyquistKt)}`;
    alignedText(shapes, RIGHT - 3, y + 7 * sign, label, 'right', NYQUIST_COLOUR);
  }
}

export function drawVad(product: VadProduct, mode: ScreenMode): Float32Array {
  const shapes = new Shapes(mode);
  const span = spanOf(product);
  const snap = mode === 'exact' ? Math.round : (value: number): number => value;
  const at = (azimuthDeg: number, velocityKt: number): [number, number] => [
    snap(xOf(azimuthDeg)),
    snap(yOf(velocityKt, span)),
  ];
  drawAxes(shapes, span);
  const nyquistKt = shownNyquistKt(product, span);
  if (nyquistKt) drawNyquistLines(shapes, nyquistKt, span);
  for (const { azimuthDeg, velocityKt, reflectivityDbz } of product.points) {
    shapes.circle(...at(azimuthDeg, velocityKt), POINT_SIZE, vadReflectivityColour(reflectivityDbz));
  }
  const onCurve = (azimuthDeg: number): [number, number] => at(azimuthDeg, fittedKt(product, azimuthDeg));
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += CURVE_STEP_DEG) {
    shapes.line(...onCurve(azimuthDeg), ...onCurve(azimuthDeg + CURVE_STEP_DEG), WHITE);
  }
  alignedText(shapes, MIDDLE_X, BOTTOM + 47, equationOf(product), 'centre', WHITE);
  if (product.partialCircle) alignedText(shapes, RIGHT, 9, PARTIAL_CIRCLE_KEY, 'right', PARTIAL_CIRCLE_COLOUR);
  return shapes.finish();
}

/** What the grid shows. */
export function vadText(product: VadProduct): string[] {
  const span = spanOf(product);
  const nyquistKt = shownNyquistKt(product, span);
  return [
    `${product.points.length} velocities by azimuth at ${product.altitudeFt} ft MSL, on an axis of ±${span.spanKt / 2} kt`,
    `Wind ${windText(product)}`,
    equationOf(product),
    ...(nyquistKt ? [`Nyquist velocity ±${Math.round(nyquistKt)} kt`] : []),
  ];
}
