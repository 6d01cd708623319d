// Opening and closing sources, with what that does to the other sources and to the view.
import { SIMULATED_SITE_ID, type Site } from '../../radar/site';
import { isLevel3, type FeedPick, type Feeds } from '../feeds/feeds';
import type { History } from '../history/history';
import { isEndless, siteIdOf, type PickedFile } from '../jobs/job';
import type { Jobs } from '../jobs/jobs';
import type { Status } from '../status/status';
import type { View } from '../view/view';
import { activeSiteIdOf } from '../view/view-state';

export interface Sources {
  openFiles: (files: PickedFile[], site?: Site) => void;
  /** With `keepsView`, what arrives does not move the shown time. */
  openFeed: (pick: FeedPick, keepsView?: boolean) => void;
  startSimulation: () => void;
  closeShownRadar: () => void;
}

interface Dependencies {
  status: Status;
  history: History;
  jobs: Jobs;
  feeds: Feeds;
  view: View;
}

export function createSources({ status, history, jobs, feeds, view }: Dependencies): Sources {
  const shownSiteId = (): string | null => activeSiteIdOf(view.getState());

  function close(siteId: string): void {
    for (const { id, request } of jobs.getState().jobs) if (siteIdOf(request) === siteId) jobs.discard(id);
    jobs.forget(siteId, 'all');
  }

  // Real data replaces the simulation, which must not stay where it could be taken for weather.
  jobs.onFirstWeather(({ request, isBackground }) => {
    const simulation = jobs.getState().jobs.find((job) => job.request.kind === 'simulator');
    if (!simulation || request.kind === 'simulator' || isBackground) return;
    jobs.discard(simulation.id);
    if (shownSiteId() !== SIMULATED_SITE_ID) jobs.forget(SIMULATED_SITE_ID, 'all');
  });

  return {
    openFiles(files, site) {
      if (files.length === 0) return;
      status.dismissAlerts();
      jobs.start({ kind: 'files', files, site });
    },
    openFeed(pick, keepsView = false) {
      const { request } = pick;
      const follows = isEndless(request);
      // The simulation ends at once, because the real data may never come.
      close(SIMULATED_SITE_ID);
      // One radar is followed at a time, by one source of Level II and one of Level III.
      for (const { jobId, request: other } of follows ? feeds.followed() : [])
        if (other.siteId !== request.siteId || isLevel3(other) === isLevel3(request)) jobs.cancel(jobId);
      if (follows || [null, SIMULATED_SITE_ID].includes(shownSiteId())) view.showRadar(request.siteId);
      if (follows && !keepsView) view.showTime(null);
      feeds.open(pick, keepsView || follows);
    },
    startSimulation() {
      close(SIMULATED_SITE_ID);
      feeds.stopFollowing();
      jobs.start({ kind: 'simulator', seed: 1 });
    },
    closeShownRadar() {
      const siteId = shownSiteId();
      if (siteId === null) return;
      close(siteId);
      feeds.forget(siteId);
      view.showRadar(history.getState().bySite.keys().next().value ?? null);
    },
  };
}
