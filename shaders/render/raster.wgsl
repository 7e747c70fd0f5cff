// Shared by everything that is rasterised into the mesh layer or the sun's shadow map.

var<uniform> projection: Projection;

fn colorOfWord(word: u32) -> vec3f {
  return vec3f((vec3u(word) >> vec3u(0, 8, 16)) & vec3u(255));
}

fn sightOf(fromEye: vec3f) -> vec3f {
  return sightLine(fromEye, projection.parallel);
}

fn isCutAway(fromEye: vec3f) -> bool {
  return pastSection(fromEye, projection.eye, projection.section) > 0;
}

// Distance along the ray, normal, colour, and radiance or, for shadows, depth.
// The facts are the depth, the mesh's number, and how it is lit.
fn layerTexel(fromEye: vec3f, normal: vec3f, color: vec3f, radiance: u32, facts: vec3f) -> vec4u {
  let facing = vec3u(512 + 511 * normal) << vec3u(0, 10, 20);
  let bytes = vec3u(color + 0.5) << vec3u(0, 8, 16);
  return vec4u(
    bitcast<u32>(length(sightOf(fromEye))),
    facing.x | facing.y | facing.z | (u32(facts.z + 0.5) << 30),
    bytes.r | bytes.g | bytes.b | (u32(facts.y + 0.5) << 24),
    select(radiance, bitcast<u32>(facts.x), projection.purpose == FOR_SHADOWS),
  );
}

// Corner 0 to 5 of a square's two triangles, which share the diagonal from (0, 0) to (1, 1).
fn cellCorner(index: u32) -> vec2u {
  return (vec2u(0x16, 0x34) >> vec2u(index)) & vec2u(1);
}
