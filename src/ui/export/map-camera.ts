import { captionOf } from '../../display/map/caption';
import { MapComposer } from '../../display/map/compose-map';
import type { MapModel } from '../../display/map/map-model';
import { MapRenderer } from '../../display/map/map-renderer';
import type { MapScene } from '../../display/map/map-scene';
import { LAND, PANE_GAP } from '../../display/map/map-style';
import { paintCaption } from '../../display/map/paint/paint-caption';
import type { Size } from '../../display/map/pane-layout';
import type { PictureSize } from '../../state/settings/fields';
import { loadTypeface } from '../map/typeface';
import { graphicsDone, pixelsOf, watchForFailure } from './camera';

/** A picture of another size than the screen needs other tiles. After this wait it is taken with those that it has. */
const TILE_WAIT = { stepMs: 100, steps: 50 };

/** Draws the Map view out of sight, with each pane's caption painted in. */
export class MapCamera {
  private readonly holder = document.createElement('div');
  private readonly composer = new MapComposer();
  private readonly watch = watchForFailure();
  private readonly renderer: MapRenderer;
  private readonly film: OffscreenCanvasRenderingContext2D;
  private readonly pixelRatio: number;
  /** In CSS pixels. */
  private readonly size: Size;

  constructor(size: PictureSize) {
    const { width, height } = pixelsOf(size);
    this.pixelRatio = size === 'exact' ? 1 : devicePixelRatio;
    this.size = { width: Math.round(width / this.pixelRatio), height: Math.round(height / this.pixelRatio) };
    this.film = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
    Object.assign(this.holder.style, { position: 'fixed', inset: '0 auto auto 0', visibility: 'hidden' });
    this.renderer = new MapRenderer(this.holder, this.watch.listeners, this.pixelRatio);
    Object.assign(this.renderer.groundCanvas.style, { width: `${this.size.width}px`, height: `${this.size.height}px` });
    document.body.append(this.holder);
  }

  /** Flashing symbols are lit. */
  async take({ map }: { map: MapModel | null }): Promise<OffscreenCanvasRenderingContext2D> {
    const { film, renderer, pixelRatio } = this;
    const model = map!;
    await loadTypeface();
    const scene = await this.compose(model);
    const panes = scene.panes.map((pane) => ({
      ...pane,
      symbols: pane.symbols.map((each) => ({ ...each, flashes: false })),
    }));
    await Promise.race([this.watch.failure, renderer.show({ ...scene, panes })]);
    await graphicsDone(renderer.groundCanvas);

    const { width, height } = this.size;
    film.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    film.fillStyle = PANE_GAP;
    film.fillRect(0, 0, width + 1, height + 1);
    film.fillStyle = LAND;
    for (const { rect } of panes) film.fillRect(rect.x, rect.y, rect.width, rect.height);
    for (const canvas of [renderer.groundCanvas, renderer.symbolCanvas]) film.drawImage(canvas, 0, 0, width, height);
    panes.forEach(({ rect }, index) => {
      const credit = index === panes.length - 1 ? (model.tiles?.credit ?? null) : null;
      paintCaption(film, captionOf(model, index, null), rect, credit);
    });
    return film;
  }

  close(): void {
    this.renderer.destroy();
    this.holder.remove();
  }

  private async compose(model: MapModel): Promise<MapScene> {
    for (let step = 0; ; step++) {
      const scene = this.composer.compose(model, this.size, null);
      if (!model.tiles?.isLoading || step === TILE_WAIT.steps) return scene;
      await new Promise((resolve) => setTimeout(resolve, TILE_WAIT.stepMs));
    }
  }
}
