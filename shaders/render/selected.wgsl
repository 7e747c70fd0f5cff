// What the selection's outline and its ghost share.

// A word for each of the tracer's object ids: 1 if that mesh or shape is selected.
var selection: texture_2d<u32>;

fn selectedAt(place: vec2f) -> f32 {
  let number = infoAt(place).y;
  return f32(wordOf(textureLoad(selection, dataPlace(number >> 2), 0), number));
}

// One of six ways to look for an edge, each as long as an outline is wide.
fn outlineTap(tap: f32) -> vec2f {
  return (1.2 + presentation.size.y / 900) / presentation.size * vec2f(cos(1.047 * tap + 0.3), sin(1.047 * tap + 0.3));
}
