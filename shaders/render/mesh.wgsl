// Rasterises meshes into a layer that the tracer shades, or into the sun's shadow map.

// A `MeshCorner` for each corner of each triangle.
var corners: texture_2d<u32>;
// A `CornerLight` for each, or one empty row if no mesh has light.
var cornerLight: texture_2d<u32>;

fn cornerTexel(index: u32) -> vec4u {
  return textureLoad(corners, dataPlace(index), 0);
}

fn lightTexel(index: u32) -> vec4u {
  return textureLoad(cornerLight, min(dataPlace(index), textureDimensions(cornerLight) - 1), 0);
}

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
  let corner = readMeshCorner(MESH_CORNER_TEXELS * index);
  let light = readCornerLight(CORNER_LIGHT_TEXELS * index);
  let position = corner.position;
  let clip = projection.matrix * vec4f(position, 1);
  let isPartial = light.kind == PARTLY_LIT && projection.purpose == FOR_PARTIAL_LIGHT;
  let radiance = unpackRadiance(select(light.whole, light.partial, isPartial));
  let color = colorOfWord(corner.color);
  // Lit surfaces have one side, which also lets the eye into a room. Culling uses the first corner,
  // so that all three agree.
  let first = readMeshCorner(MESH_CORNER_TEXELS * (index - index % 3)).position;
  let isBack = projection.purpose != FOR_SHADOWS && dot(unpackNormal(light.normal), sightOf(first - projection.eye)) > 0;
  let facts = vec3f(clip.z, f32(corner.color >> 24), f32(light.kind));
  return Corner(select(clip, vec4f(2, 2, 2, 1), isBack && light.kind >= LIT), position - projection.eye, color, f32(!isBack) * radiance, facts);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4u {
  let normal = normalize(cross(normalize(dpdx(corner.fromEye)), normalize(dpdy(corner.fromEye))));
  if isCutAway(corner.fromEye) {
    discard;
  }
  return layerTexel(corner.fromEye, faceForward(normal, sightOf(corner.fromEye), normal), corner.color, packRadiance(corner.radiance), corner.facts);
}
