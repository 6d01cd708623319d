import type { Warning, WarningKind, WarningPolygon, WarningSeverity } from '../../radar/warning';

/** One message about a warning. */
export interface Alert {
  id: string;
  sentMs: number;
  /** Office, phenomenon and number from the VTEC line: the same in every message about one warning. */
  eventKey: string | null;
  /** The ids of the messages that it follows up. */
  references: string[];
  /** `expiring` only says that the warning will run out as planned. */
  action: 'issue' | 'cancel' | 'expiring';
  /** The warning that it issues, if it has an outline and an end. */
  warning: Warning | null;
}

type Fields = Readonly<Record<string, unknown>>;

/** By VTEC phenomenon (NWS Directive 10-1703). */
const EVENTS: ReadonlyMap<string, { event: string; kind: WarningKind }> = new Map([
  ['TO', { event: 'Tornado Warning', kind: 'tornado' }],
  ['SV', { event: 'Severe Thunderstorm Warning', kind: 'severe-thunderstorm' }],
  ['FF', { event: 'Flash Flood Warning', kind: 'flash-flood' }],
  ['MA', { event: 'Special Marine Warning', kind: 'special-marine' }],
  ['SQ', { event: 'Snow Squall Warning', kind: 'snow-squall' }],
]);

export const STORM_EVENTS: readonly string[] = Array.from(EVENTS.values(), ({ event }) => event);

/** For each kind, the impact tags that raise it above `base`, most severe first. */
const SEVERITY_TAGS: Readonly<Record<WarningKind, readonly [tag: string, value: string, WarningSeverity][]>> = {
  tornado: [
    ['tornadoDamageThreat', 'CATASTROPHIC', 'emergency'],
    ['tornadoDamageThreat', 'CONSIDERABLE', 'pds'],
    ['tornadoDetection', 'OBSERVED', 'observed'],
  ],
  'severe-thunderstorm': [
    ['thunderstormDamageThreat', 'DESTRUCTIVE', 'destructive'],
    ['thunderstormDamageThreat', 'CONSIDERABLE', 'considerable'],
  ],
  'flash-flood': [
    ['flashFloodDamageThreat', 'CATASTROPHIC', 'emergency'],
    ['flashFloodDamageThreat', 'CONSIDERABLE', 'considerable'],
  ],
  'special-marine': [['waterspoutDetection', 'OBSERVED', 'observed']],
  'snow-squall': [['snowSquallImpact', 'SIGNIFICANT', 'considerable']],
  other: [],
};

const VTEC = /\/([OTEX])\.([A-Z]{3})\.([A-Z]{4}\.([A-Z]{2})\.([A-Z])\.\d{4})\./;
const MAX_TEXT_LENGTH = 20_000;
const MAX_POLYGONS = 100;
const MAX_VERTICES = 10_000;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const textOf = (value: unknown): string => (typeof value === 'string' ? value.slice(0, MAX_TEXT_LENGTH).trim() : '');

/** Parameters come as lists of one string. */
function parameterOf(properties: Fields, name: string): string {
  const value = fieldsOf(properties.parameters)[name];
  return textOf(Array.isArray(value) ? value[0] : value);
}

function firstTime(...values: unknown[]): number | undefined {
  // Date.parse makes a date of almost any text.
  const times = values.map(textOf).filter((text) => /^\d{4}-\d\d-\d\dT/.test(text));
  return times.map((text) => Date.parse(text)).find((timeMs) => !Number.isNaN(timeMs));
}

/** The outer ring, closed. One invalid corner rejects it, because leaving the corner out would change the area. */
function outlineOf(rings: unknown): WarningPolygon[] {
  const corners = listOf(listOf(rings)[0]).map(listOf);
  const isWithin = (value: unknown, limit: number): boolean => typeof value === 'number' && Math.abs(value) <= limit;
  const isValid = corners.every(([longitude, latitude]) => isWithin(longitude, 360) && isWithin(latitude, 90));
  if (!isValid || corners.length < 3 || corners.length > MAX_VERTICES) return [];
  const outline: WarningPolygon = corners.map(([longitude, latitude]) => [Number(longitude), Number(latitude)]);
  const [first, last] = [outline[0], outline.at(-1)!];
  return [first[0] === last[0] && first[1] === last[1] ? outline : [...outline, first]];
}

