import { linearToSrgb } from '$lib/core/color';
import { triangleCount, type Mesh } from '$lib/mesh/mesh';
import { isMoved, roundKeepingShape } from '../single-precision';
import { encode, vertexColors, type WrittenMesh } from './writer';

export function writePly(mesh: Mesh): WrittenMesh {
  const { positions, indices } = mesh;
  // Some programs read only floats, so doubles are kept for the meshes that need them.
  const rounding = roundKeepingShape(mesh);
  const [type, size] = isMoved(rounding) || rounding.isCoarse ? ['double', 8] : ['float', 4];
  const colors = vertexColors(mesh);
  const header = encode(
    [
      'ply',
      'format binary_little_endian 1.0',
      'comment From Fieldwork',
      `element vertex ${positions.length / 3}`,
      ...['x', 'y', 'z'].map((name) => `property ${type} ${name}`),
      ...(colors ? ['red', 'green', 'blue'] : []).map((name) => `property uchar ${name}`),
      `element face ${triangleCount(mesh)}`,
      'property list uchar int vertex_indices',
      'end_header\n',
    ].join('\n'),
  );
  const bytes = new Uint8Array(
    header.length + positions.length * (size + (colors ? 1 : 0)) + 13 * triangleCount(mesh),
  );
  const view = new DataView(bytes.buffer);
  bytes.set(header);
  let at = header.length;
  for (let first = 0; first < positions.length; first += 3) {
    for (let axis = 0; axis < 3; axis++, at += size) {
      if (type === 'double') view.setFloat64(at, positions[first + axis], true);
      else view.setFloat32(at, positions[first + axis], true);
    }
    for (let channel = 0; colors && channel < 3; channel++)
      bytes[at++] = Math.round(255 * linearToSrgb(colors[first + channel]));
  }
  indices.forEach((vertex, corner) => {
    if (corner % 3 === 0) bytes[at++] = 3;
    view.setInt32(at, vertex, true);
    at += 4;
  });
  return { bytes };
}
