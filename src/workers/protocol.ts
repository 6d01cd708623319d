import type { UnpackedRecord } from '../formats/level2/record';
import type { Adaptation } from '../products/adaptation/adaptation';
import type { Changes } from '../index';
import type { DatedHeights } from '../products/hail-heights/choose-heights';
import type { HeldVolume } from '../products/scan/eviction';
import type { Abbreviation, Product, StatusEntry } from '../products/types';
import type { ImportedScale } from '../products/colours/imported-scale';
import type { Site } from '../radar/site';
import type { RemoteRequest } from '../radar/source-request';
import type { FeedHealth } from '../sources/source';

export type { Changes, FeedHealth };

export interface PickedFile {
  path: string;
  blob: Blob;
}

export type SourceRequest =
  /** With `onlySiteId`, the data of other radars in the files is skipped. */
  | { kind: 'files'; files: PickedFile[]; site?: Site; onlySiteId?: string }
  | { kind: 'simulator'; seed: number; resumeMs?: number; replayFromMs?: number }
  /** What the simulated radar scanned before a simulation with the same values begins. */
  | { kind: 'simulated-past'; seed: number; resumeMs?: number }
  | RemoteRequest;

/** A worker's part of the radars and of the cores. */
export interface WorkerShare {
  index: number;
  workerCount: number;
  /** The radars that it holds. The first worker holds all but these. */
  siteIds: readonly string[];
}

export interface PipelineSettings {
  share: WorkerShare;
  adaptation: Adaptation;
  soundingHeights: readonly DatedHeights[];
  routine: readonly Abbreviation[];
  simulationSpeed: number;
}

export interface VolumeId {
  siteId: string;
  volumeTimeMs: number;
}

export const volumeKey = ({ siteId, volumeTimeMs }: VolumeId): string => `${siteId}/${volumeTimeMs}`;

/** What the page can ask of the worker. */
export interface PipelineCalls {
  configure: (settings: Partial<PipelineSettings>) => void;
  /** Starts a job, which reports by events. With `only`, it skips every other volume. */
  open: (job: number, request: SourceRequest, only?: readonly VolumeId[]) => void;
  cancel: (job: number) => void;
  forget: (siteId: string, volumeTimesMs: readonly number[] | 'all') => void;
  /** Has the remote sources poll at once. */
  wake: () => Promise<void>;
  /** Reports that a job's first radials are on the screen. */
  drawn: () => void;
  /** A one-time request; gives the number of products made. */
  requestProduct: (siteId: string, abbreviation: Abbreviation, volumeTimeMs: number) => number;
  writeLevel3: (product: Product) => Promise<{ name: string; bytes: Uint8Array }>;
  readColourTable: (name: string, file: Blob) => Promise<{ imported: ImportedScale; notes: string[] }>;
  listPollingSites: (rootUrl: string) => Promise<string[]>;
}

export type PipelineEvent =
  /** `job` is null for products that were regenerated or requested. */
  | { type: 'changes'; job: number | null; changes: Changes }
  /** A job has read the first cut of a Level II volume. */
  | { type: 'volume'; job: number; volume: VolumeId }
  /** A job has come upon data of a radar that another worker holds, and skips it. */
  | { type: 'elsewhere'; job: number; siteId: string }
  | { type: 'held'; volumes: HeldVolume[] }
  | { type: 'progress'; job: number; fraction: number }
  | { type: 'health'; job: number; health: FeedHealth }
  | {
      type: 'fault';
      job: number;
      kind: 'warning' | 'error' | 'unknown-site';
      name: string;
      cause: string;
      siteId?: string;
      /** The files of the input, where `name` may stand for several. */
      paths?: readonly string[];
    }
  | { type: 'notice'; siteId: string | null; severity: StatusEntry['severity']; text: string }
  | { type: 'ended'; job: number; error?: string };

/** The worker holds this lock for as long as it lives. */
export interface WorkerLock {
  type: 'alive';
  lockName: string;
}

/** Asks the page to start a helper that unpacks records. The message carries the helper's port. */
export interface HelperWanted {
  type: 'helper-wanted';
}

export type HelperRequest = Uint8Array | 'stop';
export type HelperAnswer = UnpackedRecord | 'ready' | 'failed';