function ringSetsOf(geometry: unknown): unknown[] {
  const { type, coordinates } = fieldsOf(geometry);
  if (type === 'Polygon') return [coordinates];
  return type === 'MultiPolygon' ? listOf(coordinates) : [];
}

function polygonsOf(geometry: unknown): WarningPolygon[] {
  const { type, geometries } = fieldsOf(geometry);
  const parts = type === 'GeometryCollection' ? listOf(geometries) : [geometry];
  return parts.flatMap(ringSetsOf).slice(0, MAX_POLYGONS).flatMap(outlineOf);
}

function warningOf(feature: Fields, id: string, sentMs: number, phenomenon: string): Warning | null {
  const properties = fieldsOf(feature.properties);
  const named = textOf(properties.event);
  // A follow-up may call itself a statement; its VTEC line gives the kind of warning.
  const known = EVENTS.get(phenomenon) ?? [...EVENTS.values()].find(({ event }) => event === named);
  const { event, kind } = known ?? { event: named, kind: 'other' };
  const polygons = polygonsOf(feature.geometry);
  const validToMs = firstTime(properties.ends, parameterOf(properties, 'eventEndingTime'), properties.expires);
  if (polygons.length === 0 || validToMs === undefined) return null;
  const tag = SEVERITY_TAGS[kind].find(([name, value]) => parameterOf(properties, name).toUpperCase() === value);
  return {
    id,
    event,
    kind,
    severity: tag?.[2] ?? 'base',
    polygons,
    validFromMs: firstTime(properties.effective) ?? sentMs,
    validToMs,
    headline: textOf(properties.headline) || event,
    text: [textOf(properties.description), textOf(properties.instruction)].filter(Boolean).join('\n\n'),
    office: textOf(properties.senderName),
  };
}

function actionOf(vtecAction: string, messageType: string): Alert['action'] {
  if (vtecAction === 'EXP') return 'expiring';
  return vtecAction === 'CAN' || vtecAction === 'UPG' || messageType.toLowerCase() === 'cancel' ? 'cancel' : 'issue';
}

function alertOf(feature: Fields): Alert[] {
  const properties = fieldsOf(feature.properties);
  const vtec = VTEC.exec(parameterOf(properties, 'VTEC')) ?? [];
  const [, productClass, vtecAction = '', eventKey = null, phenomenon = '', significance] = vtec;
  const isWarning = significance === 'W' || textOf(properties.event).endsWith(' Warning');
  const isActual = productClass !== 'T' && /^(actual)?$/i.test(textOf(properties.status));
  const id = textOf(properties.id) || textOf(feature.id);
  const sentMs = firstTime(properties.sent, properties.effective, properties.onset);
  if (!isWarning || !isActual || id === '' || sentMs === undefined) return [];
  const action = actionOf(vtecAction, textOf(properties.messageType));
  const references = listOf(properties.references).map((reference) => textOf(fieldsOf(reference).identifier));
  const warning = action === 'issue' ? warningOf(feature, id, sentMs, phenomenon) : null;
  return [{ id, sentMs, eventKey, references, action, warning }];
}

/** The warnings among the alerts of api.weather.gov. Invalid features are left out. Null if it is not GeoJSON. */
export function parseAlerts(json: string): Alert[] | null {
  let features: unknown;
  try {
    ({ features } = fieldsOf(JSON.parse(json)));
  } catch {
    return null;
  }
  return Array.isArray(features) ? features.map(fieldsOf).flatMap(alertOf) : null;
}
