import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startDrag, startFaceDrag } from '$lib/editor/viewport/gizmo/drags';
import { resized, shifted, turned } from '$lib/editor/viewport/gizmo/motions';
import { gizmoTarget } from '$lib/editor/viewport/gizmo/target';
import { findNode } from '$lib/graph/document';
import { setParameter } from '$lib/graph/edits';
import { parseGraph } from '$lib/graph/file-format';
import { ball, block, combiner, evaluationOf } from '../support/building';
import { contractGraph, hasData } from '../support/data';
import { node, viewer } from '../support/graphs';
import { rayTo, near, centersIn, look } from '../support/looking';

describe('the gizmo', () => {
  const pair = [ball('a', [2, 0, 0]), ball('b', [4, 0, 0])];

  test.each([
    ['union', [combiner('it', 'union', ['a', 'b'])], [3, 0, 0]],
    ['mirror', [node('it', 'sdf/mirror', { center: 3 }, { field: 'a' })], [3, 0, 0]],
    [
      'coat',
      [
        node('body', 'material/body', { detail: 16 }, { geometry: 'a' }),
        node('it', 'material/coat', {}, { body: 'body' }),
      ],
      [2, 0, 0],
    ],
  ])('of a %s stands on it, and turns and scales it there', async (_, nodes, center) => {
    const { evaluation } = await look([...pair, ...nodes, viewer('it')]);
    const target = gizmoTarget(evaluation, ['it']);
    expect(target.pivot).toEqual(near(center));
    for (const document of [
      turned(target, [0, 1, 0], 37, 1e-6),
      resized(target, 'center', 2, 1e-6),
      resized(target, 0, 2, 1e-6),
    ])
      expect(gizmoTarget(await evaluationOf(document), ['it']).pivot).toEqual(near(center, 4));
  });

  test('leaves a Transform whose typed angle turns about the same middle', async () => {
    const { evaluation } = await look([...pair, combiner('it', 'union', ['a', 'b']), viewer('it')]);
    const moved = shifted(gizmoTarget(evaluation, ['it']), [0, 1, 0], 1e-6);
    expect(findNode(moved, 'transform').params).toEqual({ pivot: [3, 0, 0], position: [0, 1, 0] });
    expect(await centersIn(setParameter(moved, 'transform', 'rotation', [0, 0, 90]))).toEqual([
      near([3, 0, 0]),
      near([3, 2, 0]),
    ]);
  });

  test('of several parts moves, turns and scales them about their middle, through the transforms above them', async () => {
    const above = node(
      't',
      'sdf/transform',
      { position: [4, 0, 8], rotation: [0, 90, 0], scale: [2, 2, 2] },
      { field: 'b' },
    );
    const { evaluation } = await look([...pair, above, viewer(['a', 't'])]);
    const target = gizmoTarget(evaluation, ['a', 'b']);
    const [x] = target.pivot;
    expect(target.pivot).toEqual(near([3.25, 0, 0]));
    expect(await centersIn(shifted(target, [0, 1, 1], 1e-6))).toEqual([
      near([2, 1, 1]),
      near([4, 1, 1]),
    ]);
    expect(await centersIn(turned(target, [0, 0, 1], 90, 1e-6))).toEqual([
      near([x, 2 - x, 0]),
      near([x, 4 - x, 0]),
    ]);
    expect(await centersIn(resized(target, 'center', 2, 1e-6))).toEqual([
      near([4 - x, 0, 0]),
      near([8 - x, 0, 0]),
    ]);
    expect(gizmoTarget(evaluation, ['b', 't']).movers).toHaveLength(1);
  });

  test.runIf(hasData)('moves both outputs of a group, and loses neither', async () => {
    const document = parseGraph(
      readFileSync(contractGraph('faults/group-with-two-outputs'), 'utf8'),
    );
    const moved = shifted(gizmoTarget(await evaluationOf(document), ['hat']), [0, 1, 0], 1e-6);
    const before = await centersIn(document);
    expect(await centersIn(moved)).toEqual(
      before.map((center, index) =>
        near(index < before.length - 2 ? center : [center[0], center[1] + 1, center[2]]),
      ),
    );
    // The next drag finds the same two Transforms.
    expect(gizmoTarget(await evaluationOf(moved), ['hat']).document).toBe(moved);
  });

  const blocks = [
    block('a', [0, 0.5, 0], [1, 1, 1]),
    block('b', [3.03, 0.75, 0], [1, 1.5, 1]),
    viewer(['a', 'b']),
  ];
  const positionOf = ({ document }) => findNode(document, 'a').params.position;

  test('an arrow gives a round value, one of the grid, or a side of another part', async () => {
    const { grab } = await look(blocks);
    const drag = startDrag(grab(['a'], [0, 0.5, 0]), 'move', 0);
    expect(positionOf(drag(rayTo([1.23456, 0.5, 0]), false))).toEqual([1.23, 0.5, 0]);
    expect(positionOf(drag(rayTo([1.4, 0.5, 0]), true))).toEqual([1.5, 0.5, 0]);
    expect(positionOf(drag(rayTo([2, 0.5, 0]), false))).toEqual([2.03, 0.5, 0]);
    expect(
      positionOf(startDrag(grab(['a'], [0, 0.5, 0], false), 'move', 0)(rayTo([2, 0.5, 0]), false)),
    ).toEqual([2, 0.5, 0]);
  });

  test('the middle slides a part onto another, and never onto itself', async () => {
    const { grab } = await look(blocks);
    const drag = startDrag(grab(['a'], [0, 0.5, 0]), 'move', 'center');
    expect(positionOf(drag(rayTo([3.1, 1.5, 0.2]), false))).toEqual([3.1, 2, 0.2]);
    expect(positionOf(drag(rayTo([-0.2, 0, -0.2]), false))).toEqual([-0.2, 0.5, -0.2]);
  });

  test('a wall takes its door along, and leaves the others', async () => {
    const { grab } = await look([
      node('r', 'sdf/room', { size: [4, 3, 4], position: [0, 1.5, 0] }),
      block('east', [2, 1.3, 0], [0.4, 2.2, 1.5]),
      block('south', [1, 1.3, 2], [1.5, 2.2, 0.4]),
      combiner('cut', 'difference', ['r', 'east', 'south']),
      viewer('cut'),
    ]);
    const { document } = startFaceDrag(grab(['r'], [2, 1.5, 0]), { axis: 0, side: 1 })(
      rayTo([3, 1.5, 0]),
      true,
    );
    expect(document.nodes.slice(0, 3).map(({ params }) => params.position)).toEqual([
      [0.5, 1.5, 0],
      [3, 1.3, 0],
      [1, 1.3, 2],
    ]);
  });

  test('a face moves and the opposite one stays, however the box is turned', async () => {
    const { grab } = await look([
      block('a', [0, 0.5, 0], [1, 1, 2], { rotation: [0, 90, 0] }),
      viewer('a'),
    ]);
    const { document } = startFaceDrag(grab(['a'], [1, 0.5, 0]), { axis: 2, side: 1 })(
      rayTo([2.5, 0.5, 0]),
      false,
    );
    expect(findNode(document, 'a').params).toMatchObject({
      size: [1, 1, 3.5],
      position: [0.75, 0.5, 0],
    });
  });
});
