// The link to what is on the screen.
import { isBaseProduct } from '../../products/catalogue';
import type { Product } from '../../products/types';
import { REACH_MS } from '../../products/frames/series';
import { isFollowed, isLevel3, type Feed, type Feeds } from '../feeds/feeds';
import { isEndless } from '../jobs/job';
import type { Jobs } from '../jobs/jobs';
import type { Settings } from '../settings/settings';
import type { Panels } from '../view/panels';
import { overlaysFor, type ShownStore } from '../view/shown';
import type { View } from '../view/view';
import { activeSiteIdOf, visiblePanesOf, type PaneState, type ViewState } from '../view/view-state';
import { airportParameter } from './airport-parameter';
import { feedParameters } from './source-parameters';
import { queryText, timeText } from './values';
import { viewParameters } from './view-parameters';

interface Dependencies {
  settings: Pick<Settings, 'controls' | 'adaptation'>;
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

const covers = ({ request }: Feed, timeMs: number): boolean =>
  !('toMs' in request) ||
  request.toMs === null ||
  (timeMs >= request.fromMs - REACH_MS && timeMs <= request.toMs + REACH_MS);

/** The source of the shown product and its companion of the other level, Level II first. */
function feedsToLink(feeds: Feeds, product: Product | undefined, siteId: string | null): Feed[] {
  const ofRadar = feeds.getState().feeds.filter(({ request }) => request.siteId === siteId);
  const main = product ? feeds.feedsOf(product).findLast((feed) => covers(feed, product.timeMs)) : ofRadar.at(-1);
  if (!main) return [];
  const companion = ofRadar.findLast(
    (feed) =>
      isLevel3(feed.request) !== isLevel3(main.request) &&
      isEndless(feed.request) === isEndless(main.request) &&
      (feed.isRunning || feed.newestMs !== null) &&
      (!product || covers(feed, product.timeMs)),
  );
  if (!companion) return [main];
  return isLevel3(main.request) ? [companion, main] : [main, companion];
}

function noteOn({ request, backfillUrl }: Feed, isPaused: boolean): string {
  if (!isEndless(request)) return 'It opens this case and this view.';
  if (!isPaused) return `It follows ${request.siteId} as it is then, with this view.`;
  if (request.kind === 'polling' || (request.kind === 'live' && !backfillUrl))
    return 'It opens this frame only while that is among the newest on this server.';
  return 'It opens this frame: behind the live feed for now, and later from the archive.';
}

function sourcePart(view: ViewState, { jobs, feeds: allFeeds, shown }: Dependencies): SourcePart {
  const siteId = activeSiteIdOf(view);
  const { frames, frame, products, timeMs } = shown.getState();
  const product = frame.product ?? frames.find((other) => other.product)?.product ?? products.at(-1);
  const time = { time: timeText(view.timeMs ?? (view.isQuartered ? timeMs : (product?.timeMs ?? timeMs))) };
  const isPinned = view.timeMs !== null && !view.isLooping;

  const feeds = feedsToLink(allFeeds, product, siteId);
  if (feeds.length > 0) {
    // What a stopped feed left on the screen is a past frame too.
    const isPaused = product !== undefined && (isPinned || (!view.isLooping && !feeds.some(isFollowed)));
    return { parameters: { ...feedParameters(feeds), ...(isPaused && time) }, note: noteOn(feeds[0], isPaused) };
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

function shownPanes(view: ViewState, { settings, shown }: Dependencies): PaneState[] {
  const { frames, products } = shown.getState();
  return frames.map(({ choice, product }, index) => {
    const pane = visiblePanesOf(view)[index];
    return {
      ...pane,
      choice: products.length > 0 ? choice : pane.choice,
      overlays: [...overlaysFor(pane, choice, settings.controls.getState())],
      ...(product && isBaseProduct(product) && { elevationDeg: product.elevationDeg }),
      ...(product?.abbreviation === 'VAD' && { altitudeFt: product.altitudeFt }),
    };
  });
}

export function currentLink(dependencies: Dependencies, pageUrl: string): { address: string; note: string } {
  const view = dependencies.view.getState();
  const { parameters, note } = sourcePart(view, dependencies);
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
