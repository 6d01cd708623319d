import type { Circulation, Vortex } from '../../products/types';
import type { DisplayControls } from '../../products/frames/display-controls';
import { CHARACTER_WIDTH } from '../layout';
import { RED, WHITE, YELLOW, type Shapes } from '../shapes';
import { drawCross, drawPath } from './storm-symbols';
import { drawIsosceles } from './triangle';

// ICD 2620070 20.3.2.
export const MESOCYCLONE_RANK = 5;
const SMALLEST_DIAMETER = 14;
const MESOCYCLONE_THICKNESS = 4;
/** The ICD gives no size for the spikes or the track marks; these match its other symbols. */
const SPIKE = { length: 4, width: 2 };
const MARK_ARM = 2;
// 21.4, which outranks the 7 x 12 of Appendix A.
const TVS_SIZE = { width: 10, height: 14 };

export const circulationDiameter = (feature: Circulation, pixelsPerKm: number): number =>
  Math.max(SMALLEST_DIAMETER, Math.round(feature.baseDiameterKm * pixelsPerKm));

function drawSpikes(shapes: Shapes, diameter: number): void {
  // The first pixel of the circle on either axis, and the first of its two middle ones.
  const first = shapes.mode === 'exact' ? -Math.floor(diameter / 2) : 0.5 - diameter / 2;
  const middle = shapes.mode === 'exact' ? -1 : -0.5;
  const [width, length] = [shapes.mode === 'exact' && diameter % 2 === 1 ? 3 : SPIKE.width, SPIKE.length + 1];
  for (const start of [first - SPIKE.length, first + diameter - 1]) {
    shapes.box({ x: start, y: middle, width: length, height: width }, YELLOW);
    shapes.box({ x: middle, y: start, width, height: length }, YELLOW);
  }
}

export function drawCirculation(shapes: Shapes, feature: Circulation, pixelsPerKm: number): void {
  const diameter = circulationDiameter(feature, pixelsPerKm);
  const isMesocyclone = feature.rank >= MESOCYCLONE_RANK;
  shapes.at(feature.position).circle(0, 0, diameter, YELLOW, isMesocyclone ? MESOCYCLONE_THICKNESS : 1);
  if (isMesocyclone && feature.lowBase) drawSpikes(shapes, diameter);
}

/** Down and to the left: storm IDs and hail symbols go to the right, and a TVS reaches upward. */
export function drawCirculationId(shapes: Shapes, feature: Circulation, pixelsPerKm: number): void {
  if (feature.rank < MESOCYCLONE_RANK) return;
  const id = String(feature.id);
  const clearance = Math.ceil((circulationDiameter(feature, pixelsPerKm) / 2) * Math.SQRT1_2) + 2;
  shapes.at(feature.position).label(-clearance - id.length * CHARACTER_WIDTH, clearance, id, WHITE);
}

export function drawCirculationTrack(shapes: Shapes, feature: Circulation, controls: DisplayControls): void {
  const past = controls.circulationPastTracks ? feature.past : [];
  const forecast = controls.circulationForecastTracks ? feature.forecast : [];
  drawPath(shapes, [...past.toReversed(), feature.position, ...forecast], YELLOW, shapes.mode === 'fit' ? 0.8 : 1);
  const reach = MARK_ARM + 0.5;
  for (const position of past) {
    shapes
      .at(position)
      .triangle(-reach, 0.1, reach, 0.1, 0, -reach, YELLOW)
      .triangle(-reach, -0.1, reach, -0.1, 0, reach, YELLOW);
  }
  for (const position of forecast) drawCross(shapes.at(position), MARK_ARM, YELLOW);
}

/** The apex is on the position (21.2.1.1). */
export function drawVortex(shapes: Shapes, { position, type }: Vortex): void {
  const nudge = shapes.mode === 'fit' ? 0.5 : 0;
  const bounds = { x: nudge - TVS_SIZE.width / 2, y: 1 - nudge - TVS_SIZE.height, ...TVS_SIZE };
  drawIsosceles(shapes.at(position), bounds, 'down', type === 'TVS', RED);
}
