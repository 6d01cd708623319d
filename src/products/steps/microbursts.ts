// Microbursts of a TDWR's surface cut, and what they mean for its runways.
import { detectOutflows, type Outflow } from '../../algorithms/microburst/detect';
import { MICROBURST_PARAMETERS } from '../../algorithms/microburst/parameters';
import { centreOf, outlineOf } from '../../algorithms/microburst/shape';
import { NO_OUTFLOW_TRACKS, trackOutflows, type TrackedOutflow } from '../../algorithms/microburst/tracking';
import { alertText, assessCorridors } from '../../algorithms/runway-alerts/alerts';
import { corridorsOf } from '../../algorithms/runway-alerts/corridors';
import { seenPercentWithin, surveyCorridor, type SurveyedCorridor } from '../../algorithms/runway-alerts/coverage';
import { RUNWAY_ALERT_PARAMETERS } from '../../algorithms/runway-alerts/parameters';
import { airportsOfRadar, type Airport } from '../../radar/airport';
import { azimuthOf, rangeKmOf } from '../../radar/geometry';
import { KM_PER_NMI } from '../../radar/units';
import { airportsWith } from '../adaptation/runways';
import type { MicroburstFeature, MicroburstProduct } from '../types';
import { stretchesOf, trackFronts } from './gust-fronts';
import type { Detection, ProductContext, Tracking } from './step';

export const MICROBURST_GROUP = { name: 'microburst', title: 'Microbursts', table: MICROBURST_PARAMETERS } as const;
export const RUNWAY_ALERT_GROUP = {
  name: 'runwayAlerts',
  title: 'Runway alerts',
  table: RUNWAY_ALERT_PARAMETERS,
} as const;

interface SurfaceFindings {
  elevationDeg: number;
  outflows: Outflow[];
  seenPercent: number;
  airports: Airport[];
  corridors: SurveyedCorridor[];
}

const findOutflows: Detection<SurfaceFindings> = ({ stamp: { site }, tilts: [tilt], parameters, facts }) => {
  const { velocity, reflectivity, elevationDeg } = tilt;
  if (!velocity) return null;
  const settings = parameters(MICROBURST_GROUP);
  const { outflows, isSeen } = detectOutflows({ velocity, reflectivity }, settings);
  const airports = airportsOfRadar(site.id, airportsWith(facts.runways));
  const corridors = airports
    .flatMap((airport) => corridorsOf(site, airport, parameters(RUNWAY_ALERT_GROUP).halfWidthNmi))
    .map((corridor) => surveyCorridor(corridor, isSeen));
  return { elevationDeg, outflows, seenPercent: seenPercentWithin(settings.maxRangeKm, isSeen), airports, corridors };
};

const followOutflows: Tracking<ReturnType<typeof trackOutflows>> = ({ stamp, detected, parameters }, previous) => {
  const found = detected(findOutflows);
  const tracks = previous?.tracks ?? NO_OUTFLOW_TRACKS;
  return found && trackOutflows(tracks, found.outflows, stamp.timeMs, parameters(MICROBURST_GROUP));
};

function toFeature(outflow: TrackedOutflow): MicroburstFeature {
  const position = centreOf(outflow.shape);
  const azran = { azimuthDeg: azimuthOf(position), rangeNmi: rangeKmOf(position) / KM_PER_NMI };
  return { ...outflow, position, ...azran, outline: outlineOf(outflow.shape) };
}

export function buildMicroburstProducts(context: ProductContext): MicroburstProduct[] {
  const { stamp, detected, tracked, trackedOrNull, parameters } = context;
  const found = detected(findOutflows);
  const outflows = tracked(followOutflows)?.outflows;
  if (!found || !outflows) return [];
  // If gust fronts fail, the losses are still given, and no corridor is clear.
  const analysis = trackedOrNull(trackFronts);
  const hazards = { outflows, fronts: analysis && stretchesOf(analysis) };
  const corridors = assessCorridors(found.corridors, hazards, parameters(RUNWAY_ALERT_GROUP));
  return [
    {
      ...stamp,
      abbreviation: 'MB',
      code: 196,
      elevationDeg: found.elevationDeg,
      maxRangeKm: parameters(MICROBURST_GROUP).maxRangeKm,
      seenPercent: found.seenPercent,
      features: outflows.map(toFeature),
      airports: found.airports,
      corridors: corridors.map((corridor) => ({ ...corridor, text: alertText(corridor) })),
    },
  ];
}
