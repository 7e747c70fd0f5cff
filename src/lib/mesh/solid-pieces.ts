/** The separate pieces of a closed mesh. */
import { AXES, boxSize, type Box } from '$lib/core/geometry';
import { joinArrays } from '$lib/core/arrays';
import { areaNormal, meshBounds, type Mesh } from './mesh';

/** The triangles of each set that shares vertices. */
function shellsOf({ positions, indices }: Mesh): Uint32Array[] {
  const parents = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  function rootOf(start: number): number {
    let vertex = start;
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  }
  for (let corner = 0; corner < indices.length; corner++)
    parents[rootOf(indices[corner])] = rootOf(indices[corner - (corner % 3)]);
  const left = new Uint32Array(parents.length);
  for (let corner = 0; corner < indices.length; corner += 3) left[rootOf(indices[corner])]++;
  const shells = new Map<number, Uint32Array>();
  for (let corner = 0; corner < indices.length; corner += 3) {
    const root = rootOf(indices[corner]);
    if (!shells.has(root)) shells.set(root, new Uint32Array(left[root]));
    shells.get(root)![--left[root]] = corner / 3;
  }
  return [...shells.values()];
}

function facesInward({ positions, indices }: Mesh): boolean {
  const normal = new Float64Array(3);
  let volume = 0;
  for (let corner = 0; corner < indices.length; corner += 3) {
    areaNormal(positions, indices, corner / 3, normal);
    volume += normal[0] * (positions[3 * indices[corner]] - positions[3 * indices[0]]);
  }
  return volume < 0;
}

const holds = (outer: Box, inner: Box): boolean =>
  AXES.every((axis) => outer.min[axis] <= inner.min[axis] && outer.max[axis] >= inner.max[axis]);

/** The triangles of each. A cavity belongs to the smallest piece whose box holds it. */
export function solidPiecesOf(mesh: Mesh): Uint32Array[] {
  const all = shellsOf(mesh);
  if (all.length === 1) return all;
  const shells = all.map((triangles) => {
    const indices = new Uint32Array(3 * triangles.length).map(
      (_, at) => mesh.indices[3 * triangles[Math.floor(at / 3)] + (at % 3)],
    );
    const shell = { positions: mesh.positions, indices };
    return { sets: [triangles], box: meshBounds(shell), isCavity: facesInward(shell) };
  });
  const pieces = shells
    .filter(({ isCavity }) => !isCavity)
    .sort((one, other) => boxSize(one.box)[0] - boxSize(other.box)[0]);
  for (const cavity of shells.filter(({ isCavity }) => isCavity)) {
    const around = pieces.find(({ box }) => holds(box, cavity.box));
    if (around) around.sets.push(...cavity.sets);
    else pieces.push(cavity);
  }
  return pieces.reverse().map(({ sets }) => joinArrays(sets));
}
