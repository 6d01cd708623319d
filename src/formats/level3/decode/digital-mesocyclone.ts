import type { CirculationLevel, DetailedCirculation, DigitalMesocycloneProduct } from '../../../products/types';
import { project, type Position } from '../../../radar/geometry';
import type { Site } from '../../../radar/site';
import { MS_PER_DAY } from '../../../radar/units';
import { CODE } from '../codes';
import * as dmd from '../dmd-parameters';
import { checkCount, LIMITS } from '../limits';
import { parameterValue, readComponents, type Parameters } from '../wire/generic';
import { firstLayer, type Source } from './source';
import { isStormId } from './table-text';

/** These are left out where they are not known. */
const OPTIONAL_KEYS: readonly string[] = ['lowConvergenceMps', 'midConvergenceMps', 'directionDeg', 'speedMps'];

function numbers(parameters: Parameters, { id, name }: dmd.ParameterKind, count?: number): number[] {
  const text = parameterValue(parameters, id);
  const values = text ? text.split(',').map(Number) : [];
  checkCount(values.length, LIMITS.features, 'values of a parameter');
  const isSound = values.every(Number.isFinite) && values.length === (count ?? values.length);
  if (!isSound) throw new Error(`the parameter "${name}" is missing or damaged`);
  return values;
}

function readTrack(parameters: Parameters, which: 'past' | 'forecast', site: Site): Position[] {
  const kinds = dmd.TRACK_PARAMETERS[which];
  const [count] = numbers(parameters, kinds.count, 1);
  const longitudes = numbers(parameters, kinds.longitude, count);
  return numbers(parameters, kinds.latitude, count).map((latitude, index) =>
    project(site, { latitude, longitude: longitudes[index] }),
  );
}

function readLevels(parameters: Parameters): CirculationLevel[] {
  const [length] = numbers(parameters, dmd.LEVEL_COUNT, 1);
  const lists = dmd
    .entriesOf(dmd.LEVEL_NUMBERS)
    .map(([key, kind]) => [key, numbers(parameters, kind, length)] as const);
  const levelAt = (index: number): CirculationLevel =>
    Object.fromEntries(lists.map(([key, list]) => [key, list[index]])) as Record<keyof CirculationLevel, number>;
  return Array.from({ length }, (_, index) => levelAt(index));
}

function readFeature(parameters: Parameters, point: number[] | undefined, site: Site): DetailedCirculation {
  if (!point?.every(Number.isFinite)) throw new Error('a feature has no position');
  const values = dmd
    .entriesOf(dmd.FEATURE_NUMBERS)
    .map(([key, kind]) => [key, numbers(parameters, kind, OPTIONAL_KEYS.includes(key) ? undefined : 1)[0] ?? null]);
  const text = (key: keyof typeof dmd.FEATURE_TEXTS): string =>
    parameterValue(parameters, dmd.FEATURE_TEXTS[key].id) ?? '';
  return {
    ...(Object.fromEntries(values) as Record<keyof typeof dmd.FEATURE_NUMBERS, number>),
    position: { eastKm: point[0], northKm: point[1] },
    detectionStatus: (['TOP', 'EXT'] as const).find((status) => status === text('detectionStatus')) ?? '',
    rankType: (['L', 'S'] as const).find((type) => type === text('rankType')) ?? '',
    associatedTvs: (['Y', 'N'] as const).find((answer) => answer === text('associatedTvs')) ?? 'U',
    stormId: isStormId(text('stormId')) ? text('stormId') : null,
    overlapsLowerFeature: text('overlapsLowerFeature') === 'Y',
    baseOnLowestElevation: text('baseOnLowestElevation') === 'Y',
    past: readTrack(parameters, 'past', site),
    forecast: readTrack(parameters, 'forecast', site),
    levels: readLevels(parameters),
  };
}

/** The product's own parameters are in text components, and each feature is an area component. */
export function decodeDigitalMesocyclone(source: Source): DigitalMesocycloneProduct {
  const { stamp } = source;
  const kinds = dmd.PRODUCT_PARAMETERS;
  const own: Parameters = new Map();
  const features: DetailedCirculation[] = [];
  for (const component of readComponents(firstLayer(source))) {
    if ('text' in component) component.parameters.forEach((attributes, id) => own.set(id, attributes));
    else features.push(readFeature(component.parameters, component.points.at(0), stamp.site));
    checkCount(features.length, LIMITS.features, 'circulations');
  }
  const anglesDeg = numbers(own, kinds.elevationAngles);
  const elevations = numbers(own, kinds.elevationTimes, anglesDeg.length).map((seconds, index) => {
    const midnightMs = Math.round((stamp.timeMs - seconds * 1000) / MS_PER_DAY) * MS_PER_DAY;
    return { elevationDeg: anglesDeg[index], timeMs: midnightMs + seconds * 1000 };
  });
  return {
    ...stamp,
    abbreviation: 'DMD',
    code: CODE.DMD,
    features,
    averageDirectionDeg: numbers(own, kinds.averageDirectionDeg).at(0) ?? null,
    averageSpeedMps: numbers(own, kinds.averageSpeedMps).at(0) ?? null,
    lastElevation: numbers(own, kinds.lastElevation, 1)[0] === 1,
    elevations,
  };
}
