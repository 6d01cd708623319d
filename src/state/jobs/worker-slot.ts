import type { HeldVolume } from '../../products/scan/eviction';
import { MS_PER_MINUTE } from '../../radar/units';
import type { PipelineWorker } from '../../workers/pipeline-client';
import type { PipelineCalls, PipelineEvent, PipelineSettings } from '../../workers/protocol';
import type { Workers } from '../base/environment';
import type { Timers } from '../base/timers';
import type { Status } from '../status/status';

const MAX_RESTARTS_PER_MINUTE = 3;

/** One pipeline worker. A call starts it if it is not running, as after a crash. */
export interface WorkerSlot {
  call: PipelineWorker['call'];
  /** For calls whose answer is not needed. A failure is reported to the user. */
  send: <Name extends keyof PipelineCalls>(name: Name, ...values: Parameters<PipelineCalls[Name]>) => void;
  /** What the worker last said it holds. */
  heldVolumes: () => readonly HeldVolume[];
  isRunning: () => boolean;
  start: () => void;
  stop: () => void;
}

export interface SlotDependencies {
  workers: Workers;
  status: Status;
  timers: Timers;
  signal: AbortSignal;
  currentSettings: () => PipelineSettings;
  onEvent: (event: PipelineEvent) => void;
  /** `isRepeated`: it has crashed too often for its jobs to be restarted. */
  onCrash: (cause: string, isRepeated: boolean) => void;
}

export function createWorkerSlot({ workers, status, timers, signal, ...owner }: SlotDependencies): WorkerSlot {
  let worker: PipelineWorker | null = null;
  let heldVolumes: readonly HeldVolume[] = [];
  let crashTimesMs: number[] = [];

  function onCrash(cause: string): void {
    [worker, heldVolumes] = [null, []];
    const nowMs = timers.nowMs();
    crashTimesMs = [...crashTimesMs.filter((timeMs) => nowMs - timeMs < MS_PER_MINUTE), nowMs];
    owner.onCrash(cause, crashTimesMs.length > MAX_RESTARTS_PER_MINUTE);
  }

  function onEvent(event: PipelineEvent): void {
    if (event.type === 'held') heldVolumes = event.volumes;
    owner.onEvent(event);
  }

  function start(): void {
    worker = workers.startPipeline({ onEvent, onCrash });
    send('configure', owner.currentSettings());
  }

  const call: WorkerSlot['call'] = (name, ...values) => {
    if (signal.aborted) return Promise.reject(new Error('the workstation has stopped'));
    if (!worker) start();
    return worker!.call(name, ...values);
  };

  const send: WorkerSlot['send'] = (name, ...values) => {
    const answer = call(name, ...values);
    const called = worker;
    // A crash is reported once, by `onCrash`.
    answer.catch(({ message }: Error) => {
      if (worker === called && !signal.aborted) status.notify('error', `The product generator failed (${message}).`);
    });
  };

  function stop(): void {
    signal.removeEventListener('abort', stop);
    worker?.stop();
    worker = null;
  }

  signal.addEventListener('abort', stop);
  return { call, send, heldVolumes: () => heldVolumes, isRunning: () => worker !== null, start, stop };
}
