/** Which storms there are at any time. Each is worked out from the seed and its own number, so the simulation has no end. */
import { cosDeg, sinDeg, type Position } from '../../radar/geometry';
import { speedMpsOf, type Velocity } from '../../radar/vector';
import { airportWeather } from './airport-weather';
import { overlaps, type Feature, type Life, type Path, type Period } from './feature';
import { bowKm, GustFront } from './gust-front';
import { randomSequence } from './noise';
import { OrdinaryCell } from './ordinary-cell';
import { ramp } from './shapes';
import { Supercell } from './supercell';

export const SCENARIOS = ['supercell', 'anticyclone', 'gust-front', 'widespread', 'clear-air'] as const;
export type Scenario = (typeof SCENARIOS)[number];

const MINUTE = 60;

/** Keeps apart the random sequences of different things that have the same number. */
const STREAMS = { supercell: 1, front: 2, lineCell: 3, fieldCell: 4 };

/** Lines of storms lie from south-southwest to north-northeast. Places are given ahead of the radar and to the left. */
const AHEAD_DEG = 110;
const AHEAD = { east: sinDeg(AHEAD_DEG), north: cosDeg(AHEAD_DEG) };

const place = (aheadKm: number, leftKm: number): Position => ({
  eastKm: aheadKm * AHEAD.east - leftKm * AHEAD.north,
  northKm: aheadKm * AHEAD.north + leftKm * AHEAD.east,
});

function velocity(aheadMps: number, leftMps: number): Velocity {
  const { eastKm, northKm } = place(aheadMps, leftMps);
  return { eastMps: eastKm, northMps: northKm };
}

/** Lines and right movers advance equally fast, so that neither runs into the other. */
const ADVANCE_MPS = 8.7;
/** Ordinary cells go with the mean wind, from 227° at 37 kt; supercells turn to its right or left. */
const CELL_SLIDE_MPS = 17;
const CELL_MOTION = velocity(ADVANCE_MPS, CELL_SLIDE_MPS);
const RIGHT_MOVER_SLIDE_MPS = 10.5;
const LEFT_MOVER_MOTION = velocity(0, 22);

const LINE_SPACING_KM = 180;
/** Lines form this far before the radar and die this far past it. */
const LINE_REACH_KM = 270;
const CELLS_BEHIND_FRONT_KM = 11;
const CELL_SPACING_KM = 11;
const CELL_GENERATION_SECONDS = 55 * MINUTE;

/** The whole numbers from just below one value to just above another. */
function numbersAround(lowest: number, highest: number): number[] {
  const first = Math.floor(lowest);
  return Array.from({ length: Math.ceil(highest) - first + 1 }, (_, index) => first + index);
}

const travelKm = (speedMps: number, seconds: number): number => (speedMps * seconds) / 1000;
const secondsToCover = (distanceKm: number, speedMps: number): number => (distanceKm * 1000) / speedMps;

interface Line {
  number: number;
  /** How far ahead of the radar its gust front is at time 0. */
  startKm: number;
  isStraight: boolean;
}

function linesDuring({ fromSeconds, toSeconds }: Period, firstStartKm: number, isStraight: boolean): Line[] {
  const nearest = (seconds: number): number => (firstStartKm + travelKm(ADVANCE_MPS, seconds)) / LINE_SPACING_KM;
  const reach = LINE_REACH_KM / LINE_SPACING_KM;
  return numbersAround(nearest(fromSeconds) - reach, nearest(toSeconds) + reach)
    .filter((number) => number >= 0)
    .map((number) => ({ number, startKm: firstStartKm - number * LINE_SPACING_KM, isStraight }));
}

