// The twin of src/lib/field/kinds/fractal.ts. The settings are half the size, the number of folds,
// and the sine and cosine of the turn.
fn foldedDistance(p: vec3f, settings: vec4f, isSponge: bool) -> f32 {
  var q = abs(p / settings.x);
  let cube = max(q.x, max(q.y, q.z)) - 1;
  var scale = 1.0;
  for (var fold = 0.0; fold < settings.y; fold += 1) {
    let most = max(q.x, max(q.y, q.z));
    let least = min(q.x, min(q.y, q.z));
    let middle = q.x + q.y + q.z - most - least;
    q = select(
      vec3f(2 * most - 1, 2 * middle, 2 * least),
      vec3f(3 * most - 2, 3 * middle - 2, 1 - abs(3 * least - 1)),
      isSponge,
    );
    q = abs(vec3f(q.x, settings.w * q.y - settings.z * q.z, settings.z * q.y + settings.w * q.z));
    scale *= select(2.0, 3.0, isSponge);
  }
  // Octahedra meet only at their tips, so they are made a little larger to hold together.
  let piece = select((q.x + q.y + q.z - 1.05) * sqrt(1.0 / 3), max(q.x, max(q.y, q.z)) - 1, isSponge);
  return settings.x * max(piece / scale, cube);
}
