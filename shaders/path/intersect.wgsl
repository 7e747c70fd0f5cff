// The nearest of field, meshes and ground along any ray.

struct Found {
  hit: Hit,
  // FAR for the sky.
  distance: f32,
  number: u32,
  isGlowListed: bool,
}

fn intersect(origin: vec3f, direction: vec3f) -> Found {
  let onGround = hitGround(origin, direction);
  let opacity = groundOpacity(origin + min(onGround, 1e15) * direction);
  let toGround = select(FAR, onGround, random() < opacity * opacity);
  let mesh = hitMeshes(origin, direction, toGround, false);
  let marched = march(origin, direction, 0, min(mesh.x, toGround));
  let t = min(marched.distance, min(mesh.x, toGround));
  let p = origin + t * direction;

  var found = Found(Hit(p, vec3f(0, 1, 0), groundSurface(p, direction, t)), t, 0, false);
  if t < FAR && t == marched.distance {
    let surface = fieldSurface(p);
    let size = max(finePixelWidth(distance(p, lens.eye)), 1e-4 * stage.radius);
    found = Found(Hit(p, marchedNormal(marched, p, max(surface.detail, size)), surface), t, FIRST_SHAPE + surface.shape, false);
  }
  if t < marched.distance && t == mesh.x {
    let hit = meshHit(mesh, p, direction);
    found = Found(hit, t, hit.surface.shape, isGlowListed(mesh));
  }
  found.hit.surface = unlessCap(found.hit.surface, p, found.hit.normal);
  return found;
}
