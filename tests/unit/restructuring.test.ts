import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reportOn } from '$lib/engine/report';
import { statesIn } from '$lib/engine/scoped-states';
import { definitionOf } from '$lib/graph/definitions';
import { findNode, sourceIds } from '$lib/graph/document';
import { addNode, connect, removeNodes, setBypassed, setParameter } from '$lib/graph/edits';
import { signsOfHeavyWork } from '$lib/graph/effort';
import { parseGraph, serializeGraph } from '$lib/graph/file-format';
import { duplicateNodes, extractFragment, insertFragment } from '$lib/graph/fragments';
import { collapse, setExposed } from '$lib/graph/groups/collapse';
import { scopeAt, writeBack } from '$lib/graph/groups/scope';
import { ungroup } from '$lib/graph/groups/ungroup';
import { dissolveNodes, insertOnWire } from '$lib/graph/rewire';
import { withoutUnusedFiles } from '$lib/graph/used-files';
import { createLink, readLink } from '$lib/storage/link';
import { registry } from '$nodes/registry';
import { ballDistances, distancesOf, evaluate, graphOf, graphText } from '../support/graphs';

const chain = graphOf([
  { id: 'ball', type: 'sdf/sphere', params: { radius: 0.5, position: [0, 0, 0] } },
  { id: 'a', type: 'sdf/offset', params: { distance: 0.1 }, inputs: { field: 'ball' } },
  { id: 'b', type: 'sdf/offset', params: { distance: 0.2 }, inputs: { field: 'a' } },
  { id: 'view', type: 'output/viewer', inputs: { items: 'b' } },
]);
const grouped = collapse(chain, registry, ['a', 'b'], 'Grow', [{ node: 'a', name: 'distance' }]);
const inside = (project, path, edit) => {
  const scope = scopeAt(project, path);
  return writeBack(project, scope, edit(scope.document));
};

describe('wires', () => {
  test.each([
    [['a'], 0.7],
    [['a', 'b'], 0.5],
  ])('bypassing or dissolving %j leaves a ball of %d', async (ids, radius) => {
    expect(await distancesOf(setBypassed(chain, ids, true))).toEqual(ballDistances(radius));
    expect(await distancesOf(dissolveNodes(chain, registry, ids))).toEqual(ballDistances(radius));
  });

  test('a bypassed source gives nothing, and its users say what they lack', async () => {
    const states = await evaluate(setBypassed(chain, ['ball'], true));
    expect(states.get('a')).toEqual({ status: 'incomplete', message: 'Wire a field into Field.' });
  });

  test('a reroute takes its wire’s type, and changes no key', async () => {
    const driven = connect(addNode(chain, { id: 'n', type: 'value/number' }), registry, 'n', {
      node: 'a',
      input: 'distance',
    });
    const bent = insertOnWire(addNode(driven, { id: 'r', type: 'graph/reroute' }), registry, 'r', {
      node: 'a',
      input: 'distance',
    });
    expect(findNode(bent, 'r').params).toEqual({ type: 'number' });
    const [before, after] = [await evaluate(driven), await evaluate(bent)];
    expect([after.get('view').key, after.get('r').outcome.outputs.value]).toEqual([
      before.get('view').key,
      1,
    ]);
    expect(() => connect(bent, registry, 'ball', { node: 'r', input: 'value' })).toThrow(
      /takes a number/,
    );
  });

  test('a cycle through bypassed nodes is still reported', async () => {
    const nodes = ['x', 'y'].map((id, index) => ({
      id,
      type: 'graph/reroute',
      inputs: { value: 'yx'[index] },
    }));
    expect((await evaluate(graphOf(nodes))).get('x').message).toMatch(/cycle/);
  });
});

