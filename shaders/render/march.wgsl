// Sphere tracing, and the field's normals, soft shadows and ambient occlusion.

var atlas: texture_2d<u32>;

fn atlasTexel(index: u32) -> vec4u {
  return textureLoad(atlas, dataPlace(index), 0);
}

// Where the ray enters and leaves a box; it misses if the first is the larger.
fn spanInBox(origin: vec3f, direction: vec3f, low: vec3f, high: vec3f) -> vec2f {
  let inverse = 1 / select(direction, vec3f(1e-9), abs(direction) < vec3f(1e-9));
  let toLow = (low - origin) * inverse;
  let toHigh = (high - origin) * inverse;
  let entries = min(toLow, toHigh);
  let exits = max(toLow, toHigh);
  return vec2f(max(max(entries.x, entries.y), entries.z), min(min(exits.x, exits.y), exits.z));
}

// The same for what is kept of the field's box.
fn clipRay(origin: vec3f, direction: vec3f) -> vec2f {
  let inBox = spanInBox(origin, direction, stage.low, stage.high);
  let kept = keptSpan(origin, direction);
  return vec2f(max(inBox.x, max(kept.x, 0)), min(inBox.y, kept.y));
}

// A stretch of a ray along which it enters and leaves no steep region.
struct Stretch {
  end: f32,
  lipschitzBound: f32,
  // The greatest of the regions that the ray has yet to leave.
  boundAhead: f32,
}

const NO_STRETCH = Stretch(-1, 1, 1);

// The stretch that `t` is in, which is mostly the last one.
fn stretchAt(last: Stretch, origin: vec3f, direction: vec3f, t: f32) -> Stretch {
  let isOver = t >= last.end;
  var stretch = Stretch(select(last.end, FAR, isOver), select(last.lipschitzBound, 1, isOver), select(last.boundAhead, 1, isOver));
  for (var index = 0u; isOver && index < u32(stage.steepCount); index++) {
    let region = stage.steep[index];
    let span = spanInBox(origin, direction, region.low, region.high);
    let isAhead = span.x <= span.y && t < span.y;
    let bound = select(1, region.lipschitzBound, isAhead);
    stretch.end = min(stretch.end, select(FAR, select(span.x, span.y, span.x <= t), isAhead));
    stretch.lipschitzBound = max(stretch.lipschitzBound, select(1, bound, span.x <= t));
    stretch.boundAhead = max(stretch.boundAhead, bound);
  }
  return stretch;
}

// How far from `t` no surface can be, where the field is `d`. See src/lib/field/steep-regions.ts.
fn safeStep(stretch: Stretch, t: f32, d: f32) -> f32 {
  // A little past the end, or rounding could leave the ray just short of it.
  return max(min(d / stretch.lipschitzBound, stretch.end - t + 1e-6 * t), d / stretch.boundAhead);
}

const MAX_STEPS = 400;

struct March {
  // FAR for a miss.
  distance: f32,
  // −1 when the eye is inside a shape, and sees its wall from there. 0 on the section's cap.
  side: f32,
  steps: i32,
  // On its way it passed within a pixel of a surface.
  hasGrazed: bool,
}

fn march(origin: vec3f, direction: vec3f, start: f32, limit: f32) -> March {
  let span = clipRay(origin, direction);
  let end = min(span.y, limit);
  var result = March(FAR, 1, 0, false);
  var t = max(span.x, start);
  var before = t;
  var beyond = FAR;
  var wasNear = false;
  var stretch = NO_STRETCH;
  let startsAtSection = t > 0 && t <= 1.0001 * keptSpan(origin, direction).x;
  for (; t <= end; result.steps++) {
    let value = fieldDistance(origin + t * direction);
    let tolerance = max(0.35 * finePixelWidth(t), 1e-6 * stage.radius);
    if result.steps == 0 && value < f32(startsAtSection) * tolerance {
      result.side = select(-1.0, 0.0, startsAtSection);
    }
    let d = result.side * value;
    let isNear = d < pixelWidth(t);
    result.hasGrazed |= wasNear & !isNear;
    wasNear = isNear;
    if d < 0 {
      beyond = t;
    } else {
      before = t;
    }
    if abs(d) < tolerance || beyond - before < tolerance || result.steps == MAX_STEPS {
      result.distance = t;
      break;
    }
    stretch = stretchAt(stretch, origin, direction, t);
    // A step can land inside: where an open mesh's hole is closed, the field jumps. Then bisect.
    t = select(t + safeStep(stretch, t, d), (before + beyond) / 2, beyond < FAR);
  }
  return result;
}

// From four samples on a tetrahedron, in a loop so that the field is compiled in only once.
fn fieldNormal(p: vec3f, size: f32) -> vec3f {
  var gradient = vec3f(0, 1e-18, 0);
  for (var corner = 0u; corner < 4; corner++) {
    let arm = 2 * vec3f(vec3u(corner, corner >> 1, corner ^ (corner >> 1)) & vec3u(1)) - 1;
    gradient += arm * fieldDistance(p + 0.5 * size * arm) / size;
  }
  return normalize(gradient);
}

// Where a march ended, on the side that it came from.
fn marchedNormal(marched: March, p: vec3f, size: f32) -> vec3f {
  return select(marched.side * fieldNormal(p, size), stage.section.xyz, marched.side == 0);
}

// 1 in full light. The penumbra comes from how closely the ray passes a surface.
fn fieldShadow(origin: vec3f, direction: vec3f, limit: f32, softness: f32) -> f32 {
  let span = clipRay(origin, direction);
  let shortest = 0.04 * stage.reach;
  var light = 1.0;
  var t = max(span.x, shortest);
  var stretch = NO_STRETCH;
  for (var steps = 0; steps < 96 && t < min(span.y, limit) && light > -1; steps++) {
    let d = fieldDistance(origin + t * direction);
    let penumbra = clamp(softness * t, 1e-3 * stage.reach, stage.reach);
    light = min(light, keptDistance(d, origin + t * direction) / penumbra);
    stretch = stretchAt(stretch, origin, direction, t);
    t += max(safeStep(stretch, t, 0.9 * d), max(shortest, 0.3 * penumbra));
  }
  return smoothstep(-1, 1, light);
}

// Ambient occlusion, 1 in the open. Near other surfaces, the field is less than the distance
// travelled along the normal.
fn fieldOcclusion(p: vec3f, normal: vec3f) -> f32 {
  let span = clipRay(p, normal);
  var closed = 0.0;
  for (var probe = 0.0; probe < 4 && span.x < min(span.y, stage.reach); probe += 1) {
    let away = stage.reach * (probe + 0.6) / 3.6;
    let probed = p + away * normal;
    closed += saturate(1 - keptDistance(fieldDistance(probed), probed) / away) * (0.31 - 0.04 * probe);
  }
  return (1 - closed) * (1 - 0.5 * closed);
}
