// The boxes through which aircraft arrive at a runway and depart from it.
import type { Airport } from '../../radar/airport';
import { distanceKm, project, type GeoPoint, type Position } from '../../radar/geometry';
import { KM_PER_KFT, KM_PER_NMI } from '../../radar/units';

/** Arrival or departure. */
export type Operation = 'A' | 'D';
/** Miles on final, the runway itself, and miles on departure. */
export type Place = '3MF' | '2MF' | '1MF' | 'RWY' | '1MD' | '2MD';

export interface Box {
  place: Place;
  /** Anticlockwise, from the right-hand corner at which the aircraft enters. */
  corners: readonly [Position, Position, Position, Position];
}

export interface Corridor {
  airport: string;
  runway: string;
  operation: Operation;
  /** In the order in which they are flown. */
  boxes: Box[];
}

function corridorBoxes(
  start: Position,
  end: Position,
  lengthKm: number,
  halfWidthKm: number,
): Record<Operation, Box[]> {
  const apartKm = distanceKm(start, end);
  const [east, north] = [(end.eastKm - start.eastKm) / apartKm, (end.northKm - start.northKm) / apartKm];
  const at = (alongKm: number, leftKm: number): Position => ({
    eastKm: start.eastKm + alongKm * east - leftKm * north,
    northKm: start.northKm + alongKm * north + leftKm * east,
  });
  const box = (place: Place, fromKm: number, toKm: number): Box => ({
    place,
    corners: [at(fromKm, -halfWidthKm), at(toKm, -halfWidthKm), at(toKm, halfWidthKm), at(fromKm, halfWidthKm)],
  });
  // Where a runway is longer than its listed ends are apart, either end may have been extended.
  const shortfallKm = Math.max(0, lengthKm - apartKm);
  const [firstKm, lastKm] = [-shortfallKm, apartKm + shortfallKm];
  const final = (place: Place, mile: number): Box =>
    box(place, firstKm - mile * KM_PER_NMI, firstKm - (mile - 1) * KM_PER_NMI);
  const climb = (place: Place, mile: number): Box =>
    box(place, lastKm + (mile - 1) * KM_PER_NMI, lastKm + mile * KM_PER_NMI);
  const runway = box('RWY', firstKm, lastKm);
  return {
    A: [final('3MF', 3), final('2MF', 2), final('1MF', 1), runway],
    D: [runway, climb('1MD', 1), climb('2MD', 2)],
  };
}

/** An arrival and a departure corridor for each end of each runway, in the radar's projection. */
export function corridorsOf(radar: GeoPoint, airport: Airport, halfWidthNmi: number): Corridor[] {
  return airport.runways.flatMap(({ ends, lengthFt }) =>
    ends.flatMap((threshold, index) => {
      const [start, end] = [project(radar, threshold), project(radar, ends[1 - index])];
      const boxes = corridorBoxes(start, end, (lengthFt / 1000) * KM_PER_KFT, halfWidthNmi * KM_PER_NMI);
      return (['A', 'D'] as const).map((operation) => {
        return { airport: airport.id, runway: threshold.name, operation, boxes: boxes[operation] };
      });
    }),
  );
}
