import { describe, expect, test } from 'vitest';
import { convertedSocket } from '$lib/editor/palette/loose-end';
import { addToScene } from '$lib/editor/parts/add';
import { followScene } from '$lib/editor/scene-wires';
import { sceneOf } from '$lib/engine/shown-scene';
import { DRAWN_PATHS } from '$lib/features/nav/draw/overlays';
import { distantEnds } from '$lib/features/nav/level/route-ends';
import { meshToTake, takeAsLevel } from '$lib/features/nav/level/take-level';
import { describePath } from '$lib/features/nav/panels/captions';
import { findNode } from '$lib/graph/document';
import { addNode, setParameter } from '$lib/graph/edits';
import { registry } from '$nodes/registry';
import { hasFeatures } from '../../../support/features';
import { evaluate, graphOf, node, viewer } from '../../../support/graphs';
import { graphOf as networkOf } from '../support/navigation';
import { box, crossesInPlan, door, lineOf, TWO_DOORS, wiresOf } from '../support/pointed';
import {
  ENDS,
  NEAR_DOOR,
  walk,
  marks,
  route,
  jump,
  typesIn,
  warningsOf,
  withRoute,
  extended,
} from '../support/routed';

describe('a new route', () => {
  test('brings what is missing, shows, and shares it with the next', async () => {
    const one = withRoute(graphOf([...TWO_DOORS, viewer(['level'])]));
    const two = withRoute(one, 'route2', { start: [-3, 0, -2], goal: [2, 0, -2] });
    expect(typesIn(two).slice(4).sort()).toEqual([
      'nav/landmarks',
      'nav/route',
      'nav/route',
      'nav/walkable',
    ]);
    expect(wiresOf(two, 'viewer', 'items')).toEqual(['level', 'walkable', 'route', 'route2']);
    const states = await evaluate(two);
    expect(states.get('route').outcome.stats.length).toBeCloseTo(6);
    expect(states.get('route2').outcome.stats.length).toBeCloseTo(5);
    expect(findNode(two, 'route').params.color).not.toBe(findNode(two, 'route2').params.color);
  });

  test('respects a plane that was there first, but not a gate or one with Routes off', async () => {
    const planes = [door('door', 2.1), door('open', -2.1, { routes: false })];
    const document = withRoute(graphOf([...TWO_DOORS, walk, ...planes, viewer(['level'])]));
    expect(wiresOf(document, 'block', 'obstacles')).toEqual(['door']);
    expect(crossesInPlan(lineOf(await evaluate(document), 'route'), ...NEAR_DOOR)).toBe(false);
    const gate = node('gate', 'nav/one-way', {}, { graph: 'walk', gates: 'door' });
    expect(typesIn(withRoute(graphOf([...TWO_DOORS, walk, planes[0], gate])))).not.toContain(
      'nav/block',
    );
  });

  test('goes round a shape that is added to a level of meshes afterwards', async () => {
    const slab = node('slab', 'sdf/to-mesh', { resolution: 16 }, { field: 'floor' });
    const before = withRoute(
      graphOf([box('floor', [8, 1, 6], [0, -0.5, 0]), slab, viewer(['slab'])]),
    );
    const after = followScene(
      before,
      addToScene(addNode(before, box('crate', [1, 2, 3], [0, 1, 2])), 'crate'),
    );
    expect(wiresOf(after, 'walkable', 'geometry')).toEqual(['slab', 'crate']);
    const states = await evaluate(after);
    expect(crossesInPlan(lineOf(states, 'route'), [0, 0.5], [0, 3.5])).toBe(false);
    expect(lineOf(states, 'route').at(-1)[0]).toBeCloseTo(3);
  });

  test('starts far from its goal, on one island, under the roof, and apart from another', async () => {
    const parts = [
      box('a', [8, 0.2, 3], [0, -0.1, 0]),
      box('b', [2, 0.2, 2], [20, -0.1, 0]),
      box('c', [10, 0.2, 4], [0, 3, 0]),
    ];
    const level = node('level', 'sdf/union', {}, { fields: ['a', 'b', 'c'] });
    const { graph } = (await evaluate(graphOf([...parts, level, walk]))).get('walk').outcome
      .outputs;
    const ends = distantEnds(graph);
    for (const [x, y, z] of ends)
      expect([Math.abs(x) < 4, y, Math.abs(z) < 1.5]).toEqual([true, 0, true]);
    expect(Math.abs(ends[0][0] - ends[1][0])).toBeGreaterThan(5);
    for (const end of distantEnds(graph, ends)) expect(ends).not.toContainEqual(end);
  });

  test('on one-way links runs the way that they go', () => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [2, 0, 0],
    ];
    expect(
      distantEnds(
        networkOf(points, [
          [1, 0, 1],
          [0, 2, 1],
        ]),
      ),
    ).toEqual([points[0], points[2]]);
  });

  test('after a field uses the landmarks that it has', () => {
    const document = extended(
      graphOf([...TWO_DOORS, walk, jump('walk'), marks('jump')]),
      'level',
      'nav/route',
      'field',
    );
    expect([wiresOf(document, 'new', 'landmarks'), document.nodes.length]).toEqual([['marks'], 7]);
  });

  test.skipIf(!hasFeatures('terrain'))(
    'is offered after roads, and runs on them before the terrain',
    () => {
      const start = graphOf([
        node('hills', 'terrain/noise'),
        node('roads', 'terrain/roads'),
        viewer(['hills', 'roads']),
      ]);
      expect(
        convertedSocket(registry.get('nav/route'), { reference: 'roads', type: 'roads' }),
      ).toBe('landmarks');
      for (const document of [extended(start, 'roads', 'nav/route', 'roads'), withRoute(start)]) {
        expect(wiresOf(document, 'road-graph', 'roads')).toEqual(['roads']);
        expect(wiresOf(document, 'landmarks', 'graph')).toEqual(['road-graph']);
      }
    },
  );
});

