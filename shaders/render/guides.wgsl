// Translucent lines and faces over the picture, fainter where a surface hides them.

// For each vertex, its position and its sRGB colour with opacity.
@group(0) @binding(1) var vertices: texture_2d<u32>;

struct GuidePoint {
  @builtin(position) pixel: vec4f,
  @location(0) clip: vec4f,
  @location(1) fromEye: vec3f,
  @location(2) color: vec4f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> GuidePoint {
  let words = textureLoad(vertices, dataPlace(index), 0);
  let position = bitcast<vec3f>(words.xyz);
  let clip = presentation.matrix * vec4f(position, 1);
  let color = vec4f((vec4u(words.w) >> vec4u(0, 8, 16, 24)) & vec4u(255)) / 255;
  return GuidePoint(clip, clip, position - presentation.eye, color);
}

@fragment
fn fragment(point: GuidePoint) -> @location(0) vec4f {
  let surface = bitcast<f32>(infoAt(0.5 + vec2f(0.5, -0.5) * point.clip.xy / point.clip.w).x);
  // A guide that lies on a surface must not flicker in and out of it.
  let isHidden = length(point.fromEye) > 1.004 * surface;
  return vec4f(point.color.rgb, point.color.a * select(1, 0.18, isHidden));
}
