import type { ParameterTable, ValuesOf } from '../parameter';
import { decimal, whole } from '../parameter-entries';

export const ROTATION_PARAMETERS = {
  spanMinutes: whole('Longest time span', 'min', 1, 360, 120),
  maxGapMinutes: whole('Longest gap between cuts', 'min', 1, 60, 12, 'After a longer gap the tracks start again.'),
  minPeakShear: decimal('Minimum peak shear of a region', 'E-3/s', 4, 30, 6),
  minAreaKm2: decimal('Minimum area of a region', 'km²', 0, 20, 1),
  minReflectivityDbz: decimal('Minimum reflectivity', 'dBZ', -10, 50, 20),
  minEchoPercent: whole(
    'Minimum echo cover',
    '%',
    0,
    100,
    40,
    'Within 5 km of the peak. With less, and no storm core near, a region is taken for clutter.',
  ),
  minRangeKm: decimal('Minimum range', 'km', 1, 30, 5),
  maxHeightKm: decimal('Maximum beam height', 'km', 0.5, 4, 2, 'Above the radar.'),
} as const satisfies ParameterTable;

export type RotationParameters = ValuesOf<typeof ROTATION_PARAMETERS>;