/** Each place along a line grows one cell after another, the new one beside the old. */
function lineCell(seed: number, line: Line, slot: number, generation: number, period: Period): Feature[] {
  const random = randomSequence(seed, STREAMS.lineCell, line.number, slot, generation);
  const birthSeconds = (generation + random(0, 1)) * CELL_GENERATION_SECONDS;
  const life = { birthSeconds, deathSeconds: birthSeconds + random(80, 110) * MINUTE, changeSeconds: 30 * MINUTE };
  if (!overlaps(life, period)) return [];
  const leftKm = (slot + (generation & 1) / 2 + random(-0.45, 0.45)) * CELL_SPACING_KM;
  const aheadKm = line.startKm - (line.isStraight ? 0 : bowKm(leftKm)) - CELLS_BEHIND_FRONT_KM + random(-7, 2);
  const primeSeconds = (life.birthSeconds + life.deathSeconds) / 2;
  // Cells are weaker toward the ends of the line, and while it forms and dies.
  const vigour =
    ramp(Math.abs(leftKm + travelKm(CELL_SLIDE_MPS, primeSeconds)), 330, 200) *
    ramp(Math.abs(aheadKm + travelKm(ADVANCE_MPS, primeSeconds)), LINE_REACH_KM, LINE_REACH_KM - 70);
  if (vigour < 0.3) return [];
  const size = vigour * random(0, 1);
  const cell = new OrdinaryCell({
    id: `line ${line.number} cell ${slot}/${generation}`,
    path: { origin: place(aheadKm, leftKm), motion: CELL_MOTION },
    life,
    peakDbz: 39 + 15 * size,
    radiusKm: 2.6 + 2.8 * size,
    topKm: 7.5 + 4.5 * size,
    turbulenceMps: 1.8,
    phase: random(0, 256),
  });
  return [cell];
}

function lineCells(seed: number, line: Line, period: Period): Feature[] {
  const { fromSeconds, toSeconds } = period;
  const middleSlot = (seconds: number): number => -travelKm(CELL_SLIDE_MPS, seconds) / CELL_SPACING_KM;
  const slots = numbersAround(middleSlot(toSeconds) - 34, middleSlot(fromSeconds) + 34);
  const generations = numbersAround(fromSeconds / CELL_GENERATION_SECONDS - 3, toSeconds / CELL_GENERATION_SECONDS);
  return slots.flatMap((slot) => generations.flatMap((generation) => lineCell(seed, line, slot, generation, period)));
}

function gustFront(seed: number, line: Line): Feature {
  return new GustFront({
    path: { origin: place(line.startKm, 0), motion: velocity(ADVANCE_MPS, 0) },
    life: {
      birthSeconds: secondsToCover(-LINE_REACH_KM - line.startKm, ADVANCE_MPS),
      deathSeconds: secondsToCover(LINE_REACH_KM - line.startKm, ADVANCE_MPS),
      changeSeconds: 180 * MINUTE,
    },
    isStraight: line.isStraight,
    slideMps: CELL_SLIDE_MPS,
    phase: randomSequence(seed, STREAMS.front, line.number)(0, 256),
  });
}

/** A supercell that is mature, and has its tornado, as it passes the radar. */
function supercell(seed: number, number: number, path: Path, isCyclonic: boolean, period: Period): Feature[] {
  const { origin, motion } = path;
  const approach = origin.eastKm * motion.eastMps + origin.northKm * motion.northMps;
  const nearestSeconds = (-1000 * approach) / (motion.eastMps ** 2 + motion.northMps ** 2);
  const around = (minutes: number, changeMinutes: number): Life => ({
    birthSeconds: nearestSeconds - minutes * MINUTE,
    deathSeconds: nearestSeconds + minutes * MINUTE,
    changeSeconds: changeMinutes * MINUTE,
  });
  const life = around(140, 60);
  if (!overlaps(life, period)) return [];
  const random = randomSequence(seed, STREAMS.supercell, number);
  const downshearDeg = (isCyclonic ? 70 : 45) + random(-6, 6);
  const id = `supercell ${number}`;
  const tornadoLife = around(number === 0 ? 42 : random(15, 35), 6);
  return [new Supercell({ id, path, life, tornadoLife, isCyclonic, downshearDeg, phase: random(0, 256) })];
}

const FIRST_LINE_START_KM = -50;
/** The first supercell starts 25 km west-northwest of the radar, and comes no nearer than 22 km. */
const FIRST_SUPERCELL = place(-25, 3.5);
/** How far ahead of each later line its supercells travel. */
const SUPERCELL_LEADS_KM = [82, 34];

function rightMovers(seed: number, line: Line, period: Period): Feature[] {
  const motion = velocity(ADVANCE_MPS, RIGHT_MOVER_SLIDE_MPS);
  if (line.number === 0) return supercell(seed, 0, { origin: FIRST_SUPERCELL, motion }, true, period);
  return SUPERCELL_LEADS_KM.flatMap((leadKm, index) => {
    const number = (line.number - 1) * SUPERCELL_LEADS_KM.length + index + 1;
    // They pass to the north and the south of the radar by turns.
    const passingKm = (number % 2 === 0 ? 1 : -1) * randomSequence(seed, number)(32, 52);
    const aheadKm = line.startKm + leadKm;
    const origin = place(aheadKm, passingKm + (aheadKm * RIGHT_MOVER_SLIDE_MPS) / ADVANCE_MPS);
    return supercell(seed, number, { origin, motion }, true, period);
  });
}

