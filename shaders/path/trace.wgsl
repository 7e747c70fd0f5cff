// One more path for each pixel, added to the mean of those before.

var meanSoFar: texture_2d<u32>;

const MOST_BOUNCES = 64;
const BITS_OF_BILLION = 0x4e6e6b28u;

fn lampsAt(start: vec3f, hit: Hit, bounce: Bounce, isExit: bool, toEye: vec3f) -> vec3f {
  let weight = select(bounce.arriving, bounce.leaving, isExit);
  var sum = vec3f(0);
  for (var index = 0u; index < u32(stage.lightCount) && any(weight > vec3f(0)); index++) {
    let light = stage.lights[index];
    let offset = light.vector - light.isLamp * start;
    let toLight = normalize(offset);
    let matt = hit.surface.colorAndRoughness.rgb * saturate(dot(hit.normal, toLight));
    let opaque = select(reflected(hit.surface, hit.normal, toEye, toLight), matt, isMatt(hit.surface));
    let response = select(opaque, vec3f(coatResponse(bounce, isExit, toEye, toLight)), hit.surface.coat > 0);
    let casts = light.softness >= 0 && any(response > vec3f(1e-4));
    let jittered = around(toLight, 1 - random() * light.softness * light.softness / 2);
    let limit = select(-1, select(FAR, length(offset), light.isLamp > 0), casts);
    let isOpen = min(march(start, jittered, 0, limit).distance, hitMeshes(start, jittered, limit, true).x) == FAR;
    sum += f32(isOpen) * weight * response * light.color / dot(offset, offset);
  }
  return sum;
}

// Next-event estimation: light from one point on an emissive triangle, after a diffuse bounce. The
// path may hit that point too, so the two are weighted by the balance heuristic.
fn glowAt(start: vec3f, normal: vec3f) -> vec3f {
  let glow = chooseGlow();
  let away = distance(glow.position, start);
  let direction = (glow.position - start) / away;
  let byBounce = saturate(dot(direction, normal)) / 3.1415927;
  let byChoice = glowDensity(glow.emission) * away * away / max(-dot(direction, glow.normal), 1e-12);
  let limit = select(-1, 0.998 * away - 1e-4 * stage.radius, byBounce > 0);
  let isOpen = min(march(start, direction, 0, limit).distance, hitMeshes(start, direction, limit, true).x) == FAR;
  // What the section cuts away still shines, though no path can hit it.
  return f32(isOpen) * glow.emission * byBounce / (f32(sectionDistance(glow.position) <= 0) * byBounce + byChoice);
}

struct Traced {
  @location(0) mean: vec4u,
  // As the real-time tracer writes it.
  @location(1) info: vec2u,
}

@fragment
fn fragment(point: ScreenPoint) -> Traced {
  let pixel = vec2u(point.pixel.xy);
  seed = pixel.x + 16384 * pixel.y + bitcast<u32>(lens.window.x + 3 * lens.window.y);
  seed = bitcast<u32>(random()) + 2654435761u * u32(lens.sample);
  let hero = vec3f(vec3u((pixel.x + 2 * pixel.y + u32(lens.sample)) % 3) == vec3u(0, 1, 2));
  let ray = rayThrough(point.place);
  var path = Path(ray.origin, ray.direction, vec3f(1), hero, vec3f(0), true, 0);
  var radiance = vec3f(0);
  var info = vec2u(bitcast<u32>(FAR), 0);

  for (var bounces = 0; bounces < MOST_BOUNCES && any(path.weight > vec3f(0)); bounces++) {
    let direction = path.direction;
    let found = intersect(path.origin, direction);
    if found.distance == FAR {
      radiance += weightOf(path) * select(skyDome(direction, 0.06), backdrop(ray) / stage.exposure, bounces == 0);
      break;
    }
    let hit = found.hit;
    info = select(info, vec2u(bitcast<u32>(found.distance), found.number), bounces == 0);
    let emission = hit.surface.emissionAndMetalness.rgb;
    let byChoice = glowDensity(emission) * found.distance * found.distance / max(-dot(direction, hit.normal), 1e-6);
    let isShared = path.density > 0 && found.isGlowListed;
    radiance += weightOf(path) * emission * select(1, path.density / (path.density + byChoice), isShared);
    path.density = 0;

    let lift = max(finePixelWidth(distance(hit.position, lens.eye)), 1e-4 * stage.radius) + 0.3 * hit.surface.detail;
    var bounce: Bounce;
    if hit.surface.coat > 0 {
      bounce = enterCoat(&path, hit, lift);
    } else {
      bounce = bounceOff(&path, hit, lift);
    }
    for (var leg = 0; leg < 2; leg++) {
      radiance += lampsAt(select(hit.position + lift * hit.normal, path.origin, leg == 1), hit, bounce, leg == 1, -direction);
    }

    if hasGlow() && path.density > 0 {
      radiance += weightOf(path) * glowAt(path.origin, hit.normal);
    }

    let survival = select(saturate(2 * max(path.weight.r, max(path.weight.g, path.weight.b))), 1, bounces == 0);
    path.weight *= f32(random() < survival) / max(survival, 1e-9);
  }

  // One NaN would spoil the pixel's mean for good. Fast math may drop a comparison with one, but not a test of its bits.
  let isSound = all((bitcast<vec3u>(radiance) & vec3u(0x7fffffff)) < vec3u(BITS_OF_BILLION));
  let sample = select(vec3f(0), stage.exposure * radiance, isSound);
  let before = bitcast<vec3f>(textureLoad(meanSoFar, pixel, 0).rgb);
  return Traced(bitcast<vec4u>(vec4f(select(mix(before, sample, lens.weight), sample, lens.sample == 0), 0)), info);
}
