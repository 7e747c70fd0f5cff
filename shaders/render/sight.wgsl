// How the rasteriser sees a point, which is given by its offset from the eye.

// From the origin of its own ray. `parallel` is the direction of every ray, or zero if they spread.
fn sightLine(fromEye: vec3f, parallel: vec3f) -> vec3f {
  return select(fromEye, parallel * dot(fromEye, parallel), dot(parallel, parallel) > 0);
}

// Positive if the section cuts it away.
fn pastSection(fromEye: vec3f, eye: vec3f, section: vec4f) -> f32 {
  return dot(section.xyz, fromEye) + (dot(section.xyz, eye) - section.w);
}