describe('groups', () => {
  test('each use has its own values, and an edit inside reaches them all', async () => {
    const twice = insertOnWire(
      addNode(grouped, { id: 'again', type: 'group/grow', params: { distance: 1 } }),
      registry,
      'again',
      { node: 'view', input: 'items', index: 0 },
    );
    expect(await distancesOf(twice)).toEqual(ballDistances(0.5 + 0.3 + 1.2));
    const edited = inside(twice, ['grow'], (level) => setParameter(level, 'b', 'distance', 0));
    expect(await distancesOf(edited)).toEqual(ballDistances(0.5 + 0.1 + 1));
    expect(await distancesOf(setBypassed(twice, ['again'], true))).toEqual(ballDistances(0.8));
  });

  test('a wire drives an offered parameter through two levels', async () => {
    const nested = collapse(grouped, registry, ['grow'], 'Outer', [
      { node: 'grow', name: 'distance' },
    ]);
    const driven = connect(addNode(nested, { id: 'n', type: 'value/number' }), registry, 'n', {
      node: 'outer',
      input: 'distance',
    });
    expect(await distancesOf(driven)).toEqual(ballDistances(1.7));
    expect(await distancesOf(ungroup(ungroup(driven, 'outer'), 'grow'))).toEqual(
      ballDistances(1.7),
    );
  });

  test('taking a socket away takes its values and wires from every use', async () => {
    const set = setParameter(grouped, 'grow', 'distance', 1);
    const hidden = inside(set, ['grow'], (level) =>
      setExposed(level, { node: 'a', name: 'distance' }, false),
    );
    expect(await distancesOf(hidden)).toEqual(ballDistances(0.8));
    const closed = inside(set, ['grow'], (level) => removeNodes(level, ['input', 'output']));
    expect([findNode(closed, 'grow').inputs, findNode(closed, 'view').inputs]).toEqual([{}, {}]);
  });

  test('an error inside shows on the group’s node, and names its own for the command line', async () => {
    const broken = inside(grouped, ['grow'], (level) => setParameter(level, 'b', 'distance', 'x'));
    const states = await evaluate(broken);
    expect(statesIn(scopeAt(broken, []), states).get('grow').message).toMatch(
      /^“Offset 2”: .*must be a number/,
    );
    expect(() => reportOn(broken, states)).toThrow(/Node "grow\/b"/);
  });

  test('nodes with another between them are refused, and a group goes with its last use', () => {
    expect(() => collapse(chain, registry, ['ball', 'b'], 'G', [])).toThrow(
      /"Offset" lies between/,
    );
    expect(inside(grouped, [], (level) => removeNodes(level, ['grow'])).groups).toBeUndefined();
  });

  test('groups travel in files and links', async () => {
    expect(parseGraph(serializeGraph(grouped))).toEqual(grouped);
    const { document } = await readLink(
      createLink({ document: grouped, files: new Map() }).fragment,
    );
    expect(await distancesOf(document)).toEqual(ballDistances(0.8));
  });

  test('grouping and ungrouping at random never changes the scene', async () => {
    const TYPES = ['sdf/sphere', 'sdf/box', 'sdf/offset', 'sdf/union', 'sdf/difference'];
    const picks = (maxLength) => fc.array(fc.nat(), { minLength: 2, maxLength });
    await fc.assert(
      fc.asyncProperty(
        fc.array(picks(4), { minLength: 4, maxLength: 10 }),
        fc.array(picks(5), { minLength: 3 }),
        async (rows, steps) => {
          const nodes = rows.map(([kind, ...sources], index) => {
            const type = TYPES[index === 0 ? 0 : kind % TYPES.length];
            const wires = sources.map((source) => `n${source % index}`);
            const { inputs, params } = registry.get(type);
            return {
              id: `n${index}`,
              type,
              params: params.position
                ? { position: [index / 4, 0, 0] }
                : params.measure
                  ? { measure: false }
                  : {},
              inputs: Object.fromEntries(
                Object.entries(inputs).map(([name, { list }]) => [name, list ? wires : wires[0]]),
              ),
            };
          });
          let document = graphOf([
            ...nodes,
            { id: 'view', type: 'output/viewer', inputs: { items: nodes.at(-1).id } },
          ]);
          const expected = await distancesOf(document);
          expect(expected).toHaveLength(4);
          for (const [kind, ...chosen] of steps) {
            const free = document.nodes.filter(({ id }) => id !== 'view');
            const members = [...new Set(chosen.map((pick) => free[pick % free.length]))];
            const offers = members.flatMap((node) =>
              Object.keys(definitionOf(document, registry, node).params)
                .slice(0, 2)
                .map((name) => ({ node: node.id, name })),
            );
            const group = members.find(({ type }) => type.startsWith('group/'));
            try {
              document = inside(document, [], (level) =>
                group && kind % 2
                  ? ungroup(level, group.id)
                  : collapse(
                      level,
                      registry,
                      members.map(({ id }) => id),
                      'G',
                      offers,
                    ),
              );
            } catch (error) {
              if (!/lies between/.test(error.message)) throw error;
            }
            expect(await distancesOf(parseGraph(serializeGraph(document)))).toEqual(expected);
          }
        },
      ),
      { seed: 6, numRuns: 100 },
    );
  });
});

