// Where a field finds its numbers and its data in a compute kernel.

var<storage> fieldNumbers: array<vec4f>;
var<storage> atlas: array<vec4u>;

fn numbers(at: u32) -> vec4f {
  return fieldNumbers[at];
}

fn atlasTexel(index: u32) -> vec4u {
  return atlas[index];
}

fn listRow(at: u32) -> vec4f {
  return numbers(at);
}
