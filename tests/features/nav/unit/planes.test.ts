import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { spanOver } from '$lib/features/nav/level/plane-span';
import { hasFeatures } from '../../../support/features';
import { evaluate, graphOf, node, viewer } from '../../../support/graphs';
import { graphOf as networkOf } from '../support/navigation';
import { box, crossesInPlan, door, lineOf, TWO_DOORS, wiresOf } from '../support/pointed';
import {
  NEAR_DOOR,
  walk,
  marks,
  route,
  jump,
  warningsOf,
  extended,
  withPlane,
} from '../support/routed';

describe('a new plane', () => {
  const SHORTCUT = [
    [-1, 0, 2],
    [1, 0, 2],
  ];

  test('is blocked after the last jump, for every user, and shares that node with the next', async () => {
    const early = node('early', 'nav/block', {}, { graph: 'walk' });
    const show = node('show', 'nav/show', {}, { source: 'jump' });
    const nodes = [...TWO_DOORS, walk, early, jump('early', ...SHORTCUT), marks('jump'), route];
    const start = graphOf([...nodes, show, viewer(['level', 'jump', 'route'])]);
    const one = withPlane(start, door('door', 2.1));
    expect([
      wiresOf(one, 'block', 'graph'),
      wiresOf(one, 'marks', 'graph'),
      wiresOf(one, 'show', 'source'),
    ]).toEqual([['jump'], ['block'], ['block']]);
    expect(wiresOf(one, 'viewer', 'items')).toEqual(['level', 'block', 'route', 'door']);
    const states = await evaluate(one);
    expect([
      crossesInPlan(lineOf(states, 'route'), ...NEAR_DOOR),
      warningsOf(states, 'route'),
    ]).toEqual([false, []]);
    expect(wiresOf(withPlane(one, door('other', -2.1)), 'block', 'obstacles')).toEqual([
      'door',
      'other',
    ]);
  });

  test('leaves alone the landmarks that are there to be repaired', () => {
    const start = graphOf(
      JSON.parse(readFileSync('static/examples/two-storeys.json', 'utf8')).nodes,
    );
    const document = withPlane(start, door('other', 0));
    expect([
      wiresOf(document, 'landmarks', 'graph'),
      wiresOf(document, 'shut', 'obstacles'),
    ]).toEqual([['walkable'], ['door', 'other']]);
    expect(document.nodes).toHaveLength(start.nodes.length + 1);
  });

  test('reaches from the floor to above the head, and stops under the next storey', async () => {
    const floors = [0, 1.9, 6].map((y) => box(`at${10 * y}`, [4, 0.1, 4], [0, y - 0.05, 0]));
    const level = node('level', 'sdf/union', {}, { fields: floors.map(({ id }) => id) });
    const { graph } = (await evaluate(graphOf([...floors, level, walk]))).get('walk').outcome
      .outputs;
    // The last pair of clicks has hit the walls, two metres up.
    for (const [clicked, floor, ceiling] of [
      [0, 0, 1.9],
      [1.9, 1.9, 4.1],
      [3.9, 1.9, 4.1],
    ]) {
      const { bottom, top } = spanOver(graph, [-2, clicked, 0.1], [2, clicked, 0.1]);
      expect(bottom).toBeCloseTo(floor);
      expect([top > floor + 1.7, top < ceiling]).toEqual([true, true]);
    }
  });

  test('stands across a road between its nodes', () => {
    const road = {
      ...networkOf(
        [
          [-100, 0, 0],
          [100, 20, 0],
        ],
        [[0, 1, 1]],
      ),
      linksAreLines: true,
    };
    const { bottom, top } = spanOver(road, [0, 0, -5], [0, 0, 5]);
    expect([bottom < 10, top > 10, spanOver(road, [0, 0, 5], [0, 0, 9])]).toEqual([
      true,
      true,
      undefined,
    ]);
  });
});

