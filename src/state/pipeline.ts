// Starts and stops sources in the worker, and takes what they bring into the stores.
import { newestTimeMs } from '../products/viewing/series';
import { clockTime, isoDate } from '../radar/format';
import { SIMULATED_SITE_ID, type Site } from '../radar/site';
import { MS_PER_MINUTE } from '../radar/units';
import { PipelineClient } from '../workers/client';
import type { Changes, PipelineEvent } from '../workers/protocol';
import { adaptationStore } from './adaptation-store';
import { announceArrival } from './arrivals';
import { forgetFeeds } from './feed-store';
import { addToHistory, dropFromHistory, historyStore, provenanceOf, surplusVolume } from './history-store';
import { JobFocus } from './job-focus';
import {
  changeJob,
  isBackfill,
  isEndless,
  jobStore,
  labelFor,
  provenanceFor,
  siteIdOf,
  type Job,
  type PickedFile,
  type SourceRequest,
} from './job-store';
import { expectFirstDraw, markVolumeProductsReady } from './marks';
import { generationSettings, routineProducts } from './settings';
import { dismissAlerts, log, notify } from './status-store';
import { showRadar } from './view-actions';
import { viewStore } from './view-store';

/** Products are taken in batches, so that a fast file does not redraw the page for each. */
const BATCH_MS = 100;
/** A followed radar keeps an hour's loop and a little over. */
export const FOLLOWED_HISTORY_MS = 75 * MS_PER_MINUTE;
const MAX_RESTARTS_PER_MINUTE = 3;

interface Progress {
  focus: JobFocus | null;
  hasWeather: boolean;
  hasMarkedReady: boolean;
  hasCrashed: boolean;
}

const progressOf = new Map<number, Progress>();
let waiting: { job: Job | null; changes: Changes }[] = [];
let batchTimer: ReturnType<typeof setTimeout> | undefined;
let jobCount = 0;
let crashTimesMs: number[] = [];
let isConfigured = false;

export const pipeline = new PipelineClient({ onEvent, onCrash });

const jobById = (id: number | null): Job | null => jobStore.getState().jobs.find((job) => job.id === id) ?? null;

export function forgetRadar(siteId: string, throughVolumeMs = Infinity): void {
  dropFromHistory(siteId, throughVolumeMs);
  pipeline.send({ type: 'forget', siteId, throughVolumeMs });
}

function trimHistory(job: Job | null): void {
  if (job && isEndless(job.request)) {
    const siteId = siteIdOf(job.request)!;
    const products = historyStore.getState().bySite.get(siteId) ?? [];
    // One product dated in the future must not push out all the others.
    const limitMs = Math.min(newestTimeMs(products) ?? 0, Date.now()) - FOLLOWED_HISTORY_MS;
    // A past case opened beside the feed is the user's to close.
    const hasCase = products.some(
      (product) => product.volumeTimeMs <= limitMs && provenanceOf(product) !== provenanceFor(job.request),
    );
    if (!hasCase && products[0]?.volumeTimeMs < limitMs) forgetRadar(siteId, limitMs);
  }
  for (let surplus; (surplus = surplusVolume(viewStore.getState().siteId));) {
    forgetRadar(surplus.siteId, surplus.volumeTimeMs);
    log(
      'info',
      `The volume of ${isoDate(surplus.volumeTimeMs)} ${clockTime(surplus.volumeTimeMs)} was let go to stay within the memory budget`,
      surplus.siteId,
    );
    if (job && !isEndless(job.request) && !job.isBackground)
      notify('warning', 'The history is full, so the oldest volumes were let go.');
  }
}

function markReady(job: Job, progress: Progress): void {
  if (progress.hasWeather && !progress.hasMarkedReady) markVolumeProductsReady(job.label);
  progress.hasMarkedReady = true;
}

/** Real data replaces the simulation, which must never linger where it could be taken for weather. */
function endSimulation(): void {
  const simulation = jobStore.getState().jobs.find((job) => job.request.kind === 'simulator');
  if (simulation) stopJob(simulation.id);
  if (viewStore.getState().siteId !== SIMULATED_SITE_ID && simulation) forgetRadar(SIMULATED_SITE_ID);
}

