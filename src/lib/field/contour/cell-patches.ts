/**
 * How the surface divides a cell into patches, for each pattern of inside corners. Giving each patch
 * its own vertex is what keeps the mesh manifold where two sheets pass through one cell.
 *
 * Edge 4a + u + 2v runs along axis a, at u and v on the next two axes in turn.
 */

const cornerOf = (axis: number, along: number, u: number, v: number): number =>
  (along << axis) | (u << ((axis + 1) % 3)) | (v << ((axis + 2) % 3));

const EDGE_CORNERS = Array.from({ length: 12 }, (_, edge) =>
  [0, 1].map((along) => cornerOf(edge >> 2, along, edge & 1, (edge >> 1) & 1)),
);

/** A face's crossed edges, grouped by the contour segment that joins them. */
function joinedOnFace(pattern: number, axis: number, side: number): number[][] {
  const isInside = (corner: number): boolean => ((pattern >> corner) & 1) === 1;
  const crossed = [...EDGE_CORNERS.keys()].filter((edge) => {
    const [from, to] = EDGE_CORNERS[edge];
    return (
      [from, to].every((corner) => ((corner >> axis) & 1) === side) &&
      isInside(from) !== isInside(to)
    );
  });
  if (crossed.length < 4) return [crossed];
  // On an ambiguous face, each inside corner is cut off by itself. Both cells that share the face
  // agree on that.
  const inside = new Set(crossed.flatMap((edge) => EDGE_CORNERS[edge].filter(isInside)));
  return [...inside].map((corner) => crossed.filter((edge) => EDGE_CORNERS[edge].includes(corner)));
}

function patchesOf(pattern: number): number[] {
  let labels = EDGE_CORNERS.map((_, edge) => edge);
  for (let face = 0; face < 6; face++) {
    for (const group of joinedOnFace(pattern, face >> 1, face & 1)) {
      const [keep, merge] = group.map((edge) => labels[edge]);
      labels = labels.map((label) => (label === merge ? keep : label));
    }
  }
  const isCrossed = (edge: number): boolean =>
    (((pattern >> EDGE_CORNERS[edge][0]) ^ (pattern >> EDGE_CORNERS[edge][1])) & 1) === 1;
  const used = [...new Set(labels.filter((_, edge) => isCrossed(edge)))];
  return labels.map((label) => used.indexOf(label));
}

const PATTERNS = Array.from({ length: 256 }, (_, pattern) => patchesOf(pattern));

/** At `12 · pattern + edge`: which of the cell's patches a crossed edge belongs to, counting from 0. */
export const PATCH_OF_EDGE = Int8Array.from(PATTERNS.flat());

export const PATCH_COUNTS = Uint8Array.from(PATTERNS, (patches) => Math.max(...patches) + 1);

/** Whether a face has its two inside corners across a diagonal, so that two sheets cross it. */
function isSaddleFace(pattern: number, axis: number, side: number): boolean {
  const [a, b, c, d] = [0, 1, 2, 3].map(
    (at) => (pattern >> cornerOf(axis, side, at & 1, at >> 1)) & 1,
  );
  return a === d && b === c && a !== b;
}

/** For each pattern, bit `2 · axis + side` is set for each such face. */
export const SADDLE_FACES = Uint8Array.from(PATTERNS, (_, pattern) =>
  [0, 1, 2, 3, 4, 5].reduce(
    (bits, face) => bits | (Number(isSaddleFace(pattern, face >> 1, face & 1)) << face),
    0,
  ),
);