describe('copies', () => {
  test('a duplicate keeps its wires in, and a pasted one only those among the copies', () => {
    const wires = ({ nodes }) => nodes.slice(4).map((node) => [node.id, sourceIds(node)]);
    expect(wires(duplicateNodes(chain, ['a', 'b'], [0, 9]))).toEqual([
      ['a2', ['ball']],
      ['b2', ['a2']],
    ]);
    expect(wires(insertFragment(chain, extractFragment(chain, ['a', 'b']), [0, 0]))).toEqual([
      ['a2', []],
      ['b2', ['a2']],
    ]);
  });

  test('an equal group is shared, and a namesake is kept apart', () => {
    const copied = parseGraph(serializeGraph(extractFragment(grouped, ['grow'])));
    expect(Object.keys(insertFragment(grouped, copied, [0, 0]).groups)).toEqual(['grow']);
    const changed = inside(grouped, ['grow'], (level) => setParameter(level, 'b', 'distance', 0));
    const pasted = insertFragment(changed, copied, [0, 0]);
    expect([pasted.nodes.at(-1).type, pasted.groups.grow]).toEqual([
      'group/grow2',
      changed.groups.grow,
    ]);
  });

  test('a pasted file never takes the place of another with its name', () => {
    const withScan = (digit) =>
      graphOf([{ id: 'm', type: 'mesh/import', params: { file: 'a.obj' } }], {
        files: { 'a.obj': digit.repeat(64), 'a.mtl': 'f'.repeat(64), 'gone.ply': 'e'.repeat(64) },
      });
    const pasted = insertFragment(
      withoutUnusedFiles(withScan('1')),
      extractFragment(withScan('2'), ['m']),
      [0, 0],
    );
    expect(pasted.nodes.map(({ params }) => pasted.files[params.file][0])).toEqual(['1', '2']);
    expect(Object.keys(pasted.files)).toEqual(['a.obj', 'a.mtl', 'pasted/a.obj', 'pasted/a.mtl']);
  });
});

describe('versions of the format', () => {
  test('the frozen versions describe one scene', async () => {
    const read = () => readFileSync('tests/fixtures/version-1/tetrahedron.obj');
    const [first, second] = await Promise.all(
      [1, 2].map((version) =>
        distancesOf(
          parseGraph(readFileSync(`tests/fixtures/version-${version}/graph.json`, 'utf8')),
          read,
        ),
      ),
    );
    expect([second.length, second]).toEqual([4, first]);
  });

  test('version 1’s own keys are set aside, and do not take on version 2’s meaning', () => {
    const document = graphOf([{ id: 'n', type: 'sdf/box', bypassed: 'by bus', label: 3 }], {
      version: 1,
      groups: ['mine'],
    });
    expect(JSON.parse(serializeGraph(document))).toMatchObject({
      version: 1,
      'x-groups': ['mine'],
      nodes: [{ 'x-bypassed': 'by bus', 'x-label': 3 }],
    });
  });
});

describe('limits', () => {
  const nest = (levels, uses) => {
    const use = (level) =>
      Array.from({ length: uses }, (_, index) => ({ id: `n${index}`, type: `group/g${level}` }));
    const groups = Array.from({ length: levels }, (_, level) => [
      `g${level}`,
      { title: 'G', nodes: use(level + 1) },
    ]);
    return graphText(use(0), { groups: Object.fromEntries(groups) });
  };

  test.each([
    ['nodes', graphText(Array(100_001).fill({})), /more than 100,000 nodes/],
    ['nodes that groups multiply', nest(15, 10), /more than 100,000 nodes/],
    ['groups in groups', nest(17, 1), /more than 16 deep/],
    ['a group in itself', nest(2, 1).replace('group/g2', 'group/g0'), /cannot hold itself/],
    [
      'values in values',
      graphText([]).replace('[]', `[${'['.repeat(1e5)}${']'.repeat(1e5)}]`),
      /more than 64 deep/,
    ],
  ])('too many %s are refused by name', (_, text, message) => {
    expect(() => parseGraph(text)).toThrow(message);
  });

  test('groups may nest as deep as the limit says', async () => {
    expect((await evaluate(parseGraph(nest(16, 1)))).size).toBe(17);
  });

  test('very heavy work is seen inside a group, and no example looks heavy', () => {
    const heavy = graphOf([{ id: 'm', type: 'sdf/octree', params: { maxDepth: 10 } }]);
    expect(signsOfHeavyWork(collapse(heavy, registry, ['m'], 'G', []), registry)).toEqual([
      'Max depth of "G › Octree" is 10',
    ]);
    const examples = import.meta.glob('../../static/examples/*.json', {
      eager: true,
      query: '?raw',
      import: 'default',
    });
    expect(
      Object.values(examples).flatMap((text) => signsOfHeavyWork(parseGraph(text), registry)),
    ).toEqual([]);
  });
});
