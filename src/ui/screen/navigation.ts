import type { View } from '../../display/layout';
import { rangeKmOf, type Position } from '../../radar/geometry';
import { clamp } from '../../radar/units';
import type { PageWorkstation } from '../kit/context';
import { currentView } from './screen-model';

const CLOSEST_RANGE_KM = 2;
const FARTHEST_RANGE_KM = 600;
const FARTHEST_CENTRE_KM = 500;
/** On the Mercator map a step of panning changes the range too, by less than this share. */
const PAN_RANGE_DRIFT = 0.02;
/** Of the range in view. */
const KEY_PAN_SHARE = 0.08;

function withinReach({ eastKm, northKm }: Position): Position {
  const share = Math.min(1, FARTHEST_CENTRE_KM / rangeKmOf({ eastKm, northKm }));
  return { eastKm: eastKm * share, northKm: northKm * share };
}

export function centreOn({ view }: PageWorkstation, centre: Position): void {
  view.moveCamera({ centre: withinReach(centre) });
}

/** For the active pane, or the one given. A zoom beyond the limits moves nothing. */
export function moveCamera(
  { view }: PageWorkstation,
  { centre, rangeKm }: View,
  pane = view.getState().activePane,
): void {
  const limitedKm = clamp(rangeKm, CLOSEST_RANGE_KM, FARTHEST_RANGE_KM);
  const isBeyond = Math.abs(limitedKm / rangeKm - 1) > PAN_RANGE_DRIFT;
  view.moveCamera({ rangeKm: limitedKm, ...(!isBeyond && { centre: withinReach(centre) }) }, pane);
}

/** Magnifies by a factor, keeping `fixed` where it is on the screen. */
export function zoomBy(workstation: PageWorkstation, factor: number, fixed?: Position): void {
  const { centre, rangeKm: beforeKm } = currentView(workstation);
  const rangeKm = clamp(beforeKm / factor, CLOSEST_RANGE_KM, FARTHEST_RANGE_KM);
  const { eastKm, northKm } = fixed ?? centre;
  const kept = rangeKm / beforeKm;
  workstation.view.moveCamera({
    rangeKm,
    centre: { eastKm: eastKm + (centre.eastKm - eastKm) * kept, northKm: northKm + (centre.northKm - northKm) * kept },
  });
}

/** The cursor moves to the centre, so that values can be read without a mouse. */
export function panByKey(workstation: PageWorkstation, east: number, north: number): void {
  const { centre, rangeKm } = currentView(workstation);
  centreOn(workstation, {
    eastKm: centre.eastKm + east * rangeKm * KEY_PAN_SHARE,
    northKm: centre.northKm + north * rangeKm * KEY_PAN_SHARE,
  });
  workstation.cursor.moveToCentre();
}
