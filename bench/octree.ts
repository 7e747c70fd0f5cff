import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { add, boxCenter, longestSide, scale, vectorAt } from '$lib/core/geometry';
import { samplerOf } from '$lib/field/sampler';
import { readMesh } from '$lib/formats/mesh/read-mesh';
import { MeshBuilder } from '$lib/mesh/builder';
import { meshBounds, triangleCount } from '$lib/mesh/mesh';
import { dataPath, hasData, readFromDisk, readRows } from '../tests/support/data';
import { runNode } from '../tests/support/nodes';
import { report, target, timeInTurns } from './measure';

/** The peer: unsigned distances on a 64³ grid over the mesh's cube, with its hierarchy's build. */
function denseGrid(mesh) {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(Float32Array.from(mesh.positions), 3))
    .setIndex(new BufferAttribute(mesh.indices.slice(), 1));
  const hierarchy = new MeshBVH(geometry);
  const bounds = meshBounds(mesh);
  const [center, side] = [new Vector3(...boxCenter(bounds)), 1.1 * longestSide(bounds)];
  const [point, nearest] = [new Vector3(), {}];
  return new Float32Array(64 ** 3).map((_, at) => {
    point
      .set(at & 63, (at >> 6) & 63, at >> 12)
      .divideScalar(63)
      .subScalar(0.5)
      .multiplyScalar(side)
      .add(center);
    return hierarchy.closestPointToPoint(point, nearest).distance;
  });
}

/** The same surface with each triangle cut in ten: a grid of nine, and every second time one of those in three. */
function tenTimesFiner({ positions, indices }) {
  const builder = new MeshBuilder();
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, 3 * indices[first + corner]));
    const at = ([u, v]) =>
      builder.addVertex(...scale(add(add(scale(a, 3 - u - v), scale(b, u)), scale(c, v)), 1 / 3));
    const triangle = (...corners) => builder.addPolygon(corners.map(at));
    for (let u = 0; u < 3; u++) {
      for (let v = 0; u + v < 3; v++) {
        if (u + v < 2) triangle([u + 1, v], [u + 1, v + 1], [u, v + 1]);
        const corners = [
          [u, v],
          [u + 1, v],
          [u, v + 1],
        ];
        if (u + v > 0 || first % 2 === 1) triangle(...corners);
        else
          corners.forEach((corner, index) =>
            triangle(corner, corners[(index + 1) % 3], [1 / 3, 1 / 3]),
          );
      }
    }
  }
  return builder.finish();
}

const REFERENCE_MESHES = [
  'spot.obj',
  'fandisk.obj',
  'horse.ply',
  'stanford-bunny.obj',
  'suzanne.obj',
  'teapot.obj',
];

/** Errors against the brute-force distances, for each way of finding signs. */
async function benchAccuracy() {
  for (const name of hasData ? REFERENCE_MESHES : []) {
    const { mesh } = await readMesh(readFromDisk, dataPath(`meshes/${name}`));
    const size = longestSide(meshBounds(mesh));
    const rows = readRows(dataPath(`reference/${name.split('.')[0]}-distances.csv`));
    for (const sign of ['winding', 'confidence']) {
      const sample = samplerOf((await runNode('sdf/octree', { sign }, { mesh })).outputs.field);
      const found = rows.map(({ x, y, z, expected }) => [sample(x, y, z) / size, expected / size]);
      const errors = found
        .filter(([, truth]) => Math.abs(truth) <= 0.02)
        .map(([value, truth]) => Math.abs(value - truth));
      report(
        `${name}, ${sign}: wrong signs`,
        found.filter(([value, truth]) => Math.abs(truth) > 0.005 && value * truth <= 0).length,
      );
      if (sign === 'confidence') continue;
      report('  mean error near the surface', errors.reduce((a, b) => a + b) / errors.length, 'L');
      report('  largest error near the surface', Math.max(...errors), 'L');
    }
  }
}

async function benchOctree() {
  if (!hasData) return;
  const { mesh } = await readMesh(readFromDisk, dataPath('meshes/stanford-bunny.obj'));
  const fine = tenTimesFiner(mesh);
  const build = (source) => () =>
    runNode('sdf/octree', { maxDepth: 8, compute: 'cpu' }, { mesh: source });
  const [peer, ours, larger] = await timeInTurns([() => denseGrid(mesh), build(mesh), build(fine)]);

  report('three-mesh-bvh, unsigned 64³ grid of the bunny', peer.ms, 'ms');
  report('Signed depth-8 octree of the bunny', ours.ms, 'ms');
  for (const [name, value] of Object.entries(ours.result.stats)) {
    if (name.endsWith('Ms')) report(`  ${name.slice(0, -2)}`, value, 'ms');
  }
  target('Octree time over grid time', ours.ms / peer.ms, '×', { atMost: 0.5 });
  target('Octree size', ours.result.stats.bytes / 1e6, 'MB', { atMost: 32 });
  report(`The same with ${triangleCount(fine).toLocaleString('en-US')} triangles`, larger.ms, 'ms');
  target('Time for ten times the triangles', larger.ms / ours.ms, '×', { atMost: 4 });
}

export const sections = { accuracy: benchAccuracy, octree: benchOctree };
