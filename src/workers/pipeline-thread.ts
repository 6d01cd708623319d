import { expose } from 'comlink';
import { prepareBzip2 } from '../formats/bzip2/decompress';
import { createPipeline } from './pipeline';
import type { PipelineEvent, WorkerLock } from './protocol';
import { createUnpackPool, helperCountFor } from './unpack-pool';

const post = (message: PipelineEvent | WorkerLock, transfer: ArrayBufferLike[] = []): void =>
  self.postMessage(message, { transfer: transfer as Transferable[] });

// Unlike a timer, a message to oneself is neither delayed nor throttled.
const { port1, port2 } = new MessageChannel();
const deferred: (() => void)[] = [];
port1.onmessage = (): void => deferred.shift()?.();
const defer = (task: () => void): void => {
  deferred.push(task);
  port2.postMessage(null);
};

const unpacker = createUnpackPool(({ onMessage, onFailure }) => {
  const worker = new Worker(new URL('./unpack.worker.ts', import.meta.url), { type: 'module', name: 'unpack' });
  worker.addEventListener('message', ({ data }) => onMessage(data));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    worker.terminate();
    onFailure();
  });
  return { post: (record) => worker.postMessage(record, [record.buffer]), stop: () => worker.terminate() };
}, defer);

expose(
  createPipeline({
    post,
    unpacker,
    nextTask: () => new Promise(defer),
    onShare: (share) => unpacker.resize(helperCountFor(navigator.hardwareConcurrency, share)),
  }),
);

// After the messages that are waiting. If it fails, the first bzip2 record will say why.
setTimeout(
  () =>
    void Promise.resolve()
      .then(prepareBzip2)
      .catch(() => {}),
);

// A worker that the browser kills raises no event, but its locks are released. Plain HTTP has no locks.
const lockName = `pipeline-${Math.random()}`;
void navigator.locks?.request(lockName, () => new Promise(() => post({ type: 'alive', lockName }))).catch(() => {});
