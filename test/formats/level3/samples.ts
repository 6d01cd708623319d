import { positionAt } from '../../../src/radar/geometry';
import { linearValues } from '../../../src/radar/polar-field';
import { identityOf } from '../../support/stamp';

export const TIME_MS = Date.UTC(2024, 4, 7, 0, 2, 10);
export const TDWR = { id: 'TDAL', kind: 'tdwr', latitude: 32.926, longitude: -96.968, elevationM: 190 };
export const WSR88D = { id: 'KTLX', kind: 'wsr88d', latitude: 35.333, longitude: -97.278, elevationM: 389 };

const stamp = {
  ...identityOf(),
  site: TDWR,
  timeMs: TIME_MS,
  volumeTimeMs: TIME_MS - 190_000,
  vcp: 80,
  mode: 'A',
  incomplete: false,
};
const minutesAgo = (minutes) => TIME_MS - minutes * 60_000;
const located = (azimuthDeg, rangeNmi) => ({
  azimuthDeg,
  rangeNmi,
  position: positionAt(azimuthDeg, rangeNmi * 1.852),
});
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const stormId = (index) => String.fromCharCode(65 + (index % 26)) + Math.floor(index / 26);
const cellAt = (index) => ({ id: stormId(index), ...located((index * 47.3) % 360, 4.2 + (index % 43)) });
const adaptationPages = [['   SAMPLE ADAPTATION DATA', '', '   20 (MIN) TIME (MAXIMUM)']];
const motion = { directionDeg: 241.4, speedKt: 27.6 };
const track = { past: [positionAt(40, 20), positionAt(38, 19)], forecast: [positionAt(45, 30)] };

/** Coded as Level II is. */
export function baseProduct(abbreviation, code, geometry = {}, changes = {}) {
  const { radials = 12, gateCount = 41, firstGateKm = 0, gateLengthKm = 0.15, radialWidthDeg = 1 } = geometry;
  const lowest = abbreviation === 'SW' ? 129 : 2;
  const levels = Uint8Array.from({ length: radials * gateCount }, (_, index) =>
    index % 7 < 2 ? index % 7 : lowest + ((index * 13) % (256 - lowest)),
  );
  const values = linearValues(geometry.scale ?? 2, abbreviation === 'R' ? 66 : 129);
  const found = [...levels].filter((level) => level > 1).map((level) => values[level]);
  const azimuthsDeg = Float32Array.from({ length: radials }, (_, radial) => (355.23 + radial * radialWidthDeg) % 360);
  return {
    ...stamp,
    ...(code < 180 && { site: WSR88D, vcp: 212 }),
    abbreviation,
    code,
    elevationDeg: 0.48,
    cutNumber: 2,
    quality: { ...stamp.quality, radialCount: radials },
    longRange: code === 186,
    field: { azimuthsDeg, radialWidthDeg, gateCount, firstGateKm, gateLengthKm, levels, values, rangeFoldedLevel: 1 },
    min: Math.min(...found),
    max: Math.max(...found),
    filling: false,
    ...changes,
  };
}

function gridProduct(abbreviation, code, size, boxKm, changes = {}) {
  const levels = Uint8Array.from({ length: size * size }, (_, index) => (index % 997 < 40 ? index % 16 : 0));
  const levelLabels = ['ND', ...range(15, (step) => String(5 * step + 5))];
  return { ...stamp, abbreviation, code, grid: { size, boxKm, levels }, levelLabels, max: 62.5, ...changes };
}

const HAIL = [
  { posh: 100, poh: 100, sizeIn: 4.25 },
  { posh: 60, poh: 100, sizeIn: 1.75 },
  { posh: 0, poh: 30, sizeIn: 0.25 },
  { posh: 0, poh: 0, sizeIn: 0 },
  null,
];

const combinedCells = range(9, (index) => ({
  ...cellAt(index),
  ...located(40 * index, 10 + index),
  tvs: ['TVS', 'ETVS', null][index % 3],
  mesocyclone: ['13', '5', null][index % 3],
  hail: HAIL[index % 5],
  vil: 52,
  maxDbz: 61,
  maxDbzHeightKft: 14.3,
  topKft: 31.1,
  topOnHighestCut: index === 1,
  motion: index % 2 ? motion : null,
}));

const trackedCells = range(40, (index) => ({
  ...cellAt(index),
  ...(index % 3 ? { past: [], forecast: [] } : track),
  motion: index % 3 === 2 ? null : motion,
  stationary: index % 3 === 1,
  forecastAzrans: index % 3 ? [] : [{ azimuthDeg: 45, rangeNmi: 16.2 }],
  errorNmi: index % 3 === 2 ? 0 : 1.24,
  meanErrorNmi: index % 3 === 2 ? 0 : 10.4,
  maxDbz: 57.5,
  maxDbzHeightKft: 9.66,
}));

