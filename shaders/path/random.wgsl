// Random numbers, and directions drawn with them.

var<private> seed: u32;

// O'Neill's permuted congruential generator.
fn random() -> f32 {
  seed = seed * 747796405 + 2891336453u;
  let mixed = ((seed >> ((seed >> 28) + 4)) ^ seed) * 277803737;
  return f32(((mixed >> 22) ^ mixed) >> 8) / 16777216;
}

// A direction at this cosine to the axis, turned round it at random.
fn around(axis: vec3f, cosine: f32) -> vec3f {
  let turn = 6.2831853 * random() - 3.14159265;
  let sign = select(1.0, -1.0, axis.z < 0);
  let across = sqrt(max(1 - cosine * cosine, 0)) * vec2f(cos(turn), sin(turn));
  let along = dot(across, axis.xy);
  return normalize(cosine * axis + vec3f(across - axis.xy * along / (1 + abs(axis.z)), -sign * along));
}
