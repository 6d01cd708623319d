import type { VadProduct, Wind, WindColumn, WindProfileProduct } from '../../../products/types';
import { sinDeg } from '../../../radar/geometry';
import { clamp, roundTo } from '../../../radar/units';
import { joinBytes } from '../../bytes';
import { CODE, PACKET, RMS_CLASS_KT } from '../codes';
import { ALTITUDE_LABEL_OFFSET, AXIS_X, AXIS_Y, TIME_LABEL_OFFSET } from '../decode/wind-profile';
import { NO_REFLECTIVITY } from '../note';
import { thresholdHalfwords } from '../thresholds';
import { halfwords, linesPacket, packet, textPacket } from './fields';
import { numbered, type Contents } from './message';
import { tabularPages } from './tables';

// Both products are drawings of 512 x 512 pixels, laid out like the operational wind profile.
const EDGE = 511;
const TOP_Y = 25;
const BOTTOM_Y = 454;
const TIME_LABEL_Y = 490;
const NEWEST_X = 474;
const COLUMN_WIDTH = 38.4;
const FRAME_COLOUR = 6;
const GRID_COLOUR = 7;

/** ICD 2620070 12.2.2: the colour classes of the profile's RMS, and of the VAD's reflectivity. */
const RMS_LABELS: readonly string[] = ['', '0', '4', '8', '12', '16'];
const REFLECTIVITY_LABELS: readonly string[] = ['ND', '<5', '5', '18', '30', '41', '46', '50'];
const REFLECTIVITY_BOUNDS_DBZ: readonly number[] = [5, 18, 30, 41, 46, 50];
/** 12.3.2. */
const VAD_SPANS_KT: readonly number[] = [80, 120, 160, 180, 400];

const frame = (): Uint8Array =>
  linesPacket(FRAME_COLOUR, [
    [0, 0, EDGE, 0],
    [EDGE, 0, EDGE, EDGE],
    [EDGE, EDGE, 0, EDGE],
    [0, EDGE, 0, 0],
    [AXIS_X, 0, AXIS_X, EDGE],
    [0, AXIS_Y, EDGE, AXIS_Y],
  ]);

const gridLines = (ys: readonly number[]): Uint8Array =>
  linesPacket(
    GRID_COLOUR,
    ys.map((y) => [AXIS_X + 1, y, EDGE - 1, y]),
  );

const wholeDirection = ({ directionDeg }: Wind): number => Math.round(directionDeg) % 360;

function columnPackets(column: WindColumn, x: number, altitudesFt: number[], ys: number[]): Uint8Array[] {
  const hoursAndMinutes = new Date(column.timeMs).toISOString().slice(11, 16).replace(':', '');
  const barbs = altitudesFt.map((altitudeFt, row) => {
    const wind = column.winds.find((candidate) => candidate.altitudeFt === altitudeFt);
    if (!wind) return textPacket(GRID_COLOUR, x - 7, ys[row] - ALTITUDE_LABEL_OFFSET, 'ND');
    const colour = clamp(1 + Math.floor(wind.rmsKt / RMS_CLASS_KT), 1, RMS_LABELS.length - 1);
    return packet(PACKET.windBarb, halfwords(colour, x, ys[row], wind.directionDeg, wind.speedKt));
  });
  const tick = linesPacket(FRAME_COLOUR, [[x, AXIS_Y - 10, x, AXIS_Y]]);
  return [tick, textPacket(FRAME_COLOUR, x - TIME_LABEL_OFFSET, TIME_LABEL_Y, hoursAndMinutes), ...barbs];
}

/** Nothing for a product that does not say which of its fits cover only part of the circle. */
function partialCircleNote({ altitudesFt, columns, table }: WindProfileProduct): Contents['note'] {
  // Earlier columns can hold altitudes that are no longer on the grid, and so have no barb.
  const barbs = columns.flatMap(({ winds }) => winds.filter(({ altitudeFt }) => altitudesFt.includes(altitudeFt)));
  const rows = table.toSorted((a, b) => a.altitudeFt - b.altitudeFt);
  if ([...barbs, ...rows].every(({ partialCircle }) => partialCircle === undefined)) return undefined;
  const placesIn = (winds: Wind[]): number[] => winds.flatMap((wind, place) => (wind.partialCircle ? place : []));
  return { partialBarbs: placesIn(barbs), partialRows: placesIn(rows) };
}

