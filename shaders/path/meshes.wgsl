// Rays against the scene's triangles, as src/lib/render/passes/mesh-tracing.ts lays them out.

var triangles: texture_2d<u32>;

fn meshTexel(index: u32) -> vec4u {
  return textureLoad(triangles, dataPlace(index), 0);
}

// Returns the distance or FAR, half the index of the triangle's first texel, and two barycentric
// coordinates. Triangles with solved light are one-sided, except to shadow rays.
fn hitMeshes(start: vec3f, direction: vec3f, limit: f32, isShadow: bool) -> vec4f {
  let cube = readTracingHead(0);
  let origin = (start - cube.origin) / cube.size;
  let inverse = 1 / select(direction, vec3f(1e-9), abs(direction) < vec3f(1e-9));
  let kept = clamp(keptSpan(start, direction), vec2f(0), vec2f(1e9 * cube.size)) / cube.size;
  var best = vec4f(min(min(limit, 1e9 * cube.size) / cube.size, kept.y), 0, 0, 0);
  // Each BVH node has a skip link past its subtree, so the traversal needs no stack.
  for (var nodeAt = ROOT; nodeAt != 0;) {
    let node = readTracingNode(nodeAt);
    let toLow = (node.low - origin) * inverse;
    let toHigh = (node.high - origin) * inverse;
    let entries = min(toLow, toHigh);
    let exits = max(toLow, toHigh);
    let isMet = max(max(entries.x, entries.y), max(entries.z, kept.x)) <= 1.00001 * min(min(exits.x, exits.y), min(exits.z, best.x));
    let below = nodeAt + TRACING_NODE_TEXELS;
    for (var at = below; isMet && at < below + TRACING_TRIANGLE_TEXELS * node.count; at += TRACING_TRIANGLE_TEXELS) {
      let triangle = readTracingTriangle(at);
      let offset = origin - triangle.a;
      let b = triangle.edgeB;
      let c = triangle.edgeC;
      let normal = cross(b, c);
      let sweep = cross(offset, direction);
      let facing = -dot(direction, normal);
      let found = vec3f(dot(offset, normal), dot(sweep, c), -dot(sweep, b)) / facing;
      // Edge on, or with no area, that is a division by zero, and fast math compares NaNs as it likes.
      let isThere = abs(facing) > 1e-30 && (isShadow || facing > 0 || triangle.shading != PRELIT);
      let isNearer = isThere && found.x > kept.x && found.x < best.x && min(min(found.y, found.z), 1 - found.y - found.z) > -1e-6;
      best = select(best, vec4f(found.x, f32(at / 2), found.yz), isNearer);
    }
    nodeAt = select(node.skip, below, isMet && node.count == 0);
  }
  return vec4f(select(FAR, best.x * cube.size, best.y > 0), best.yzw);
}

// The probability density, per unit area, with which `chooseGlow` picks a point of this emission.
fn glowDensity(emission: vec3f) -> f32 {
  return dot(emission, vec3f(1)) / max(readTracingHead(0).power, 1e-30);
}

fn hasGlow() -> bool {
  return readTracingHead(0).power > 0;
}

fn normalOf(triangle: TracingTriangle) -> vec3f {
  return normalize(cross(normalize(triangle.edgeB), normalize(triangle.edgeC)));
}

fn chooseGlow() -> Glow {
  let slot = u32(random() * f32(GLOW_SLOTS));
  let triangle = readTracingTriangle(wordOf(meshTexel(TRACING_HEAD_TEXELS + slot / 4), slot));
  let cube = readTracingHead(0);
  let inner = triangle.a + sqrt(random()) * mix(triangle.edgeB, triangle.edgeC, random());
  return Glow(cube.origin + cube.size * inner, normalOf(triangle), triangle.emission);
}

// Whether `chooseGlow` can pick the triangle that was hit.
fn isGlowListed(found: vec4f) -> bool {
  return any(readTracingTriangle(2 * u32(found.y)).emission > vec3f(0));
}

// A triangle emits only from its front. Returns its mesh's number in `shape`.
fn meshHit(found: vec4f, position: vec3f, direction: vec3f) -> Hit {
  let triangle = readTracingTriangle(2 * u32(found.y));
  let normal = normalOf(triangle);
  let weights = vec3f(1 - found.z - found.w, found.zw);
  let root = mat3x3f(unpackBytes(triangle.colorA), unpackBytes(triangle.colorB), unpackBytes(triangle.colorC)) * weights;
  let isFront = dot(normal, direction) < 0;
  var surface = plainSurface(0, 1 + (triangle.colorA >> 24));
  surface.colorAndRoughness = vec4f(root * root, select(MESH_ROUGHNESS, -1, triangle.shading == PRELIT));
  surface.emissionAndMetalness = vec4f(f32(isFront) * triangle.emission, 0);
  var hit = Hit(position, select(-normal, normal, isFront), surface);
  if triangle.shading >= FIRST_MAPPED {
    hit = mappedHit(hit, triangle.shading - FIRST_MAPPED, weights, direction, normal);
  }
  return hit;
}
