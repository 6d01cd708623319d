import { ScreenComposer } from '../../display/compose-screen';
import { ScreenRenderer, type RendererListeners } from '../../display/deck/screen-renderer';
import { SCREEN } from '../../display/layout';
import type { ScreenModel } from '../../display/screen-model';
import type { Product } from '../../products/types';
import type { PictureSize } from '../../state/settings/fields';

const ASPECT = SCREEN.width / SCREEN.height;

const isMapShown = (): boolean => document.querySelector('.map-panes') !== null;

/** Display size is what the Map view or Fit has, or Fit would have, in the monitor's own pixels. */
export function pixelsOf(size: PictureSize): { width: number; height: number } {
  const stage = document.querySelector('.stage')?.getBoundingClientRect();
  if (size === 'exact' || !stage) return { width: SCREEN.width, height: SCREEN.height };
  if (isMapShown())
    return {
      width: Math.round(Math.floor(stage.width) * devicePixelRatio),
      height: Math.round(Math.floor(stage.height) * devicePixelRatio),
    };
  const fitted = 5 * Math.floor(Math.min(stage.width, ASPECT * stage.height) / 5);
  const width = Math.max(SCREEN.width, 5 * Math.round((fitted * devicePixelRatio) / 5));
  return { width, height: width / ASPECT };
}

export const sizeOptions = (): [PictureSize, string][] => {
  const { width, height } = pixelsOf('display');
  return [
    ['exact', `${isMapShown() ? 'Small' : 'Exact'}, ${SCREEN.width} × ${SCREEN.height}`],
    ['display', `Display size, ${width} × ${height}`],
  ];
};

/** The images and overlays that a picture holds. */
export const productsIn = ({ frames }: ScreenModel): Product[] =>
  frames.flatMap(({ product, overlays }) =>
    [product, ...Object.values(overlays).map((overlay) => overlay.product)].filter((held) => held !== null),
  );

/** Reading a canvas holds up the page until the graphics card has finished with it, so that is awaited first. */
export async function graphicsDone(canvas: HTMLCanvasElement): Promise<void> {
  const gl = canvas.getContext('webgl2')!;
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED)
    await new Promise((resolve) => setTimeout(resolve));
  gl.deleteSync(fence);
  if (gl.isContextLost()) throw new Error('The picture could not be drawn: the graphics context was lost');
}

/** Listeners for a renderer out of sight, and a promise that is rejected if it fails. */
export function watchForFailure(): { listeners: RendererListeners; failure: Promise<never> } {
  let fail: (cause: string) => void;
  const failure = new Promise<never>((_, reject) => {
    fail = (cause) => reject(new Error(`The picture could not be drawn: ${cause}`));
  });
  // It may come between two pictures, when nothing awaits it.
  failure.catch(() => {});
  return {
    listeners: { onContextLost: () => fail('the graphics context was lost'), onError: ({ message }) => fail(message) },
    failure,
  };
}

/** Draws screens out of sight, so that a picture has any size and the user's own screen is left alone. */
export class Camera {
  private readonly holder = document.createElement('div');
  private readonly composer = new ScreenComposer();
  private readonly renderer: ScreenRenderer;
  private readonly failure: Promise<never>;
  private readonly film: OffscreenCanvasRenderingContext2D;

  constructor(private readonly size: PictureSize) {
    const { width, height } = pixelsOf(size);
    this.film = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
    Object.assign(this.holder.style, {
      position: 'fixed',
      inset: '0 auto auto 0',
      // The canvas rounds down, and a zoomed page lays a whole length out as a little less.
      width: `${width + 0.25}px`,
      height: `${height + 0.25}px`,
      visibility: 'hidden',
    });
    const canvas = this.holder.appendChild(Object.assign(document.createElement('canvas'), { width, height }));
    document.body.append(this.holder);
    const { listeners, failure } = watchForFailure();
    this.failure = failure;
    this.renderer = new ScreenRenderer(canvas, listeners, false);
  }

  /** Gives the picture, which lasts until the next is taken. Flashing symbols are lit. */
  async take(model: ScreenModel): Promise<OffscreenCanvasRenderingContext2D> {
    const scene = this.composer.compose({ ...model, mode: this.size === 'exact' ? 'exact' : 'fit' }, null);
    const drawings = scene.drawings.map((drawing) =>
      drawing.kind === 'shapes' ? { ...drawing, flashes: false } : drawing,
    );
    await Promise.race([this.failure, this.renderer.show({ ...scene, drawings })]);
    const { canvas } = this.renderer;
    await graphicsDone(canvas);
    if (canvas.width !== this.film.canvas.width || canvas.height !== this.film.canvas.height)
      throw new Error(`The picture came out as ${canvas.width} × ${canvas.height}, which is not the size chosen.`);
    this.film.drawImage(canvas, 0, 0);
    return this.film;
  }

  close(): void {
    this.renderer.destroy();
    this.holder.remove();
  }
}
