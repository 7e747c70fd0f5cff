// The twin of src/lib/features/material/passes/map.ts.

struct MapView {
  toward: vec3f,
  right: vec3f,
  up: vec3f,
  convergence: f32,
  resolution: f32,
  texel: f32,
}

fn viewAlong(line: vec4f, resolution: f32) -> MapView {
  let right = normalize(cross(select(vec3f(0, 1, 0), vec3f(0, 0, 1), abs(line.y) > 0.99), line.xyz));
  return MapView(line.xyz, right, cross(line.xyz, right), line.w, resolution, 2 / (resolution * sqrt(1 - line.w * line.w)));
}

// From the eye, which is source 0, or from a lamp.
fn mapView(source: u32) -> MapView {
  let seen = sourceAt(source);
  return viewAlong(vec4f(seen.toward, seen.convergence), coat.resolution);
}

fn placeOn(view: MapView, p: vec3f) -> vec2f {
  let texel = view.texel * (1 - view.convergence * dot(p, view.toward));
  return view.resolution / 2 + vec2f(dot(p, view.right), dot(p, view.up)) / texel;
}

struct Sighting {
  point: vec3f,
  normal: vec3f,
  direction: vec3f,
  miss: f32,
}

fn sight(view: MapView, surface: vec2f, place: vec2f, isWanted: bool) -> Sighting {
  let offset = (place - view.resolution / 2) * view.texel;
  let middle = offset.x * view.right + offset.y * view.up;
  let direction = normalize(view.convergence * middle - view.toward);
  let closest = middle - direction * dot(middle, direction);
  // How far past the section the ray is, in the body's units, at `closest` and for each unit along.
  let way = mapped(TO_SCENE, vec4f(direction, 0));
  let past = vec2f(dot(stage.section, vec4f(mapped(TO_SCENE, vec4f(closest, 1)), -1)), dot(stage.section.xyz, way)) / length(way);
  var least = 9.0;
  var nearest = 0.0;
  var along = select(1.0, -1.0, isWanted);
  for (var steps = 0; steps < 40 && along < 1 && least > 0; steps++) {
    let value = max(dot(surface, depthsAt(closest + along * direction)), past.x + along * past.y);
    nearest = select(nearest, along, value < least);
    least = min(least, value);
    along += max(value, 0.03);
  }
  let near = closest + nearest * direction;
  let normal = slopeAt(near, surface);
  return Sighting(near - least * normal, normal, direction, max(least, 0));
}

fn slide(seen: Sighting) -> vec3f {
  return (seen.direction - seen.normal * dot(seen.direction, seen.normal)) / coat.ior;
}

// Selects the coat whose row of maps holds the pixel. Returns the pixel's coordinates in its map,
// and that map's column.
fn enterMap(pixel: vec2f, widths: f32) -> vec3f {
  useCoat(0);
  useCoat(u32(pixel.y / coat.resolution));
  let size = vec2f(widths, 1) * coat.resolution;
  return vec3f(pixel - size * floor(pixel / size), floor(pixel.x / size.x));
}

// Packs a colour from 0 to 2 into a word, as the square root of half of each channel in 10 bits.
fn packTenBits(color: vec3f) -> u32 {
  let parts = vec3u(1023 * sqrt(saturate(color / 2)) + 0.5) << vec3u(0, 10, 20);
  return parts.x | parts.y | parts.z;
}

fn unpackTenBits(word: u32) -> vec3f {
  let roots = vec3f((vec3u(word) >> vec3u(0, 10, 20)) & vec3u(1023)) / 1023;
  return 2 * roots * roots;
}
