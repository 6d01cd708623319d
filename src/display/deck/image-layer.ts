import { Layer, type LayerContext, type UpdateParameters } from '@deck.gl/core';
import type { Texture } from '@luma.gl/core';
import type { Model } from '@luma.gl/engine';
import { cosDeg } from '../../radar/geometry';
import { AZIMUTH_BINS } from '../../radar/polar-field';
import type { ImageDrawing } from '../scene';
import type { ScreenMode } from '../shapes';
import { AZIMUTH_BINS_PER_ROW, type GateTextures } from './gate-textures';
import { createScreenModel, drawOnScreen, NEAREST_SAMPLER } from './screen-uniforms';

const VERTEX_SHADER = /* glsl */ `#version 300 es
precision highp float;
out vec2 vPoint;

void main() {
  int vertex = gl_VertexID;
  vec2 corner = vec2(vertex == 1 || vertex == 3 || vertex == 4 ? 1.0 : 0.0, vertex == 2 || vertex > 3 ? 1.0 : 0.0);
  vPoint = mix(screen.clip.xy, screen.clip.zw, corner);
  gl_Position = screen_toClipSpace(vPoint);
}
`;

// screen.image holds: whether it is polar; the ground range at which gate 0 begins; the size of a gate or box.
const FRAGMENT_SHADER = /* glsl */ `#version 300 es
precision highp float;
uniform highp sampler2D levels;
uniform highp sampler2D radials;
uniform highp sampler2D palette;
in vec2 vPoint;
out vec4 fragColor;

void main() {
  vec2 point = screen.isExact > 0.5 ? floor(vPoint) + 0.5 : vPoint;
  vec2 km = vec2(point.x - screen.radar.x, screen.radar.y - point.y) / screen.pixelsPerKm;
  ivec2 size = textureSize(levels, 0);
  ivec2 texel;
  if (screen.image.x > 0.5) {
    float turns = km == vec2(0.0) ? 0.0 : fract(atan(km.x, km.y) / 6.283185307);
    if (fract(turns - screen.hiddenTurns.x) < screen.hiddenTurns.y) discard;
    int bin = min(int(turns * ${AZIMUTH_BINS}.0), ${AZIMUTH_BINS - 1});
    float radial = texelFetch(radials, ivec2(bin % ${AZIMUTH_BINS_PER_ROW}, bin / ${AZIMUTH_BINS_PER_ROW}), 0).r;
    texel = ivec2(floor((length(km) - screen.image.y) / screen.image.z), radial);
  } else {
    ivec2 box = ivec2(floor(km / screen.image.z));
    texel = ivec2(size.x / 2 + box.x, size.y / 2 - 1 - box.y);
  }
  if (any(lessThan(texel, ivec2(0))) || any(greaterThanEqual(texel, size))) discard;
  vec4 colour = texelFetch(palette, ivec2(round(texelFetch(levels, texel, 0).r * 255.0), 0), 0);
  fragColor = vec4(colour.rgb * screen.brightness, colour.a);
}
`;

export type ImageLayerProps = Omit<ImageDrawing, 'kind'> & { mode: ScreenMode; textures: GateTextures };

/** Colours every device pixel from the gate or box under it: there is no geometry but one rectangle. */
export class ImageLayer extends Layer<ImageLayerProps> {
  static override layerName = 'ImageLayer';
  declare state: { drawer: Model; palette: Texture };

  override initializeState(): void {
    const { device } = this.context;
    this.state = {
      drawer: createScreenModel(device, 'image', VERTEX_SHADER, FRAGMENT_SHADER, 6),
      palette: device.createTexture({ format: 'rgba8unorm', width: 256, height: 1, sampler: NEAREST_SAMPLER }),
    };
  }

  override updateState({ props, oldProps }: UpdateParameters<this>): void {
    if (props.palette !== oldProps.palette) this.state.palette.writeData(props.palette);
  }

  override draw(): void {
    const { image, map, mode, brightness, hiddenSector, textures } = this.props;
    const { drawer, palette } = this.state;
    const { levels, radials } = textures.get(this.context.device, this.props);
    const hiddenTurns = hiddenSector ? [hiddenSector.fromDeg / 360, hiddenSector.widthDeg / 360] : [0, 0];
    drawer.setBindings({ levels, radials: radials ?? levels, palette });
    drawOnScreen(drawer, this.context, map, mode, { image: geometryOf(image), brightness, hiddenTurns });
  }

  override finalizeState(context: LayerContext): void {
    super.finalizeState(context);
    this.state.drawer.destroy();
    this.state.palette.destroy();
  }
}

/** Whether it is polar, the ground range at which gate 0 begins, and the size of a gate or box. */
export function geometryOf(image: ImageDrawing['image']): number[] {
  if ('grid' in image) return [0, 0, image.grid.boxKm, 0];
  const { firstGateKm, gateLengthKm } = image.field;
  const groundPerSlant = cosDeg(image.elevationDeg);
  return [1, (firstGateKm - gateLengthKm / 2) * groundPerSlant, gateLengthKm * groundPerSlant, 0];
}
