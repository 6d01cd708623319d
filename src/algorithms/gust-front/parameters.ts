import type { ParameterTable, ValuesOf } from '../parameter';
import { decimal, whole } from '../parameter-entries';

/** These are our own thresholds. The FAA's are not published. */
export const GUST_FRONT_PARAMETERS = {
  maxRangeKm: whole('Maximum range', 'km', 20, 90, 60),
  minConvergenceMps: decimal(
    'Minimum convergence',
    'm/s',
    2,
    20,
    5,
    'The fall in velocity across the front that is enough without other evidence.',
  ),
  minAzimuthalShearMps: decimal(
    'Minimum azimuthal shear',
    'm/s',
    2,
    20,
    8,
    'The same, for a front that lies along the beam.',
  ),
  minThinLineDb: decimal(
    'Minimum thin line contrast',
    'dB',
    2,
    20,
    4,
    'How far a thin line must stand above both of its sides to be enough without other evidence.',
  ),
  maxThinLineDbz: whole('Maximum thin line reflectivity', 'dBZ', 10, 40, 30, 'A stronger line is taken to be rain.'),
  minSignalToNoise: decimal(
    'Minimum signal to noise',
    '',
    0,
    10,
    2,
    'The evidence along a front, divided by the roughness of the data around it.',
  ),
  minLengthKm: whole('Minimum length', 'km', 5, 50, 10),
  minThinLineLengthKm: whole('Minimum length of a thin line alone', 'km', 5, 80, 15),
  seamJumpMps: whole(
    'Unfolding seam jump',
    'm/s',
    10,
    60,
    20,
    'A larger change from one gate to the next is taken to be an unfolding error.',
  ),
  minSpeedMps: decimal(
    'Minimum speed',
    'm/s',
    0,
    10,
    2,
    'A slower front gets no arrival times, and a slower thin line without velocity evidence is dropped.',
  ),
  maxSpeedMps: whole('Maximum speed', 'm/s', 10, 50, 30),
  maxGapMinutes: whole('Maximum time between cuts', 'min', 1, 20, 12, 'After a longer gap, tracking starts again.'),
  arrivalLimitMinutes: whole('Arrival forecast limit', 'min', 5, 60, 30),
} as const satisfies ParameterTable;

export type GustFrontParameters = ValuesOf<typeof GUST_FRONT_PARAMETERS>;
