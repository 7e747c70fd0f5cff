// Draws pieces of road into a layer of colour and coverage. IS_VOLUME chooses the method.
// Depth holds no distance here: it puts the higher class on top, and within one the nearest centre line.

struct RoadPoint {
  @builtin(position) pixel: vec4f,
  @location(0) clip: vec4f,
  @location(1) fromEye: vec3f,
  @location(2) start: vec4f,
  @location(3) way: vec4f,
  @location(4) color: vec4f,
  @location(5) stripe: vec4f,
}

struct RoadTexel {
  @location(0) words: vec2u,
  @builtin(frag_depth) order: f32,
}

var<uniform> roadLens: RoadLens;

// A volume is this many half widths taller, for the slope across the road.
const BANK = 1.5;
// Seen from a low angle a pixel covers more ground, and a road widens with it up to this many times.
const MOST_SLANT = 4.0;

fn colorOfNumber(number: f32) -> vec3f {
  return guideColor(u32(number)).bgr;
}

fn apparentDepth(away: f32) -> f32 {
  return select(away, roadLens.parallelDepth, roadLens.parallelDepth > 0);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> RoadPoint {
  let piece = readPiece(PIECE_TEXELS * (index / select(RIBBON_VERTICES, VOLUME_VERTICES, IS_VOLUME)));
  let start = piece.start - presentation.eye;
  let way = piece.end - piece.start;
  let least = piece.halfPixels * presentation.strokeScale * roadLens.pixel;
  let away = max(length(sightOf(start)), length(sightOf(start + way)));
  let slant = min(away / max(abs(sightOf(start).y), 1e-9), MOST_SLANT);
  let farthest = apparentDepth(away);
  let half = max(piece.halfWidth, least * farthest) + slant * roadLens.pixel * farthest;

  // A box about the piece, sheared to its slope. Its three axes reach from its middle to its faces.
  let run = max(length(way.xz), 1e-6);
  let ahead = select(way / run, vec3f(1, 0, 0), run < 1e-5);
  let axes = mat3x3f(
    vec3f(ahead.x, clamp(ahead.y, -8, 8), ahead.z) * (run / 2 + half),
    vec3f(-ahead.z, 0, ahead.x) * half,
    vec3f(0, piece.reach + (BANK + abs(ahead.y)) * half, 0),
  );
  let middle = start + way / 2;
  var corner = vec3f(2 * squareCorner(index % 6) - 1, 0);
  if IS_VOLUME {
    // The three faces towards the eye cover the box. From inside it, the three faces ahead are
    // drawn instead.
    let sight = sightOf(middle);
    let level = vec2f(dot(sight.xz, ahead.xz), dot(sight.xz, vec2f(-ahead.z, ahead.x)));
    let offset = vec3f(level, sight.y - level.x * clamp(ahead.y, -8, 8));
    let isInside = roadLens.parallelDepth == 0 && all(abs(offset) < vec3f(run / 2 + half, half, axes[2].y));
    let forward = vec3f(presentation.matrix[0].w, presentation.matrix[1].w, presentation.matrix[2].w);
    let side = select(vec3f(1), vec3f(-1), select(offset, -(forward * axes), isInside) > vec3f(0));
    let face = index / 6 % 3;
    corner = select(select(vec3f(corner.xy, side.z), vec3f(corner.x, side.y, corner.y), face == 1), vec3f(side.x, corner.xy), face == 0);
  }
  let fromEye = middle + axes * corner;
  let clip = presentation.matrix * vec4f(presentation.eye + fromEye, 1);
  return RoadPoint(
    vec4f(clip.xy, 0.5 * clip.w, clip.w), clip, fromEye, vec4f(start, piece.reach), vec4f(way, piece.rank),
    vec4f(colorOfNumber(piece.color), piece.halfWidth), vec4f(colorOfNumber(piece.stripe), least),
  );
}

@fragment
fn fragment(point: RoadPoint) -> RoadTexel {
  let surface = min(bitcast<f32>(infoAt(0.5 + vec2f(0.5, -0.5) * point.clip.xy / point.clip.w).x), 1e12);
  let sight = sightOf(point.fromEye);
  let away = select(length(sight), surface, IS_VOLUME);
  let place = (point.fromEye - sight) + normalize(sight) * away - point.start.xyz;
  let share = saturate(dot(place.xz, point.way.xz) / max(dot(point.way.xz, point.way.xz), 1e-12));
  // The distance to the centre line gives the round caps, which close the gaps between pieces.
  let offset = place - share * point.way.xyz;
  let apart = length(offset.xz);
  let outward = offset.xz / max(apart, 1e-12);
  let pixel = roadLens.pixel * apparentDepth(away);
  let blur = clamp(length(vec2f(dot(outward, dpdx(place.xz)), dot(outward, dpdy(place.xz)))), pixel, MOST_SLANT * pixel);
  let half = max(max(point.color.a, point.stripe.a * apparentDepth(away)), 0.5 * blur);
  let coverage = saturate((half - apart) / blur + 0.5);
  // A flat ribbon dips into the hillside, so its depth test is biased towards the eye.
  let isHidden = select(away - 4 * half - 10 * pixel > surface, abs(offset.y) > point.start.w + BANK * half, IS_VOLUME);
  if isHidden || coverage == 0 || pastCut(point.start.xyz + share * point.way.xyz) > 0 {
    discard;
  }
  let color = mix(point.color.rgb, point.stripe.rgb, saturate((0.28 * half - apart) / blur + 0.5));
  let bytes = vec4u(255 * vec4f(color, coverage) + 0.5) << vec4u(0, 8, 16, 24);
  let order = (15 - round(point.way.w) + 0.9 * saturate(apart / (half + blur))) / 16;
  return RoadTexel(vec2u(bytes.r | bytes.g | bytes.b | bytes.a, 0), order);
}
