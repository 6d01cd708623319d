import { Layer, type LayerContext, type UpdateParameters } from '@deck.gl/core';
import type { Texture } from '@luma.gl/core';
import { Geometry, type Model } from '@luma.gl/engine';
import type { GateTextures } from '../../deck/gate-textures';
import { geometryOf } from '../../deck/image-layer';
import { NEAREST_SAMPLER } from '../../deck/screen-uniforms';
import type { GatesGround } from '../map-scene';
import { toWorld } from '../projection';
import { gateMesh } from './gate-mesh';
import { fragmentShader, NO_VALUE, VERTEX_SHADER } from './gate-shaders';
import { createPlacedModel, drawPlaced } from './place-uniforms';

/** The mesh's reach is rounded up to this, so that the cuts of a radar share one. */
const REACH_STEP_KM = 50;
/** A box's level is a class, and level 0 is no data. */
const BOX_VALUES = Float32Array.from({ length: 256 }, (_, level) => (level === 0 ? NO_VALUE : level));

export type GateLayerProps = Omit<GatesGround, 'kind'> & { textures: GateTextures };

function reachKmOf(image: GatesGround['image']): number {
  const [, startKm, stepKm] = geometryOf(image);
  const reachKm = startKm + stepKm * ('grid' in image ? image.grid.size / 2 : image.field.gateCount);
  return Math.max(1, Math.ceil(reachKm / REACH_STEP_KM)) * REACH_STEP_KM;
}

/** Colours every device pixel from the gate or box under it, on a mesh that lays the radar's plane on the earth. */
export class GateLayer extends Layer<GateLayerProps> {
  static override layerName = 'GateLayer';
  declare state: {
    palette: Texture;
    drawer?: Model;
    /** What the drawer was made for. */
    purpose?: string;
    smoothing?: { values: Texture; azimuths: Texture };
  };

  override initializeState(): void {
    const size = { width: 256, height: 1 };
    this.state = {
      palette: this.context.device.createTexture({ format: 'rgba8unorm', ...size, sampler: NEAREST_SAMPLER }),
    };
  }

  override updateState({ props, oldProps }: UpdateParameters<this>): void {
    const { site, image, palette, largestBlend } = props;
    if (palette !== oldProps.palette) this.state.palette.writeData(palette);
    const [reachKm, isSmooth] = [reachKmOf(image), largestBlend !== null];
    const purpose = [site.latitude, site.longitude, reachKm, 'grid' in image, isSmooth].join();
    const isNew = purpose !== this.state.purpose;
    if (isNew) {
      const { corners, indices } = gateMesh(site, reachKm, 'grid' in image ? Infinity : reachKm);
      const attributes = { corners: { size: 4, value: corners } };
      this.state.drawer?.destroy();
      this.state.purpose = purpose;
      this.state.drawer = createPlacedModel(this.context.device, {
        id: 'gates',
        vs: VERTEX_SHADER,
        fs: fragmentShader(isSmooth),
        geometry: new Geometry({ topology: 'triangle-list', attributes, indices }),
      });
    }
    const fieldOf = (held: GatesGround['image']): unknown => ('field' in held ? held.field : null);
    if (isNew || fieldOf(image) !== fieldOf(oldProps.image)) this.prepareSmoothing();
  }

  private prepareSmoothing(): void {
    const { image, largestBlend } = this.props;
    this.releaseSmoothing();
    if (largestBlend === null) return;
    const row = (data: Float32Array): Texture =>
      this.context.device.createTexture({
        format: 'r32float',
        width: data.length,
        height: 1,
        data,
        sampler: NEAREST_SAMPLER,
      });
    this.state.smoothing = {
      values: row('grid' in image ? BOX_VALUES : image.field.values.map((value) => (isNaN(value) ? NO_VALUE : value))),
      azimuths: row('grid' in image ? new Float32Array(1) : image.field.azimuthsDeg.slice()),
    };
  }

  private releaseSmoothing(): void {
    for (const texture of Object.values(this.state.smoothing ?? {})) texture.destroy();
    this.state.smoothing = undefined;
  }

  override draw(): void {
    const { image, site, brightness, hiddenSector, largestBlend, textures } = this.props;
    const { drawer, palette, smoothing } = this.state;
    const { levels, radials } = textures.get(this.context.device, this.props);
    const { fromDeg, widthDeg } = hiddenSector ?? { fromDeg: 0, widthDeg: 0 };
    drawer!.setBindings({ levels, radials: radials ?? levels, palette, ...smoothing });
    drawPlaced(drawer!, this.context, toWorld(site), {
      form: geometryOf(image).with(3, 'field' in image ? image.field.radialWidthDeg / 360 : 0),
      look: [brightness, fromDeg / 360, widthDeg / 360, Math.min(largestBlend ?? 0, -NO_VALUE)],
    });
  }

  override finalizeState(context: LayerContext): void {
    super.finalizeState(context);
    this.state.drawer?.destroy();
    this.state.palette.destroy();
    this.releaseSmoothing();
  }
}
