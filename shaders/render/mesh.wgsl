// Rasterises meshes into a layer that the tracer shades, or into the sun's shadow map.

struct Projection {
  matrix: mat4x4f,
  eye: vec3f,
}

@group(0) @binding(0) var<uniform> projection: Projection;
// For each corner of each triangle, its position, and its packed colour under its mesh's number.
@group(0) @binding(1) var corners: texture_2d<u32>;

struct Corner {
  @builtin(position) clip: vec4f,
  @location(0) fromEye: vec3f,
  @location(1) color: vec3f,
  @location(2) depth: f32,
  @location(3) mesh: f32,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let corner = textureLoad(corners, dataPlace(index), 0);
  let position = bitcast<vec3f>(corner.xyz);
  let clip = projection.matrix * vec4f(position, 1);
  return Corner(clip, position - projection.eye, vec3f((vec3u(corner.w) >> vec3u(0, 8, 16)) & vec3u(255)), clip.z, f32(corner.w >> 24));
}

// Distance from the eye, normal, colour, and depth for shadows.
@fragment
fn fragment(corner: Corner) -> @location(0) vec4u {
  let normal = normalize(cross(normalize(dpdx(corner.fromEye)), normalize(dpdy(corner.fromEye))));
  let facing = vec3u(512 + 511 * faceForward(normal, corner.fromEye, normal)) << vec3u(0, 10, 20);
  let color = vec3u(corner.color + 0.5) << vec3u(0, 8, 16);
  return vec4u(
    bitcast<u32>(length(corner.fromEye)),
    facing.x | facing.y | facing.z,
    color.r | color.g | color.b | (u32(corner.mesh + 0.5) << 24),
    bitcast<u32>(corner.depth),
  );
}
