// One sample of one pixel: the nearest of field, mesh and ground, shaded as MODE says.

@group(0) @binding(3) var atlas: texture_2d<u32>;
@group(0) @binding(4) var meshLayer: texture_2d<u32>;

fn atlasTexel(index: u32) -> vec4u {
  return textureLoad(atlas, dataPlace(index), 0);
}

// Meshes are numbered from 1, and shapes by the place of their numbers from here on.
const FIRST_SHAPE = 257u;

struct Traced {
  @location(0) color: vec4f,
  // The distance from the eye, and the number of what was hit, or zero.
  @location(1) info: vec2u,
}

fn unpackBytes(word: u32) -> vec3f {
  return vec3f((vec3u(word) >> vec3u(0, 8, 16)) & vec3u(255)) / 255;
}

@fragment
fn fragment(point: ScreenPoint) -> Traced {
  let screen = vec2f(2, -2) * (point.place * lens.window.zw + lens.window.xy - 0.5);
  let direction = normalize(lens.forward + screen.x * lens.right + screen.y * lens.up);

  var mesh = vec4u(0);
  if stage.hasMeshes > 0 {
    mesh = textureLoad(meshLayer, vec2u(point.pixel.xy), 0);
  }
  let toMesh = select(bitcast<f32>(mesh.x), FAR, mesh.x == 0);
  let toGround = hitGround(lens.eye, direction);
  let start = select(0, sliceStart(direction), MODE == SLICE);
  let marched = march(lens.eye, direction, start, min(toMesh, toGround));
  var t = min(marched.distance, min(toMesh, toGround));

  var color = backdrop(direction);
  var number = 0u;
  if t < FAR && MODE != STEPS {
    var hit = Hit(lens.eye + t * direction, vec3f(0, 1, 0), plainSurface(0, 0));
    var opacity = 1.0;
    let pixel = min(lens.pixel, 0.002) * t;
    if t == marched.distance {
      hit.surface = fieldSurface(hit.position);
      hit.normal = marched.side * fieldNormal(hit.position, max(hit.surface.detail, max(pixel, 1e-4 * stage.radius)));
      number = FIRST_SHAPE + hit.surface.shape;
    } else if t == toMesh {
      hit.normal = normalize(vec3f((vec3u(mesh.y) >> vec3u(0, 10, 20)) & vec3u(1023)) - 511.5);
      hit.surface.colorAndRoughness = vec4f(unpackBytes(mesh.z) * unpackBytes(mesh.z), 0.5);
      number = 1 + (mesh.z >> 24);
    } else {
      hit.surface = groundSurface(hit.position, direction, t);
      opacity = groundOpacity(hit.position);
    }
    if MODE == COMPARE && number > 0 {
      hit.surface.colorAndRoughness = vec4f(comparisonColor(direction, t, toMesh), 0.7);
    }
    color = mix(color, stage.exposure * shade(hit, -direction, pixel + 0.3 * hit.surface.detail), opacity * opacity);
  }
  if MODE == STEPS {
    color = heatColor(marched.steps);
  }
  if MODE == SLICE && start > 0 && start < FAR {
    let slice = sliceColor(direction, start);
    color = mix(color, slice.rgb, slice.a);
    t = select(t, start, slice.a == 1);
    number = select(number, 0, slice.a == 1);
  }
  return Traced(vec4f(toDisplay(color), lens.weight), vec2u(bitcast<u32>(t), number));
}
