import type { LayerContext } from '@deck.gl/core';
import type { Device } from '@luma.gl/core';
import { Model, type ModelProps } from '@luma.gl/engine';
import type { ShaderModule } from '@luma.gl/shadertools';
import type { Point } from '../../layout';
import { fromWorld } from '../projection';

const BLOCK = /* glsl */ `
layout(std140) uniform placeUniforms {
  highp vec4 colour;
  highp vec4 form;
  highp vec4 look;
  highp vec2 origin;
  highp vec2 size;
  highp float scale;
  highp float devicePixels;
} place;

vec2 place_toPoint(vec2 world) {
  return place.origin + vec2(world.x, -world.y) * place.scale;
}

vec4 place_toClipSpace(vec2 point) {
  return vec4(2.0 * point.x / place.size.x - 1.0, 1.0 - 2.0 * point.y / place.size.y, 0.0, 1.0);
}
`;

const placeModule = {
  name: 'place',
  vs: BLOCK,
  fs: BLOCK,
  uniformTypes: {
    colour: 'vec4<f32>',
    form: 'vec4<f32>',
    look: 'vec4<f32>',
    origin: 'vec2<f32>',
    size: 'vec2<f32>',
    scale: 'f32',
    devicePixels: 'f32',
  },
} as const satisfies ShaderModule;

/** What `form` and `look` hold is up to each layer. */
type LayerUniforms = Partial<Record<'colour' | 'form' | 'look', number[]>>;

export const createPlacedModel = (device: Device, props: ModelProps): Model =>
  new Model(device, { modules: [placeModule], topology: 'triangle-list', disableWarnings: true, ...props });

/** The viewport places the origin in 64 bits, and the shader adds only small offsets to it. */
export function drawPlaced(model: Model, context: LayerContext, origin: Point, uniforms: LayerUniforms): void {
  const { viewport, device, renderPass } = context;
  const { longitude, latitude } = fromWorld(origin);
  const place = {
    origin: viewport.project([longitude, latitude]),
    size: [viewport.width, viewport.height],
    scale: viewport.scale,
    devicePixels: device.getDefaultCanvasContext().cssToDeviceRatio(),
  };
  model.shaderInputs.setProps({ place: { ...place, ...uniforms } });
  model.draw(renderPass);
}
