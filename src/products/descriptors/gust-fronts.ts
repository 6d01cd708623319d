// Gust fronts, by our own algorithm (docs/gust-fronts.md).
import { isoSeconds } from '../../radar/format';
import type { Position } from '../../radar/geometry';
import { mainTable, rowOf, rowsOf, type Row, type Table } from '../export/rows';
import { azranOf } from '../steps/cells';
import { generateGustFronts } from '../steps/gust-front-product';
import { GUST_FRONT_GROUP } from '../steps/gust-fronts';
import { gustFrontPages, gustFrontTable, minutesUntil } from '../tables/gust-front-tables';
import { AVIATION_NOTICE } from '../tables/microburst-tables';
import type { GustFront, GustFrontProduct } from '../types';
import type { MapItem, ProductDescriptor } from './descriptor';
import { listedAzran, listedMotion, tenths } from './parts';

const tenthsOrNull = (value: number | null): number | null => (value === null ? null : tenths(value));
const listedPoints = (points: readonly Position[]): unknown[] => points.map((point) => listedAzran(azranOf(point)));

function listedFront(front: GustFront): Record<string, unknown> {
  return {
    id: front.id,
    points: listedPoints(front.points),
    lengthNmi: tenths(front.lengthNmi),
    gainKt: tenthsOrNull(front.gainKt),
    ...listedMotion(front.motion),
    confirmed: front.confirmed,
    evidence: front.evidence,
    forecasts: front.forecasts.map(({ minutesAhead, points }) => ({ minutesAhead, points: listedPoints(points) })),
    arrivals: front.arrivals.map(({ airport, timeMs, gainKt, windAhead, windBehind }) => ({
      airport,
      time: isoSeconds(timeMs),
      gainKt: tenthsOrNull(gainKt),
      windAhead: windAhead && listedMotion(windAhead),
      windBehind: windBehind && listedMotion(windBehind),
    })),
  };
}

const withEvidenceText = (front: GustFront): Omit<GustFront, 'evidence'> & { evidence: string } => ({
  ...front,
  evidence: front.evidence.join(' and '),
});

/** The front itself, and then its forecasts. */
const curvesOf = ({ points, forecasts }: GustFront): GustFront['forecasts'] => [
  { minutesAhead: 0, points },
  ...forecasts,
];

function tables(product: GustFrontProduct): Table[] {
  const { site, fronts } = product;
  const points = fronts.flatMap((front) =>
    curvesOf(front).flatMap(({ minutesAhead, points: curve }) => {
      const places = curve.map((position) => ({ ...azranOf(position), position }));
      return rowsOf(site, places, { id: front.id, confirmed: front.confirmed, minutesAhead });
    }),
  );
  const arrivals = fronts.flatMap((front) =>
    front.arrivals.map((arrival): Row => {
      const { airport, timeMs, gainKt, windAhead, windBehind } = arrival;
      return rowOf(site, {
        id: front.id,
        airport,
        timeMs,
        minutesAhead: minutesUntil(arrival, product),
        gainKt,
        aheadDirectionDeg: windAhead?.directionDeg ?? null,
        aheadSpeedKt: windAhead?.speedKt ?? null,
        behindDirectionDeg: windBehind?.directionDeg ?? null,
        behindSpeedKt: windBehind?.speedKt ?? null,
      } as object);
    }),
  );
  return [
    mainTable(site, fronts.map(withEvidenceText)),
    { name: 'points', rows: points },
    { name: 'arrivals', rows: arrivals },
  ];
}

const mapItemOf = (front: GustFront): MapItem => ({
  ...withEvidenceText(front),
  curves: curvesOf(front).map(({ minutesAhead, points }) => ({
    kind: minutesAhead === 0 ? 'gust-front-curve' : 'gust-front-forecast',
    points,
    fields: { confirmed: front.confirmed, gainKt: tenthsOrNull(front.gainKt), minutesAhead },
  })),
});

export const GFM = {
  name: 'Gust fronts',
  title: 'GUST FRONTS',
  codes: [140],
  lacksLevel3Form: true,
  form: 'symbols',
  unit: '',
  cadence: 'surface cut',
  parameters: [GUST_FRONT_GROUP],
  generate: generateGustFronts,
  choices: { GFM: {} },
  overlay: { label: 'Gust fronts', flashingLabel: null, precedence: 70, isOnByDefault: true },
  alarm: null,
  attributeTable: { markKind: 'gust front', build: gustFrontTable },
  renameStorms: null,
  pages: gustFrontPages,
  listing: ({ fronts, elevationDeg, seenPercent }) => ({
    notice: AVIATION_NOTICE,
    elevationDeg,
    seenPercent: tenths(seenPercent),
    fronts: fronts.map(listedFront),
  }),
  tables,
  stampFields: ({ seenPercent }) => ({ notice: AVIATION_NOTICE, areaSeenPercent: tenths(seenPercent) }),
  mapRecords: ({ fronts }) => ({ kind: 'gust-front', items: fronts.map(mapItemOf) }),
} as const satisfies ProductDescriptor<GustFrontProduct>;
