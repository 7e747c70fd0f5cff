// The twin of `outlineDistance` in src/lib/field/kinds/swept.ts.
fn outlineDistance(point: vec2f, at: u32, axis: f32) -> f32 {
  let settings = numbers(at);
  var least = 1e30;
  var isInside = false;
  for (var index = 0u; index < u32(settings.x); index++) {
    let ends = numbers(at + 2 + index);
    let offset = point - ends.xy;
    let edge = ends.zw - ends.xy;
    let away = offset - edge * saturate(dot(offset, edge) / max(dot(edge, edge), 1e-30));
    least = min(least, select(1e30, dot(away, away), max(ends.x, ends.z) > axis));
    let isBeside = (point.y < ends.y) != (point.y < ends.w);
    isInside = isInside != (isBeside && (offset.x * edge.y - offset.y * edge.x) * edge.y < 0);
  }
  return sqrt(least) * select(1.0, -1.0, isInside && settings.z > 0) - settings.y;
}
