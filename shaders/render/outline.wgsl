// A line just inside the visible edge of whatever is selected.

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  var outside = 0.0;
  // Most pixels are not selected, and skip this loop.
  for (var tap = 6 * (1 - selectedAt(point.place)); tap < 6; tap += 1) {
    outside += 1 - selectedAt(point.place + outlineTap(tap));
  }
  return vec4f(0.95, 0.65, 0.35, saturate(outside / 1.6));
}
