// A random walk through a coated body, with refraction at every boundary between its layers.

// A walk of this many events leaves where it entered, so that its energy is not lost.
const LONGEST_WALK = 6000;
// Russian roulette starts only after this optical depth of absorption.
const SAFE_DEPTH = 1.2;
const NUDGE = 2e-4;

// Weights on `depthsAt` whose sum is negative under the top of this layer.
fn layerTop(layer: i32) -> vec2f {
  let share = select(coatNumbers(SHARES)[clamp(layer - 1, 0, MOST_LAYERS - 1)], 0, layer == 0);
  return vec2f(1 - share, share);
}

fn layerAt(layer: i32) -> Layer {
  return readLayer(LAYERS + LAYER_TEXELS * u32(layer));
}

fn layerIor(layer: i32) -> f32 {
  return select(layerAt(max(layer, 0)).ior, 1, layer < 0);
}

struct Walk {
  position: vec3f,
  direction: vec3f,
  // The normal of the last boundary, on the walk's side of it.
  normal: vec3f,
  // −1 is the air.
  layer: i32,
  events: i32,
  // For each channel, the optical depth of absorption, and the log of the path's density over the
  // hero channel's.
  absorbed: vec3f,
  likelihood: vec3f,
  // The optical depth of absorption in the least absorbed channel, and the depth at which the walk
  // ends.
  spent: f32,
  lifetime: f32,
  hasScattered: bool,
}

// Reflects or refracts at the boundary with the next layer up or down.
fn meetBoundary(walk: ptr<function, Walk>, next: i32) {
  let goesDown = next > walk.layer;
  let normal = select(-1.0, 1.0, goesDown) * slopeAt(walk.position, layerTop(max(next, walk.layer)));
  let cosine = -dot(walk.direction, normal);
  let ratio = layerIor(next) / layerIor(walk.layer);
  // The smooth normal can disagree with the grid's facets. A ray that is already leaving by that
  // normal keeps its direction.
  let passes = cosine > 0 && random() >= fresnelOf(cosine, ratio);
  let turned = walk.direction + 2 * max(cosine, 0) * normal;
  walk.direction = select(turned, normalize(refract(walk.direction, normal, 1 / ratio) - 1e-6 * normal), passes);
  walk.normal = select(normal, -normal, passes);
  walk.layer = select(walk.layer, next, passes);
  walk.position += NUDGE * walk.normal;
}

// Scatters within one layer, by the hero channel's coefficient. Returns the layer beyond the
// boundary that it met.
fn crossLayer(walk: ptr<function, Walk>, hero: vec3f) -> i32 {
  let layer = layerAt(walk.layer);
  let absorption = layer.absorption;
  let scattering = max(layer.scattering, vec3f(1e-6));
  let density = dot(scattering, hero);
  let weakest = min(absorption.r, min(absorption.g, absorption.b));
  let top = -layerTop(walk.layer);
  let bottom = select(layerTop(walk.layer + 1), top, f32(walk.layer + 1) == coat.layerCount);
  let longest = (walk.lifetime - walk.spent) / max(weakest, 1e-9);

  var p = walk.position;
  var direction = walk.direction;
  var depths = depthsAt(p);
  var room = max(min(dot(top, depths), dot(bottom, depths)), 1e-7);
  var way = 0.0;
  var turns = 0.0;
  var events = walk.events;
  for (; room > 0 && way < longest && events < LONGEST_WALK; events++) {
    // Free paths are exponential and so memoryless: one that is cut short can be sampled afresh.
    let flight = -log(1 - random()) / density;
    let clear = max(room, 0.5 * coat.cell);
    let stride = min(flight, clear);
    depths = depthsAt(p + stride * direction);
    let left = min(dot(top, depths), dot(bottom, depths));
    let gone = select(stride, stride * room / (room - left), left <= 0);
    let scatters = left > 0 && flight <= clear;
    p += gone * direction;
    way += gone;
    turns += f32(scatters);
    direction = select(direction, around(direction, scatteringCosine(layer.anisotropy, random())), scatters);
    room = left;
  }
  walk.position = p;
  walk.direction = direction;
  walk.events = events;
  walk.absorbed += way * absorption;
  walk.spent += way * weakest;
  walk.likelihood += turns * log(scattering / density) - way * (scattering - density);
  walk.hasScattered = walk.hasScattered || turns > 0;
  return walk.layer + select(1, -1, dot(top, depths) <= dot(bottom, depths));
}

fn enterCoat(path: ptr<function, Path>, hit: Hit, lift: f32) -> Bounce {
  useCoat(hit.surface.coat - 1);
  let entry = mapped(TO_BODY, vec4f(hit.position, 1));
  let toEye = -path.direction;
  let arriving = weightOf(*path) * f32(path.isSharp);
  let enters = random() < admitted(dot(toEye, hit.normal));

  // The volume is coarser than the field, so the walk starts just within the volume's own surface.
  var start = entry;
  for (var tries = 0; tries < 2; tries++) {
    let outside = depthsAt(start).x + NUDGE;
    start -= slopeAt(start, OUTER) * select(outside, 0, outside < -coat.cell);
  }
  let inward = normalize(mapped(TO_BODY, vec4f(refract(path.direction, hit.normal, 1 / coat.ior), 0)));
  var walk = Walk(start, inward, vec3f(0), -1, 0, vec3f(0), path.likelihood, 0, SAFE_DEPTH - log(1 - random()), false);
  while enters && f32(walk.layer + 1) < coat.layerCount && (walk.layer < 0 || dot(layerTop(walk.layer + 1), depthsAt(start)) < 0) {
    walk.layer++;
  }
  while walk.layer >= 0 && walk.spent < walk.lifetime && walk.events < LONGEST_WALK {
    let next = crossLayer(&walk, path.hero);
    meetBoundary(&walk, next);
  }

  let isOut = enters && walk.events < LONGEST_WALK;
  let normal = select(hit.normal, normalize(mapped(TO_SCENE, vec4f(walk.normal, 0))), isOut);
  let position = select(hit.position, mapped(TO_SCENE, vec4f(walk.position, 1)), isOut);
  let survives = walk.spent < walk.lifetime;
  let stain = select(vec3f(1), stainAt(entry), enters);
  path.weight *= f32(survives) * stain * exp(max(min(walk.spent, 30) - SAFE_DEPTH, 0) - walk.absorbed);
  path.likelihood = walk.likelihood;
  path.direction = select(reflect(path.direction, hit.normal), normalize(mapped(TO_SCENE, vec4f(walk.direction, 0))), isOut);
  path.origin = position + (max(-fieldDistance(position), 0) + lift) * normal;
  path.isSharp = path.isSharp && !walk.hasScattered;
  return Bounce(arriving, ridged(entry, hit.normal), weightOf(*path) * f32(walk.hasScattered), normal);
}

// A lamp is a point, which no refracted ray would ever meet. So scattered light is taken to cross
// the surface as if it were evenly spread underneath, and the lamps are weighted by that.
fn coatResponse(bounce: Bounce, isExit: bool, toEye: vec3f, toLight: vec3f) -> f32 {
  let cosine = saturate(dot(bounce.exitNormal, toLight));
  return select(wetHighlight(bounce.normal, toEye, toLight), cosine * admitted(cosine) / coat.entry, isExit);
}
