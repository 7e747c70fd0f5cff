import { expect, test } from 'vitest';
import { runToEnd } from '$lib/core/slices';
import { sketch } from '$lib/editor/thumbnails/sketch';
import { union } from '$lib/field/kinds/combine';
import { sphere } from '$lib/field/kinds/sphere';
import { EMPTY_SCENE } from '$lib/scene/scene';
import { runNode } from '../support/nodes';

const SIDE = 64;
const outlineOf = (scene) =>
  [...runToEnd(sketch({ ...EMPTY_SCENE, ...scene }, SIDE))]
    .filter((_, index) => index % 4 === 3)
    .map(Boolean);
const countOf = (marks) => marks.filter(Boolean).length;

test('a ball is a disc, as a field, as a pruned field and as a mesh alike', async () => {
  const { mesh } = (await runNode('mesh/icosphere', { subdivisions: 4 })).outputs;
  const ball = outlineOf({ field: sphere(1, [0, 0, 0]) });
  const radius = countOf(ball.slice((SIDE * SIDE) / 2, (SIDE * SIDE) / 2 + SIDE)) / 2;
  expect(radius).toBeGreaterThan(SIDE / 5);
  expect(countOf(ball) / (Math.PI * radius ** 2)).toBeCloseTo(1, 1);
  const many = union(Array.from({ length: 30 }, (_, index) => sphere(1 - index / 40, [0, 0, 0])));
  for (const other of [outlineOf({ meshes: [mesh] }), outlineOf({ field: many })])
    expect(countOf(other.map((mark, index) => mark !== ball[index]))).toBeLessThan(
      0.08 * countOf(ball),
    );
});
