// What lies on a coat: a wet film, fine ridges, stain in its fissures, and veins.

fn lineNoise(x: f32) -> f32 {
  let ends = fract(sin((floor(x) + vec2f(0, 1)) * 12.9898) * 437.585);
  return 2 * mix(ends.x, ends.y, smoothstep(0, 1, fract(x))) - 1;
}

// The world-space normal, tilted by ridges that run round the body's vertical axis and wander a
// little.
fn ridged(p: vec3f, normal: vec3f) -> vec3f {
  let finish = readFinish(FINISH);
  let place = finish.ridgeFrequency * p;
  let wander = lineNoise(0.17 * place.x + 0.11 * place.y + 40) + lineNoise(0.19 * place.z - 0.07 * place.y + 70);
  let up = normalize(mapped(TO_SCENE, vec4f(0, 1, 0, 0)));
  return normalize(normal + 0.2 * finish.ridges * lineNoise(2 * place.y + wander) * (up - normal * dot(up, normal)));
}

// A cosine lobe with the Fresnel factor of water. It is scaled by π, as `reflected` is.
fn wetHighlight(normal: vec3f, toEye: vec3f, toLight: vec3f) -> f32 {
  let fresnel = mix(0.02, 1, pow(1 - saturate(dot(normalize(toEye + toLight), toEye)), 5));
  let lobe = 26 * pow(max(dot(reflect(-toEye, normal), toLight), 1e-4), 50);
  return readFinish(FINISH).wetness * fresnel * lobe * saturate(dot(normal, toLight));
}

// A filter colour, from the tightest concave curvature of four directions along the surface.
fn fissureStain(p: vec3f) -> vec3f {
  let strength = readFinish(FINISH).fissures;
  let normal = slopeAt(p, OUTER);
  let first = normalize(cross(normal, select(vec3f(1, 0, 0), vec3f(0, 0, 1), abs(normal.x) > 0.7)));
  let arm = 1.3 * coat.cell;
  let middle = depthsAt(p).x;
  var curvature = 0.0;
  for (var turn = 0.0; strength > 0 && turn < 3.1; turn += 0.7854) {
    let offset = arm * (cos(turn) * first + sin(turn) * cross(normal, first));
    curvature = max(curvature, (2 * middle - depthsAt(p + offset).x - depthsAt(p - offset).x) / (arm * arm));
  }
  return exp(-strength * smoothstep(0.6, 3, curvature * coat.fissureRadius) * vec3f(1.3, 2, 3));
}

fn spaceNoise(p: vec3f) -> f32 {
  let corners = dot(floor(p), vec3f(1, 17, 59)) + vec4f(0, 1, 17, 18);
  let share = smoothstep(vec3f(0), vec3f(1), fract(p));
  let face = mix(fract(sin(corners) * 437.585), fract(sin(corners + 59) * 437.585), share.z);
  let edge = mix(face.xy, face.zw, share.y);
  return 2 * mix(edge.x, edge.y, share.x) - 1;
}

// A filter, from slanting sheets that turbulence has crumpled (Perlin 1985): a sharp line within a soft cloud.
fn veinStain(p: vec3f) -> f32 {
  let place = coat.veinFrequency * p;
  var turbulence = 0.0;
  var detail = 0.0;
  for (var scale = 1.0; coat.veins > 0 && scale < 30; scale *= 2.1) {
    detail = spaceNoise(scale * (place + 0.3 * place.yzx) + 7 * scale);
    turbulence += detail / scale;
  }
  let sheet = dot(place, vec3f(0.62, 0.7, 0.35)) + 0.62 * turbulence;
  let near = 2 * abs(fract(sheet) - 0.5);
  let branch = 2 * abs(fract(dot(place, vec3f(-0.8, 0.3, 0.6)) + 1.1 * turbulence) - 0.5);
  let fading = 0.75 + 0.5 * turbulence + 0.25 * detail;
  let darkness = 1.2 * exp(-22 * near) + 0.5 * exp(-4 * near) + 0.5 * exp(-26 * branch);
  return exp(-coat.veins * max(fading, 0) * darkness);
}

fn stainAt(p: vec3f) -> vec3f {
  return fissureStain(p) * veinStain(p);
}
