import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { isFollowed, MAX_FOLLOWED_RADARS } from '../../state/feeds/feeds';
import { TROUBLE_NAMES } from '../../state/feeds/trouble';
import { useWorkstation } from '../kit/context';

/** Every followed radar, whether or not it is on the screen. */
export function FollowedRadars({ onLastStopped }: { onLastStopped: () => void }): ReactElement | null {
  const { feeds } = useWorkstation();
  const followed = useStore(feeds).feeds.filter(isFollowed);
  const siteIds = feeds.followedSiteIds();
  if (siteIds.length === 0) return null;

  function stop(siteId: string): void {
    feeds.stopFollowing(siteId);
    if (siteIds.length === 1) onLastStopped();
  }
  return (
    <div className="row wrap" role="group" aria-label="Followed radars">
      <span className="muted">
        Following {siteIds.length} of at most {MAX_FOLLOWED_RADARS}
      </span>
      {siteIds.map((siteId) => {
        const trouble = followed.find((feed) => feed.request.siteId === siteId && feed.trouble)?.trouble;
        return (
          <span key={siteId} className="row">
            <button type="button" onClick={() => stop(siteId)}>
              Stop following {siteId}
            </button>
            {trouble && <span className="warning">{TROUBLE_NAMES[trouble]}</span>}
          </span>
        );
      })}
    </div>
  );
}
