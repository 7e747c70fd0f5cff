// The twin of src/lib/core/noise.ts.

fn noiseValues(sums: vec4u) -> vec4f {
  let spread = (sums ^ (sums >> vec4u(15))) * 0x2c1b3c6du;
  return vec4f((spread ^ (spread >> vec4u(13))) >> vec4u(8)) / 8388608.0 - 1;
}

fn noiseOctave(p: vec3f, seed: i32) -> f32 {
  let strides = vec3u(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du);
  let cell = bitcast<vec3u>(vec3i(floor(p)) + vec3i(0, 0, seed)) * strides;
  let near = cell.x + cell.y + cell.z + vec4u(0, 1, 0, 1) * strides.x + vec4u(0, 0, 1, 1) * strides.y;
  let share = smoothstep(vec3f(0), vec3f(1), p - floor(p));
  let face = mix(noiseValues(near), noiseValues(near + strides.z), share.z);
  let edge = mix(face.xy, face.zw, share.y);
  return mix(edge.x, edge.y, share.x);
}

fn fractalNoise(p: vec3f, octaves: f32, seed: f32) -> f32 {
  var q = p;
  var sum = 0.0;
  for (var index = 0.0; index < octaves; index += 1) {
    q = vec3f(2 * q.x - q.y + 2 * q.z, 2 * q.x + 2 * q.y - q.z, 2 * q.y - q.x + 2 * q.z) / 3;
    sum += exp2(-1 - index) * noiseOctave(q, 1013 * i32(seed));
    q = 2 * q + 0.37;
  }
  return sum / (1 - exp2(-octaves));
}
