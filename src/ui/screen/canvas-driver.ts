import { ScreenComposer } from '../../display/compose-screen';
import { ScreenRenderer, type RendererListeners } from '../../display/deck/screen-renderer';
import type { PageWorkstation } from '../kit/context';
import { currentScreenModel, subscribeToScreen } from './screen-model';

/** Keeps a new canvas in `parent` in step with the stores, without going through React. Returns the function that stops it. */
export function driveCanvas(
  workstation: PageWorkstation,
  parent: HTMLElement,
  listeners: RendererListeners,
): () => void {
  const { performanceMarks, basemap } = workstation;
  const canvas = document.createElement('canvas');
  const renderer = new ScreenRenderer(canvas, listeners);
  parent.append(canvas);
  const composer = new ScreenComposer();
  let isDue = false;
  let isStopped = false;

  async function draw(): Promise<void> {
    isDue = false;
    if (isStopped) return;
    const model = currentScreenModel(workstation);
    const { position, isByKeyboard } = workstation.cursor.getState();
    // On the full screen the mouse pointer serves as the cursor.
    const cursor = isByKeyboard || model.frames.length > 1 ? position : null;
    const hasProduct = model.frames.some((frame) => frame.product);
    const onDrawn = hasProduct ? performanceMarks.beginDraw() : null;
    await renderer.show(composer.compose(model, cursor));
    onDrawn?.();
    // After the picture, which must not wait for its map.
    const site = model.frames.find((frame) => frame.product)?.product?.site;
    if (site) basemap.load(site);
  }

  // One action can change several stores.
  function schedule(): void {
    if (!isDue) queueMicrotask(() => void draw().catch(listeners.onError));
    isDue = true;
  }

  const subscriptions = [subscribeToScreen(workstation, schedule), workstation.cursor.subscribe(schedule)];
  schedule();
  return () => {
    isStopped = true;
    for (const unsubscribe of subscriptions) unsubscribe();
    renderer.destroy();
    canvas.remove();
  };
}
