import { createStore } from 'zustand/vanilla';
import type { Provenance } from '../radar/provenance';
import { SIMULATED_SITE_ID } from '../radar/site';
import type { FeedHealth, PickedFile, SourceRequest } from '../workers/protocol';

export type { PickedFile, SourceRequest };

/** A source at work. */
export interface Job {
  id: number;
  request: SourceRequest;
  label: string;
  /** From 0 to 1, for a source with an end. */
  progress: number;
  health: FeedHealth | null;
  /** It only fills in behind another, and leaves the view alone. */
  isBackground: boolean;
  isCancelled?: boolean;
  /** Why it failed: set just before it leaves the store. */
  error?: string;
}

/** `siteId` is the unlisted radar that the file names, or empty if it names none. */
export type SitelessFile = PickedFile & { siteId: string };

interface JobState {
  jobs: readonly Job[];
  simulationSpeed: number;
  /** Files that wait for the user to say which radar they are from. */
  siteless: readonly SitelessFile[];
}

export const jobStore = createStore<JobState>(() => ({ jobs: [], simulationSpeed: 4, siteless: [] }));

/** Whether a source goes on for as long as it is left to. */
export const isEndless = (request: SourceRequest): boolean =>
  request.kind === 'level3' ? request.toMs === null : request.kind !== 'files' && request.kind !== 'archive';

/** Files can be from any radar. */
export const siteIdOf = (request: SourceRequest): string | null =>
  request.kind === 'files' ? null : request.kind === 'simulator' ? SIMULATED_SITE_ID : request.siteId;

/** What fills in the hour behind a live feed counts as part of that feed. */
export const isBackfill = (request: SourceRequest): boolean =>
  request.kind === 'archive' && request.newestFirst === true;

export function provenanceFor(request: SourceRequest): Provenance {
  if (request.kind === 'simulator') return 'SIMULATED';
  if (request.kind === 'files') return 'FILE';
  return isEndless(request) || isBackfill(request) ? 'LIVE' : 'ARCHIVE';
}

export function labelFor(request: SourceRequest): string {
  if (request.kind === 'simulator') return 'the simulated radar';
  if (request.kind === 'files')
    return request.files.length === 1 ? request.files[0].path : `${request.files.length} files`;
  if (isBackfill(request)) return `the last hour of ${request.siteId}`;
  const kinds = { live: 'live chunks', archive: 'archive', level3: 'Level III', polling: 'polling directory' };
  return `${request.siteId} ${kinds[request.kind]}`;
}

export function changeJob(id: number, patch: Partial<Job>): void {
  jobStore.setState(({ jobs }) => ({ jobs: jobs.map((job) => (job.id === id ? { ...job, ...patch } : job)) }));
}
