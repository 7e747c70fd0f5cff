// A field at each of some points. Its twin is src/lib/field/bulk/points.task.ts.

var<storage> points: array<f32>;
var<storage, read_write> distances: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x < arrayLength(&distances) {
    distances[id.x] = fieldDistance(vec3f(points[3 * id.x], points[3 * id.x + 1], points[3 * id.x + 2]));
  }
}
