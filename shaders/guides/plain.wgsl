// Lines and triangles. A texel is a vertex: its position, and its sRGB colour with opacity.

struct GuidePoint {
  @builtin(position) pixel: vec4f,
  @location(0) clip: vec4f,
  @location(1) fromEye: vec3f,
  @location(2) color: vec4f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> GuidePoint {
  let words = guideTexel(index);
  let position = bitcast<vec3f>(words.xyz);
  let clip = presentation.matrix * vec4f(position, 1);
  return GuidePoint(clip, clip, position - presentation.eye, guideColor(words.w));
}

@fragment
fn fragment(point: GuidePoint) -> @location(0) vec4f {
  return unlessHidden(point.color, point.clip, length(point.fromEye), 0.004);
}