describe('a mesh taken as a level', () => {
  const SLAB = 'v -10 0 -6\nv -10 0 6\nv 10 0 6\nv 10 0 -6\nf 1 2 3 4\n';
  const read = async () => Buffer.from(SLAB);
  const dropped = [
    node('mesh', 'mesh/import', { file: 'a.obj', fit: true }),
    node('octree', 'sdf/octree', {}, { mesh: 'mesh' }),
  ];

  test('has its true size, no octree and a walkable surface', async () => {
    const start = graphOf([
      ...dropped,
      node('moved', 'sdf/transform', {}, { field: 'octree' }),
      viewer(['moved']),
    ]);
    expect(meshToTake(start, findNode(start, 'moved'))).toBe('mesh');
    const { document, walkable } = takeAsLevel(start, 'mesh');
    expect(typesIn(document)).toEqual(['mesh/import', 'output/viewer', 'nav/walkable']);
    expect(wiresOf(document, 'viewer', 'items')).toEqual(['mesh', walkable]);
    expect(meshToTake(document, findNode(document, 'mesh'))).toBeUndefined();
    const { stats, warnings } = (
      await evaluate(setParameter(document, walkable, 'cell', 1), read)
    ).get(walkable).outcome;
    expect([stats.nodes, warnings]).toEqual([19 * 11, []]);
  });

  test('keeps the octree that something is carved from', () => {
    const carved = node('carved', 'sdf/difference', {}, { fields: ['octree', 'hole'] });
    const start = graphOf([...dropped, node('hole', 'sdf/sphere'), carved, viewer(['carved'])]);
    const { document, walkable, keepsOctree } = takeAsLevel(start, 'mesh');
    expect([keepsOctree, wiresOf(document, walkable, 'geometry')]).toEqual([true, ['carved']]);
  });

  test('is asked for by a walkable surface that finds it too small', async () => {
    const walkOn = (params) =>
      graphOf([node('level', 'mesh/import', { file: 'a.obj', ...params }), walk]);
    expect(warningsOf(await evaluate(walkOn({ fit: true }), read), 'walk')).toEqual([
      expect.stringMatching(/only 2 × 0 × 1.2, .*turn off Fit/),
    ]);
    expect((await evaluate(walkOn({ fit: true, size: 0.5 }), read)).get('walk').message).toMatch(
      /turn off Fit/,
    );
  });

  test('is in doubt when next to nothing of it is walkable', async () => {
    const parts = [box('pad', [1.4, 0.2, 1.4], [0, 0, 0]), box('post', [0.2, 2, 0.2], [15, 0, 15])];
    const level = node('level', 'sdf/union', {}, { fields: ['pad', 'post'] });
    expect(warningsOf(await evaluate(graphOf([...parts, level, walk])), 'walk')).toEqual([
      expect.stringMatching(/^Next to nothing is walkable/),
    ]);
  });
});

describe('routes in a viewer', () => {
  test('each have a colour, and a chosen one is kept for its route', async () => {
    const ids = Array.from({ length: 12 }, (_, at) => `route${at}`);
    const routes = ids.map((id, at) => ({
      ...route,
      id,
      params: { ...ENDS, ...(at === 11 && { color: 'magenta' }) },
    }));
    const states = await evaluate(
      graphOf([...TWO_DOORS, walk, marks('walk'), ...routes, viewer(ids)]),
    );
    const colors = sceneOf(states.get('viewer')).overlays.map((each) => DRAWN_PATHS.of(each).color);
    expect([new Set(colors).size, colors[0], colors[11]]).toEqual([12, '#ffb347', '#ff3df0']);
  });

  test('give their length in the unit, and their cost where it differs', () => {
    const graph = networkOf(
      [
        [0, 0, 0],
        [3, 0, 4],
      ],
      [[0, 1, 5]],
    );
    const path = { status: 'found', nodes: Int32Array.of(0, 1), length: 5 };
    expect([
      describePath(graph, path, 'ft'),
      describePath(graph, { ...path, length: 15 }, 'm'),
    ]).toEqual(['5 ft', '5 m, cost 15']);
  });
});
