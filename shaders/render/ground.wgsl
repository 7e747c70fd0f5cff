// The backdrop, and a gridded floor that fades into it.

fn groundOpacity(p: vec3f) -> f32 {
  return 1 - smoothstep(0.3, 4.5, distance(p.xz, stage.center.xz) / stage.radius);
}

// The distance along the ray, or FAR. From below the floor is not there.
fn hitGround(origin: vec3f, direction: vec3f) -> f32 {
  if stage.gridStep == 0 || direction.y > -1e-6 || origin.y < stage.groundHeight {
    return FAR;
  }
  let t = (stage.groundHeight - origin.y) / direction.y;
  return select(FAR, t, groundOpacity(origin + t * direction) > 0);
}

// Lines about a pixel wide, which fade out before they alias into a moiré pattern.
fn gridLines(place: vec2f, footprint: vec2f, spacing: f32) -> f32 {
  let toLine = abs(fract(place / spacing + 0.5) - 0.5) * spacing;
  let lines = saturate(1 - toLine / footprint) * (1 - smoothstep(vec2f(0.05), vec2f(0.3), footprint / spacing));
  return max(lines.x, lines.y);
}

fn grid(place: vec2f, footprint: vec2f) -> f32 {
  return max(0.3 * gridLines(place, footprint, stage.gridStep), 0.7 * gridLines(place, footprint, 5 * stage.gridStep));
}

// Level parallel rays see the floor edge on. So it shows as a line, with its grid upright behind the scene.
fn backdrop(ray: Ray) -> vec3f {
  var color = stage.backdrop * mix(1.5, 0.6, smoothstep(-0.5, 0.5, ray.direction.y));
  if lens.parallelDepth > 0 && stage.gridStep > 0 && abs(ray.direction.y) < 0.01 {
    let p = pointAlong(ray, dot(stage.center - ray.origin, ray.direction));
    let pixel = pixelWidth(0);
    let floorLine = saturate(1.3 - abs(p.y - stage.groundHeight) / pixel);
    let lines = grid(vec2f(dot(p, normalize(lens.right)), p.y), vec2f(pixel));
    color = mix(color, vec3f(0.2, 0.22, 0.27), max(0.2 * lines, floorLine) * groundOpacity(p));
  }
  return color;
}

fn groundSurface(p: vec3f, direction: vec3f, t: f32) -> Surface {
  let footprint = pixelWidth(t) * sqrt(1 + direction.xz * direction.xz / (direction.y * direction.y));
  let lines = grid(p.xz, footprint);
  return Surface(vec4f(vec3f(0.036, 0.041, 0.052) * (1 + 1.3 * lines), 1), vec4f(0), 0, 0, 0, 0);
}
