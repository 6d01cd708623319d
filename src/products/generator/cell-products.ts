import { estimateHail } from '../../algorithms/hail/hail';
import type { HailParameters } from '../../algorithms/hail/parameters';
import { depthKmOf, type Cell } from '../../algorithms/scit/cells';
import { forecastPositions, isStationary } from '../../algorithms/scit/forecast';
import { identifyCells } from '../../algorithms/scit/identify';
import type { ScitParameters } from '../../algorithms/scit/parameters';
import { defaultVelocity, isNew, trackCells, type CellTrack, type Tracking } from '../../algorithms/scit/tracking';
import type { Position } from '../../radar/geometry';
import { KM_PER_KFT, KM_PER_NMI } from '../../radar/units';
import { motionOf, type Velocity } from '../../radar/vector';
import { hailAdaptationPages, structureAdaptationPages, trackAdaptationPages } from '../tables/cell-adaptation-pages';
import type {
  CombinedAttributes,
  HailCell,
  HailEstimate,
  HailProduct,
  Located,
  Motion,
  ProductStamp,
  StormStructureProduct,
  StormTrackProduct,
  TrackedCell,
  TrendPoint,
} from '../types';
import { azranOf, hailEstimateOf, structureOf, type CellStructure } from './cell-fields';
import type { MiniVolume } from './mini-volume';

/** The cells of one mini-volume, before tracking. It holds no gates, so it can be kept for tracking again. */
export interface CellDetection {
  stamp: ProductStamp;
  cells: Cell[];
}

export interface CellHistory {
  siteId: string;
  tracking: Tracking;
  trendsById: ReadonlyMap<string, TrendPoint[]>;
}

export type CellAttributes = Omit<CombinedAttributes, 'tvs' | 'mesocyclone'>;

export interface CellProducts {
  history: CellHistory;
  products: [StormTrackProduct, HailProduct, StormStructureProduct];
  /** For the circulation algorithms, strongest first. */
  storms: { id: string; position: Position; depthKm: number }[];
  /** The mean motion of the continuing cells, or else the default motion. */
  meanMotion: Velocity;
  /** Every cell, strongest first: the combined table is sorted and cut once the circulations are known. */
  attributes: CellAttributes[];
}

/** Everything known of one cell. */
interface Storm {
  place: Located & { id: string };
  structure: CellStructure;
  track: CellTrack;
  motion: Motion | null;
  hail: HailEstimate | null;
  trend: TrendPoint[];
}

/** ICD 2620001 packet 21. */
const TREND_LENGTH = 10;

export function detectCells({ stamp, tilts }: MiniVolume, scit: ScitParameters): CellDetection {
  return { stamp, cells: identifyCells(tilts, stamp.site.kind, scit) };
}

/** Changes none of its arguments. A history from another radar, or one that is not earlier, is ignored. */
export function buildCellProducts(
  { stamp, cells }: CellDetection,
  previous: CellHistory | null,
  scit: ScitParameters,
  hail: HailParameters,
  hailHeightsChangedMs: number | null,
): CellProducts {
  const past = previous?.siteId === stamp.site.id ? previous : null;
  const centroids = cells.map((cell) => cell.position);
  const tracking = trackCells(centroids, stamp.timeMs, past?.tracking ?? null, scit);
  const storms = cells.map((cell, index) => describeStorm(cell, tracking.tracks[index], past, stamp, hail));
  const trendsById = new Map(storms.map(({ place, trend }) => [place.id, trend]));
  return {
    history: { siteId: stamp.site.id, tracking, trendsById },
    products: [
      trackProduct(stamp, storms, tracking.meanVelocity, scit),
      hailProduct(stamp, storms, scit, hail, hailHeightsChangedMs),
      structureProduct(stamp, storms, scit),
    ],
    storms: cells.map((cell, index) => {
      return { id: tracking.tracks[index].id, position: cell.position, depthKm: depthKmOf(cell) };
    }),
    meanMotion: tracking.meanVelocity ?? defaultVelocity(scit),
    attributes: storms.map(attributesOf),
  };
}

