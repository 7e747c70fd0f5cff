// What both tracers read and write for a pixel.

struct Ray {
  origin: vec3f,
  direction: vec3f,
}

// Its origin is measured from the eye.
fn rayFromEye(place: vec2f) -> Ray {
  let screen = vec2f(2, -2) * (place * lens.window.zw + lens.window.xy - 0.5);
  let aside = screen.x * lens.right + screen.y * lens.up;
  return Ray(lens.parallelDepth * aside, normalize(lens.forward + f32(lens.parallelDepth == 0) * aside));
}

fn rayThrough(place: vec2f) -> Ray {
  let ray = rayFromEye(place);
  return Ray(lens.eye + ray.origin, ray.direction);
}

fn pointAlong(ray: Ray, t: f32) -> vec3f {
  return ray.origin + t * ray.direction;
}

// The twin of `apparentDepth` in src/lib/scene/camera.ts.
fn apparentDepth(t: f32) -> f32 {
  return select(t, lens.parallelDepth, lens.parallelDepth > 0);
}

// The width of a pixel at this distance.
fn pixelWidth(t: f32) -> f32 {
  return lens.pixel * apparentDepth(t);
}

// The same, but never so wide that a coarse preview would fatten every shape.
fn finePixelWidth(t: f32) -> f32 {
  return min(lens.pixel, 0.002) * apparentDepth(t);
}

fn unpackBytes(word: u32) -> vec3f {
  return vec3f((vec3u(word) >> vec3u(0, 8, 16)) & vec3u(255)) / 255;
}
