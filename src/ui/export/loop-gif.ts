import { transfer, wrap } from 'comlink';
import type { GifWriter } from '../../products/export/gif';
import { frameDelaysMs } from '../../products/export/gif-timing';
import { markedName, type ExportFile } from '../../products/export/naming';
import type { PictureSize } from '../../state/settings/fields';
import { loopFrames } from '../../state/view/loop';
import type { PageWorkstation } from '../kit/context';
import { productsIn } from './camera';
import { screenStem } from './picture';
import { cameraFor, shotOf, type Shot } from './shots';

/** Taken all at once, since a live radar moves on and drops its oldest volume while the frames are drawn. */
function loopModels(workstation: PageWorkstation): Shot[] {
  const { shown, settings, view } = workstation;
  const frames = loopFrames(shown.getState(), settings.display.getState().loopMinutes);
  return frames.map(({ timeMs }) => shotOf(workstation, { ...view.getState(), timeMs }));
}

/** Draws one frame at a time and encodes it in a worker. Gives null if it was cancelled. */
export async function recordLoop(
  workstation: PageWorkstation,
  size: PictureSize,
  signal: AbortSignal,
  onProgress: (done: number, count: number) => void,
): Promise<ExportFile | null> {
  const models = loopModels(workstation);
  if (models.length < 2) throw new Error('A loop needs at least two frames.');
  const name = markedName(`${screenStem(models.at(-1)!)}_loop.gif`, models.flatMap(productsIn));
  const { loopFramesPerSecond, loopDwellSeconds } = workstation.settings.display.getState();
  const delaysMs = frameDelaysMs(models.length, loopFramesPerSecond, loopDwellSeconds);

  const camera = await cameraFor(models[0], size);
  const worker = new Worker(new URL('./gif.worker.ts', import.meta.url), { type: 'module', name: 'gif' });
  const writer = wrap<GifWriter>(worker);
  const stopped = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      reject(new Error(`The GIF could not be encoded: ${event.message || 'its script could not be loaded'}`));
    });
  });
  try {
    for (const [index, model] of models.entries()) {
      onProgress(index, models.length);
      const picture = await Promise.race([stopped, camera.take(model)]);
      const { data, width, height } = picture.getImageData(0, 0, picture.canvas.width, picture.canvas.height);
      await Promise.race([
        stopped,
        writer.add(transfer({ rgba: data, width, height, delayMs: delaysMs[index] }, [data.buffer])),
      ]);
    }
    return { name, type: 'image/gif', content: await Promise.race([stopped, writer.finish()]) };
  } catch (error) {
    if (signal.aborted) return null;
    throw error;
  } finally {
    worker.terminate();
    camera.close();
  }
}
