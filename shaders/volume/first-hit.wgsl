// Counts each ray's even steps until it is inside the field. Its twin is in src/lib/features/volume/first-hit.ts.

var<uniform> rays: Rays;
var<storage, read_write> steps: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let side = u32(rays.side);
  if id.x >= side * side {
    return;
  }
  let origin = rays.corner + f32(id.x % side) * rays.across + f32(id.x / side) * rays.above;
  var taken = 0.0;
  while taken < rays.mostSteps && fieldDistance(origin + taken * rays.onward) >= 0 {
    taken += 1;
  }
  steps[id.x] = u32(taken);
}
