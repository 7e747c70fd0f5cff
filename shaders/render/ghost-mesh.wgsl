// Rasterises the selected meshes alone. It writes what ghost-trace.wgsl does.

var corners: texture_2d<u32>;

fn cornerTexel(index: u32) -> vec4u {
  return textureLoad(corners, dataPlace(index), 0);
}

struct Corner {
  @builtin(position) clip: vec4f,
  @location(0) fromEye: vec3f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let position = readMeshCorner(MESH_CORNER_TEXELS * index).position;
  return Corner(projection.matrix * vec4f(position, 1), position - projection.eye);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec2u {
  let normal = normalize(cross(normalize(dpdx(corner.fromEye)), normalize(dpdy(corner.fromEye))));
  let sight = sightOf(corner.fromEye);
  if isCutAway(corner.fromEye) {
    discard;
  }
  return bitcast<vec2u>(vec2f(length(sight), abs(dot(normal, normalize(sight)))));
}
