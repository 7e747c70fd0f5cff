import { expect, test } from 'vitest';
import { mapPoint } from '$lib/core/affine';
import { obstaclesOf } from '$lib/editor/planes/obstacles';
import { cutAlong, cutInHalf, doorSpan, spansOpening, upright } from '$lib/editor/planes/shapes';
import { wirePlane } from '$lib/editor/planes/wiring';
import { union } from '$lib/field/kinds/combine';
import { samplerOf } from '$lib/field/sampler';
import { findNode } from '$lib/graph/document';
import { cutByBlockers } from '$lib/scene/blocker';
import { hasFeatures } from '../support/features';
import { graphOf, node, viewer } from '../support/graphs';
import { fieldOf, runNode } from '../support/nodes';

const planeOf = (values) => runNode('scene/blocking-plane', values).outputs.plane;
const around = (value) => obstaclesOf([{ type: 'field', value }]);
const near = (point) => point.map((value) => expect.closeTo(value, 1));

test('a drawn plane stands upright on its line, and faces the eye', () => {
  const { frame, width, height } = planeOf(
    upright([1, 0, 1], [4, 0, 5], { bottom: 0, top: 2 }, [1, -1, 0]),
  );
  expect(mapPoint(frame, [-width / 2, -height / 2, 0])).toEqual(near([1, 0, 1]));
  expect(mapPoint(frame, [width / 2, height / 2, 0])).toEqual(near([4, 2, 5]));
  expect(mapPoint(frame, [0, 0, 1])).toEqual(near([2.5 - 0.8, 1, 3 + 0.6]));
});

test.each([1, -1])('a cut takes away the side that is seen, from %i along Z', (side) => {
  const ball = fieldOf('sdf/sphere', { radius: 1, position: [3, 1, 0] });
  const [{ box }, view] = [around(ball), [0.2, -0.3, -side]];
  for (const values of [cutInHalf(box, view), cutAlong([1.5, 0, 0], [4.5, 0, 0], box, view)]) {
    const sample = samplerOf(cutByBlockers(ball, [planeOf(values)]));
    for (const [x, y, z] of [
      [3, 1, 0.95],
      [3, 1.95, 0.1],
      [3, 0.05, 0.1],
      [2.05, 1, 0.1],
    ])
      expect([sample(x, y, side * z) > 0, sample(x, y, -side * z) < 0]).toEqual([true, true]);
  }
});

test('a line from wall to wall is a door, as high as its lintel lets it be', () => {
  const box = (size, position) => fieldOf('sdf/box', { size, position });
  const jambs = [-1, 1].map((x) => box([0.5, 3, 0.2], [x, 1.5, 0]));
  const [from, to] = [
    [-0.7, 0, 0],
    [0.7, 0, 0],
  ];
  const opens = (fields) => spansOpening(from, to, around(union(fields)), 1);
  expect([opens(jambs), opens(jambs.slice(1)), opens([box([3, 3, 1], [0, 1, 0])])]).toEqual([
    true,
    false,
    false,
  ]);
  const topUnder = (fields) => doorSpan(from, to, around(union(fields)), 1).top;
  expect([topUnder(jambs), topUnder([...jambs, box([3, 0.1, 3], [0, 1.85, 0])])]).toEqual([2, 1.8]);
});

test.skipIf(!hasFeatures('light'))(
  'a new plane goes to the viewer and to bounced light, once',
  () => {
    const nodes = [
      node('plane', 'scene/blocking-plane'),
      node('lit', 'light/solve'),
      viewer(['lit']),
    ];
    const document = wirePlane(wirePlane(graphOf(nodes), 'plane', []), 'plane', []);
    expect(['lit', 'viewer'].map((id) => findNode(document, id).inputs)).toEqual([
      { scene: ['plane'] },
      { items: ['lit', 'plane'] },
    ]);
  },
);
