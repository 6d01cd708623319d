import type { TrackedCell } from '../../products/types';
import type { DisplayControls } from '../../products/frames/display-controls';
import { hasGeneratedPrefix } from '../../products/frames/storm-ids';
import type { Position } from '../../radar/geometry';
import { CHARACTER_HEIGHT, CHARACTER_WIDTH } from '../layout';
import { GENERATED_COLOUR, WHITE, type Colour, type Shapes } from '../shapes';

// ICD 2620070 18.2.1.1, 18.3.2 and Appendix A I(B)(2).
const ID_OFFSET = 5;
const PAST_DIAMETER = 5;
const CURRENT_DIAMETER = 7;
const STATIONARY_DIAMETER = 12;
const FORECAST_ARM = 2;
// Appendix A I(B)(3).
const RDA_DIAMETER = 5;

export function drawRdaSymbol(shapes: Shapes): void {
  shapes.at({ eastKm: 0, northKm: 0 }).rimmed(() => shapes.circle(0, 0, RDA_DIAMETER, WHITE, 1));
}

export function drawStormId(shapes: Shapes, { id, position }: { id: string; position: Position }): void {
  shapes.at(position);
  // A prefixed ID goes one line down, clear of the same storm's operational ID, and left, clear of the hail symbol.
  if (hasGeneratedPrefix(id))
    shapes.label(ID_OFFSET - CHARACTER_WIDTH, ID_OFFSET + CHARACTER_HEIGHT, id, GENERATED_COLOUR);
  else shapes.label(ID_OFFSET, ID_OFFSET, id, WHITE);
}

export function drawCross(shapes: Shapes, arm: number, colour: Colour): void {
  shapes.line(-arm, -arm, arm, arm, colour).line(-arm, arm, arm, -arm, colour);
}

export function drawPath(shapes: Shapes, positions: readonly Position[], colour: Colour, width = 1): void {
  for (let index = 1; index < positions.length; index++)
    shapes.link(positions[index - 1], positions[index], colour, width);
}

export function drawStormTrack(shapes: Shapes, cell: TrackedCell, controls: DisplayControls): void {
  const past = controls.cellPastTracks && !cell.stationary ? cell.past : [];
  const forecast = controls.cellForecastTracks && !cell.stationary ? cell.forecast : [];
  drawPath(shapes, [...past.toReversed(), cell.position, ...forecast], WHITE, shapes.mode === 'fit' ? 0.8 : 1);
  for (const position of past) shapes.at(position).circle(0, 0, PAST_DIAMETER, WHITE);
  for (const position of forecast) {
    shapes.at(position).line(-FORECAST_ARM, 0, FORECAST_ARM, 0, WHITE).line(0, -FORECAST_ARM, 0, FORECAST_ARM, WHITE);
  }
  shapes.at(cell.position).circle(0, 0, CURRENT_DIAMETER, WHITE, 1);
  drawCross(shapes, 2, WHITE);
  if (cell.stationary) shapes.circle(0, 0, STATIONARY_DIAMETER, WHITE, 1);
}
