// Reads a grid of distances from the atlas. Its twin is src/lib/field/true-distance/grid.ts, which
// packs each three cells of a row into a texel.

fn distanceGridRow(texel: u32, weights: vec4f) -> f32 {
  return dot(bitcast<vec4f>(atlasTexel(texel)), weights);
}

// `shape` holds the number of nodes along each axis, and the first block.
fn distanceGridInterpolate(place: vec3f, shape: vec4f) -> f32 {
  let corner = min(floor(place), shape.xyz - 2);
  let share = place - corner;
  let column = floor((corner.x + 0.5) / 3);
  let weights = max(1 - abs(place.x - 3 * column - vec4f(0, 1, 2, 3)), vec4f(0));
  let row = u32((shape.x + 1.5) / 3);
  let layer = row * u32(shape.y);
  let first = BLOCK_TEXELS * u32(shape.w) + u32(corner.z) * layer + u32(corner.y) * row + u32(column);
  let low = vec2f(distanceGridRow(first, weights), distanceGridRow(first + layer, weights));
  let high = vec2f(distanceGridRow(first + row, weights), distanceGridRow(first + layer + row, weights));
  let alongY = mix(low, high, share.y);
  return mix(alongY.x, alongY.y, share.z);
}
