// A picture of the field. `screen` runs from -1 at the bottom to 1 at the top, and `turn` orbits the
// camera, in radians. Replace this with your own renderer, and keep what is above it.
fn picture(screen: vec2f, turn: f32) -> vec3f {
  let back = vec3f(0.951 * sin(0.489 + turn), 0.309, 0.951 * cos(0.489 + turn));
  let right = normalize(vec3f(back.z, 0, -back.x));
  let eye = CENTER + 3.4 * RADIUS * back;
  let direction = normalize(0.3153 * (screen.x * right + screen.y * cross(back, right)) - back);

  var t = 0.0;
  for (var pace = 0; pace < 600 && t < 20 * RADIUS; pace++) {
    let d = fieldDistance(eye + t * direction);
    if d < 3e-4 * t {
      let p = eye + t * direction;
      var gradient = vec3f(0);
      for (var corner = 0u; corner < 4; corner++) {
        let arm = 2 * vec3f(vec3u(corner, corner >> 1, corner ^ (corner >> 1)) & vec3u(1)) - 1;
        gradient += arm * fieldDistance(p + 1e-3 * RADIUS * arm);
      }
      let normal = normalize(gradient);
      let surface = fieldSurface(p);
      let light = 0.3 + 0.15 * normal.y + max(dot(normal, vec3f(-0.589, 0.703, 0.399)), 0);
      return pow(surface.colorAndRoughness.rgb * light + surface.emissionAndMetalness.rgb, vec3f(1 / 2.2));
    }
    t += d / STEEPNESS;
  }
  return vec3f(0.1, 0.11, 0.13);
}