const structure = { topKft: 41.2, topOnHighestCut: true, baseKft: 0.8, baseOnLowestCut: true, vil: 48, maxDbz: 63 };
const structuredCells = range(12, (index) => ({
  ...cellAt(index),
  ...structure,
  maxDbzHeightKft: 12.4,
  // The older points are from before midnight.
  trend: range(1 + (index % 4), (age) => ({
    timeMs: minutesAgo(3 * age),
    ...structure,
    topOnHighestCut: age === 0,
    vil: 48 - age,
    maxDbzHeightKft: 12.4,
    centroidHeightKft: 10.1,
    poh: index % 2 ? null : 90,
    posh: index % 2 ? null : 40,
  })).toReversed(),
}));

const circulations = range(4, (index) => ({
  ...located(100 + index, 20),
  ...(index % 2 ? { past: [], forecast: [] } : track),
  id: [7, 999, 0, 45][index],
  rank: [12, 5, 4, 3][index],
  rankType: ['L', '', 'S', ''][index],
  stormId: index === 1 ? null : 'B0',
  baseDiameterKm: 2.5 + index,
  lowBase: index !== 1,
  baseOnLowestCut: index === 0,
  lowLevelRotationKt: 44,
  lowLevelDeltaKt: 101,
  baseKft: 2,
  depthKft: 27,
  stormRelativeDepthPercent: 100,
  maxRotationKt: 74,
  maxRotationHeightKft: 13,
  hasTvs: index === 0,
  motion: index % 2 ? null : motion,
  msi: 12_345,
}));

const detailedCirculations = range(2, (index) => ({
  id: 12 + index,
  detectionStatus: index ? '' : 'TOP',
  position: positionAt(97.3, 21.4),
  baseAzimuthDeg: 97.3,
  baseRangeKm: 21.4,
  ...(index ? { past: [], forecast: [] } : track),
  ageSeconds: 360,
  rank: 9,
  rankType: index ? '' : 'L',
  msi: 5637,
  baseDiameterKm: 2.4,
  baseHeightKm: 0.3,
  depthKm: 6.1,
  stormRelativeDepthPercent: 55,
  baseGateToGateMps: 48.5,
  baseShearMpsPerKm: 22.1,
  baseRotationMps: 26.5,
  maxRotationMps: 31.2,
  maxRotationHeightKm: 1.2,
  maxShearMpsPerKm: 40.3,
  maxShearHeightKm: 0.9,
  lowConvergenceMps: index ? null : 12.3,
  midConvergenceMps: null,
  associatedTvs: index ? 'U' : 'Y',
  stormId: index ? null : 'A0',
  overlapsLowerFeature: index === 1,
  baseOnLowestElevation: index === 0,
  directionDeg: index ? null : 250.5,
  speedMps: index ? null : 14.2,
  levels: range(3, (tilt) => ({
    tiltNumber: tilt + 1,
    heightKm: 0.3 + tilt,
    diameterKm: 2.4,
    gateToGateMps: 40 - tilt,
    shearMpsPerKm: 22,
    rotationMps: 26,
    rank: 9 - tilt,
  })),
}));

const vortices = range(3, (index) => ({
  ...located(268 + index, 12.3),
  type: index < 2 ? 'TVS' : 'ETVS',
  stormId: index === 1 ? null : 'M0',
  averageDeltaKt: 79,
  lldvKt: 126 - index,
  maxDeltaKt: 131,
  maxDeltaHeightKft: 0.8,
  depthKft: 19.1,
  baseKft: 0.8,
  baseOnLowestCut: index === 0,
  topKft: 19.9,
  topOnHighestCut: index === 1,
  maxShearMpsPerKm: 179,
  maxShearHeightKft: 6.2,
}));

const wind = (altitudeFt, rmsKt) => ({ altitudeFt, directionDeg: 175 + altitudeFt / 1000, speedKt: 17, rmsKt });
const tableRow = (altitudeFt, upwardCmPerSecond, divergencePerKilosecond) => ({
  ...wind(altitudeFt, 7.7),
  eastwardMps: -0.7,
  northwardMps: 8.6,
  upwardCmPerSecond,
  divergencePerKilosecond,
  slantRangeNmi: 12.24,
  elevationDeg: 3.7,
});

const product = (abbreviation, code, fields) => ({ ...stamp, abbreviation, code, ...fields });
const lengths = (cellCount) => ({ cellCount, tableLength: 34, attributeTableLength: 36, adaptationPages });
const heights = { freezingKftMsl: 13.9, minus20KftMsl: 22.6, changedMs: Date.UTC(2024, 4, 6, 20) };
const WSR88D_GATES = { firstGateKm: 2.125, gateLengthKm: 0.25 };

