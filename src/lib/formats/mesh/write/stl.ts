import { norm, ORIGIN, scale } from '$lib/core/geometry';
import { areaNormal, triangleCount, type Mesh } from '$lib/mesh/mesh';
import { isMoved, roundAbout, roundKeepingShape, type Rounding } from '../single-precision';
import { encode, precisionWarnings, type WriteOptions, type WrittenMesh } from './writer';

function encodeStl(mesh: Mesh, { positions, offset }: Rounding): Uint8Array {
  const bytes = new Uint8Array(84 + 50 * triangleCount(mesh));
  const view = new DataView(bytes.buffer);
  const normal = new Float64Array(3);
  const origin = isMoved({ offset }) ? `, origin at ${offset.join(' ')}` : '';
  bytes.set(encode(`Binary STL from Fieldwork${origin}`).subarray(0, 80));
  view.setUint32(80, triangleCount(mesh), true);
  for (let triangle = 0, at = 84; at < bytes.length; triangle++, at += 50) {
    areaNormal(mesh.positions, mesh.indices, triangle, normal);
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(
        at + 4 * axis,
        normal[axis] / (norm(normal[0], normal[1], normal[2]) || 1),
        true,
      );
      for (let corner = 0; corner < 3; corner++) {
        view.setFloat32(
          at + 12 + 12 * corner + 4 * axis,
          positions[3 * mesh.indices[3 * triangle + corner] + axis],
          true,
        );
      }
    }
  }
  return bytes;
}

export function writeStl(mesh: Mesh, { recenter }: WriteOptions): WrittenMesh {
  const rounding = recenter ? roundKeepingShape(mesh) : roundAbout(mesh, ORIGIN);
  const bytes = encodeStl(mesh, rounding);
  const warnings = precisionWarnings(rounding, recenter ? 'Export' : 'Turn on Recenter, or export');
  if (!isMoved(rounding)) return { bytes, warnings };
  const moved =
    `STL has too little precision so far from the origin, so the mesh was moved by (${scale(rounding.offset, -1).join(', ')}) ` +
    'to keep its shape. Export GLB, PLY or OBJ to keep its place too.';
  return { bytes, warnings: [moved, ...warnings], offset: rounding.offset };
}
