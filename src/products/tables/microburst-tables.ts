// The microburst product's attribute table and alphanumeric pages. The ICD has neither: they follow the TVS's.
import { KM_PER_NMI } from '../../radar/units';
import type { MicroburstFeature, MicroburstProduct, RunwayCorridor, TextPage } from '../types';
import { columnPages, tableOf, type AttributeTable, type ColumnLayout } from './attribute-layout';
import { azranText, fieldLine, tenths, whole } from './fields';
import { centred, paginate, radarLine, rowsOr } from './paging';

export const AVIATION_NOTICE = 'not for operational aviation use';
/** No other symbol has it. The FAA's red would be lost in heavy rain, and beside a TVS. */
export const MICROBURST_COLOUR = 'FF70FF';

const typeText = ({ type }: MicroburstFeature): string => (type === 'microburst' ? 'MB' : 'WS');
const statusText = ({ isConfirmed }: MicroburstFeature): string => (isConfirmed ? 'CONFIRMED' : 'UNCONF');
const distanceText = ({ lossDistanceKm }: MicroburstFeature): string => tenths(lossDistanceKm / KM_PER_NMI);

function changeText({ lossKt, previousLossKt }: MicroburstFeature): string {
  if (previousLossKt === null) return 'NEW';
  return `${lossKt > previousLossKt ? '+' : ''}${lossKt - previousLossKt}`;
}

/** Nothing found means little where little was seen. */
export const coverageText = ({ seenPercent, maxRangeKm }: MicroburstProduct): string =>
  `${seenPercent}% SEEN WITHIN ${Math.round(maxRangeKm / KM_PER_NMI)} NMI`;

const LAYOUT: ColumnLayout<MicroburstFeature> = {
  labelWidth: 11,
  itemWidth: 10,
  lines: {
    ' TYPE    ID': (feature) => `${typeText(feature)} ${whole(feature.id, 4)}`,
    ' AZ     RAN': azranText,
    ' LOSS  CHNG': (feature) => `${feature.lossKt} ${changeText(feature).padStart(4)}`,
    ' DIST   DBZ': (feature) => `${distanceText(feature)} ${whole(feature.maxDbz, 4)}`,
    ' STATUS': statusText,
  },
  attributes: {
    ID: ({ id }) => String(id),
    TYPE: typeText,
    'AZ/RAN': azranText,
    LOSS: ({ lossKt }) => String(lossKt),
    CHNG: changeText,
    DIST: distanceText,
    DBZ: ({ maxDbz }) => whole(maxDbz),
    STATUS: statusText,
  },
};

export function microburstTable(product: MicroburstProduct): AttributeTable {
  const empty = `NO WIND SHEAR DETECTED, ${coverageText(product)}`;
  const look = { configuration: null, title: 'Microbursts', outlineColour: MICROBURST_COLOUR, empty };
  return tableOf(look, columnPages(product.features, LAYOUT));
}

const featureLine = (feature: MicroburstFeature): string =>
  fieldLine(
    [String(feature.id), 7],
    [feature.type.toUpperCase(), 20],
    [azranText(feature), 30],
    [String(feature.lossKt), 37],
    [changeText(feature), 45],
    [distanceText(feature), 53],
    [whole(feature.maxDbz), 61],
    [feature.isConfirmed ? 'CONFIRMED' : 'UNCONFIRMED', 75],
  );

function remarksOn({ state }: RunwayCorridor): string[] {
  if (state.type === 'CLEAR') return [];
  if (state.type === 'NO DATA') return [state.cause];
  return [...(state.isConfirmed ? [] : ['unconfirmed']), ...(state.isPartlyUnseen ? ['partly unseen'] : [])];
}

const alertLine = (corridor: RunwayCorridor): string =>
  `     ${corridor.airport.padEnd(9)}${corridor.text.padEnd(24)}${remarksOn(corridor).join(', ').toUpperCase()}`.trimEnd();

/** The corridors that are not clear. */
export const alertsOf = ({ corridors }: MicroburstProduct): RunwayCorridor[] =>
  corridors.filter(({ state }) => state.type !== 'CLEAR');

export function microburstPages(product: MicroburstProduct): TextPage[] {
  const heading = (title: string): string[] => [
    centred(`${title} - ${AVIATION_NOTICE.toUpperCase()}`),
    `${radarLine(product)}   ${coverageText(product)}`,
    '',
  ];
  const noAlerts =
    product.corridors.length > 0 ? 'NO ALERTS: EVERY CORRIDOR WAS SEEN' : 'NO RUNWAYS ARE LISTED FOR THIS RADAR';
  return [
    ...paginate(
      [...heading('RUNWAY ALERTS'), '     AIRPORT  ALERT                   REMARKS'],
      rowsOr(alertsOf(product).map(alertLine), noAlerts),
    ),
    ...paginate(
      [
        ...heading('MICROBURSTS'),
        '     ID         TYPE    AZ/RAN   LOSS  CHANGE    OVER MAX REF        STATUS',
        '                       DEG/NMI     KT      KT     NMI     DBZ',
      ],
      rowsOr(product.features.map(featureLine), 'NO WIND SHEAR DETECTED'),
    ),
  ];
}
