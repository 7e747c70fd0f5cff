// A quicker way to the value of `outlineDistance` in src/lib/field/kinds/swept.ts. Each run of edges
// has a chord, and only the runs whose chords come near enough are measured edge by edge.

// The squared distance to an edge, and −1 if a ray to the right crosses it or else 1.
fn measureEdge(point: vec2f, start: vec2f, end: vec2f) -> vec2f {
  let offset = point - start;
  let edge = end - start;
  let away = offset - edge * saturate(dot(offset, edge) / max(dot(edge, edge), 1e-30));
  let rise = f32(point.y < end.y) - f32(point.y < start.y);
  return vec2f(dot(away, away), 1 - 2 * f32(rise * (offset.y * edge.x - offset.x * edge.y) > 0));
}

// `outline` holds the count of edges, the margin, 1 if it is closed, and the edges in a run.
fn outlineDistance(point: vec2f, edgesAt: u32, outline: vec4f, axis: f32) -> f32 {
  let edgeCount = u32(outline.x);
  let runLength = u32(outline.w);
  var start = listRow(edgesAt).xy;
  var chordAt = edgesAt + edgeCount;
  // The outline is no further than `most`, and the runs from `first` up to `last` no nearer than `least`.
  var most = 1e30;
  var least = 1e30;
  var first = 0u;
  var last = 0u;
  // The side by all the chords so far, by those before `first`, and by those before `last`.
  var sides = vec3f(1);
  for (var run = 0u; run < edgeCount; run += runLength) {
    let chord = listRow(chordAt);
    let measured = measureEdge(point, start, chord.xy);
    let nearest = sqrt(measured.x) - chord.z;
    most = min(most, sqrt(measured.x) + chord.w);
    let beatsEarlier = most < least;
    let mayWin = nearest <= most;
    first = select(first, run, beatsEarlier);
    last = select(last, run + runLength, mayWin);
    least = select(min(least, nearest), nearest, beatsEarlier);
    let side = sides.x * measured.y;
    sides = vec3f(side, select(sides.y, sides.x, beatsEarlier), select(sides.z, side, mayWin));
    start = chord.xy;
    chordAt++;
  }

  // The point is not between any other run and its chord, so a ray crosses both or neither.
  var side = sides.x * sides.y * sides.z;
  var squared = 1e30;
  for (var index = first; index < min(last, edgeCount); index++) {
    let ends = listRow(edgesAt + index);
    let measured = measureEdge(point, ends.xy, ends.zw);
    squared = min(squared, select(1e30, measured.x, axis < max(ends.x, ends.z)));
    side *= measured.y;
  }
  return sqrt(squared) * select(1, side, outline.z > 0) - outline.y;
}
