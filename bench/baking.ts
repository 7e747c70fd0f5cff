/** Baking, beside xatlas unwrapping the same mesh whole, and its growth with the triangles. */
import { bake } from '$lib/field/bake/bake';
import { fieldToMesh } from '$lib/field/contour/to-mesh';
import { centeredPositions } from '$lib/mesh/normals';
import { usingAtlas } from '$lib/mesh/unwrap/atlas';
import { fieldOf } from '../tests/support/nodes';
import { report, target, timeInTurns } from './measure';

const OPTIONS = { size: 512, creaseAngle: 60, occlusion: 15 };

const unwrapWhole = (mesh) =>
  usingAtlas((atlas) => {
    const [vertexPositionData, indexData] = [centeredPositions(mesh, 1000), mesh.indices];
    const counts = { vertexCount: mesh.positions.length / 3, indexCount: indexData.length };
    atlas.addMesh({ vertexPositionData, vertexPositionStride: 12, indexData, ...counts });
    atlas.generate({}, { resolution: OPTIONS.size });
  });

async function baking() {
  const field = fieldOf('sdf/mottle', {}, { field: fieldOf('sdf/torus') });
  const times = [];
  for (const resolution of [25, 79]) {
    const { mesh } = await fieldToMesh(field, resolution, () => {});
    const [ours, peer] = await timeInTurns([
      () => bake(mesh, field, OPTIONS, () => {}),
      () => unwrapWhole(mesh),
    ]);
    report(`Unwrapping and baking ${mesh.indices.length / 3} triangles`, ours.ms, 'ms');
    report('  xatlas, unwrapping alone', peer.ms, 'ms');
    times.push(ours.ms);
  }
  target('Growth at ten times the triangles', times[1] / times[0], '×', { atMost: 10 });
}

export const sections = { baking };
