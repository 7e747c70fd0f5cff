/** Gathers faces into pieces of surface, each of which faces one way, and pieces into parts. */
import type { Bvh } from '../bvh/bvh';
import { findPatches } from '../topology';
import type { SingleFaces } from './doubles';
import { findSeams, type Seam } from './seams';

/** A surface that runs on through edges and cracks, up to its holes and to where it branches. */
export interface SurfacePiece {
  readonly triangles: number[];
  area: number;
  /** The length of its edge, and of the part of that which meets nothing. */
  rim: number;
  openRim: number;
  /** The length shared with each other piece: negative if the two disagree as they stand. */
  readonly neighbors: Map<SurfacePiece, number>;
  /** How many times it counts in the winding number: negative if turned, and 0 if it bounds nothing. */
  weight: number;
}

/** Pieces that need one another to be closed. */
export interface SolidPart {
  readonly pieces: readonly SurfacePiece[];
  readonly isClosed: boolean;
}

export interface Pieces {
  readonly pieces: readonly SurfacePiece[];
  /** For each triangle, its piece's number, or −1. */
  readonly pieceOf: Int32Array;
  /** For each triangle, −1 if it faces against its piece, and else 1. */
  readonly turns: Int8Array;
}

/** Lengths that should cancel do so to within this share of a rim. */
const CANCELLED = 1e-3;
/** A part is closed if its open edges are shorter than this share of the root of its area. */
const PINHOLES = 0.02;

/**
 * Joins patches along the longest seams first, so that a stray match cannot overrule them. Returns
 * each patch's root, and how it is turned against that.
 */
function joinPatches(count: number, votes: Map<number, number>): (patch: number) => number[] {
  const parents = Int32Array.from({ length: count }, (_, patch) => patch);
  const turns = new Int8Array(count).fill(1);
  function find(patch: number): number[] {
    let [root, turn] = [patch, 1];
    while (parents[root] !== root) {
      turns[root] *= turns[parents[root]];
      parents[root] = parents[parents[root]];
      turn *= turns[root];
      root = parents[root];
    }
    return [root, turn];
  }
  for (const [pair, vote] of [...votes].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))) {
    const [[a, turnA], [b, turnB]] = [find(Math.floor(pair / count)), find(pair % count)];
    if (a === b || vote === 0) continue;
    parents[a] = b;
    turns[a] = turnA * turnB * Math.sign(vote);
  }
  return find;
}

function measureRims({ pieces, pieceOf, turns }: Pieces, seams: readonly Seam[]): void {
  for (const { corner, length, openLength, partners } of seams) {
    const triangle = Math.floor(corner / 3);
    const piece = pieces[pieceOf[triangle]];
    piece.rim += length;
    piece.openRim += openLength;
    for (const partner of partners) {
      const other = pieces[pieceOf[partner.triangle]];
      const shared = partner.shared * turns[triangle] * turns[partner.triangle];
      if (other === piece) piece.rim -= shared;
      else piece.neighbors.set(other, (piece.neighbors.get(other) ?? 0) + shared);
    }
  }
  // A piece that is closed by itself meets a neighbour once each way, and so does not need it.
  for (const { neighbors, rim, area } of pieces) {
    for (const [other, shared] of neighbors) {
      if (Math.abs(shared) < CANCELLED * Math.min(Math.abs(rim), Math.sqrt(area)) + 1e-12)
        neighbors.delete(other);
    }
  }
}

export function findPieces(faces: SingleFaces, bvh: Bvh): Pieces {
  const joined = findPatches(faces.indices, faces.rings);
  const seams = joined.patches.length > 1 ? findSeams(faces, bvh) : [];
  const isCut = new Uint8Array(faces.indices.length);
  for (const { corner } of seams) isCut[corner] = 1;
  const { patches, patchOf, turns } =
    seams.length > 0 ? findPatches(faces.indices, faces.rings, isCut) : joined;
  const votes = new Map<number, number>();
  for (const { corner, partners } of seams) {
    const triangle = Math.floor(corner / 3);
    for (const { triangle: other, shared, isSole } of partners) {
      if (!isSole) continue;
      const [a, b] = [patchOf[triangle], patchOf[other]];
      const pair = Math.min(a, b) * patches.length + Math.max(a, b);
      votes.set(pair, (votes.get(pair) ?? 0) + shared * turns[triangle] * turns[other]);
    }
  }

  const find = joinPatches(patches.length, votes);
  const pieces: SurfacePiece[] = [];
  const pieceOf = new Int32Array(patchOf.length).fill(-1);
  const pieceOfRoot = new Int32Array(patches.length).fill(-1);
  patches.forEach((patch, index) => {
    const [root, turn] = find(index);
    if (pieceOfRoot[root] < 0) {
      pieceOfRoot[root] = pieces.length;
      pieces.push({ triangles: [], area: 0, rim: 0, openRim: 0, neighbors: new Map(), weight: 1 });
    }
    const piece = pieces[pieceOfRoot[root]];
    for (let at = 0; at < patch.length; at++) {
      const triangle = patch[at];
      pieceOf[triangle] = pieceOfRoot[root];
      turns[triangle] *= turn;
      piece.triangles.push(triangle);
      piece.area += faces.areas[triangle];
    }
  });
  measureRims({ pieces, pieceOf, turns }, seams);
  return { pieces, pieceOf, turns };
}

export const totalOf = <T>(items: readonly T[], measure: (item: T) => number): number =>
  items.reduce((sum, item) => sum + measure(item), 0);

export const areaOf = (pieces: readonly SurfacePiece[]): number =>
  totalOf(pieces, ({ area }) => area);

export function findParts(pieces: readonly SurfacePiece[]): SolidPart[] {
  const reached = new Set<SurfacePiece>();
  return pieces.flatMap((seed) => {
    if (reached.has(seed)) return [];
    reached.add(seed);
    const part = [seed];
    for (const { neighbors } of part) {
      for (const neighbor of neighbors.keys()) {
        if (!reached.has(neighbor)) part.push(neighbor);
        reached.add(neighbor);
      }
    }
    const openRim = totalOf(part, (piece) => piece.openRim);
    return [{ pieces: part, isClosed: openRim <= PINHOLES * Math.sqrt(areaOf(part)) }];
  });
}
