// Shows the selection faintly, with a line round it, wherever it is not itself the surface that is seen.

// Deeper than the outline's, so that it shows on bare clay.
const GHOST_COLOR = vec3f(0.95, 0.52, 0.16);

var<uniform> ghost: Ghost;
// The distance to it, or zero, and how squarely it is seen.
var ghostLayer: texture_2d<u32>;

fn ghostAt(place: vec2f) -> vec2f {
  return bitcast<vec2f>(textureLoad(ghostLayer, vec2u(clamp(place, vec2f(0), vec2f(0.99999)) * ghost.size), 0).xy);
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let seen = ghostAt(point.place);
  var shown = vec4f(0);
  // Most pixels have no ghost, and skip this loop.
  if seen.x > 0 {
    var outside = 0.0;
    for (var tap = 0.0; tap < 6; tap += 1) {
      outside += f32(ghostAt(point.place + outlineTap(tap)).x == 0);
    }
    let fillsHollow = ghost.isSubtracted > 0 && seen.x < 0.995 * bitcast<f32>(infoAt(point.place).x);
    let isBuried = fillsHollow || selectedAt(point.place) == 0;
    let fill = vec4f(GHOST_COLOR, mix(0.4, 0.16, seen.y));
    shown = f32(isBuried) * mix(fill, vec4f(GHOST_COLOR, 0.9), saturate(outside / 1.6));
  }
  return shown;
}
