// The address that the page keeps, so that a reload comes back to the same radars and not to the simulation.
import { isLevel3, MAX_FOLLOWED_RADARS, type FeedPick, type Feeds } from '../feeds/feeds';
import { feedsBehind } from '../feeds/picks';
import { isEndless } from '../jobs/job';
import type { View } from '../view/view';
import { shownSiteIdsOf } from '../view/view-state';
import { feedParameters, joinSourceParameters } from './source-parameters';
import { queryText } from './values';

/** For the radars on the screen and those that are followed, after `opened` was opened. */
export function reloadQuery({ feeds, view }: { feeds: Feeds; view: View }, opened?: FeedPick): string {
  const state = view.getState();
  const shownIds = shownSiteIdsOf(state);
  if (opened && !isEndless(opened.request) && shownIds.length < 2) return queryText(feedParameters([opened]));

  function parametersOf(site: string): Record<string, string> {
    const followed = feeds.followed().filter(({ request }) => request.siteId === site);
    followed.sort((a, b) => Number(isLevel3(a.request)) - Number(isLevel3(b.request)));
    const picks = followed.length > 0 ? followed : feedsBehind(feeds, undefined, site);
    return picks.length > 0 ? feedParameters(picks) : { source: 'none', site };
  }
  const siteIds = [...new Set([...shownIds, ...feeds.followedSiteIds()])].slice(0, MAX_FOLLOWED_RADARS);
  // Several radars would open the Map view.
  const mode = siteIds.length > 1 && state.mode !== 'map' && { view: state.mode };
  return queryText({ ...joinSourceParameters(siteIds.map(parametersOf)), ...mode });
}
