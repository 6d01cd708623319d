import { unpackRecord } from '../formats/level2/record';
import type { HelperAnswer, HelperRequest } from './protocol';

// The page starts this thread, and gives it a port to the pipeline worker that it helps.
self.addEventListener('message', ({ ports: [port] }) => {
  const answer = (message: HelperAnswer, transfer: Transferable[] = []): void => port.postMessage(message, transfer);
  port.onmessage = ({ data }: MessageEvent<HelperRequest>): void => {
    if (data === 'stop') return self.close();
    try {
      const unpacked = unpackRecord(data);
      answer(unpacked, [unpacked.bytes.buffer]);
    } catch {
      // The pipeline then unpacks the record itself, and reports any fault in it.
      answer('failed');
      self.close();
    }
  };
  answer('ready');
});
