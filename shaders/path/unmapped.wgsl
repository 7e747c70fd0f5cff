// Stands in for mapped.wgsl in a scene whose meshes have no normals or maps.

fn mappedHit(plain: Hit, first: u32, weights: vec3f, direction: vec3f, face: vec3f) -> Hit {
  return plain;
}
