// Reads a terrain from the atlas. Its twin is `heightAt` in src/lib/features/terrain/terrain.ts.

// `shape` holds the columns, the rows, and the first block.
fn heightsSample(place: vec2u, shape: vec4u) -> f32 {
  let held = min(place, shape.xy - 1);
  let word = BLOCK_WORDS * shape.z + held.y * shape.x + held.x;
  return f32(wordOf(atlasTexel(word >> 2), word) & 0xffff);
}

fn heightsLookup(p: vec3f, at: u32) -> f32 {
  let block = numbers(at);
  let units = numbers(at + 1);
  let shape = vec4u(numbers(at + 2));
  let place = clamp((p.xz + block.xz) / units.xy, vec2f(0), vec2f(shape.xy - 1));
  let first = vec2u(place);
  let share = place - vec2f(first);
  let corner = heightsSample(first + select(vec2u(0, 1), vec2u(1, 0), share.x > share.y), shape);
  let steps = mix(heightsSample(first, shape), corner, max(share.x, share.y))
    + (heightsSample(first + 1, shape) - corner) * min(share.x, share.y);
  let beside = abs(p - vec3f(0, block.w, 0)) - block.xyz;
  let toBox = length(max(beside, vec3f(0))) + min(max(beside.x, max(beside.y, beside.z)), 0);
  return max(p.y - units.z - units.w * steps, toBox);
}
