import { clockTime, isoDate } from '../../radar/format';
import { CATALOGUE } from '../catalogue';
import type { ProductFailure } from '../types';

/** As in "TORD TVS of 2023-04-05 12:00:30 FAILED: the cause". */
export function describeFailure({ site, abbreviation, timeMs, cause }: ProductFailure): string {
  const what = CATALOGUE[abbreviation].cadence === 'cut' ? `dealiasing of ${abbreviation}` : abbreviation;
  return `${site.id} ${what} of ${isoDate(timeMs)} ${clockTime(timeMs)} FAILED: ${cause}`;
}
