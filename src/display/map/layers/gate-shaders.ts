// place.form holds: whether the image is polar; the ground range at which gate 0 begins; the size of a gate or box;
// the width of a radial in turns. place.look holds: brightness; the start and width of the hidden sector in turns;
// the largest difference that smoothing blends.
import { AZIMUTH_BINS } from '../../../radar/polar-field';
import { AZIMUTH_BINS_PER_ROW } from '../../deck/gate-textures';

/** In the texture of values, this stands for no data, range folding and doubtful gates. */
export const NO_VALUE = -1e9;

export const VERTEX_SHADER = /* glsl */ `#version 300 es
precision highp float;
in vec4 corners;
out vec2 vKm;

void main() {
  vKm = corners.zw;
  gl_Position = place_toClipSpace(place_toPoint(corners.xy));
}
`;

/** Software renderers run both sides of every branch, so smoothing is compiled in only when it is on. */
export const fragmentShader = (isSmooth: boolean): string => /* glsl */ `#version 300 es
precision highp float;
uniform highp sampler2D levels;
uniform highp sampler2D radials;
uniform highp sampler2D palette;
in vec2 vKm;
out vec4 fragColor;

int radialAt(float turns) {
  int bin = min(int(fract(turns) * ${AZIMUTH_BINS}.0), ${AZIMUTH_BINS - 1});
  return int(texelFetch(radials, ivec2(bin % ${AZIMUTH_BINS_PER_ROW}, bin / ${AZIMUTH_BINS_PER_ROW}), 0).r);
}

// -1 outside the image.
int levelAt(ivec2 texel) {
  if (any(lessThan(texel, ivec2(0))) || any(greaterThanEqual(texel, textureSize(levels, 0)))) return -1;
  return int(round(texelFetch(levels, texel, 0).r * 255.0));
}

${isSmooth ? SMOOTHING : ''}

void main() {
  bool isPolar = place.form.x > 0.5;
  float turns = vKm == vec2(0.0) ? 0.0 : fract(atan(vKm.x, vKm.y) / 6.283185307);
  // In gates along the radial, or in boxes from the northwest corner.
  vec2 at;
  if (isPolar) {
    if (fract(turns - place.look.y) < place.look.z) discard;
    at = vec2((length(vKm) - place.form.y) / place.form.z, radialAt(turns));
  } else at = vec2(textureSize(levels, 0) / 2) + vec2(vKm.x, -vKm.y) / place.form.z;
  int level = levelAt(ivec2(floor(at)));
  if (level < 0) discard;
  ${isSmooth ? 'level = smoothed(level, at, isPolar, turns);' : ''}
  vec4 colour = texelFetch(palette, ivec2(level, 0), 0);
  fragColor = vec4(colour.rgb * place.look.x, colour.a);
}
`;

// A pixel is blended from its own gate and the three nearest. A gate without a value keeps its outline and its colour.
const SMOOTHING = /* glsl */ `
uniform highp sampler2D values;
uniform highp sampler2D azimuths;

float valueOf(int level) { return level < 0 ? ${NO_VALUE}.0 : texelFetch(values, ivec2(level, 0), 0).r; }
float centreOf(int radial) { return texelFetch(azimuths, ivec2(max(radial, 0), 0), 0).r / 360.0; }
float turnFrom(float from, float to) { return fract(to - from + 0.5) - 0.5; }

float blendsWith(float own, int level) {
  float value = valueOf(level);
  return value > ${NO_VALUE / 2}.0 && abs(value - own) <= place.look.w ? 1.0 : 0.0;
}

int smoothed(int level, vec2 at, bool isPolar, float turns) {
  float own = valueOf(level);
  if (own < ${NO_VALUE / 2}.0) return level;
  ivec2 texel = ivec2(floor(at));
  vec2 aside = fract(at) - 0.5;
  ivec2 next = texel + ivec2(aside.x < 0.0 ? -1 : 1, aside.y < 0.0 ? -1 : 1);
  vec2 share = abs(aside);
  if (isPolar) {
    float centre = centreOf(texel.y);
    float turn = turnFrom(centre, turns);
    next.y = radialAt(centre + (turn < 0.0 ? -place.form.w : place.form.w));
    share.y = min(0.5, abs(turn) / max(abs(turnFrom(centre, centreOf(next.y))), place.form.w / 2.0));
  }
  ivec3 others = ivec3(levelAt(ivec2(next.x, texel.y)), levelAt(ivec2(texel.x, next.y)), levelAt(next));
  vec3 weights = vec3(blendsWith(own, others.x), blendsWith(own, others.y), blendsWith(own, others.z));
  // The diagonal gate is reached only through one of the other two.
  weights.z *= max(weights.x, weights.y);
  weights *= vec3(share.x * (1.0 - share.y), (1.0 - share.x) * share.y, share.x * share.y);
  float ownWeight = (1.0 - share.x) * (1.0 - share.y);
  return int(round((float(level) * ownWeight + dot(vec3(others), weights)) / (ownWeight + dot(vec3(1.0), weights))));
}
`;
