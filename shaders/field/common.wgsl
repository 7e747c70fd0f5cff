// Shared by every field's shader: the surface record, and how two surfaces combine.

struct Surface {
  colorAndRoughness: vec4f,
  emissionAndMetalness: vec4f,
  distance: f32,
  // The size of the field's own facets. A normal is taken over at least this length.
  detail: f32,
  // The offset of the nearest shape's parameters in the buffer, which serves as its id.
  shape: u32,
  // The number of its translucent coat, or zero.
  coat: u32,
}

// The id of a shape that only corrects another, and leaves that one's id standing.
const NO_SHAPE = 0xffffffffu;

// The colour is filled in by src/lib/field/shader/functions.ts.
fn plainSurface(d: f32, shape: u32) -> Surface {
  return Surface(vec4f(CLAY, 0.5), vec4f(0), d, 0, shape, 0);
}

fn tintedSurface(s: Surface, tint: f32) -> Surface {
  var tinted = s;
  tinted.colorAndRoughness = vec4f(min(tint * s.colorAndRoughness.rgb, vec3f(1)), s.colorAndRoughness.w);
  return tinted;
}

// The settings are the blend's width, its style, and how much of b's material may show. The styles
// are round, chamfer, and a morph, whose width is b's share.
fn distanceCombine(a: f32, b: f32, settings: vec4f, signs: vec2f) -> f32 {
  return signs.x * blend(signs.x * a, signs.x * signs.y * b, settings);
}

fn surfaceCombine(a: Surface, b: Surface, settings: vec4f, signs: vec2f) -> Surface {
  let lead = signs.x * (a.distance - signs.y * b.distance);
  let width = max(settings.x, 1e-30);
  let linear = 0.5 + 0.5 * clamp(lead, -width, width) / width;
  let share = select(linear * linear * (3 - 2 * linear), settings.x, settings.y > 1);
  return Surface(
    mix(a.colorAndRoughness, b.colorAndRoughness, share * settings.z),
    mix(a.emissionAndMetalness, b.emissionAndMetalness, share * settings.z),
    distanceCombine(a.distance, b.distance, settings, signs),
    mix(a.detail, b.detail, share),
    select(a.shape, b.shape, share > 0.5 && b.shape != NO_SHAPE),
    select(a.coat, b.coat, share * settings.z > 0.5),
  );
}
