import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '$lib/core/random';
import { isOnFrame } from '$lib/editor/canvas/area';
import { cardsOf } from '$lib/editor/canvas/card';
import { arrangeNodes } from '$lib/editor/layout/arrange';
import { placeUnplaced, settle } from '$lib/editor/layout/settle';
import { findNode } from '$lib/graph/document';
import { addNode, connect, moveNodes, removeNodes, setParameter } from '$lib/graph/edits';
import { parseGraph } from '$lib/graph/file-format';
import { duplicateNodes, extractFragment, insertFragment } from '$lib/graph/fragments';
import { collapse } from '$lib/graph/groups/collapse';
import { ungroup } from '$lib/graph/groups/ungroup';
import { insertOnWire } from '$lib/graph/rewire';
import { registry } from '$nodes/registry';
import { graphOf } from '../support/graphs';
import { crossingsIn, faultsOf, hiddenWiresIn, randomGraph } from '../support/layouts';

const idsOf = (document) => document.nodes.map(({ id }) => id);
const layOut = (document) => arrangeNodes(document, idsOf(document));
const placeOf = (document, id) => findNode(document, id).position;
const movedIn = (before, after) =>
  idsOf(before).filter((id) => String(placeOf(before, id)) !== String(placeOf(after, id)));

function idsOnFrame(document, id) {
  const cards = cardsOf(document);
  const frame = cards.find(({ node }) => node.id === id);
  return cards.filter((card) => isOnFrame(card, frame)).map(({ node }) => node.id);
}

const withShape = (document, id, union) =>
  connect(addNode(document, { id, type: 'sdf/sphere' }), registry, id, {
    node: union,
    input: 'fields',
  });

const withOffset = (document, id, slot) =>
  insertOnWire(addNode(document, { id, type: 'sdf/offset' }), registry, id, slot);

describe('laying out', () => {
  test.each([40, 600])('%i nodes run from left to right, and none covers another', (count) => {
    const nodes = Array.from({ length: count }, (_, index) => ({
      id: `n${index}`,
      type: 'sdf/union',
      inputs: index > 0 ? { fields: [`n${index >> 1}`] } : {},
    }));
    expect(faultsOf(placeUnplaced(graphOf(nodes)))).toEqual([]);
  });

  test('a tree has no crossings, whatever the order of its nodes', () => {
    for (let seed = 0; seed < 4; seed++) {
      const tree = randomGraph(seed, 25, 0);
      const placed = placeUnplaced({ ...tree, nodes: tree.nodes.toReversed() });
      expect([crossingsIn(placed), hiddenWiresIn(placed)]).toEqual([0, 0]);
    }
  });

  test('a chain of combiners is a straight line', () => {
    const shapes = (link) => [0, 1].map((index) => ({ id: `s${link}${index}`, type: 'sdf/box' }));
    const nodes = [0, 1, 2, 3, 4].flatMap((link) => [
      ...shapes(link),
      {
        id: `u${link}`,
        type: 'sdf/union',
        inputs: { fields: [...(link > 0 ? [`u${link - 1}`] : []), `s${link}0`, `s${link}1`] },
      },
    ]);
    const placed = placeUnplaced(graphOf(nodes));
    expect(new Set([0, 1, 2, 3, 4].map((link) => placeOf(placed, `u${link}`)[1])).size).toBe(1);
  });

  test('small graphs cross no more wires than the best order of their columns does', () => {
    const orders = (list) =>
      list.length < 2
        ? [list]
        : list.flatMap((first, at) =>
            orders(list.toSpliced(at, 1)).map((rest) => [first, ...rest]),
          );
    let [ours, best] = [0, 0];
    for (let seed = 0; seed < 8; seed++) {
      const placed = placeUnplaced(randomGraph(seed, 8, 0.4));
      let all = [placed];
      for (const left of new Set(placed.nodes.map(({ position }) => position[0]))) {
        const column = idsOf(placed).filter((id) => placeOf(placed, id)[0] === left);
        const stacked = (ids) =>
          new Map(ids.map((id, rank) => [id, [left, 200 * (rank - ids.length / 2)]]));
        all = all.flatMap((each) => orders(column).map((ids) => moveNodes(each, stacked(ids))));
      }
      ours += crossingsIn(placed);
      best += Math.min(...all.map(crossingsIn));
    }
    expect(best).toBeGreaterThan(0);
    expect(ours).toBeLessThanOrEqual(best);
  });

  test('wires in a cycle, to a missing node or to their own node do no harm', () => {
    const placed = placeUnplaced({
      ...graphOf([]),
      nodes: [
        ['a', 'b'],
        ['b', 'a'],
        ['c', 'c'],
        ['d', 'gone'],
      ].map(([id, source]) => ({
        id,
        type: 'sdf/offset',
        params: {},
        inputs: { field: [source] },
      })),
    });
    expect(faultsOf(placed).filter((fault) => !fault.includes(' to '))).toEqual([]);
  });

  test('a frame keeps its nodes, and takes no other', () => {
    const arranged = layOut(
      parseGraph(readFileSync('tests/fixtures/version-2/graph.json', 'utf8')),
    );
    const frame = arranged.nodes.find(({ type }) => type === 'graph/frame');
    expect(idsOnFrame(arranged, frame.id)).toEqual(['fat', 'mesh', 'ball']);
    expect(faultsOf(arranged)).toEqual([]);
  });
});

