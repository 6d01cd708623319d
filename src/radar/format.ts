import type { GeoPoint } from './geometry';

const pad = (value: number, width: number): string => String(value).padStart(width, '0');

/** HH:MM:SS, UTC. */
export const clockTime = (timeMs: number): string => new Date(timeMs).toISOString().slice(11, 19);
/** HH:MM, UTC. */
export const hourAndMinute = (timeMs: number): string => clockTime(timeMs).slice(0, 5);
/** YYYY-MM-DD, UTC. */
export const isoDate = (timeMs: number): string => new Date(timeMs).toISOString().slice(0, 10);

/** ISO 8601, with milliseconds only where there are some. */
export const isoTime = (timeMs: number): string => new Date(timeMs).toISOString().replace('.000Z', 'Z');
export const isoSeconds = (timeMs: number): string => isoTime(Math.floor(timeMs / 1000) * 1000);

/** MM:DD:YY (ICD 2620070 Table I). */
export function icdDate(timeMs: number): string {
  const [year, month, day] = isoDate(timeMs).split('-');
  return `${month}:${day}:${year.slice(2)}`;
}

export const wholeDegrees = (degrees: number): string => pad(Math.round(degrees) % 360, 3);

/** DDD/XXX (Table I). */
export const azranText = (azimuthDeg: number, rangeNmi: number): string =>
  `${wholeDegrees(azimuthDeg)}/${pad(Math.round(rangeNmi), 3)}`;

function sexagesimal(degrees: number, width: number, hemispheres: string): string {
  const seconds = Math.round(Math.abs(degrees) * 3600);
  const parts = `${pad(Math.floor(seconds / 3600), width)}°${pad(Math.floor(seconds / 60) % 60, 2)}'${pad(seconds % 60, 2)}"`;
  return parts + hemispheres[degrees < 0 ? 1 : 0];
}

/** DDMMSS and DDDMMSS (Table I). */
export const latitudeText = ({ latitude }: GeoPoint): string => sexagesimal(latitude, 2, 'NS');
export const longitudeText = ({ longitude }: GeoPoint): string => sexagesimal(longitude, 3, 'EW');

/** An age in its one or two largest units, such as "45 s", "12 min" or "3 h 05 min". */
export function ageText(ageMs: number): string {
  const seconds = Math.max(0, Math.round(ageMs / 1000));
  const minutes = Math.floor(seconds / 60);
  const days = Math.floor(minutes / 1440);
  if (seconds < 90) return `${seconds} s`;
  if (minutes < 60) return `${minutes} min`;
  if (days < 2) return `${Math.floor(minutes / 60)} h ${pad(minutes % 60, 2)} min`;
  return days < 730 ? `${days} days` : `${Math.floor(days / 365.25)} years`;
}