function takeWaiting(): void {
  clearTimeout(batchTimer);
  batchTimer = undefined;
  const taken = waiting.filter(({ job }) => job === null || progressOf.has(job.id));
  waiting = [];
  addToHistory(taken.map(({ job, changes }) => ({ ...changes, provenance: job && provenanceFor(job.request) })));
  for (const id of new Set(taken.map(({ job }) => job?.id ?? null))) {
    const job = jobById(id);
    const products = taken.flatMap((arrival) => ((arrival.job?.id ?? null) === id ? arrival.changes.products : []));
    const progress = job && progressOf.get(job.id);
    if (job && progress?.focus?.add(products)) {
      progress.hasWeather = true;
      expectFirstDraw(job.label, () => pipeline.send({ type: 'drawn' }));
      if (job.request.kind !== 'simulator') endSimulation();
    }
    if (job && progress && isEndless(job.request) && products.some((product) => product.abbreviation === 'CR'))
      markReady(job, progress);
    announceArrival(products, job);
    trimHistory(job);
  }
}

function removeJob(id: number): void {
  progressOf.delete(id);
  jobStore.setState(({ jobs }) => ({ jobs: jobs.filter((job) => job.id !== id) }));
}

function onFault(job: Job, { kind, name, cause, siteId = '' }: Extract<PipelineEvent, { type: 'fault' }>): void {
  const files = job.request.kind === 'files' ? job.request.files : [];
  const isPartOf = ({ path }: PickedFile): boolean => name.startsWith(path) || path.startsWith(`${name}/`);
  if (kind === 'unknown-site' && files.some(isPartOf)) {
    const { siteless } = jobStore.getState();
    const isNew = ({ blob }: PickedFile): boolean =>
      !siteless.some((file) => file.blob === blob && file.siteId === siteId);
    const added = files.filter(isPartOf).filter(isNew);
    jobStore.setState({ siteless: [...siteless, ...added.map((file) => ({ ...file, siteId }))] });
  } else if (isEndless(job.request) || job.isBackground)
    log(kind === 'warning' ? 'warning' : 'error', `${name}: ${cause}`);
  else notify(kind === 'warning' ? 'warning' : 'error', `${name}: ${cause}`);
}

function onEvent(event: PipelineEvent): void {
  if (event.type === 'notice') return void log(event.severity, event.text, event.siteId);
  const job = jobById(event.job);
  if (!job && event.job !== null) return;
  if (event.type === 'changes') {
    waiting.push({ job, changes: event.changes });
    // A job's first radials do not wait for a batch.
    if (job && !job.isBackground && !progressOf.get(job.id)?.hasWeather) takeWaiting();
    else batchTimer ??= setTimeout(takeWaiting, BATCH_MS);
  } else if (event.type === 'progress') {
    if (event.fraction - job!.progress >= 0.02) changeJob(event.job, { progress: event.fraction });
  } else if (event.type === 'health') changeJob(event.job, { health: event.health });
  else if (event.type === 'fault') onFault(job!, event);
  else {
    takeWaiting();
    const progress = progressOf.get(event.job)!;
    progress.focus?.finish();
    markReady(job!, progress);
    if (event.error === undefined) log('info', `Finished with ${job!.label}`);
    else if (isBackfill(job!.request)) log('warning', `Could not fill in ${job!.label}: ${event.error}`);
    else notify(job!.isBackground ? 'warning' : 'error', `${job!.label}: ${event.error}`);
    changeJob(event.job, { error: event.error });
    removeJob(event.job);
  }
}

/** Starts the worker with the saved settings, unless it is running. */
export function startPipeline(): void {
  if (isConfigured) return;
  isConfigured = true;
  const { simulationSpeed } = jobStore.getState();
  const settings = { adaptation: adaptationStore.getState().adaptation, routine: routineProducts(), simulationSpeed };
  pipeline.send({ type: 'configure', settings });
}

