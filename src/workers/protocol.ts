import type { Adaptation } from '../products/adaptation/adaptation';
import type { Changes } from '../products/generator/generator';
import type { Abbreviation, Product, StatusEntry } from '../products/types';
import type { ImportedScale } from '../products/viewing/imported-scale';
import type { Site } from '../radar/site';
import type { RemoteRequest } from '../radar/source-request';
import type { FeedHealth } from '../sources/source';

export type { Changes, FeedHealth };

export interface PickedFile {
  path: string;
  blob: Blob;
}

export type SourceRequest =
  | { kind: 'files'; files: PickedFile[]; site?: Site }
  | { kind: 'simulator'; seed: number; resumeMs?: number }
  | RemoteRequest;

export interface PipelineSettings {
  adaptation: Adaptation;
  routine: readonly Abbreviation[];
  simulationSpeed: number;
}

/** A Level II volume that the generator holds, whether or not any product was made of it. */
export interface HeldVolume {
  siteId: string;
  volumeTimeMs: number;
  /** The job that brought it. */
  job: number;
}

/** What the page can ask of the worker and await. */
export interface PipelineCalls {
  /** A one-time request; gives the number of products made. */
  requestProduct: (siteId: string, abbreviation: Abbreviation, volumeTimeMs: number) => number;
  listVolumes: () => HeldVolume[];
  writeLevel3: (product: Product) => Promise<{ name: string; bytes: Uint8Array }>;
  readColourTable: (name: string, file: Blob) => Promise<{ imported: ImportedScale; notes: string[] }>;
  listPollingSites: (rootUrl: string) => Promise<string[]>;
}

export type ToWorker =
  | { type: 'configure'; settings: Partial<PipelineSettings> }
  | { type: 'open'; job: number; request: SourceRequest }
  | { type: 'cancel'; job: number }
  | { type: 'forget'; siteId: string; throughVolumeMs: number }
  | { type: 'wake' }
  /** A job's first radials are on the screen. */
  | { type: 'drawn' }
  | { type: 'call'; call: number; name: keyof PipelineCalls; values: unknown[] };

export type PipelineEvent =
  /** `job` is null for products that were regenerated or requested. */
  | { type: 'changes'; job: number | null; changes: Changes }
  | { type: 'progress'; job: number; fraction: number }
  | { type: 'health'; job: number; health: FeedHealth }
  | {
      type: 'fault';
      job: number;
      kind: 'warning' | 'error' | 'unknown-site';
      name: string;
      cause: string;
      siteId?: string;
    }
  | { type: 'notice'; siteId: string | null; severity: StatusEntry['severity']; text: string }
  | { type: 'ended'; job: number; error?: string };

export type FromWorker =
  | PipelineEvent
  /** The worker holds this lock for as long as it lives. */
  | { type: 'alive'; lockName: string }
  | { type: 'answer'; call: number; value?: unknown; error?: string };
