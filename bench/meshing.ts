/** Field to mesh, beside manifold-3d's `levelSet` at the same error. */
import loadManifold from 'manifold-3d';
import { growBox, length, longestSide, vectorAt } from '$lib/core/geometry';
import { boundsOf } from '$lib/field/bounds';
import { fieldToMesh } from '$lib/field/contour/to-mesh';
import { pointsSamplerIn, pruneForSampling } from '$lib/field/prune/sampling';
import { samplerOf } from '$lib/field/sampler';
import { readMesh } from '$lib/formats/mesh/read-mesh';
import { areaNormal } from '$lib/mesh/mesh';
import { randomPoints, seeded } from '../tests/support/brute-force';
import { dataPath, hasData, readFromDisk } from '../tests/support/data';
import { fieldOf, loadedFieldOf } from '../tests/support/nodes';
import { report, target, timeInTurns } from './measure';

const RESOLUTION = 128;
/** Each side first runs for this long, as it would have in an editor that is in use. */
const WARMING_MS = 2000;

function twistedShapes() {
  const turns = randomPoints(200, 180, seeded(12));
  const sizes = [
    ['sdf/sphere', { radius: 0.14 }],
    ['sdf/box', { size: [0.3, 0.2, 0.15], rounding: 0.02 }],
    ['sdf/torus', { radius: 0.14, thickness: 0.05 }],
    ['sdf/capsule', { radius: 0.07, length: 0.25 }],
  ];
  const fields = randomPoints(200, 0.8, seeded(11)).map((position, at) => {
    const [type, size] = sizes[at % sizes.length];
    return fieldOf(type, { ...size, position, rotation: turns[at] });
  });
  return fieldOf(
    'sdf/twist',
    { angle: 90 },
    { field: fieldOf('sdf/union', { blend: 0.06 }, { fields }) },
  );
}

async function scan(file) {
  const { mesh } = await readMesh(readFromDisk, dataPath(`meshes/${file}`));
  return loadedFieldOf('sdf/octree', { maxDepth: 8, compute: 'cpu' }, { mesh });
}

/** The mean distance from the mesh to the field's surface, by area, from a random point on each triangle. */
function meanError(field, { positions, indices }) {
  const [count, random] = [indices.length / 3, seeded(3)];
  const points = new Float64Array(3 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const [out, across] = [Math.sqrt(random()), random()];
    [1 - out, out * across, out * (1 - across)].forEach((weight, corner) => {
      for (let axis = 0; axis < 3; axis++)
        points[3 * triangle + axis] +=
          weight * positions[3 * indices[3 * triangle + corner] + axis];
    });
  }
  const [values, gradients] = [new Float64Array(count), new Float64Array(3 * count)];
  pointsSamplerIn(field, boundsOf(field), count)(points, count, values, gradients);
  const [normal, side] = [new Float64Array(3), longestSide(boundsOf(field))];
  let [sum, area] = [0, 0];
  values.forEach((value, triangle) => {
    areaNormal(positions, indices, triangle, normal);
    // Where a scan's holes are closed, the field jumps and says nothing of the error.
    const gap = Math.abs(value) / length(vectorAt(gradients, 3 * triangle));
    if (!(gap < side / RESOLUTION)) return;
    sum += gap * Math.hypot(...normal);
    area += Math.hypot(...normal);
  });
  return sum / area / side;
}

/** The peer samples Fieldwork's own compiled field, which is quicker than one written in JavaScript. */
function levelSet({ Manifold }, field, edge, isPruned = field.shapeCount > 1) {
  const box = growBox(boundsOf(field), edge);
  const sample = isPruned
    ? pruneForSampling(field, growBox(box, 2 * edge), 2 * edge, 32 ** 3).sample
    : samplerOf(field);
  const solid = Manifold.levelSet(([x, y, z]) => -sample(x, y, z), box, edge);
  const { vertProperties: positions, triVerts: indices } = solid.getMesh();
  solid.delete();
  return { positions, indices };
}

/** The error goes with about the square of the edge. It settles for one that is a little worse than wanted. */
function edgeFor(manifold, field, wanted) {
  let edge = (2 * longestSide(boundsOf(field))) / RESOLUTION;
  for (let round = 0; round < 4; round++) {
    const ratio = meanError(field, levelSet(manifold, field, edge)) / wanted;
    if (ratio >= 1 && ratio < 1.12) break;
    edge *= Math.sqrt(1.06 / ratio);
  }
  return edge;
}

async function benchMeshing() {
  const manifold = await loadManifold();
  manifold.setup();
  const subjects = {
    'A torus': fieldOf('sdf/torus'),
    '200 blended shapes with a twist': twistedShapes(),
    ...(hasData && {
      'The bunny': await scan('stanford-bunny.obj'),
      'The horse': await scan('horse.ply'),
    }),
  };
  for (const [name, field] of Object.entries(subjects)) {
    const mesh = async () => (await fieldToMesh(field, RESOLUTION, () => {})).mesh;
    const error = meanError(field, await mesh());
    const edge = edgeFor(manifold, field, error);
    const rough = () => fieldToMesh(field, RESOLUTION, () => {}, { isRough: true });
    const tasks = [mesh, () => levelSet(manifold, field, edge, false), rough];
    for (const task of tasks)
      for (const end = performance.now() + WARMING_MS; performance.now() < end;) await task();
    const [ours, peer, unsound] = await timeInTurns(tasks, 5);
    for (const [who, { ms, result }] of Object.entries({ Fieldwork: ours, 'manifold-3d': peer })) {
      report(`${name}: ${who}`, ms, 'ms');
      report('  triangles', result.indices.length / 3);
      report('  mean error, in millionths of the longest side', 1e6 * meanError(field, result));
    }
    target(`${name}: the peer's time over ours`, peer.ms / ours.ms, '×', { atLeast: 5 });
    target('  ours over ours without thin walls or untangling', ours.ms / unsound.ms, '×', {
      atMost: 1.5,
    });
    if (field.shapeCount === 1) continue;
    const [helped] = await timeInTurns([() => levelSet(manifold, field, edge)]);
    report('  the same if the peer is given our pruning too', helped.ms / ours.ms, '×');
  }
}

export const sections = { meshing: benchMeshing };
