import { describe, expect, test } from 'vitest';
import { castRay } from '$lib/editor/viewport/building/cast';
import { DOORWAY, openingAt, WINDOW } from '$lib/editor/viewport/building/openings';
import { anglesOfFrame, frameAlong, frameOn } from '$lib/editor/viewport/building/frames';
import { heightAt } from '$lib/editor/viewport/building/heights';
import { joined, mirrorToggled } from '$lib/editor/viewport/building/joining';
import { withShape } from '$lib/editor/viewport/building/put';
import { idsWithin } from '$lib/editor/viewport/building/shapes-under';
import { spotOnRay } from '$lib/editor/viewport/building/spots';
import { rotationFromAngles } from '$lib/core/rotation';
import { samplerOf } from '$lib/field/sampler';
import { findNode } from '$lib/graph/document';
import { writeBack } from '$lib/graph/groups/scope';
import { meshBounds } from '$lib/mesh/mesh';
import { project } from '$lib/scene/camera';
import { ball, block, combiner, evaluationOf } from '../support/building';
import { seeded } from '../support/brute-force';
import { graphOf, node, viewer } from '../support/graphs';
import { fieldOf } from '../support/nodes';
import { rayTo, near, centersIn, look, camera, size } from '../support/looking';

describe('where the pointer is', () => {
  test('rays meet a sphere where the quadratic says, and a mesh of it nearby', async () => {
    const random = seeded(3);
    const [solid, meshed] = await Promise.all([
      look([ball('a', [0, 0, 0], 1), viewer('a')]),
      look([node('m', 'mesh/icosphere', { radius: 1, subdivisions: 4 }), viewer('m')]),
    ]);
    for (let count = 0; count < 50; count++) {
      const ray = rayTo([0, 1, 2].map(() => random() - 0.5));
      const along = -ray.origin.reduce((sum, value, axis) => sum + value * ray.direction[axis], 0);
      const distance = along - Math.sqrt(along ** 2 - Math.hypot(...ray.origin) ** 2 + 1);
      const point = ray.origin.map((value, axis) => value + distance * ray.direction[axis]);
      expect(castRay(solid.outlook.scene, ray, undefined, 1e-4)).toMatchObject({
        point: near(point, 3),
        normal: near(point, 3),
      });
      const { min, max } = meshBounds(meshed.outlook.scene.meshes[0]);
      const lifted = {
        ...ray,
        origin: ray.origin.map((value, axis) => value + (min[axis] + max[axis]) / 2),
      };
      expect(castRay(meshed.outlook.scene, lifted, undefined, 1e-4).distance).toBeCloseTo(
        distance,
        1,
      );
    }
  });

  test('it is on the ground beside a shape, exactly on a flat face, and on a summit from close by', async () => {
    const { spot } = await look([
      block('a', [0, 0.375, 0], [1, 0.75, 1]),
      ball('b', [2, 1, 0], 1),
      viewer(['a', 'b']),
    ]);
    expect(spot([-2, 0, 1])).toMatchObject({ on: 'ground', point: [-2, 0, 1], normal: [0, 1, 0] });
    expect(spot([0.2, 0.75, 0.1])).toMatchObject({
      on: 'field',
      point: [0.2, 0.75, 0.1],
      normal: [0, 1, 0],
    });
    expect(spot([2.1, 1 + Math.sqrt(0.95), 0.2])).toMatchObject({
      point: [2, 2, 0],
      normal: [0, 1, 0],
    });
    expect(spot([2, 1.6, 0.8]).normal).toEqual(near([0, 0.6, 0.8], 2));
  });

  test('it passes through a roof that a section has opened', async () => {
    const nodes = [
      node('r', 'sdf/room', { size: [8, 3, 8], position: [0, 1.5, 0], roof: true }),
      viewer('r'),
    ];
    expect((await look(nodes)).spot([-2, 0.2, -2]).point[1]).toBeGreaterThan(1);
    expect((await look(nodes, { normal: [0, 1, 0], offset: 1 })).spot([-2, 0.2, -2]).point).toEqual(
      [-2, 0.2, -2],
    );
  });

  test('a frame along or on any direction is a rotation that has that direction for an axis', () => {
    const random = seeded(5);
    for (let count = 0; count < 100; count++) {
      const raw = [0, 1, 2].map(() => random() - 0.5);
      const direction = raw.map((value) => value / Math.hypot(...raw));
      expect(rotationFromAngles(anglesOfFrame(frameAlong(direction)))[1]).toEqual(
        near(direction, 3),
      );
      const cosines = rotationFromAngles(anglesOfFrame(frameOn(direction))).map((axis) =>
        Math.abs(axis.reduce((sum, value, at) => sum + value * direction[at], 0)),
      );
      expect(Math.max(...cosines)).toBeCloseTo(1, 5);
    }
  });

  test('a height ends on the grid, or level with the surface pointed at', async () => {
    const { spot } = await look([block('a', [0, 0.68, -1], [4, 1.36, 1]), viewer('a')]);
    const start = { ...spot([0, 0, -0.4]), step: 0.5 };
    const height = (point) => heightAt(camera, [0, 0, -0.4], [0, 1, 0], start, spot(point));
    expect([height([0, 0, -0.4]), height([0, 0.9, -0.4]), height([0, 1.36, -0.55])]).toEqual([
      0, 1, 1.36,
    ]);
  });

  test('a box takes what lies mostly in it, and not the floor beneath', async () => {
    const { evaluation, outlook } = await look([
      block('floor', [0, -0.1, 0], [8, 0.2, 8]),
      ball('a', [0, 0.5, 0]),
      ball('b', [3, 0.5, 0]),
      viewer(['floor', 'a', 'b']),
    ]);
    const [x, y] = project(camera, size, [0, 0.5, 0]);
    expect(
      idsWithin(evaluation, outlook, { left: x - 70, right: x + 70, top: y - 70, bottom: y + 70 }),
    ).toEqual(['a']);
  });
});

