// Stands in for walk.wgsl in a scene that has no coats.

fn enterCoat(path: ptr<function, Path>, hit: Hit, lift: f32) -> Bounce {
  return Bounce();
}

fn coatResponse(bounce: Bounce, isExit: bool, toEye: vec3f, toLight: vec3f) -> f32 {
  return 0;
}