function sendJob({ id, request }: Job): void {
  startPipeline();
  pipeline.send({ type: 'open', job: id, request });
}

function onCrash(cause: string): void {
  takeWaiting();
  isConfigured = false;
  crashTimesMs = [...crashTimesMs.filter((timeMs) => Date.now() - timeMs < MS_PER_MINUTE), Date.now()];
  const isHopeless = crashTimesMs.length > MAX_RESTARTS_PER_MINUTE;
  if (isHopeless)
    notify(
      'error',
      `The product generator keeps failing (${cause}). Nothing new will arrive until a source is chosen again.`,
    );
  else
    notify(
      'warning',
      `The product generator failed (${cause}) and was restarted. Storm tracks begin anew, and earlier volumes cannot be regenerated.`,
    );
  for (const job of jobStore.getState().jobs) {
    const progress = progressOf.get(job.id)!;
    // Files that bring it down twice would do so for ever.
    if (isHopeless || job.isCancelled || (progress.hasCrashed && !isEndless(job.request))) {
      if (!isHopeless && !job.isCancelled)
        notify('error', `${job.label}: reading it brought the product generator down twice`);
      removeJob(job.id);
      continue;
    }
    progress.hasCrashed = true;
    const resumeMs = newestTimeMs(historyStore.getState().bySite.get(SIMULATED_SITE_ID) ?? []) ?? undefined;
    sendJob(job.request.kind === 'simulator' ? { ...job, request: { ...job.request, resumeMs } } : job);
  }
}

export function startJob(request: SourceRequest, isBackground = false, keepsView = false): Job {
  const job: Job = { id: ++jobCount, request, label: labelFor(request), progress: 0, health: null, isBackground };
  progressOf.set(job.id, {
    focus: isBackground ? null : new JobFocus(keepsView),
    hasWeather: false,
    hasMarkedReady: false,
    hasCrashed: false,
  });
  jobStore.setState(({ jobs }) => ({ jobs: [...jobs, job] }));
  log('info', `Opening ${job.label}`);
  sendJob(job);
  return job;
}

/** What it has brought stays, and a volume under way is closed as incomplete. */
export function cancelJob(id: number): void {
  log('info', `Cancelled ${jobById(id)?.label}`);
  changeJob(id, { isCancelled: true });
  pipeline.send({ type: 'cancel', job: id });
}

/** Cancels a job and ignores whatever it still sends. */
export function stopJob(id: number): void {
  pipeline.send({ type: 'cancel', job: id });
  removeJob(id);
}

export function openFiles(files: PickedFile[], site?: Site): void {
  if (files.length === 0) return;
  dismissAlerts();
  startJob({ kind: 'files', files, site });
}

export function startSimulation(seed = 1): void {
  for (const job of jobStore.getState().jobs) {
    if (job.request.kind === 'simulator') stopJob(job.id);
    else if (isEndless(job.request)) cancelJob(job.id);
  }
  forgetRadar(SIMULATED_SITE_ID);
  startJob({ kind: 'simulator', seed });
}

export function closeShownRadar(): void {
  const { siteId } = viewStore.getState();
  if (siteId === null) return;
  for (const job of jobStore.getState().jobs) if (siteIdOf(job.request) === siteId) stopJob(job.id);
  forgetRadar(siteId);
  forgetFeeds(siteId);
  const [other] = historyStore.getState().bySite.keys();
  if (other) showRadar(other);
  else viewStore.setState({ siteId: null, isLooping: false });
}

adaptationStore.subscribe(({ adaptation }) => pipeline.send({ type: 'configure', settings: { adaptation } }));
generationSettings.store.subscribe(() =>
  pipeline.send({ type: 'configure', settings: { routine: routineProducts() } }),
);
jobStore.subscribe(({ simulationSpeed }, before) => {
  if (simulationSpeed !== before.simulationSpeed) pipeline.send({ type: 'configure', settings: { simulationSpeed } });
});