describe('placing', () => {
  test.each([0, 35, 90])(
    'a doorway in a wall turned by %i° goes through it and leaves the floor',
    async (yaw) => {
      const { outlook, spot } = await look([
        node('r', 'sdf/room', { size: [4, 3, 4], position: [0, 1.5, 0], rotation: [0, yaw, 0] }),
        viewer('r'),
      ]);
      const outward = rotationFromAngles([0, yaw === 90 ? 0 : yaw, 0])[2];
      const at = (out, y) => [out * outward[0], y, out * outward[2]];
      const door = openingAt(outlook.scene.field, spot(at(2.1, 1)), DOORWAY, 1);
      const cut = samplerOf(
        fieldOf('sdf/difference', {}, { fields: [outlook.scene.field, fieldOf('sdf/box', door)] }),
      );
      for (const out of [1.9, 2, 2.1]) expect(cut(...at(out, 1))).toBeGreaterThan(0.09);
      expect([cut(...at(2, 0.2)), cut(...at(2, 2.4))]).toEqual(near([0, 0], 3));
      expect(openingAt(outlook.scene.field, spot([3, 0, 3]), DOORWAY, 1)).toBeUndefined();
    },
  );

  test('from above, the top of a wall or the floor beside it stands for the wall', async () => {
    const room = node('r', 'sdf/room', { size: [4, 3, 4], position: [0, 1.5, 0] });
    const { outlook } = await look([room, viewer('r')]);
    const from = (x, z) => spotOnRay(outlook, { origin: [x, 9, z], direction: [0, -1, 0] });
    for (const z of [2, 1.7, 2.3])
      expect(openingAt(outlook.scene.field, from(0.5, z), WINDOW, 1)).toEqual({
        position: [0.5, 1.8, 2],
        rotation: [0, 0, 0],
        size: [1.5, 1.2, 0.4],
      });
    expect(openingAt(outlook.scene.field, from(0, 0), WINDOW, 1)).toBeUndefined();
  });

  test('a shape joins the object that it is put on', async () => {
    const { evaluation } = await look([ball('a'), ball('b', [3, 0, 0]), viewer(['a', 'b'])]);
    const [document, id] = withShape(
      evaluation,
      { type: 'sdf/box', params: {} },
      { on: 'field', point: [3, 0.5, 0] },
    );
    expect(findNode(document, 'union').inputs.fields).toEqual(['b', id]);
  });

  test('inside a group that has been moved, it still lands where it was pointed', async () => {
    const groups = {
      g: {
        title: 'G',
        nodes: [ball('a'), node('out', 'graph/output', { type: 'field' }, { value: 'a' })],
      },
    };
    const whole = graphOf(
      [
        node('g', 'group/g'),
        node('t', 'sdf/transform', { position: [5, 0, 0], rotation: [0, 90, 0] }, { field: 'g' }),
        viewer('t'),
      ],
      { groups },
    );
    const evaluation = await evaluationOf(whole, ['g']);
    const [edited] = withShape(
      evaluation,
      { type: 'sdf/box', params: { position: [6, 1, 2] } },
      { on: 'ground' },
    );
    expect(await centersIn(writeBack(whole, evaluation.scope, edited))).toEqual([
      near([5, 0, 0]),
      near([6, 1, 2]),
    ]);
  });

  test('a shape that rests sinks halfway to cut, and one that overlaps stays', async () => {
    for (const [y, expected] of [
      [1.25, 1],
      [1.1, 1.1],
    ]) {
      const { evaluation } = await look([
        ball('a', [0, 0, 0], 1),
        ball('b', [0, y, 0], 0.25),
        combiner('all', 'union', ['a', 'b']),
        viewer('all'),
      ]);
      expect(
        findNode(joined(evaluation, ['b'], { operation: 'subtract' }), 'b').params.position,
      ).toEqual([0, expected, 0]);
    }
  });

  test('a mirror stands in the middle of what the part is on', async () => {
    const { evaluation } = await look([
      ball('a'),
      ball('head', [3, 0, 0], 1),
      ball('eye', [3.6, 0, 0.9], 0.1),
      combiner('all', 'union', ['a', 'head', 'eye']),
      viewer('all'),
    ]);
    expect((await centersIn(mirrorToggled(evaluation, ['eye']))).at(-1)).toEqual(
      near([2.4, 0, 0.9]),
    );
  });
});
