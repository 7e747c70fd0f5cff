// Finds the pixels that more samples could change, from a picture's first sample.

var firstColors: texture_2d<f32>;
var firstInfo: texture_2d<u32>;

// A pixel is smooth if its colour is this near the mean of its neighbours' in every direction.
const SMOOTH = 1.5 / 255;

fn colorAt(pixel: vec2i) -> vec3f {
  return textureLoad(firstColors, clamp(pixel, vec2i(0), vec2i(textureDimensions(firstColors)) - 1), 0).rgb;
}

fn bendAcross(pixel: vec2i, color: vec3f, step: vec2i) -> vec3f {
  return abs(color - (colorAt(pixel - step) + colorAt(pixel + step)) / 2);
}

// The distance to what the first sample met, and 1 at an edge.
@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec2u {
  let pixel = vec2i(point.pixel.xy);
  let color = colorAt(pixel);
  let straight = max(bendAcross(pixel, color, vec2i(1, 0)), bendAcross(pixel, color, vec2i(0, 1)));
  let slanted = max(bendAcross(pixel, color, vec2i(1, 1)), bendAcross(pixel, color, vec2i(1, -1)));
  let bend = max(straight, slanted);
  let traced = textureLoad(firstInfo, pixel, 0).x;
  // A wire thinner than a pixel can lie between two rows of rays, and show only in their grazing it.
  let hasGrazed = (traced & 1) == 1;
  return vec2u(traced, u32(hasGrazed || max(bend.r, max(bend.g, bend.b)) > SMOOTH));
}
