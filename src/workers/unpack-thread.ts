import { unpackRecord } from '../formats/level2/record';

self.addEventListener('message', ({ data }: MessageEvent<Uint8Array>) => {
  const unpacked = unpackRecord(data);
  self.postMessage(unpacked, { transfer: [unpacked.bytes.buffer] });
});
self.postMessage('ready');
