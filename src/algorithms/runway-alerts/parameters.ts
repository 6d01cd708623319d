import type { ParameterTable, ValuesOf } from '../parameter';
import { decimal, whole } from '../parameter-entries';

export const RUNWAY_ALERT_PARAMETERS = {
  halfWidthNmi: decimal('Corridor width to each side', 'nmi', 0.1, 2, 0.5),
  minGainKt: whole('Least gain for an alert', 'kt', 5, 40, 15),
  minSeenPercent: whole(
    'Least velocity coverage',
    '%',
    30,
    100,
    70,
    'A corridor reads NO DATA if any of its boxes has usable velocity over less of its area than this.',
  ),
} as const satisfies ParameterTable;

export type RunwayAlertParameters = ValuesOf<typeof RUNWAY_ALERT_PARAMETERS>;
