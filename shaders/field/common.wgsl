// What every field's shader has: surfaces, and how two of them combine.

struct Surface {
  colorAndRoughness: vec4f,
  emissionAndMetalness: vec4f,
  distance: f32,
  // The size of the field's own facets. A normal is taken over at least this length.
  detail: f32,
  // The place of the nearest shape's numbers, which identifies it.
  shape: u32,
}

// CLAY in src/lib/core/color.ts.
fn plainSurface(d: f32, shape: u32) -> Surface {
  return Surface(vec4f(0.584, 0.521, 0.445, 0.5), vec4f(0), d, 0, shape);
}

// The settings are the blend's width, 1 for a chamfer, and how much of b's material may show.
fn blend(a: f32, b: f32, settings: vec4f) -> f32 {
  let overlap = max(settings.x - abs(a - b), 0);
  return min(a, b) - overlap * select(overlap / max(4 * settings.x, 1e-30), 0.5, settings.y > 0);
}

fn distanceCombine(a: f32, b: f32, settings: vec4f, signs: vec2f) -> f32 {
  return signs.x * blend(signs.x * a, signs.x * signs.y * b, settings);
}

fn mixSurfaces(a: Surface, b: Surface, share: f32) -> Surface {
  return Surface(
    mix(a.colorAndRoughness, b.colorAndRoughness, share),
    mix(a.emissionAndMetalness, b.emissionAndMetalness, share),
    mix(a.distance, b.distance, share),
    mix(a.detail, b.detail, share),
    select(a.shape, b.shape, share > 0.5),
  );
}

fn surfaceCombine(a: Surface, b: Surface, settings: vec4f, signs: vec2f) -> Surface {
  let lead = signs.x * (a.distance - signs.y * b.distance);
  let width = max(settings.x, 1e-30);
  let linear = 0.5 + 0.5 * clamp(lead, -width, width) / width;
  let share = linear * linear * (3 - 2 * linear);
  var mixed = mixSurfaces(a, b, share * settings.z);
  mixed.distance = distanceCombine(a.distance, b.distance, settings, signs);
  mixed.detail = mix(a.detail, b.detail, share);
  mixed.shape = select(a.shape, b.shape, lead > 0);
  return mixed;
}
