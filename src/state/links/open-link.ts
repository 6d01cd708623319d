import { SIMULATED_SITE_ID } from '../../radar/site';
import type { Timers } from '../base/timers';
import type { Jobs } from '../jobs/jobs';
import { addressesFrom } from '../settings/addresses';
import type { Settings } from '../settings/settings';
import type { Sources } from '../opening/sources';
import type { Status } from '../status/status';
import type { Panels } from '../view/panels';
import type { View } from '../view/view';
import { openLinkedAirport } from './airport-parameter';
import { readSources, type LinkedSource } from './source-parameters';
import { LinkParameters } from './values';
import { readView } from './view-parameters';

/** The shortest cut, so that the simulation resumes with the linked cut on the screen. */
const CUT_MS = 12_000;

interface Dependencies {
  timers: Timers;
  status: Status;
  settings: Pick<Settings, 'sources'>;
  jobs: Jobs;
  view: View;
  panels: Panels;
  sources: Sources;
}

const siteIdOf = (source: LinkedSource): string | null =>
  source.kind === 'simulator' ? SIMULATED_SITE_ID : source.siteId;

function open(source: LinkedSource, { status, jobs, view, sources }: Dependencies): void {
  if (source.kind === 'none') return;
  if (source.timeMs !== null) view.showTime(source.timeMs);
  if (source.kind === 'simulator') {
    if (source.speed !== undefined) jobs.setSimulationSpeed(source.speed);
    const resumeMs = source.timeMs === null ? undefined : source.timeMs + CUT_MS;
    return void jobs.start({ kind: 'simulator', seed: source.seed, resumeMs }, { keepsView: true });
  }
  for (const pick of source.picks) {
    sources.addFeed(pick);
    if (pick.request.kind === 'live' && !pick.backfillUrl)
      status.log(
        'info',
        'The last hour is not filled in: the link names its own chunks, and no archive',
        source.siteId,
      );
  }
}

/** Opens what an address asks for. With no source it opens the simulated radar; with a faulty source, nothing. */
export function openLink(dependencies: Dependencies, address: URL): void {
  const { timers, status, settings, view } = dependencies;
  const link = new LinkParameters(address);
  let linkedSources: LinkedSource[];
  try {
    linkedSources = readSources(link, addressesFrom(settings.sources.getState()), timers.nowMs());
  } catch (error) {
    return status.notify('error', `The link could not be opened (${(error as Error).message}).`);
  }
  const siteIds = linkedSources.map(siteIdOf);
  view.showRadars(siteIds);
  for (const [index, source] of linkedSources.entries())
    if (siteIds.indexOf(siteIds[index]) === index) open(source, dependencies);
  const linked = readView(link, view.getState(), siteIds.length);
  view.restore(linked.view);
  // A single centre is measured from the active pane's radar.
  if (linked.hasOneCentre) view.moveCamera({});
  const faults = [...linked.faults, ...openLinkedAirport(link, dependencies.panels)];
  for (const fault of faults) status.notify('error', `Part of the link was left out (${fault}).`);
}