function leftMovers(seed: number, period: Period): Feature[] {
  const intervalSeconds = 100 * MINUTE;
  const numbers = numbersAround(period.fromSeconds / intervalSeconds - 2, period.toSeconds / intervalSeconds + 2);
  return numbers
    .filter((number) => number >= 0)
    .flatMap((number) => {
      const origin = place(number % 2 === 0 ? 22 : -25, -16 - travelKm(22, number * intervalSeconds));
      return supercell(seed, number, { origin, motion: LEFT_MOVER_MOTION }, false, period);
    });
}

const FIELD_SPACING_KM = 13.5;
/** Its cells grow on entering a circle of this radius, and fade before they leave it. */
const FIELD_RADIUS_KM = 135;

/** One of a field of strong, gusty cells, just far enough from its neighbours to be told from them. */
function fieldCell(seed: number, row: number, column: number, period: Period): Feature[] {
  const random = randomSequence(seed, STREAMS.fieldCell, row, column);
  const speedMps = speedMpsOf(CELL_MOTION);
  const forwardKm = (row + (column & 1) / 2 + random(-0.12, 0.12)) * FIELD_SPACING_KM;
  const sideKm = (column + random(-0.12, 0.12)) * FIELD_SPACING_KM;
  if (Math.abs(sideKm) > FIELD_RADIUS_KM - 20) return [];
  const halfChordKm = Math.sqrt(FIELD_RADIUS_KM ** 2 - sideKm ** 2);
  const life = {
    birthSeconds: secondsToCover(-halfChordKm - forwardKm, speedMps),
    deathSeconds: secondsToCover(halfChordKm - forwardKm, speedMps),
    changeSeconds: 25 * MINUTE,
  };
  if (!overlaps(life, period)) return [];
  const origin = {
    eastKm: (forwardKm * CELL_MOTION.eastMps + sideKm * CELL_MOTION.northMps) / speedMps,
    northKm: (forwardKm * CELL_MOTION.northMps - sideKm * CELL_MOTION.eastMps) / speedMps,
  };
  const cell = new OrdinaryCell({
    id: `field cell ${row}/${column}`,
    path: { origin, motion: CELL_MOTION },
    life,
    peakDbz: random(49, 57),
    radiusKm: random(2.9, 3.6),
    topKm: random(10, 12.5),
    turbulenceMps: 11,
    phase: random(0, 256),
  });
  return [cell];
}

function fieldCells(seed: number, period: Period): Feature[] {
  const speedMps = speedMpsOf(CELL_MOTION);
  const middleRow = (seconds: number): number => -travelKm(speedMps, seconds) / FIELD_SPACING_KM;
  const reach = FIELD_RADIUS_KM / FIELD_SPACING_KM + 1;
  const rows = numbersAround(middleRow(period.toSeconds) - reach, middleRow(period.fromSeconds) + reach);
  return rows.flatMap((row) => numbersAround(-reach, reach).flatMap((column) => fieldCell(seed, row, column, period)));
}

/** Lines' cold pools come first, as they replace the wind that the storms then add to. */
function squallLines(seed: number, lines: Line[], period: Period): Feature[] {
  const fronts = lines.map((line) => gustFront(seed, line));
  return [...fronts, ...lines.flatMap((line) => lineCells(seed, line, period))];
}

/** Everything that exists at some time in a period, in the order in which it is to be painted. */
export function featuresDuring(scenario: Scenario, seed: number, period: Period): Feature[] {
  switch (scenario) {
    case 'supercell': {
      const lines = linesDuring(period, FIRST_LINE_START_KM, false);
      const supercells = lines.flatMap((line) => rightMovers(seed, line, period));
      return [...squallLines(seed, lines, period), ...supercells, ...airportWeather(seed, CELL_MOTION, period)];
    }
    case 'anticyclone':
      return leftMovers(seed, period);
    case 'gust-front':
      // It crosses the radar in the first half hour, when radials that lie along it see the most shear.
      return squallLines(seed, linesDuring(period, -9, true), period);
    case 'widespread':
      return fieldCells(seed, period);
    case 'clear-air':
      return [];
  }
}
