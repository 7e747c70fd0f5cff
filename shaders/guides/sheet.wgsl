// A level or upright rectangle of cells. Two vertices hold its corners, its columns and its rows; colours follow.

struct SheetPoint {
  @builtin(position) pixel: vec4f,
  @location(0) clip: vec4f,
  @location(1) fromEye: vec3f,
  @location(2) cell: vec2f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> SheetPoint {
  let low = guideVertex(0);
  let high = guideVertex(1);
  let corner = squareCorner(index);
  let position = mix(low.position, high.position, corner.xyy);
  let clip = presentation.matrix * vec4f(position, 1);
  return SheetPoint(clip, clip, position - presentation.eye, corner * vec2f(f32(low.word), f32(high.word)));
}

@fragment
fn fragment(point: SheetPoint) -> @location(0) vec4f {
  let size = vec2u(guideVertex(0).word, guideVertex(1).word);
  let across = dpdx(point.cell);
  let down = dpdy(point.cell);
  var sum = vec4f(0);
  // Four samples a pixel, since cells may be smaller than a pixel.
  for (var tap = 0.0; tap < 4; tap += 1) {
    let place = point.cell + (tap - 1.5) / 4 * across + (fract(0.4 * tap + 0.3) - 0.4) * down;
    let cell = min(vec2u(max(place, vec2f(0))), size - 1);
    let word = 2 * 4 * GUIDE_VERTEX_TEXELS + cell.y * size.x + cell.x;
    let color = guideColor(wordOf(guideTexel(word >> 2), word));
    sum += vec4f(color.rgb * color.a, color.a);
  }
  return unlessHidden(vec4f(sum.rgb / max(sum.a, 1e-6), sum.a / 4), point.clip, point.fromEye, 0.004);
}
