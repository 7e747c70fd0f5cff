// A path from the eye, and what happens to it on an opaque surface.

struct Path {
  origin: vec3f,
  direction: vec3f,
  weight: vec3f,
  // Walks follow one colour's coefficients, the hero's. This is the logarithm of how much likelier
  // each colour would have made the path.
  hero: vec3f,
  likelihood: vec3f,
  // Nothing has scattered it yet.
  isSharp: bool,
  // How likely its last direction was, if that was a diffuse bounce, where glowing triangles were sampled too.
  density: f32,
}

// A place on a glowing triangle.
struct Glow {
  position: vec3f,
  normal: vec3f,
  emission: vec3f,
}

// A negative roughness marks a surface that is wholly matt.
fn isMatt(surface: Surface) -> bool {
  return surface.colorAndRoughness.w < 0;
}

// The weight of each colour, balanced over the three heroes that could have drawn the path.
fn weightOf(path: Path) -> vec3f {
  let odds = exp(path.likelihood - max(path.likelihood.r, max(path.likelihood.g, path.likelihood.b)));
  return path.weight * 3 * odds / (odds.r + odds.g + odds.b);
}

// What lamps can add at a surface: where the path met it, and where the path came out of it again.
struct Bounce {
  arriving: vec3f,
  normal: vec3f,
  leaving: vec3f,
  exitNormal: vec3f,
}

fn bounceOff(path: ptr<function, Path>, hit: Hit, lift: f32) -> Bounce {
  let bounce = Bounce(weightOf(*path), hit.normal, vec3f(0), hit.normal);
  let color = hit.surface.colorAndRoughness.rgb;
  let roughness = hit.surface.colorAndRoughness.w;
  let grazing = pow(1 - saturate(-dot(path.direction, hit.normal)), 5) * (1 - roughness);
  let isMetal = random() < hit.surface.emissionAndMetalness.w;
  let mirrors = !isMatt(hit.surface) && (isMetal || random() < mix(0.04, 1, grazing));

  // A facet from the GGX distribution. A ray that it sends under the surface is folded back out.
  let share = random();
  let facet = around(hit.normal, sqrt((1 - share) / (1 + (pow(max(roughness, 0.01), 4) - 1) * share)));
  let mirrored = reflect(path.direction, facet);
  let outward = mirrored - 2 * min(dot(mirrored, hit.normal), 0) * hit.normal;
  path.direction = select(around(hit.normal, sqrt(random())), outward, mirrors);
  path.origin = hit.position + lift * hit.normal;
  path.weight *= select(select(color, vec3f(1), mirrors), mix(color, vec3f(1), grazing), isMetal);
  path.isSharp = path.isSharp && mirrors;
  path.density = f32(!mirrors) * max(dot(path.direction, hit.normal), 1e-6) / 3.1415927;
  return bounce;
}
