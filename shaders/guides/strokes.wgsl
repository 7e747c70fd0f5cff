// Wide lines with round ends. Each has two vertices: one end and its colour, and the other end and
// its width in STROKE_UNITS.

struct StrokePoint {
  @builtin(position) pixel: vec4f,
  @location(0) clip: vec4f,
  // In pixels: along it and across it from its first end, its length, and half its width.
  @location(1) shape: vec4f,
  @location(2) color: vec4f,
  // The offset from the eye and 1, both over the clip depth, since that is what varies evenly on the screen.
  @location(3) fromEye: vec4f,
}

// Clips an end that is behind the eye to just in front of it.
fn inFront(end: vec4f, other: vec4f) -> vec4f {
  let least = 1e-3 * abs(other.w);
  return select(end, mix(end, other, (least - end.w) / (other.w - end.w)), end.w < least);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> StrokePoint {
  let first = guideVertex(2 * (index / 6));
  let second = guideVertex(2 * (index / 6) + 1);
  let firstClip = presentation.matrix * vec4f(first.position, 1);
  let secondClip = presentation.matrix * vec4f(second.position, 1);
  let a = inFront(firstClip, secondClip);
  let b = inFront(secondClip, firstClip);
  let toPixels = presentation.size / 2;
  let way = (b.xy / b.w - a.xy / a.w) * toPixels;
  let along = normalize(way + vec2f(1e-4, 0));
  let radius = f32(second.word) / (2 * STROKE_UNITS) * presentation.strokeScale;

  let corner = squareCorner(index % 6);
  let place = vec2f(corner.x * length(way), 0) + (2 * corner - 1) * (radius + 1);
  let offset = place.x * along + place.y * vec2f(-along.y, along.x);
  // With both ends behind the eye it lies beyond the far plane, and is dropped.
  let clip = vec4f(a.xy / a.w + offset / toPixels, select(0.5, 2, max(firstClip.w, secondClip.w) <= 0), 1);
  let endW = select(a.w, b.w, corner.x > 0);
  let share = select(corner.x, (endW - firstClip.w) / (secondClip.w - firstClip.w), min(firstClip.w, secondClip.w) < min(a.w, b.w));
  let end = mix(first.position, second.position, share);
  return StrokePoint(clip, clip, vec4f(place, length(way), radius), guideColor(first.word), vec4f(end - presentation.eye, 1) / endW);
}

@fragment
fn fragment(point: StrokePoint) -> @location(0) vec4f {
  let outward = length(point.shape.xy - vec2f(clamp(point.shape.x, 0, point.shape.z), 0));
  let color = vec4f(point.color.rgb, point.color.a * saturate(point.shape.w + 0.5 - outward));
  return unlessHidden(color, point.clip, point.fromEye.xyz / point.fromEye.w, 0.015);
}
