// One triangle that covers the target.

struct ScreenPoint {
  @builtin(position) pixel: vec4f,
  // From 0 at the top left to 1 at the bottom right.
  @location(0) place: vec2f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  let place = 2 * vec2f(f32(index & 1), f32(index >> 1));
  return ScreenPoint(vec4f(2 * place.x - 1, 1 - 2 * place.y, 0, 1), place);
}
