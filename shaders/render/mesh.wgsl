// Rasterises meshes into a layer that the tracer shades, or into the sun's shadow map.

struct Projection {
  matrix: mat4x4f,
  eye: vec3f,
  // One of the three below.
  purpose: f32,
}

const FOR_PICTURE = 0.0;
const FOR_SHADOWS = 1.0;
// A mesh that is to be shot leaves out its bounced light.
const FOR_SHOOTING = 2.0;

@group(0) @binding(0) var<uniform> projection: Projection;
// For each corner of each triangle, its position, and its packed colour under its mesh's number.
@group(0) @binding(1) var corners: texture_2d<u32>;
// Its radiance with and without bounced light, its triangle's normal, and how it is lit. One empty row if no mesh has light.
@group(0) @binding(2) var cornerLight: texture_2d<u32>;

struct Corner {
  @builtin(position) clip: vec4f,
  @location(0) fromEye: vec3f,
  @location(1) color: vec3f,
  @location(2) radiance: vec3f,
  // The depth, the mesh's number, and how it is lit.
  @location(3) facts: vec3f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let corner = textureLoad(corners, dataPlace(index), 0);
  let light = textureLoad(cornerLight, min(dataPlace(index), textureDimensions(cornerLight) - 1), 0);
  let position = bitcast<vec3f>(corner.xyz);
  let clip = projection.matrix * vec4f(position, 1);
  let isShot = light.w == AWAITS_SHOOTING && projection.purpose == FOR_SHOOTING;
  let radiance = unpackRadiance(select(light.x, light.y, isShot));
  let color = vec3f((vec3u(corner.w) >> vec3u(0, 8, 16)) & vec3u(255));
  // Lit surfaces have one side, which also lets the eye into a room. A triangle is judged by its first corner.
  let first = bitcast<vec3f>(textureLoad(corners, dataPlace(index - index % 3), 0).xyz);
  let isBack = projection.purpose != FOR_SHADOWS && dot(unpackNormal(light.z), first - projection.eye) > 0;
  let facts = vec3f(clip.z, f32(corner.w >> 24), f32(light.w));
  return Corner(select(clip, vec4f(2, 2, 2, 1), isBack && light.w >= LIT), position - projection.eye, color, f32(!isBack) * radiance, facts);
}

// Distance from the eye, normal, colour, and radiance or, for shadows, depth.
@fragment
fn fragment(corner: Corner) -> @location(0) vec4u {
  let normal = normalize(cross(normalize(dpdx(corner.fromEye)), normalize(dpdy(corner.fromEye))));
  let facing = vec3u(512 + 511 * faceForward(normal, corner.fromEye, normal)) << vec3u(0, 10, 20);
  let color = vec3u(corner.color + 0.5) << vec3u(0, 8, 16);
  return vec4u(
    bitcast<u32>(length(corner.fromEye)),
    facing.x | facing.y | facing.z | (u32(corner.facts.z + 0.5) << 30),
    color.r | color.g | color.b | (u32(corner.facts.y + 0.5) << 24),
    select(packRadiance(corner.radiance), bitcast<u32>(corner.facts.x), projection.purpose == FOR_SHADOWS),
  );
}
