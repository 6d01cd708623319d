import { wrap } from 'comlink';
import type { HelperWanted, PipelineCalls, PipelineEvent, WorkerLock } from './protocol';

export interface PipelineListeners {
  onEvent: (event: PipelineEvent) => void;
  /** The worker has died, with its jobs, settings and held volumes. */
  onCrash: (cause: string) => void;
}

/** The page's end of a pipeline worker. */
export interface PipelineWorker {
  /** Calls run in the order in which they are made. A crash rejects those that have no answer yet. */
  call: <Name extends keyof PipelineCalls>(
    name: Name,
    ...values: Parameters<PipelineCalls[Name]>
  ) => Promise<Awaited<ReturnType<PipelineCalls[Name]>>>;
  stop: () => void;
}

/** Long enough to fetch the worker's script over a slow link. */
const START_TIMEOUT_MS = 45_000;

/** A message with an ID is one of comlink's answers. */
type WorkerMessage = PipelineEvent | WorkerLock | HelperWanted | { id: string };

/** A helper that fails to load is given no records, and the pipeline unpacks them itself. */
function startHelper(port: MessagePort, signal: AbortSignal): void {
  const helper = new Worker(new URL('./unpack.worker.ts', import.meta.url), { type: 'module', name: 'unpack' });
  helper.addEventListener('error', (event) => event.preventDefault());
  helper.postMessage(null, [port]);
  signal.addEventListener('abort', () => helper.terminate());
}

export function startPipelineWorker({ onEvent, onCrash }: PipelineListeners): PipelineWorker {
  const worker = new Worker(new URL('./pipeline.worker.ts', import.meta.url), { type: 'module', name: 'pipeline' });
  const remote = wrap<Record<keyof PipelineCalls, (...values: unknown[]) => never>>(worker);
  const unanswered = new Set<(error: Error) => void>();
  const lifetime = new AbortController();
  const { signal } = lifetime;
  // A worker that hangs as it starts raises no error. Without locks (plain HTTP) it never says 'alive'.
  const startTimer = 'locks' in navigator ? setTimeout(() => crash('it did not start'), START_TIMEOUT_MS) : undefined;

  function stop(cause = 'it was stopped'): void {
    lifetime.abort();
    clearTimeout(startTimer);
    worker.terminate();
    for (const reject of unanswered) reject(new Error(`the product generator failed (${cause})`));
  }
  function crash(cause: string): void {
    if (signal.aborted) return;
    stop(cause);
    onCrash(cause);
  }

  worker.addEventListener('error', (event) => {
    event.preventDefault();
    crash(event.message || 'its script could not be loaded');
  });
  worker.addEventListener('message', ({ data, ports }: MessageEvent<WorkerMessage>) => {
    if (signal.aborted || 'id' in data) return;
    clearTimeout(startTimer);
    if (data.type === 'alive') void navigator.locks.request(data.lockName, () => crash('it stopped'));
    else if (data.type === 'helper-wanted') startHelper(ports[0], signal);
    else onEvent(data);
  });

  return {
    call: (name, ...values) =>
      new Promise((resolve, reject) => {
        unanswered.add(reject);
        const answer: Promise<never> = remote[name as keyof PipelineCalls](...values);
        void answer.then(resolve, reject).finally(() => unanswered.delete(reject));
      }),
    stop: () => stop(),
  };
}
