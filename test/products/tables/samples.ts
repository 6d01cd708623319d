import { identityOf } from '../../support/stamp';
// Made-up products, with unrounded values as the generator gives them.

export const STAMP = {
  ...identityOf(),
  site: { id: 'TDAL', kind: 'tdwr', latitude: 33, longitude: -97, elevationM: 190 },
  timeMs: Date.UTC(2019, 9, 21, 2, 5, 9),
  volumeTimeMs: Date.UTC(2019, 9, 21, 2, 2, 0),
  vcp: 80,
  mode: 'A',
  incomplete: false,
};

const PLACE = { azimuthDeg: 84.6, rangeNmi: 9.4, position: { eastKm: 17.3, northKm: 1.6 } };
const MOTION = { directionDeg: 254.5, speedKt: 27.2 };

export const stormId = (index) => String.fromCharCode(65 + (index % 26)) + Math.floor(index / 26);

/** Serves as a cell of any of the storm products. */
export const cell = (changes = {}) => ({
  ...PLACE,
  id: 'A0',
  motion: MOTION,
  past: [],
  forecast: [],
  forecastAzrans: [{ azimuthDeg: 80.2, rangeNmi: 16.1 }],
  errorNmi: 0.84,
  meanErrorNmi: 1.26,
  maxDbz: 61.5,
  maxDbzHeightKft: 8.04,
  hail: { posh: 50, poh: 100, sizeIn: 1.25 },
  baseKft: 0.62,
  baseOnLowestCut: false,
  topKft: 41.27,
  topOnHighestCut: false,
  vil: 54.4,
  tvs: null,
  mesocyclone: null,
  ...changes,
});

export const cells = (count) => Array.from({ length: count }, (_, index) => cell({ id: stormId(index) }));

export const circulation = (changes = {}) => ({
  ...PLACE,
  id: 7,
  rank: 12,
  rankType: '',
  stormId: 'A0',
  lowBase: false,
  lowLevelRotationKt: 61.7,
  lowLevelDeltaKt: 104.2,
  baseKft: 2.4,
  depthKft: 18.6,
  stormRelativeDepthPercent: 55.1,
  maxRotationKt: 70.3,
  maxRotationHeightKft: 5.8,
  hasTvs: true,
  motion: { directionDeg: 45, speedKt: 8 },
  msi: 12345.4,
  ...changes,
});

export const vortex = (changes = {}) => ({
  ...PLACE,
  type: 'TVS',
  stormId: 'A0',
  averageDeltaKt: 66.6,
  lldvKt: 101.2,
  maxDeltaKt: 120.4,
  maxDeltaHeightKft: 3.21,
  depthKft: 12.38,
  baseKft: 0.62,
  baseOnLowestCut: false,
  topKft: 13,
  topOnHighestCut: false,
  maxShearMpsPerKm: 180.2,
  maxShearHeightKft: 0.62,
  ...changes,
});

export const wind = (changes = {}) => ({
  altitudeFt: 2000,
  directionDeg: 90.2,
  speedKt: 9.7,
  rmsKt: 3.04,
  eastwardMps: -5,
  northwardMps: 0.02,
  upwardCmPerSecond: null,
  divergencePerKilosecond: null,
  slantRangeNmi: 16.199,
  elevationDeg: 1,
  ...changes,
});

export const detailedCirculation = (changes = {}) => ({
  id: 42,
  detectionStatus: 'TOP',
  position: PLACE.position,
  baseAzimuthDeg: 84.64,
  baseRangeKm: 17.41,
  ageSeconds: 360,
  rank: 9,
  rankType: 'L',
  msi: 7001.2,
  baseDiameterKm: 2.1,
  baseHeightKm: 0.2,
  depthKm: 5.3,
  stormRelativeDepthPercent: 44.4,
  baseGateToGateMps: 31.1,
  baseShearMpsPerKm: 22.2,
  baseRotationMps: 23.3,
  maxRotationMps: 34.4,
  maxRotationHeightKm: 1.5,
  maxShearMpsPerKm: 126.6,
  maxShearHeightKm: 1.7,
  lowConvergenceMps: 12.8,
  midConvergenceMps: null,
  associatedTvs: 'U',
  stormId: 'B3',
  overlapsLowerFeature: false,
  baseOnLowestElevation: true,
  directionDeg: 250.9,
  speedMps: 13.1,
  // A degree of latitude is 111.195 km.
  past: [
    { eastKm: 0, northKm: -11.1195 },
    { eastKm: 0, northKm: -22.239 },
  ],
  forecast: [],
  levels: [
    {
      tiltNumber: 1,
      heightKm: 0.24,
      diameterKm: 2.1,
      gateToGateMps: 31.1,
      shearMpsPerKm: 22.2,
      rotationMps: 23.3,
      rank: 9,
    },
  ],
  ...changes,
});

export const product = (abbreviation, changes = {}) => ({
  ...STAMP,
  abbreviation,
  cells: [],
  features: [],
  table: [],
  entries: [],
  elevations: [],
  text: '',
  cellCount: changes.cells?.length ?? 0,
  tableLength: 100,
  attributeTableLength: 100,
  forecastIntervalMinutes: 15,
  averageMotion: null,
  averageDirectionDeg: null,
  averageSpeedMps: null,
  lastElevation: true,
  heights: null,
  settings: null,
  tvsOverflow: false,
  etvsOverflow: false,
  adaptationPages: [],
  ...changes,
});

/** The texts of a line, whatever their spacing. */
export const squeezed = (line) => line.trim().replace(/ +/g, ' ');
