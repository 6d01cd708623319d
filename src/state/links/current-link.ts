// The link to what is on the screen.
import { isBaseProduct } from '../../products/catalogue';
import { isFollowed, type Feed, type Feeds } from '../feeds/feeds';
import { covers, feedsBehind } from '../feeds/picks';
import type { History } from '../history/history';
import { isEndless } from '../jobs/job';
import type { Jobs } from '../jobs/jobs';
import type { Settings } from '../settings/settings';
import type { Panels } from '../view/panels';
import { overlaysFor, type ShownStore } from '../view/shown';
import type { View } from '../view/view';
import { activeSiteIdOf, shownSiteIdsOf, visiblePanesOf, type PaneState, type ViewState } from '../view/view-state';
import { airportParameter } from './airport-parameter';
import { feedParameters, joinSourceParameters } from './source-parameters';
import { queryText, timeText } from './values';
import { viewParameters } from './view-parameters';

interface Dependencies {
  settings: Pick<Settings, 'controls' | 'adaptation'>;
  history: History;
  jobs: Jobs;
  feeds: Feeds;
  view: View;
  panels: Panels;
  shown: ShownStore;
}

interface SourcePart {
  parameters: Record<string, string>;
  /** What the recipient will get. */
  note: string;
}

function noteOn({ request, backfillUrl }: Feed, isPaused: boolean): string {
  if (!isEndless(request)) return 'It opens this case and this view.';
  if (!isPaused) return `It follows ${request.siteId} as it is then, with this view.`;
  if (request.kind === 'polling' || (request.kind === 'live' && !backfillUrl))
    return 'It opens this frame only while that is among the newest on this server.';
  return 'It opens this frame: behind the live feed for now, and later from the archive.';
}

function sourcePart(view: ViewState, siteId: string | null, dependencies: Dependencies): SourcePart {
  const { jobs, history, feeds: allFeeds, shown } = dependencies;
  const { frames, frame, timeMs } = shown.getState();
  const product =
    [frame, ...frames].find((other) => other.product?.site.id === siteId)?.product ?? history.productsOf(siteId).at(-1);
  const time = { time: timeText(view.timeMs ?? (view.isQuartered ? timeMs : (product?.timeMs ?? timeMs))) };
  const isPinned = view.timeMs !== null && !view.isLooping;

  const feeds = feedsBehind(allFeeds, product, siteId);
  if (feeds.length > 0) {
    // What a stopped feed left on the screen is a past frame too.
    const isPaused = product !== undefined && (isPinned || (!view.isLooping && !feeds.some(isFollowed)));
    // One time applies to all panes. With several radars, it is given only if the user has chosen it.
    const isAlone = shownSiteIdsOf(view).length < 2;
    const isTimed = isPaused && (isAlone || (isPinned && covers(feeds[0], timeMs)));
    const parameters = { ...feedParameters(feeds), ...(isTimed && time) };
    return { parameters, note: noteOn(feeds[0], isTimed) };
  }
  const { jobs: running, simulationSpeed } = jobs.getState();
  const request = running.find((job) => job.request.kind === 'simulator')?.request;
  if (request?.kind === 'simulator' && shown.getState().provenance === 'SIMULATED') {
    return {
      parameters: { source: 'simulator', seed: `${request.seed}`, speed: `${simulationSpeed}`, ...(isPinned && time) },
      note: 'It opens the simulated radar with this view.',
    };
  }
  return {
    parameters: { source: 'none', ...(siteId !== null && { site: siteId }) },
    note: 'Only the view is in it. Files stay on this computer: whoever opens the link must open the same files.',
  };
}

function shownPanes(view: ViewState, { settings, history, shown }: Dependencies): PaneState[] {
  return shown.getState().frames.map(({ choice, product }, index) => {
    const pane = visiblePanesOf(view)[index];
    return {
      ...pane,
      choice: history.productsOf(pane.siteId).length > 0 ? choice : pane.choice,
      overlays: [...overlaysFor(pane, choice, settings.controls.getState())],
      ...(product && isBaseProduct(product) && { elevationDeg: product.elevationDeg }),
      ...(product?.abbreviation === 'VAD' && { altitudeFt: product.altitudeFt }),
    };
  });
}

function joinNotes(parts: readonly SourcePart[]): string {
  return [...new Set(parts.map(({ parameters, note }) => `${parameters.site}: ${note}`))].join(' ');
}

export function currentLink(dependencies: Dependencies, pageUrl: string): { address: string; note: string } {
  const view = dependencies.view.getState();
  const parts = visiblePanesOf(view).map(({ siteId }) => sourcePart(view, siteId, dependencies));
  const parameters = joinSourceParameters(parts.map((part) => part.parameters));
  const note = shownSiteIdsOf(view).length > 1 ? joinNotes(parts) : parts[0].note;
  // Storm IDs depend on when tracking began, so a cell's motion is written as numbers.
  const motion = view.stormMotion.from === 'cell' && dependencies.shown.getState().frame.stormMotion;
  const linked: ViewState = motion ? { ...view, stormMotion: { from: 'typed', ...motion } } : view;
  const airport = airportParameter(
    dependencies.panels,
    activeSiteIdOf(view),
    dependencies.settings.adaptation.getState(),
  );
  const query = queryText({ ...parameters, ...viewParameters(linked, shownPanes(view, dependencies)), ...airport });
  return { address: new URL(query, pageUrl).href, note };
}
