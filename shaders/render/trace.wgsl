// One sample of one pixel: the nearest of field, mesh and ground, shaded as MODE says.

var meshLayer: texture_2d<u32>;
// Its colours are the occlusion, roughness and metalness of meshes with maps. Without those it is one empty texel.
var finishLayer: texture_2d<u32>;
var edges: texture_2d<u32>;

struct Traced {
  @location(0) color: vec4f,
  // The distance along the ray, whose lowest bit says if it grazed a surface, and the object id of what was hit, or zero.
  @location(1) info: vec2u,
}

fn distanceToMesh(mesh: vec4u) -> f32 {
  return select(bitcast<f32>(mesh.x), FAR, mesh.x == 0);
}

fn finishOf(mesh: vec4u, pixel: vec2u) -> vec3f {
  let mapped = textureLoad(finishLayer, min(pixel, textureDimensions(finishLayer) - 1), 0);
  let plain = vec3f(1, select(MESH_ROUGHNESS, 0.95, mesh.z >> 24 == MATT_MESH), 0);
  return select(plain, unpackBytes(mapped.z), mapped.x == mesh.x);
}

fn tracePixel(ray: Ray, mesh: vec4u, finish: vec3f) -> Traced {
  let direction = ray.direction;
  let toMesh = distanceToMesh(mesh);
  let toGround = hitGround(ray.origin, direction);
  let start = select(0, sliceStart(ray), MODE == SLICE);
  let marched = march(ray.origin, direction, start, min(toMesh, toGround));
  var t = min(marched.distance, min(toMesh, toGround));

  var color = backdrop(ray);
  var number = 0u;
  if t < FAR && MODE != STEPS {
    var hit = Hit(pointAlong(ray, t), vec3f(0, 1, 0), plainSurface(0, 0));
    var opacity = 1.0;
    var openness = 1.0;
    let pixel = finePixelWidth(t);
    if t == marched.distance {
      hit.surface = fieldSurface(hit.position);
      hit.normal = marchedNormal(marched, hit.position, max(hit.surface.detail, max(pixel, 1e-4 * stage.radius)));
      number = FIRST_SHAPE + hit.surface.shape;
    } else if t == toMesh {
      hit.normal = unpackNormal(mesh.y);
      hit.surface.emissionAndMetalness = vec4f(unpackRadiance(mesh.w), finish.z);
      hit.surface.colorAndRoughness = vec4f(unpackBytes(mesh.z) * unpackBytes(mesh.z), finish.y);
      openness = finish.x;
      number = 1 + (mesh.z >> 24);
    } else {
      hit.surface = groundSurface(hit.position, direction, t);
      opacity = groundOpacity(hit.position);
    }
    if MODE == COMPARE && number > 0 {
      hit.surface.colorAndRoughness = vec4f(comparisonColor(ray, t, toMesh), 0.7);
    }
    hit.surface = unlessCap(hit.surface, hit.position, hit.normal);
    let lift = pixel + 0.3 * hit.surface.detail;
    var lit = unpackRadiance(mesh.w);
    let isSolved = t == toMesh && mesh.y >> 30 >= LIT;
    if hit.surface.coat > 0 {
      lit = shadeCoat(hit, -direction, lift);
    } else if !isSolved {
      lit = shade(hit, -direction, lift, openness);
    }
    color = mix(color, stage.exposure * lit, opacity * opacity);
  }
  if MODE == STEPS {
    color = heatColor(marched.steps);
  }
  if MODE == SLICE && start > 0 && start < FAR {
    let slice = sliceColor(ray, start);
    color = mix(color, slice.rgb, slice.a);
    t = select(t, start, slice.a == 1);
    number = select(number, 0, slice.a == 1);
  }
  return Traced(vec4f(toDisplay(color), lens.weight), vec2u((bitcast<u32>(t) & ~1u) | u32(marched.hasGrazed), number));
}

@fragment
fn fragment(point: ScreenPoint) -> Traced {
  holdNumbers();
  let pixel = vec2u(point.pixel.xy);
  let mesh = u32(stage.hasMeshes) * textureLoad(meshLayer, u32(stage.hasMeshes) * pixel, 0);
  let first = textureLoad(edges, u32(lens.skipsSmooth) * pixel, 0);
  // A mesh thinner than a pixel can have slipped between the first samples.
  let isNeeded = lens.skipsSmooth == 0 || first.y > 0 || distanceToMesh(mesh) < 0.98 * bitcast<f32>(first.x);
  var traced: Traced;
  if isNeeded {
    traced = tracePixel(rayThrough(point.place), mesh, finishOf(mesh, pixel));
  } else {
    discard;
  }
  return traced;
}
