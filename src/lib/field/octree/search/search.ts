/** The nearest triangles to many points, found with SIMD. Their offsets are then worked out in double precision. */
import { TRIANGLE_WORDS, type Bvh } from '$lib/mesh/bvh/bvh';
import { findNearest, offsetsFrom, type Nearest } from '$lib/mesh/bvh/nearest';
import { searchModule, STACK_BYTES, type TriangleSearch } from './module';
import { LANES, mostWideNodes, WIDE_BYTES, writeWideNodes } from './wide-nodes';

const PAGE_BYTES = 2 ** 16;
const POINTS_A_CALL = 1024;
const POINTS_AT = STACK_BYTES;
const NODES_AT = WIDE_BYTES * Math.ceil((POINTS_AT + 12 * POINTS_A_CALL) / WIDE_BYTES);

/** Null where WebAssembly has no SIMD. */
let compiled: WebAssembly.Module | null | undefined;

function compile(): WebAssembly.Module | null {
  const bytes = searchModule();
  return WebAssembly.validate(bytes) ? new WebAssembly.Module(bytes) : null;
}

/** Fastest when each point lies near the one before. An answer depends on no earlier call. */
export function createSearch(bvh: Bvh): (points: Float32Array) => Nearest {
  if (compiled === undefined) compiled = compile();
  if (!compiled) return (points) => findNearest(bvh, points);

  const count = bvh.order.length;
  const trianglesAt = NODES_AT + WIDE_BYTES * mostWideNodes(bvh);
  const bytes = trianglesAt + 4 * TRIANGLE_WORDS * (count + LANES);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const table = new WebAssembly.Table({ element: 'anyfunc', initial: 0 });
  const search = new WebAssembly.Instance(compiled, { host: { memory, table } }).exports
    .run as TriangleSearch;
  const firstLeaf = writeWideNodes(bvh, memory.buffer, NODES_AT);
  const stored = new Float32Array(memory.buffer, trianglesAt);
  stored.set(bvh.triangles);
  // The last leaf is read with what follows it. Of equals the first is taken, so these never are.
  for (let copy = count; copy < count + LANES; copy++)
    stored.set(bvh.triangles.subarray(-TRIANGLE_WORDS), TRIANGLE_WORDS * copy);
  const asked = new Float32Array(memory.buffer, POINTS_AT);
  const answers = new Uint32Array(memory.buffer, POINTS_AT);

  return (points) => {
    const triangles = new Uint32Array(points.length / 3);
    for (let first = 0, leaf = firstLeaf; first < triangles.length; first += POINTS_A_CALL) {
      const some = points.subarray(3 * first, 3 * (first + POINTS_A_CALL));
      asked.set(some);
      leaf = search(POINTS_AT, POINTS_AT + some.byteLength, trianglesAt, leaf);
      for (let point = 0; 3 * point < some.length; point++)
        triangles[first + point] = answers[3 * point];
    }
    return { offsets: offsetsFrom(bvh, points, triangles), triangles };
  };
}
