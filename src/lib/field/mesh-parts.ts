/** Which part of a field each separate piece of its mesh came from. */
import { clamp, vectorAt, type Vector } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import type { Mesh, MeshPart } from '$lib/mesh/mesh';
import { solidPiecesOf } from '$lib/mesh/solid-pieces';
import { POINT } from './expression/expression';
import { interpreterOf } from './expression/interpreter';
import { scalarsOf } from './expression/scalars';
import { tapeOf } from './expression/tape';
import type { Field, ModifierKind } from './field';
import { kindOf } from './kinds';
import { unionKind } from './kinds/combine';
import { packedValuesOf } from './program';
import { samplerOf } from './sampler';
import { symbolsOf } from './values';

/** Some points on a piece, in the space of the branch that has been reached. */
interface Piece {
  readonly index: number;
  readonly points: readonly Vector[];
}

const MOST_POINTS = 24;
/** Of a shape at a point, in all. */
const MOST_SAMPLES = 2e6;

const firstMakerOf = (field: Field): string | undefined =>
  field.origins?.[0] ?? (field.children.length > 0 ? firstMakerOf(field.children[0]) : undefined);

/** It combines what different nodes made, unlike the combiners inside a room or an array. */
const isFolder = (field: Field): boolean =>
  kindOf(field).role === 'combiner' &&
  new Set(field.children.flatMap((child) => firstMakerOf(child) ?? [])).size > 1;

const holdsFolder: (field: Field) => boolean = memoize(
  (field: Field) => isFolder(field) || field.children.some((child) => holdsFolder(child)),
);

const pointTapeOf = memoize((kind: ModifierKind) =>
  tapeOf(scalarsOf(kind.point!(POINT, symbolsOf(kind.values)))),
);

function takenThrough(field: Field, pieces: readonly Piece[]): readonly Piece[] {
  const kind = kindOf(field);
  if (kind.role !== 'modifier' || !kind.point || !holdsFolder(field)) return pieces;
  const move = interpreterOf(pointTapeOf(kind), { values: packedValuesOf(field), inputs: [] });
  return pieces.map(({ index, points }) => ({
    index,
    points: points.map((point) => vectorAt(move(...point), 0)),
  }));
}

/** Each piece goes to the child that is nearest to the most of its points. */
function byChild({ children }: Field, pieces: readonly Piece[]): Map<number, Piece[]> {
  const samplers = children.map((child) => samplerOf(child));
  const groups = new Map<number, Piece[]>();
  const placeOfLeast = (values: number[]): number =>
    values.reduce((best, value, at) => (value < values[best] ? at : best), 0);
  for (const piece of pieces) {
    const nearest = piece.points.map((point) => placeOfLeast(samplers.map((at) => at(...point))));
    const votes = nearest.map((child) => -nearest.filter((other) => other === child).length);
    const child = nearest[placeOfLeast(votes)];
    const own = { ...piece, points: piece.points.filter((_, at) => nearest[at] === child) };
    if (!groups.get(child)?.push(own)) groups.set(child, [own]);
  }
  return groups;
}

/** A piece is named after the outermost folder that it shares with no other part, or else its shape. */
export function withParts(mesh: Mesh, whole: Field): Mesh {
  if (!whole.origins || mesh.indices.length === 0) return mesh;
  const solids = solidPiecesOf(mesh);
  const count = clamp(Math.floor(MOST_SAMPLES / solids.length / whole.shapeCount), 1, MOST_POINTS);
  const list: MeshPart[] = [];
  const numbers = new Map<string, number>();
  const byTriangle = new Uint32Array(mesh.indices.length / 3);

  function assign(pieces: readonly Piece[], origins: string[]): void {
    const key = JSON.stringify(origins);
    const part = numbers.get(key) ?? list.push({ origins }) - 1;
    numbers.set(key, part);
    for (const { index } of pieces)
      for (const triangle of solids[index]) byTriangle[triangle] = part;
  }

  function descend(field: Field, pieces: readonly Piece[], outer: string, above: string[]): void {
    const [kind, maker] = [kindOf(field), field.origins?.[0] ?? outer];
    if (kind.role === 'shape') return assign(pieces, [...above, maker]);
    const folders = isFolder(field) ? [...above, maker] : above;
    if (kind !== unionKind || !holdsFolder(field))
      return descend(field.children[0], takenThrough(field, pieces), maker, folders);
    const groups = byChild(field, pieces);
    for (const [child, own] of groups)
      descend(field.children[child], own, maker, groups.size > 1 && isFolder(field) ? [] : folders);
  }

  const pieces = solids.map((triangles, index) => ({
    index,
    points: Array.from({ length: count }, (_, at) => {
      const triangle = triangles[Math.floor(((at + 0.5) * triangles.length) / count)];
      return vectorAt(mesh.positions, 3 * mesh.indices[3 * triangle]);
    }),
  }));
  descend(whole, pieces, whole.origins[0], []);
  return { ...mesh, parts: { list, byTriangle } };
}
