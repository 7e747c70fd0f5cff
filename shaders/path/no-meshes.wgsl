// Stands in for meshes.wgsl in a scene that has none.

fn hitMeshes(start: vec3f, direction: vec3f, limit: f32) -> vec4f {
  return vec4f(FAR);
}

fn meshHit(found: vec4f, position: vec3f, direction: vec3f) -> Hit {
  return Hit(position, -direction, plainSurface(0, 0));
}
