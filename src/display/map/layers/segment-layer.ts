import { Layer, type LayerContext, type UpdateParameters } from '@deck.gl/core';
import type { Texture } from '@luma.gl/core';
import type { Model } from '@luma.gl/engine';
import { NEAREST_SAMPLER } from '../../deck/screen-uniforms';
import type { LinesGround } from '../map-scene';
import { createPlacedModel, drawPlaced } from './place-uniforms';

const SEGMENTS_PER_ROW = 256;
const CASING_WIDTH = '0.8';

// place.look holds the line's width and the opacity of its casing.
const VERTEX_SHADER = /* glsl */ `#version 300 es
precision highp float;
uniform highp sampler2D segments;
out float vAside;

void main() {
  int segment = gl_VertexID / 6;
  int vertex = gl_VertexID - 6 * segment;
  vec4 ends = texelFetch(segments, ivec2(segment % ${SEGMENTS_PER_ROW}, segment / ${SEGMENTS_PER_ROW}), 0);
  vec2 a = place_toPoint(ends.xy);
  vec2 b = place_toPoint(ends.zw);
  vec2 along = a == b ? vec2(1.0, 0.0) : normalize(b - a);
  vAside = (vertex == 2 || vertex > 3 ? 1.0 : -1.0) * (place.look.x / 2.0 + ${CASING_WIDTH} + 0.5 / place.devicePixels);
  vec2 end = vertex == 1 || vertex == 3 || vertex == 4 ? b : a;
  gl_Position = place_toClipSpace(end + vec2(-along.y, along.x) * vAside);
}
`;

const FRAGMENT_SHADER = /* glsl */ `#version 300 es
precision highp float;
in float vAside;
out vec4 fragColor;

float cover(float halfWidth) { return clamp((halfWidth - abs(vAside)) * place.devicePixels + 0.5, 0.0, 1.0); }

void main() {
  float line = place.colour.a * cover(place.look.x / 2.0);
  float opacity = line + (1.0 - line) * place.look.y * cover(place.look.x / 2.0 + ${CASING_WIDTH});
  if (opacity <= 0.0) discard;
  fragColor = vec4(place.colour.rgb * line / opacity, opacity);
}
`;

/**
 * Borders, rings and roads. deck.gl's own line layers draw an instance for each segment, and software renderers, as
 * on a remote desktop, do one instance at a time. This one reads its segments from a texture.
 */
export class SegmentLayer extends Layer<Pick<LinesGround, 'segments' | 'style'>> {
  static override layerName = 'SegmentLayer';
  declare state: { drawer: Model; texture?: Texture };

  override initializeState(): void {
    const props = { id: 'segments', vs: VERTEX_SHADER, fs: FRAGMENT_SHADER, vertexCount: 0 };
    this.state = { drawer: createPlacedModel(this.context.device, props) };
  }

  override updateState({ props, oldProps }: UpdateParameters<this>): void {
    if (props.segments === oldProps.segments) return;
    const count = props.segments.ends.length / 4;
    const height = Math.max(1, Math.ceil(count / SEGMENTS_PER_ROW));
    const data = new Float32Array(height * SEGMENTS_PER_ROW * 4);
    data.set(props.segments.ends);
    this.state.texture?.destroy();
    this.state.texture = this.context.device.createTexture({
      format: 'rgba32float',
      width: SEGMENTS_PER_ROW,
      height,
      data,
      sampler: NEAREST_SAMPLER,
    });
    this.state.drawer.setBindings({ segments: this.state.texture });
    this.state.drawer.setVertexCount(6 * count);
  }

  override draw(): void {
    const { segments, style } = this.props;
    const colour = style.colour.map((channel) => channel / 255);
    drawPlaced(this.state.drawer, this.context, segments.origin, { colour, look: [style.width, style.casing, 0, 0] });
  }

  override finalizeState(context: LayerContext): void {
    super.finalizeState(context);
    this.state.drawer.destroy();
    this.state.texture?.destroy();
  }
}
