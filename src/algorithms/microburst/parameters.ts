import type { ParameterTable, ValuesOf } from '../parameter';
import { decimal, whole } from '../parameter-entries';

/** The classes are the FAA's. The other values are our own: the FAA's thresholds are not public. */
export const MICROBURST_PARAMETERS = {
  windShearKt: whole('Least loss for wind shear', 'kt', 10, 30, 15),
  microburstKt: whole('Least loss for a microburst', 'kt', 20, 60, 30),
  maxRangeKm: whole('Maximum range', 'km', 10, 60, 35, 'Farther out, the beam passes above a shallow outflow.'),
  minShearMpsPerKm: decimal('Least mean shear', 'm/s/km', 1.5, 10, 2.5, 'Along the beam, across the whole outflow.'),
  maxLengthKm: decimal('Longest distance for one loss', 'km', 2, 10, 4, 'A microburst is at most 4 km across.'),
  minAreaKm2: decimal('Least area', 'km²', 0.2, 10, 0.7),
  maxGapMinutes: decimal(
    'Longest time between detections',
    'min',
    1,
    10,
    2.5,
    'A shape is confirmed by one at the same place no longer ago than this.',
  ),
} as const satisfies ParameterTable;

export type MicroburstParameters = ValuesOf<typeof MICROBURST_PARAMETERS>;
