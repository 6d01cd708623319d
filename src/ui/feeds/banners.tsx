import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { ageText, clockTime, isoDate } from '../../radar/format';
import { MS_PER_MINUTE } from '../../radar/units';
import type { Alarm } from '../../state/alarms/alarms';
import { isLevel3, type Feed } from '../../state/feeds/feeds';
import { pickLike } from '../../state/feeds/picks';
import { TROUBLE_NAMES } from '../../state/feeds/trouble';
import { isEndless, labelFor } from '../../state/jobs/job';
import { addressOf } from '../../state/settings/addresses';
import { shownSiteIdsOf } from '../../state/view/view-state';
import { useWorkstation, type PageWorkstation } from '../kit/context';
import './feeds.css';

/** The age changes only by the minute, since a screen reader speaks each change. */
function newestText({ newestMs }: Feed, nowMs: number): string {
  if (newestMs === null) return '';
  const time = `${isoDate(newestMs) === isoDate(nowMs) ? '' : `${isoDate(newestMs)} `}${clockTime(newestMs)}Z`;
  const age = nowMs - newestMs >= 1.5 * MS_PER_MINUTE ? `, ${ageText(nowMs - newestMs)} ago` : '';
  return `The newest data is from ${time}${age}.`;
}

function causeText({ trouble, health, request, newestMs }: Feed): string {
  const { host } = new URL(addressOf(request)[1]);
  if (trouble === 'connecting' || trouble === null) return `Waiting for ${host}.`;
  if (trouble === 'offline') return 'This computer has no network. The feed goes on when it is back.';
  if (trouble === 'failing') return `${health?.detail}. Trying again.`;
  if (trouble === 'future') return 'This computer’s clock or the radar’s is wrong, so the age is not known.';
  if (trouble === 'stalled' && newestMs === null)
    return health?.state === 'stalled' ? `${health.detail}.` : `Nothing has come from ${host}.`;
  return trouble === 'stopped' || trouble === 'failed' ? 'Nothing new will arrive.' : '';
}

function followAgain({ status, timers, sources, view }: PageWorkstation, feed: Feed): void {
  status.dismissAlerts(({ text }) => text.startsWith(labelFor(feed.request)));
  if (sources.addFeed(pickLike(feed, feed.request.siteId, timers.nowMs()))) view.showTime(null);
}

function FeedBanner({ feed }: { feed: Feed }): ReactElement {
  const workstation = useWorkstation();
  const { feeds, jobs } = workstation;
  const { trouble, request, isRunning, jobId } = feed;
  const newest = useStore(feeds.now, ({ nowMs }) => newestText(feed, nowMs));
  const isWaiting = trouble === null || trouble === 'connecting' || trouble === 'behind';
  return (
    <div className={isWaiting ? 'feed-banner row' : 'feed-banner row is-trouble'}>
      <p className="grow">
        <strong>
          {trouble ? TROUBLE_NAMES[trouble] : 'Loading'}: {labelFor(request)}.
        </strong>{' '}
        {newest} {causeText(feed)}
      </p>
      {isEndless(request) && (
        <button type="button" onClick={() => (isRunning ? jobs.cancel(jobId) : followAgain(workstation, feed))}>
          {isRunning ? 'Stop' : 'Follow again'}
        </button>
      )}
    </div>
  );
}

function FeedBanners(): ReactElement {
  const workstation = useWorkstation();
  const { view, shown, freshness } = workstation;
  const { feeds } = useStore(workstation.feeds);
  const siteIds = useStore(view, (state) => shownSiteIdsOf(state).join()).split(',');
  const shownJobIds = useStore(shown, ({ panes }) =>
    panes
      .flatMap(({ picture }) => freshness.feedsOfPicture(picture))
      .map(({ jobId }) => jobId)
      .join(),
  ).split(',');
  const isSuperseded = ({ jobId, request }: Feed): boolean =>
    feeds.some(
      (other) =>
        other.jobId > jobId && other.request.siteId === request.siteId && isLevel3(other.request) === isLevel3(request),
    );
  const reported = feeds.filter((feed) => {
    if (feed.isRunning) return feed.trouble !== null || (!isEndless(feed.request) && feed.newestMs === null);
    if (shownJobIds.includes(String(feed.jobId))) return true;
    return feed.trouble === 'failed' && siteIds.includes(feed.request.siteId) && !isSuperseded(feed);
  });
  return (
    <section aria-label="Feed status" aria-live="polite">
      {reported.map((feed) => (
        <FeedBanner key={feed.jobId} feed={feed} />
      ))}
    </section>
  );
}

function show({ view }: PageWorkstation, { siteId, position }: Alarm): void {
  view.showRadar(siteId);
  view.showTime(null);
  view.moveCamera({ centre: position });
}

function AlarmBanner(): ReactElement {
  const workstation = useWorkstation();
  const { alarms, alarmSound } = workstation;
  const raised = useStore(alarms);
  const { isBlocked } = useStore(alarmSound);
  return (
    <section aria-label="Alarms" aria-live="assertive">
      {isBlocked && <p className="feed-banner">The browser keeps alarms silent until you click or press a key here.</p>}
      {raised.length > 0 && (
        <div className="alarm-banner row">
          <div className="grow row wrap">
            {raised.map((alarm) => (
              <button key={alarm.serial} type="button" title="Centre on it" onClick={() => show(workstation, alarm)}>
                {alarm.text}
              </button>
            ))}
          </div>
          <button type="button" className="quiet" aria-label="Dismiss the alarms" onClick={alarms.dismiss}>
            ✕
          </button>
        </div>
      )}
    </section>
  );
}

/** Above the screen rather than over it, so that no message hides weather. */
export function Banners(): ReactElement {
  return (
    <>
      <FeedBanners />
      <AlarmBanner />
    </>
  );
}
