// Microbursts and runway alerts. The product is our own: the ICD has none, and the code is that of the WSR-88D's.
import { isoSeconds } from '../../radar/format';
import type { Position } from '../../radar/geometry';
import { KM_PER_NMI } from '../../radar/units';
import { mainTable, plainFields, type Row } from '../export/rows';
import { buildMicroburstProducts, MICROBURST_GROUP, RUNWAY_ALERT_GROUP } from '../steps/microbursts';
import { alertsOf, AVIATION_NOTICE, microburstPages, microburstTable } from '../tables/microburst-tables';
import type { MicroburstFeature, MicroburstProduct, RunwayCorridor } from '../types';
import type { MapItem, ProductDescriptor } from './descriptor';
import { listedAzran, sightingOf } from './parts';

const featureFields = (feature: MicroburstFeature): Row =>
  plainFields({
    id: feature.id,
    type: feature.type,
    ...listedAzran(feature),
    lossKt: feature.lossKt,
    lossDistanceNmi: feature.lossDistanceKm / KM_PER_NMI,
    radiusNmi: feature.shape.radiusKm / KM_PER_NMI,
    maxDbz: feature.maxDbz,
    confirmed: feature.isConfirmed,
    firstSeen: isoSeconds(feature.firstSeenMs),
    previousLossKt: feature.previousLossKt,
  });

function corridorFields({ airport, runway, operation, state, text, boxes }: RunwayCorridor): Row {
  const alert = 'changeKt' in state ? state : null;
  return {
    airport,
    runway,
    operation,
    type: state.type,
    changeKt: alert?.changeKt ?? null,
    place: alert?.place ?? null,
    text,
    confirmed: alert?.isConfirmed ?? null,
    seenPercent: Math.min(...boxes.map((box) => box.seenPercent)),
    cause: 'cause' in state ? state.cause : null,
  };
}

function corridorItem(corridor: RunwayCorridor): MapItem & { kind: string } {
  const [first, last] = [corridor.boxes[0].corners, corridor.boxes.at(-1)!.corners];
  const position: Position = {
    eastKm: (first[0].eastKm + last[2].eastKm) / 2,
    northKm: (first[0].northKm + last[2].northKm) / 2,
  };
  return {
    kind: 'runway-alert',
    ...corridorFields(corridor),
    position,
    outline: [first[0], last[1], last[2], first[3]],
  };
}

const featureRecord = (feature: MicroburstFeature): MapItem => ({
  ...featureFields(feature),
  position: feature.position,
  outline: feature.outline,
});

export const MB = {
  name: 'Microbursts',
  title: 'MICROBURST',
  codes: [196],
  lacksLevel3Form: true,
  form: 'symbols',
  unit: '',
  cadence: 'surface cut',
  radarKind: 'tdwr',
  parameters: [MICROBURST_GROUP, RUNWAY_ALERT_GROUP],
  generate: buildMicroburstProducts,
  choices: { MB: { caption: 'Microbursts' } },
  overlay: { label: 'Microbursts', flashingLabel: null, precedence: 60, isOnByDefault: true },
  alarm: {
    setting: 'microburst',
    label: 'A new microburst',
    urgency: 15,
    threshold: {
      setting: 'minLossKt',
      label: 'Least loss for an alarm',
      default: 30,
      options: [15, 20, 30, 40, 50].map((lossKt) => [lossKt, `${lossKt} kt or more`] as const),
    },
    sightings: ({ features }, minLossKt) =>
      features
        .filter(({ lossKt }) => lossKt >= minLossKt)
        .map((one) => sightingOf(one, `${one.isConfirmed ? '' : 'unconfirmed '}${one.type} of ${one.lossKt} kt`, null)),
  },
  attributeTable: { markKind: 'microburst', build: microburstTable },
  renameStorms: null,
  pages: microburstPages,
  listing: (product) => ({
    notice: AVIATION_NOTICE,
    seenPercent: product.seenPercent,
    airports: product.airports.map(({ id }) => id),
    features: product.features.map(featureFields),
    runwayAlerts: alertsOf(product).map(corridorFields),
  }),
  tables: ({ site, features, corridors }) => [
    mainTable(site, features.map(featureRecord)),
    { name: 'runways', rows: corridors.map(corridorFields) },
  ],
  stampFields: ({ seenPercent }) => ({ notice: AVIATION_NOTICE, areaSeenPercent: seenPercent }),
  mapRecords: (product) => ({
    kind: 'outflow',
    items: [...product.features.map(featureRecord), ...alertsOf(product).map(corridorItem)],
  }),
} as const satisfies ProductDescriptor<MicroburstProduct>;