export function encodeWindProfile(product: WindProfileProduct): Contents {
  const { altitudesFt, columns } = product;
  const rowHeight = (BOTTOM_Y - TOP_Y) / Math.max(1, altitudesFt.length - 1);
  const ys = altitudesFt.map((_, row) => Math.round(BOTTOM_Y - row * rowHeight));
  const xOf = (index: number): number => Math.round(NEWEST_X - (columns.length - 1 - index) * COLUMN_WIDTH);
  const altitudeLabels = altitudesFt.map((altitudeFt, row) => {
    const label = String(roundTo(altitudeFt / 1000, 3)).padStart(2);
    return textPacket(FRAME_COLOUR, 45 - 7 * label.length, ys[row] - ALTITUDE_LABEL_OFFSET, label);
  });
  const strongest = columns.at(-1)?.winds.toSorted((a, b) => b.speedKt - a.speedKt)[0];
  const drawing = [
    frame(),
    gridLines(ys),
    textPacket(FRAME_COLOUR, 11, TIME_LABEL_Y, 'TIME'),
    textPacket(FRAME_COLOUR, 2, 2, 'ALT KFT'),
    ...altitudeLabels,
    ...columns.flatMap((column, index) => columnPackets(column, xOf(index), altitudesFt, ys)),
  ];
  return {
    code: CODE.VWP,
    halfwords: {
      ...numbered(31, thresholdHalfwords(RMS_LABELS)),
      ...numbered(47, strongest ? [strongest.speedKt, wholeDirection(strongest), strongest.altitudeFt / 10] : [-9999]),
    },
    layers: [joinBytes(drawing)],
    tabularPages: tabularPages(product),
    note: partialCircleNote(product),
  };
}

function vadDrawing({ points, offsetKt, amplitudeKt, phaseDeg }: VadProduct): Uint8Array {
  const reachKt = Math.max(
    Math.abs(offsetKt) + Math.abs(amplitudeKt),
    ...points.map((point) => Math.abs(point.velocityKt)),
  );
  const spanKt = VAD_SPANS_KT.find((span) => span >= 2 * reachKt) ?? 2 * Math.ceil(reachKt);
  const xOf = (azimuthDeg: number): number => AXIS_X + 4 + azimuthDeg * 1.25;
  const yOf = (velocityKt: number): number => (TOP_Y + BOTTOM_Y) / 2 - (velocityKt / spanKt) * (BOTTOM_Y - TOP_Y);
  const onFit = (azimuthDeg: number): number[] => [
    xOf(azimuthDeg),
    yOf(offsetKt + amplitudeKt * sinDeg(azimuthDeg + phaseDeg)),
  ];
  const ticksKt = [-0.5, -0.25, 0, 0.25, 0.5].map((share) => share * spanKt);
  const dots = points.map(({ azimuthDeg, velocityKt, reflectivityDbz }) => {
    const colour = 1 + REFLECTIVITY_BOUNDS_DBZ.filter((bound) => (reflectivityDbz ?? 0) >= bound).length;
    return linesPacket(colour, [[xOf(azimuthDeg), yOf(velocityKt), xOf(azimuthDeg), yOf(velocityKt)]]);
  });
  return joinBytes([
    frame(),
    gridLines(ticksKt.map(yOf)),
    textPacket(FRAME_COLOUR, 2, 2, 'VEL KT'),
    ...ticksKt.map((tickKt) =>
      textPacket(FRAME_COLOUR, 17, yOf(tickKt) - ALTITUDE_LABEL_OFFSET, String(tickKt).padStart(4)),
    ),
    ...[0, 90, 180, 270].map((azimuthDeg) =>
      textPacket(FRAME_COLOUR, xOf(azimuthDeg), TIME_LABEL_Y, String(azimuthDeg)),
    ),
    ...dots,
    linesPacket(
      FRAME_COLOUR,
      Array.from({ length: 72 }, (_, step) => [...onFit(5 * step), ...onFit(5 * step + 5)]),
    ),
  ]);
}

export function encodeVad(product: VadProduct): Contents {
  const { altitudeFt, speedKt, elevationDeg, slantRangeNmi, rmsKt, offsetKt, amplitudeKt, phaseDeg } = product;
  const points = product.points
    .flatMap((point) => [point.azimuthDeg, point.velocityKt, point.reflectivityDbz ?? NO_REFLECTIVITY])
    .map((value) => roundTo(value, 2));
  return {
    code: CODE.VAD,
    halfwords: {
      30: altitudeFt / 1000,
      ...numbered(31, thresholdHalfwords(REFLECTIVITY_LABELS)),
      ...numbered(47, [speedKt, wholeDirection(product), elevationDeg * 10, slantRangeNmi * 10, rmsKt]),
    },
    layers: [vadDrawing(product)],
    note: {
      altitudeFt,
      rmsKt,
      offsetKt,
      amplitudeKt,
      phaseDeg,
      nyquistKt: product.nyquistKt ?? undefined,
      points,
      partialCircle: product.partialCircle,
    },
  };
}