describe('a plane that is ignored', () => {
  const block = node('block', 'nav/block', {}, { graph: 'walk', obstacles: 'door' });
  const open = [...TWO_DOORS, walk, marks('walk'), route];

  async function expectMended(document, id, words) {
    const { findings } = (await evaluate(document)).get(id);
    expect(findings.map(({ warning }) => warning)).toEqual([expect.stringMatching(words)]);
    const mended = findings[0].remedy.apply(document);
    const states = await evaluate(mended);
    expect([states.get(id).findings, crossesInPlan(lineOf(states, 'route'), ...NEAR_DOOR)]).toEqual(
      [undefined, false],
    );
    return mended;
  }

  test('is named with what to do, and one edit mends it', async () => {
    await expectMended(
      graphOf([...open, door('door', 2.1)]),
      'route',
      /passes through "door".*Wire the plane into a Block routes/,
    );
    const beside = graphOf([...open, door('door', 2.1), block]);
    const mended = await expectMended(
      beside,
      'route',
      /"block" has that plane but does not lead here/,
    );
    expect(mended.nodes).toHaveLength(beside.nodes.length);
    const jumped = [
      ...TWO_DOORS,
      walk,
      block,
      jump('block', [-1, 0, 2], [1, 0, 2]),
      marks('jump'),
      route,
    ];
    await expectMended(graphOf([...jumped, door('door', 2.1)]), 'route', /after every Jump/);
  });

  test('is not one that is hidden', async () => {
    const hidden = graphOf([...open, { ...door('door', 2.1), hidden: true }], { version: 3 });
    expect(warningsOf(await evaluate(hidden), 'route')).toEqual([]);
  });

  test.each([
    ['has Routes off', { routes: false }],
    ['is beside the path', { position: [0, 1, -2] }],
    ['is over the head', { position: [0, 2.75, 2] }],
    ['ends level with the floor', { position: [0, -1, 2] }],
  ])('is not one that %s', async (_, params) => {
    expect(
      warningsOf(await evaluate(graphOf([...open, door('door', 2.1, params)])), 'route'),
    ).toEqual([]);
  });

  test('is a gate only if it is passed the wrong way', async () => {
    const gate = node('gate', 'nav/one-way', {}, { graph: 'walk', gates: 'door' });
    const facing = (turn) =>
      graphOf([...open, gate, door('door', 2.1, { rotation: [0, turn, 0] })]);
    expect(warningsOf(await evaluate(facing(90)), 'route')).toEqual([]);
    await expectMended(facing(-90), 'route', /the wrong way/);
  });

  test('is counted for path queries', async () => {
    const table = node('table', 'table/import', { file: 'q.csv' });
    const query = node('query', 'nav/path-query', {}, { landmarks: 'marks', queries: 'table' });
    const rows = 'startX,startY,goalX,goalY\n-3,2,3,2\n3,2,-2,2\n-3,-2,3,-2\n';
    const states = await evaluate(graphOf([...open, table, query, door('door', 2.1)]), async () =>
      Buffer.from(rows),
    );
    expect(warningsOf(states, 'query')).toEqual([
      expect.stringMatching(/^2 of the paths pass through "door"/),
    ]);
  });

  test.skipIf(!hasFeatures('crowd'))('is counted for a crowd', async () => {
    const group = node(
      'group',
      'crowd/group',
      { count: 2, formation: 'grid', abreast: 1 },
      { paths: 'route' },
    );
    const crowd = node('crowd', 'crowd/simulate', { duration: 8 }, { groups: 'group' });
    await expectMended(
      graphOf([...open, group, crowd, door('door', 2.1)]),
      'crowd',
      /^2 walkers pass through "door"/,
    );
  });

  test('cannot come of adding Block routes after a jump', () => {
    const start = graphOf([...TWO_DOORS, walk, jump('walk'), marks('jump'), viewer(['jump'])]);
    const document = extended(start, 'jump', 'nav/block', 'graph');
    expect(['marks', 'new'].map((id) => wiresOf(document, id, 'graph'))).toEqual([
      ['new'],
      ['jump'],
    ]);
    expect(wiresOf(document, 'viewer', 'items')).toEqual(['new']);
  });
});
