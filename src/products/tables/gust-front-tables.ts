// The gust front product's attribute table and alphanumeric pages. ICD 2620070 has no layout for them.
import type { FrontEvidence } from '../../algorithms/gust-front/evidence';
import { MS_PER_MINUTE } from '../../radar/units';
import type { GustFront, GustFrontArrival, GustFrontProduct, Motion, TextPage } from '../types';
import { columnPages, tableOf, type AttributeTable, type ColumnLayout } from './attribute-layout';
import { azranText, fieldLine, hourMinuteText, motionText, whole } from './fields';
import { AVIATION_NOTICE } from './microburst-tables';
import { centred, paginate, radarLine, rowsOr } from './paging';

export const GUST_FRONT_COLOUR = 'D98CFF';

const UNKNOWN_SHORT = 'UNK';
const EVIDENCE_WORDS: Readonly<Record<FrontEvidence, string>> = {
  convergence: 'CONV',
  'azimuthal shear': 'SHEAR',
  'thin line': 'LINE',
};

const gainText = (gainKt: number | null): string => (gainKt === null ? UNKNOWN_SHORT : `+${whole(gainKt)}`);
const movementText = ({ motion }: GustFront): string => (motion ? motionText(motion) : 'UNCONF');
const windText = (wind: Motion | null): string => (wind ? motionText(wind) : UNKNOWN_SHORT);

export const minutesUntil = (arrival: GustFrontArrival, { timeMs }: GustFrontProduct): number =>
  (arrival.timeMs - timeMs) / MS_PER_MINUTE;

/** Says how much could be seen, since "no fronts" is true only there. */
const coverageText = ({ seenPercent, searchedRangeNmi }: GustFrontProduct): string =>
  `VELOCITY OVER ${whole(seenPercent)}% OF THE AREA WITHIN ${whole(searchedRangeNmi)} NM`;

function layoutOf(product: GustFrontProduct): ColumnLayout<GustFront> {
  const airportText = ({ arrivals }: GustFront): string => arrivals.at(0)?.airport ?? '';
  const minutesText = ({ arrivals: [first] }: GustFront): string => (first ? whole(minutesUntil(first, product)) : '');
  return {
    labelWidth: 10,
    itemWidth: 10,
    lines: {
      ' FRONT ID': (front) => `GF${front.id} `,
      ' AZ/RAN': (front) => `${azranText(front)} `,
      ' GAIN/LEN': (front) => `${gainText(front.gainKt)}/${whole(front.lengthNmi, 3)} `,
      ' FCST MVT': (front) => `${movementText(front)} `,
      ' ARPT MIN': (front) => `${airportText(front)} ${minutesText(front).padStart(2)} `,
    },
    attributes: {
      'Front ID': (front) => `GF${front.id}`,
      'Azimuth/range (deg/nmi)': azranText,
      'Gain (kt)': (front) => gainText(front.gainKt),
      'Length (nmi)': (front) => whole(front.lengthNmi),
      'Movement (deg/kt)': (front) => (front.confirmed ? movementText(front) : 'Unconfirmed'),
      'Next airport': airportText,
      'Arrival (min)': minutesText,
    },
  };
}

export function gustFrontTable(product: GustFrontProduct): AttributeTable {
  const empty = ` NO GUST FRONTS; ${coverageText(product)}`;
  const look = { configuration: null, title: 'Gust fronts', outlineColour: GUST_FRONT_COLOUR, empty };
  return tableOf(look, columnPages(product.fronts, layoutOf(product)));
}

const frontRow = (front: GustFront): string =>
  fieldLine(
    [`GF${front.id}`, 6],
    [azranText(front), 16],
    [whole(front.lengthNmi), 24],
    [gainText(front.gainKt), 31],
    [movementText(front), 42],
    [front.confirmed ? 'CONFIRMED' : 'UNCONFIRMED', 56],
    [front.evidence.map((kind) => EVIDENCE_WORDS[kind]).join(' '), 74],
  );

const arrivalRow = (product: GustFrontProduct, id: number, arrival: GustFrontArrival): string =>
  fieldLine(
    [arrival.airport, 9],
    [`GF${id}`, 16],
    [hourMinuteText(arrival.timeMs), 25],
    [whole(minutesUntil(arrival, product)), 32],
    [gainText(arrival.gainKt), 39],
    [windText(arrival.windAhead), 52],
    [windText(arrival.windBehind), 66],
  );

export function gustFrontPages(product: GustFrontProduct): TextPage[] {
  const heading = (title: string, ...columns: string[]): string[] => [
    centred(title),
    centred(AVIATION_NOTICE.toUpperCase()),
    radarLine(product),
    `     ${coverageText(product)}`,
    '',
    ...columns,
  ];
  const frontHeader = heading(
    'GUST FRONTS',
    '    ID    AZ/RAN  LENGTH   GAIN   MOVEMENT        STATUS          EVIDENCE',
    '        (DEG/NM)    (NM)   (KT)   (DEG/KT)',
  );
  const arrivalHeader = heading(
    'GUST FRONT ARRIVALS',
    '  AIRPORT     ID     TIME     IN   GAIN   WIND AHEAD   WIND BEHIND',
    '                    (UTC)  (MIN)   (KT)     (DEG/KT)      (DEG/KT)',
  );
  const arrivalRows = product.fronts
    .flatMap(({ id, arrivals }) => arrivals.map((arrival) => ({ id, arrival })))
    .sort((a, b) => a.arrival.timeMs - b.arrival.timeMs)
    .map(({ id, arrival }) => arrivalRow(product, id, arrival));
  return [
    ...paginate(frontHeader, rowsOr(product.fronts.map(frontRow), 'NO GUST FRONTS DETECTED')),
    ...paginate(arrivalHeader, arrivalRows),
  ];
}
