// Answers each frame with null, and null with the finished file.
import { GifWriter, type GifFrame } from '../../products/export/gif';

const writer = new GifWriter();

addEventListener('message', ({ data }: MessageEvent<GifFrame | null>) => {
  if (data) writer.add(data);
  postMessage(data ? null : writer.finish());
});