describe('settling an edit', () => {
  const arranged = graphOf([
    { id: 'a', type: 'sdf/sphere', position: [0, 0] },
    { id: 'b', type: 'sdf/sphere', position: [10, 200] },
    { id: 'union', type: 'sdf/union', inputs: { fields: ['a', 'b'] }, position: [240, 90] },
    { id: 'viewer', type: 'output/viewer', inputs: { items: 'union' }, position: [480, 100] },
    { id: 'spare', type: 'sdf/sphere', position: [240, 260] },
  ]);

  test('a changed value or a dragged node is left just as it is', () => {
    const edits = [
      setParameter(arranged, 'a', 'radius', 2),
      moveNodes(arranged, new Map([['a', [10, 210]]])),
    ];
    for (const edited of edits) expect(settle(arranged, edited)).toBe(edited);
  });

  test('a graph that nobody arranged stays laid out, and one that is edited by hand holds still', () => {
    const start = placeUnplaced(randomGraph(3, 12));
    const union = start.nodes.find(({ type }) => type === 'sdf/union').id;
    const grown = settle(start, withShape(start, 'new', union));
    expect(movedIn(grown, layOut(grown))).toEqual([]);
    const cut = removeNodes(start, [union]);
    expect(settle(start, cut)).not.toBe(cut);
    expect(settle(start, cut, true)).toBe(cut);
  });

  test('a new source goes below the one before it, and a card that grows pushes only what it covers', () => {
    const once = settle(arranged, withShape(arranged, 'c', 'union'));
    const twice = settle(once, withShape(once, 'd', 'union'));
    expect([faultsOf(twice), crossingsIn(twice)]).toEqual([[], 0]);
    expect(movedIn(arranged, twice)).toEqual(['spare']);
    expect(placeOf(twice, 'spare')[0]).toBe(240);
  });

  test('a node put into a wire moves the side that has fewer nodes', () => {
    const late = settle(arranged, withOffset(arranged, 'x', { node: 'viewer', input: 'items' }));
    const early = settle(arranged, withOffset(arranged, 'x', { node: 'union', input: 'fields' }));
    expect([movedIn(arranged, late), movedIn(arranged, early)]).toEqual([['viewer'], ['a']]);
    expect([...faultsOf(late), ...faultsOf(early)]).toEqual([]);
  });

  test('a wire that the user left running backwards stays so', () => {
    const wrapped = moveNodes(arranged, new Map([['viewer', [0, 700]]]));
    expect(movedIn(wrapped, settle(wrapped, withShape(wrapped, 'c', 'union')))).not.toContain(
      'viewer',
    );
  });

  test('pasted nodes keep their arrangement, and move nothing', () => {
    const fragment = extractFragment(arranged, ['a', 'b', 'union']);
    const pasted = settle(arranged, insertFragment(arranged, fragment, [20, 20]), true);
    const [x, y] = placeOf(pasted, 'a2');
    expect([placeOf(pasted, 'b2'), placeOf(pasted, 'union2')]).toEqual([
      [x + 10, y + 200],
      [x + 240, y + 90],
    ]);
    expect([faultsOf(pasted), movedIn(arranged, pasted)]).toEqual([[], []]);
  });

  test('a frame grows around a node put between its own, and takes no other', () => {
    const framed = addNode(moveNodes(arranged, new Map([['spare', [-230, 0]]])), {
      id: 'frame',
      type: 'graph/frame',
      params: { width: 460, height: 440 },
      position: [-24, -58],
    });
    const after = settle(framed, withOffset(framed, 'x', { node: 'union', input: 'fields' }));
    expect([idsOnFrame(after, 'frame'), faultsOf(after)]).toEqual([['a', 'b', 'union', 'x'], []]);
  });

  test.each([1, 2])(
    'random edits leave an arranged graph tidy, inside groups too (seed %i)',
    (seed) => {
      const random = seededRandom(seed);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const start = placeUnplaced(randomGraph(seed, 12));
      const jog = ({ id, position }) => [id, position.map((at) => at + Math.round(random() * 20))];
      let document = moveNodes(start, new Map(start.nodes.map(jog)));
      const ofType = (type) => pick(document.nodes.filter((node) => node.type.startsWith(type)));
      const edits = [
        (id) => withShape(document, id, ofType('sdf/union').id),
        (id) => withOffset(document, id, { node: ofType('sdf/union').id, input: 'fields' }),
        () => duplicateNodes(document, [ofType('sdf/').id], [36, 48]),
        () => insertFragment(document, extractFragment(start, ['n0', 'n1', 'n2']), [100, 100]),
        (id) => collapse(document, registry, [ofType('sdf/sphere').id], id, []),
        () => (ofType('group/') ? ungroup(document, ofType('group/').id) : document),
      ];
      for (let step = 0; step < 20; step++) {
        document = settle(document, pick(edits)(`new${step}`));
        const levels = [document, ...Object.values(document.groups ?? {})];
        expect(levels.flatMap(({ nodes }) => faultsOf({ ...document, nodes }))).toEqual([]);
      }
    },
  );
});
