import type { Wind, WindColumn, WindProfileProduct, WindTableRow } from '../../../products/types';
import { CODE, PACKET, RMS_CLASS_KT } from '../codes';
import { checkCount, LIMITS } from '../limits';
import { isText, placedText, records, type Packet, type PlacedText } from '../wire/packets';
import { symbolPackets, type Source } from './source';
import { nearestWithMinutes } from './stamp';
import * as table from './table-text';

// The product is a drawing of 512 x 512 pixels: a barb's time and altitude are those of the labels in line with it.
export const AXIS_X = 52;
export const AXIS_Y = 479;
/** From the corner of a label to the barbs that it stands for. */
export const TIME_LABEL_OFFSET = 14;
export const ALTITUDE_LABEL_OFFSET = 4;

function tableRow(words: string[]): WindTableRow {
  const optional = (word: string): number | null => (word === 'NA' ? null : table.numbersIn([word], 1)[0]);
  const required = words.filter((_, column) => column !== 3 && column !== 7);
  const [hundredsFt, eastwardMps, northwardMps, directionDeg, speedKt, rmsKt, slantRangeNmi, elevationDeg] =
    table.numbersIn(required, 8);
  return {
    altitudeFt: hundredsFt * 100,
    directionDeg,
    speedKt,
    rmsKt,
    eastwardMps,
    northwardMps,
    upwardCmPerSecond: optional(words[3]),
    divergencePerKilosecond: optional(words[7]),
    slantRangeNmi,
    elevationDeg,
  };
}

/** The index of the label in line with a barb, or -1. */
function labelAt(places: readonly number[], place: number, tolerance: number): number {
  return places.findIndex((candidate) => Math.abs(candidate - place) <= tolerance);
}

function readGrid(packets: Packet[], timeMs: number): Pick<WindProfileProduct, 'altitudesFt' | 'columns'> {
  const texts = packets.filter(isText).map(placedText);
  const isTime = ({ j, text }: PlacedText): boolean => j > AXIS_Y && /^\d{4}$/.test(text.trim());
  const isAltitude = ({ i, j, text }: PlacedText): boolean => i < AXIS_X && j < AXIS_Y && table.isNumber(text.trim());
  const times = texts.filter(isTime).toSorted((a, b) => a.i - b.i);
  const altitudes = texts.filter(isAltitude).toSorted((a, b) => b.j - a.j);
  checkCount(times.length + altitudes.length, LIMITS.features, 'axis labels');
  const altitudesFt = altitudes.map(({ text }) => Math.round(table.numberIn(text) * 1000));
  const columns = times.map(({ text }): WindColumn => {
    const minutesOfDay = Math.floor(Number(text) / 100) * 60 + (Number(text) % 100);
    return { timeMs: nearestWithMinutes(timeMs, minutesOfDay), winds: [] };
  });
  const columnXs = times.map(({ i }) => i + TIME_LABEL_OFFSET);
  const rowYs = altitudes.map(({ j }) => j + ALTITUDE_LABEL_OFFSET);
  const barbs = packets.filter(({ code }) => code === PACKET.windBarb).flatMap((packet) => records(packet, 5));
  checkCount(barbs.length, LIMITS.packets, 'wind barbs');
  for (const [colour, x, y, directionDeg, speedKt] of barbs.toSorted((a, b) => b[2] - a[2])) {
    const [column, row] = [labelAt(columnXs, x, 10), labelAt(rowYs, y, 3)];
    if (column < 0 || row < 0) throw new Error('a wind barb lines up with no time or altitude');
    const rmsKt = Math.max(0, colour - 1) * RMS_CLASS_KT;
    columns[column].winds.push({ altitudeFt: altitudesFt[row], directionDeg, speedKt, rmsKt });
  }
  return { altitudesFt, columns };
}

function markPartialCircles(winds: Wind[], places: number[] | undefined): void {
  if (!places) return;
  const partial = new Set(places);
  winds.forEach((wind, place) => (wind.partialCircle = partial.has(place)));
}

export function decodeWindProfile(source: Source): WindProfileProduct {
  const { stamp, tabularPages } = source;
  const { altitudesFt, columns } = readGrid(symbolPackets(source), stamp.timeMs);
  const isRow = (words: string[]): boolean => words.length > 3 && table.isNumber(words[0]);
  const rows = table.tableRows(table.tablePages(tabularPages), isRow).map(tableRow);
  for (const wind of columns.at(-1)?.winds ?? []) {
    const isSame = (row: WindTableRow): boolean =>
      row.altitudeFt === wind.altitudeFt && row.directionDeg % 360 === wind.directionDeg % 360;
    wind.rmsKt = rows.find(isSame)?.rmsKt ?? wind.rmsKt;
  }
  markPartialCircles(
    columns.flatMap(({ winds }) => winds),
    source.message.note.partialBarbs,
  );
  markPartialCircles(rows, source.message.note.partialRows);
  return {
    ...stamp,
    abbreviation: 'VWP',
    code: CODE.VWP,
    altitudesFt,
    columns,
    table: rows,
    adaptationPages: table.adaptationPages(tabularPages),
  };
}
