// Stands in for meshes.wgsl in a scene that has none.

fn hitMeshes(start: vec3f, direction: vec3f, limit: f32, isShadow: bool) -> vec4f {
  return vec4f(FAR);
}

fn glowDensity(emission: vec3f) -> f32 {
  return 0;
}

fn hasGlow() -> bool {
  return false;
}

fn chooseGlow() -> Glow {
  return Glow();
}

fn isGlowListed(found: vec4f) -> bool {
  return false;
}

fn meshHit(found: vec4f, position: vec3f, direction: vec3f) -> Hit {
  return Hit(position, -direction, plainSurface(0, 0));
}
