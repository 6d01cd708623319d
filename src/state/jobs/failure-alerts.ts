import type { ProductFailure } from '../../products/types';
import { hourAndMinute } from '../../radar/format';
import type { Status } from '../status/status';

/** Shows one alert for each radar and cause, which replaces that of an earlier scan. The log keeps them all. */
export function alertOfFailures(failures: readonly ProductFailure[], status: Status): void {
  const endingOf = ({ site, cause }: ProductFailure): string => `of ${site.id} (${cause}).`;
  for (const ending of new Set(failures.map(endingOf))) {
    const group = failures.filter((failure) => endingOf(failure) === ending);
    const names = [...new Set(group.map(({ abbreviation }) => abbreviation))].join(', ');
    const newestMs = Math.max(...group.map(({ timeMs }) => timeMs));
    status.dismissAlerts(({ text }) => text.endsWith(ending));
    status.notify('error', `${names} FAILED for the ${hourAndMinute(newestMs)}Z scan ${ending}`, group[0].site.id);
  }
}
