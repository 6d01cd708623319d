import type { Site } from './site';
import { METRES_PER_FOOT } from './units';

function numberWithin(name: string, typed: string, min: number, max: number, unit: string): number {
  const text = typed.trim().replace('\u2212', '-');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN;
  if (!(value >= min && value <= max)) throw new Error(`the ${name} must be a number from ${min} to ${max} ${unit}`);
  return value;
}

/** A radar at a position that the user typed. Throws with the cause. Only WSR-88D radials ever lack a position. */
export function siteAtPosition(id: string, latitude: string, longitude: string, elevationFt: string): Site {
  return {
    id,
    kind: 'wsr88d',
    latitude: numberWithin('latitude', latitude, -90, 90, 'degrees, with south negative'),
    longitude: numberWithin('longitude', longitude, -180, 180, 'degrees, with west negative'),
    elevationM: numberWithin('antenna height', elevationFt, -1500, 20_000, 'feet above sea level') * METRES_PER_FOOT,
  };
}