/** One generated product of every kind, by name. */
export const SAMPLES = {
  'TDWR reflectivity': baseProduct('R', 180),
  'TDWR long-range reflectivity': baseProduct('R', 186, { gateLengthKm: 0.3 }),
  'TDWR velocity': baseProduct('V', 182, {}, { incomplete: true }),
  'TDWR width': baseProduct('SW', 185),
  'legacy reflectivity': baseProduct('R', 94, { gateLengthKm: 1 }),
  '1° reflectivity in 250 m gates': baseProduct('R', 94, WSR88D_GATES),
  'velocity in steps of 1 m/s': baseProduct('V', 99, { ...WSR88D_GATES, scale: 1 }, { nyquistMps: 26.1 }),
  'super-resolution reflectivity': baseProduct('R', 153, { ...WSR88D_GATES, radialWidthDeg: 0.5 }),
  'super-resolution velocity': baseProduct('V', 154, { ...WSR88D_GATES, radialWidthDeg: 0.5 }),
  'WSR-88D width': baseProduct('SW', 155, WSR88D_GATES),
  CR: gridProduct('CR', 38, 232, 4, {
    cells: combinedCells,
    source: 'level3-tilts',
    quality: { ...identityOf().quality, tiltCount: 6 },
  }),
  'CR without storms': gridProduct('CR', 37, 464, 1, { cells: [] }),
  ET: gridProduct('ET', 41, 116, 4),
  VIL: gridProduct('VIL', 57, 116, 4),
  STI: product('STI', 58, { cells: trackedCells, averageMotion: motion, forecastIntervalMinutes: 10, ...lengths(40) }),
  'empty STI': product('STI', 58, { cells: [], averageMotion: null, forecastIntervalMinutes: 15, ...lengths(0) }),
  HI: product('HI', 59, {
    cells: range(40, (index) => ({ ...cellAt(index), hail: HAIL[index % 5] })),
    heights,
    ...lengths(40),
  }),
  'empty HI': product('HI', 59, { cells: [], heights, ...lengths(0) }),
  SS: product('SS', 62, { cells: structuredCells, cellCount: 12, tableLength: 10, adaptationPages }),
  'empty SS': product('SS', 62, { cells: [], cellCount: 0, tableLength: 100, adaptationPages }),
  MD: product('MD', 141, {
    features: circulations,
    overlappingFeatures: [],
    averageMotion: motion,
    settings: { minReflectivityDbz: -5, overlapFilter: true, minDisplayRank: 3 },
  }),
  'empty MD': product('MD', 141, { features: [], overlappingFeatures: [], averageMotion: null, settings: null }),
  DMD: product('DMD', 149, {
    features: detailedCirculations,
    averageDirectionDeg: 250.5,
    averageSpeedMps: 14.2,
    lastElevation: true,
    elevations: range(3, (tilt) => ({ elevationDeg: 0.5 + tilt, timeMs: minutesAgo(3 - tilt) })),
  }),
  'empty DMD': product('DMD', 149, {
    features: [],
    averageDirectionDeg: null,
    averageSpeedMps: null,
    lastElevation: true,
    elevations: [],
  }),
  TVS: product('TVS', 61, {
    features: vortices,
    tvsOverflow: true,
    etvsOverflow: false,
    storms: [{ id: 'M0', position: positionAt(309, 15) }],
    adaptationPages,
  }),
  'empty TVS': product('TVS', 61, {
    features: [],
    tvsOverflow: false,
    etvsOverflow: true,
    storms: [],
    adaptationPages,
  }),
  VWP: product('VWP', 48, {
    altitudesFt: [1500, 3000, 6000, 50_000],
    columns: [
      { timeMs: minutesAgo(12), winds: [wind(1500, 0), wind(50_000, 8)] },
      { timeMs: minutesAgo(6), winds: [] },
      { timeMs: TIME_MS, winds: [wind(3000, 7.7), wind(6000, 7.7)] },
    ],
    table: [tableRow(3000, null, null), tableRow(4300, -227.3, -0.2434), tableRow(6000, null, null)],
    adaptationPages,
  }),
  VAD: product('VAD', 84, {
    ...wind(6000, 3.4),
    slantRangeNmi: 12.2,
    elevationDeg: 3.7,
    offsetKt: 0.6,
    amplitudeKt: 17,
    phaseDeg: 89,
    nyquistKt: null,
    points: range(30, (index) => ({
      azimuthDeg: 12 * index,
      velocityKt: index - 15,
      reflectivityDbz: index ? 22.5 : null,
    })),
  }),
  FTM: product('FTM', 75, { source: 'workstation', text: 'RADAR DOWN UNTIL 1600Z.\n\n  Call the tower.' }),
  PTM: product('PTM', 77, {
    source: 'workstation',
    text: `Grêle of 5 cm ≥ golf ball. ${'A long paragraph. '.repeat(90)}\r\nEnd`,
  }),
  ASP: product('ASP', 152, {
    source: 'workstation',
    entries: ['info', 'warning', 'error'].map((severity, age) => ({
      timeMs: minutesAgo(5 - age),
      severity,
      text: `Cut ${age}; <b>`,
    })),
  }),
  'empty ASP': product('ASP', 152, { source: 'workstation', entries: [] }),
};
