// Lines and triangles. A vertex's word is its sRGB colour with opacity.

struct GuidePoint {
  @builtin(position) pixel: vec4f,
  @location(0) clip: vec4f,
  @location(1) fromEye: vec3f,
  @location(2) color: vec4f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> GuidePoint {
  let corner = guideVertex(index);
  let position = corner.position;
  let clip = presentation.matrix * vec4f(position, 1);
  return GuidePoint(clip, clip, position - presentation.eye, guideColor(corner.word));
}

@fragment
fn fragment(point: GuidePoint) -> @location(0) vec4f {
  return unlessHidden(point.color, point.clip, point.fromEye, 0.004);
}
