import { expose } from 'comlink';
import { prepareBzip2 } from '../formats/bzip2/decompress';
import { createPipeline } from './pipeline';
import type { HelperAnswer, HelperRequest, HelperWanted, PipelineEvent, WorkerLock } from './protocol';
import { createUnpackPool, helperCountFor } from './unpack-pool';

const post = (
  message: PipelineEvent | WorkerLock | HelperWanted,
  transfer: (ArrayBufferLike | MessagePort)[] = [],
): void => self.postMessage(message, { transfer: transfer as Transferable[] });

// Unlike a timer, a message to oneself is neither delayed nor throttled.
const { port1, port2 } = new MessageChannel();
const deferred: (() => void)[] = [];
port1.onmessage = (): void => deferred.shift()?.();
const defer = (task: () => void): void => {
  deferred.push(task);
  port2.postMessage(null);
};

// The page starts the helpers: in Firefox, `new Worker` inside a worker sometimes blocks its thread for good.
const unpacker = createUnpackPool(({ onMessage, onFailure }) => {
  const { port1: port, port2: helperPort } = new MessageChannel();
  const ask = (request: HelperRequest, transfer: Transferable[] = []): void => port.postMessage(request, transfer);
  port.onmessage = ({ data }: MessageEvent<HelperAnswer>): void => (data === 'failed' ? onFailure() : onMessage(data));
  post({ type: 'helper-wanted' }, [helperPort]);
  return { post: (record) => ask(record, [record.buffer]), stop: () => ask('stop') };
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