function describeStorm(
  cell: Cell,
  track: CellTrack,
  past: CellHistory | null,
  { site, timeMs }: ProductStamp,
  hailParameters: HailParameters,
): Storm {
  const structure = structureOf(cell);
  const potential = estimateHail(cell, site.elevationM / 1000, hailParameters);
  const hail = potential && hailEstimateOf(potential);
  const centroidHeightKft = cell.centroidHeightKm / KM_PER_KFT;
  const present = { timeMs, ...structure, centroidHeightKft, poh: hail?.poh ?? null, posh: hail?.posh ?? null };
  // A NEW cell can reuse the ID of a cell that has ended, and must not inherit its trend.
  const earlier = isNew(track) ? [] : (past?.trendsById.get(track.id) ?? []);
  return {
    place: { id: track.id, position: cell.position, ...azranOf(cell.position) },
    structure,
    track,
    motion: isNew(track) ? null : motionOf(track.velocity),
    hail,
    trend: [...earlier, present].slice(-TREND_LENGTH),
  };
}

function trackProduct(
  stamp: ProductStamp,
  storms: Storm[],
  meanVelocity: Velocity | null,
  scit: ScitParameters,
): StormTrackProduct {
  return {
    ...stamp,
    abbreviation: 'STI',
    code: 58,
    cells: storms.map((storm) => trackedCell(storm, scit)),
    cellCount: storms.length,
    averageMotion: meanVelocity && motionOf(meanVelocity),
    forecastIntervalMinutes: scit.forecastIntervalMinutes,
    tableLength: scit.trackTableLength,
    attributeTableLength: scit.trackAttributeTableLength,
    adaptationPages: trackAdaptationPages(scit, stamp.site),
  };
}

function trackedCell({ place, structure, track, motion }: Storm, scit: ScitParameters): TrackedCell {
  const stationary = isStationary(track, scit);
  const forecast = forecastPositions(track, scit);
  return {
    ...place,
    motion,
    stationary,
    // A stationary cell is drawn without a track (ICD 2620070 18.2.1.1).
    past: stationary ? [] : track.fixes.slice(1).map(({ eastKm, northKm }) => ({ eastKm, northKm })),
    forecast: stationary ? [] : forecast,
    forecastAzrans: forecast.map(azranOf),
    errorNmi: track.errorKm / KM_PER_NMI,
    meanErrorNmi: track.meanErrorKm / KM_PER_NMI,
    maxDbz: structure.maxDbz,
    maxDbzHeightKft: structure.maxDbzHeightKft,
  };
}

/** UNKNOWN ranks below no hail (ICD 2620070 19.5). */
const worstHailFirst = (a: HailCell, b: HailCell): number =>
  (b.hail?.posh ?? -1) - (a.hail?.posh ?? -1) || (b.hail?.poh ?? -1) - (a.hail?.poh ?? -1);

function hailProduct(
  stamp: ProductStamp,
  storms: Storm[],
  scit: ScitParameters,
  hail: HailParameters,
  changedMs: number | null,
): HailProduct {
  return {
    ...stamp,
    abbreviation: 'HI',
    code: 59,
    cells: storms.map((storm) => ({ ...storm.place, hail: storm.hail })).sort(worstHailFirst),
    cellCount: storms.length,
    heights: { freezingKftMsl: hail.freezingKftMsl, minus20KftMsl: hail.minus20KftMsl, changedMs },
    tableLength: scit.hailTableLength,
    attributeTableLength: scit.hailAttributeTableLength,
    adaptationPages: hailAdaptationPages(hail, stamp.site),
  };
}

function structureProduct(stamp: ProductStamp, storms: Storm[], scit: ScitParameters): StormStructureProduct {
  return {
    ...stamp,
    abbreviation: 'SS',
    code: 62,
    cells: storms.map(({ place, structure, trend }) => ({ ...place, ...structure, trend })),
    cellCount: storms.length,
    tableLength: scit.structureTableLength,
    adaptationPages: structureAdaptationPages(scit, stamp.site),
  };
}

function attributesOf({ place, structure, hail, motion }: Storm): CellAttributes {
  const { vil, maxDbz, maxDbzHeightKft, topKft, topOnHighestCut } = structure;
  return { ...place, hail, vil, maxDbz, maxDbzHeightKft, topKft, topOnHighestCut, motion };
}
