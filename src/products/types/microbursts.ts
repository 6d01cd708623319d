import type { TrackedOutflow } from '../../algorithms/microburst/tracking';
import type { AssessedCorridor } from '../../algorithms/runway-alerts/alerts';
import type { Airport } from '../../radar/airport';
import type { Position } from '../../radar/geometry';
import type { ProductHeader } from './header';
import type { Located } from './storms';

/** A microburst or a weaker wind shear. Its position is the centre of its shape. */
export interface MicroburstFeature extends Located, TrackedOutflow {
  /** Of the shape, anticlockwise. The first point is not repeated. */
  outline: Position[];
}

/** One runway end's arrival or departure, with its boxes and its alert. */
export interface RunwayCorridor extends AssessedCorridor {
  /** As a tower reads it: "28C A MBA 35K- 3MF". */
  text: string;
}

export interface MicroburstProduct extends ProductHeader<'MB'> {
  elevationDeg: number;
  /** Nothing is sought farther out. */
  maxRangeKm: number;
  /** The part of the area within that range that had usable velocity. */
  seenPercent: number;
  /** Strongest first. */
  features: MicroburstFeature[];
  /** Those that the radar serves, with the user's corrections. */
  airports: Airport[];
  /** Every corridor of those airports, worst first and the clear ones last. They are as old as the product. */
  corridors: RunwayCorridor[];
}
