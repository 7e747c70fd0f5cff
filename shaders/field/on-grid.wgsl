// A field at a run of a grid's points. Its twin is src/lib/field/bulk/grid.task.ts.

var<uniform> batch: GridBatch;
var<storage, read_write> distances: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x < arrayLength(&distances) {
    let index = batch.first + id.x;
    let row = index / batch.width;
    let place = vec3u(index % batch.width, row % batch.height, row / batch.height);
    distances[id.x] = fieldDistance(batch.origin + batch.step * vec3f(place));
  }
}
