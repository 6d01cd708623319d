import type { FeedPick } from '../../state/feeds/feeds';
import { reloadQuery } from '../../state/links/reload-link';
import type { PageWorkstation } from '../kit/context';

export function keepInAddress(workstation: PageWorkstation, opened?: FeedPick): void {
  history.replaceState(null, '', reloadQuery(workstation, opened));
}

/** Runs an action on the radars, and keeps the page's address in step if it has opened a source. */
export function openRadars(workstation: PageWorkstation, action: () => void): void {
  const newestJobId = (): number | undefined => workstation.feeds.getState().feeds.at(-1)?.jobId;
  const before = newestJobId();
  action();
  if (newestJobId() !== before) keepInAddress(workstation);
}
