/** Squared distances from a point to four nodes or four triangles at once, as WebAssembly. */
import * as bvh from '$lib/mesh/bvh/bvh';
import type { Code } from '../../wasm/encoding';
import { floats, lanes } from './instructions';

const { absolute, all, isLess, least, minus, most, over, plus, root, times } = floats;

/** Works a value out now, and gives the code that reads it later. */
export type Keep = (value: Code) => Code;
type Triple = readonly Code[];

const AXES = [0, 1, 2];
const dot = (a: Triple, b: Triple): Code =>
  plus(plus(times(a[0], b[0]), times(a[1], b[1])), times(a[2], b[2]));
const subtract = (a: Triple, b: Triple): Triple => AXES.map((axis) => minus(a[axis], b[axis]));
const cross = (a: Triple, b: Triple): Triple =>
  AXES.map((axis) => {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    return minus(times(a[next], b[last]), times(a[last], b[next]));
  });
const positive = (value: Code): Code => most(value, all(0));

/** To the box or the cylinder of each child of the wide node at an address, whichever is farther. */
export function toChildren(point: Triple, node: Code, keep: Keep): Code {
  const word = (offset: number): Code => lanes.load(node, 16 * offset);
  const triple = (offset: number): Triple => AXES.map((axis) => word(offset + axis));
  const inBox = AXES.map((axis) =>
    most(least(point[axis], word(bvh.MAX + axis)), word(bvh.MIN + axis)),
  );
  const outside = subtract(point, inBox).map(keep);
  const offset = subtract(point, triple(bvh.CENTER)).map(keep);
  const height = keep(dot(offset, triple(bvh.AXIS)));
  const sideways = root(absolute(minus(dot(offset, offset), times(height, height))));
  const above = keep(positive(minus(absolute(height), word(bvh.HALF_HEIGHT))));
  const beside = keep(positive(minus(sideways, word(bvh.RADIUS))));
  return keep(most(dot(outside, outside), plus(times(above, above), times(beside, beside))));
}

/** Each word of the four triangles from an address on, as a vector. */
function transposed(first: Code, keep: Keep): Code[] {
  return [0, 4, 8].flatMap((word) => {
    const [a, b, c, d] = [0, 1, 2, 3].map((triangle) =>
      keep(lanes.load(first, 4 * (bvh.TRIANGLE_WORDS * triangle + word))),
    );
    return [
      [0, 4, 1, 5],
      [2, 6, 3, 7],
    ].flatMap((picks) => {
      const [front, back] = [keep(lanes.shuffle(a, b, picks)), keep(lanes.shuffle(c, d, picks))];
      return [
        keep(lanes.shuffle(front, back, [0, 1, 4, 5])),
        keep(lanes.shuffle(front, back, [2, 3, 6, 7])),
      ];
    });
  });
}

/**
 * To the four triangles from an address on. Inside is told by the stored normal, since barycentric
 * weights fail for slivers in single precision. A triangle with no area has no inside.
 */
export function toTriangles(point: Triple, first: Code, one: Code, keep: Keep): Code {
  const words = transposed(first, keep);
  const [corner, toB, toC, normal] = [0, bvh.EDGE_B, bvh.EDGE_C, bvh.NORMAL].map((at) =>
    words.slice(at, at + 3),
  );
  const offset = subtract(point, corner).map(keep);
  const height = keep(dot(offset, normal));

  function measureEdge(
    from: Triple,
    edge: Triple,
    inward: Triple,
  ): { squared: Code; isInside: Code } {
    // An edge of no length gives NaN, for which `most` gives its first operand.
    const share = keep(least(most(all(0), over(dot(from, edge), dot(edge, edge))), one));
    const gap = subtract(
      from,
      edge.map((value) => times(share, value)),
    ).map(keep);
    return { squared: keep(dot(gap, gap)), isInside: keep(isLess(all(0), dot(from, inward))) };
  }

  const [b, c] = [
    measureEdge(offset, toB, cross(normal, toB)),
    measureEdge(offset, toC, cross(toC, normal)),
  ];
  const across = subtract(toC, toB).map(keep);
  const far = measureEdge(subtract(offset, toB).map(keep), across, cross(normal, across));
  const isInside = lanes.and(lanes.and(b.isInside, c.isInside), far.isInside);
  return keep(
    lanes.choose(times(height, height), least(least(b.squared, c.squared), far.squared), isInside),
  );
}
