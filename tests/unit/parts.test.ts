import { describe, expect, test } from 'vitest';
import { addToScene } from '$lib/editor/parts/add';
import { moveParts, putInFolder, setJoin, setPartsHidden, unpack } from '$lib/editor/parts/arrange';
import { setColor } from '$lib/editor/parts/color';
import { duplicate } from '$lib/editor/parts/duplicate';
import { descendantsOf, locate, treeOf } from '$lib/editor/parts/part';
import { removeParts, strandedBy } from '$lib/editor/parts/remove';
import { gapAt, rowsOf } from '$lib/editor/outliner/rows';
import { surfaceAt } from '$lib/field/surface';
import { findNode } from '$lib/graph/document';
import { addNode, setHidden } from '$lib/graph/edits';
import { parseGraph, serializeGraph } from '$lib/graph/file-format';
import { ball, combiner, distanceIn, evaluationOf, shapesIn, wiresOf } from '../support/building';
import { graphOf, graphText, node, viewer } from '../support/graphs';

const [A, B, C] = [ball('a', [0, 0, 0], 1), ball('b', [1, 0, 0], 0.5), ball('c', [4, 0, 0], 0.25)];
const probe = (field) => node('mesh', 'sdf/to-mesh', { resolution: 8 }, { field });
const carved = graphOf([
  A,
  B,
  C,
  combiner('cut', 'difference', ['a', 'b']),
  combiner('all', 'union', ['cut', 'c']),
  viewer('all'),
  probe('all'),
]);
const at = (document, id) => locate(document, [id])[0];
const outline = (document) =>
  rowsOf(document, new Set()).map(
    ({ part, depth }) =>
      `${'  '.repeat(depth)}${part.join.operation} ${part.core.label ?? part.core.id}`,
  );

describe('the tree', () => {
  test('a chain of combiners is one list', () => {
    expect(outline(carved)).toEqual(['add a', 'subtract b', 'add c']);
  });

  test('modifiers belong to their part, and a named combiner is a folder', () => {
    const document = graphOf([
      A,
      B,
      C,
      node('twin', 'sdf/mirror', {}, { field: 'b' }),
      { ...combiner('head', 'union', ['a', 'twin']), label: 'Head' },
      combiner('all', 'union', ['head', 'c']),
      viewer('all'),
    ]);
    expect(outline(document)).toEqual(['add Head', '  add a', '  add b', 'add c']);
    expect(at(document, 'b').part.modifiers.map(({ id }) => id)).toEqual(['twin']);
  });

  test('what changes a navigation graph is a modifier too, and deleting its source says what is stranded', () => {
    const chain = [node('maze', 'nav/maze'), node('block', 'nav/block', {}, { graph: 'maze' })];
    const document = graphOf([
      ...chain,
      node('marks', 'nav/landmarks', {}, { graph: 'block' }),
      viewer('block'),
    ]);
    expect(outline(document)).toEqual(['add maze']);
    expect(wiresOf(removeParts(document, ['block']))).toEqual({
      marks: ['maze'],
      viewer: ['maze'],
    });
    expect(strandedBy(document, removeParts(document, ['maze']))).toEqual(['marks']);
  });

  test('cycles and endless doubling end', () => {
    const doubling = Array.from({ length: 40 }, (_, index) =>
      combiner(`u${index + 1}`, 'union', [`u${index}`, `u${index}`]),
    );
    expect(
      descendantsOf(treeOf(graphOf([ball('u0'), ...doubling, viewer('u40')]))).length,
    ).toBeLessThan(6000);
    const loops = [
      combiner('p', 'union', ['q']),
      combiner('q', 'union', ['p']),
      node('r', 'sdf/mirror', {}, { field: 's' }),
      node('s', 'sdf/mirror', {}, { field: 'r' }),
    ];
    expect(treeOf(graphOf([...loops, viewer(['p', 'r'])])).children).toHaveLength(2);
  });
});

describe('adding', () => {
  test('the first shape brings a viewer, and the next a union that every user of the level follows', () => {
    const one = addNode(addToScene(graphOf([A]), 'a'), {
      id: 'mesh',
      type: 'sdf/to-mesh',
      inputs: { field: ['a'] },
    });
    const two = addToScene(addNode(one, B), 'b');
    expect(wiresOf(addToScene(addNode(two, C), 'c'))).toEqual({
      viewer: ['union'],
      mesh: ['union'],
      union: ['a', 'b', 'c'],
    });
  });

  test('a field that is made from the object stays as it was', () => {
    const document = graphOf([
      A,
      B,
      node('fat', 'sdf/offset', {}, { field: 'a' }),
      viewer(['a', 'fat']),
    ]);
    expect(wiresOf(addToScene(document, 'b'))).toEqual({
      fat: ['a'],
      viewer: ['union', 'fat'],
      union: ['a', 'b'],
    });
  });

  test('a combiner that waits for its second field gets it', () => {
    const document = graphOf([A, B, combiner('cut', 'difference', ['a']), viewer('cut')]);
    expect(wiresOf(addToScene(document, 'b'))).toEqual({ cut: ['a', 'b'], viewer: ['cut'] });
  });

  test('it goes into the scene that Bounced light shows', () => {
    const document = graphOf([A, B, node('lit', 'light/solve', {}, { scene: 'a' }), viewer('lit')]);
    expect(wiresOf(addToScene(document, 'b'))).toEqual({
      lit: ['union'],
      viewer: ['lit'],
      union: ['a', 'b'],
    });
  });
});

describe('joining', () => {
  const pair = graphOf([A, B, combiner('all', 'union', ['a', 'b']), viewer('all')]);
  const point = [0.9, 0.2, 0];
  const [toA, toB] = [Math.hypot(0.9, 0.2) - 1, Math.hypot(0.1, 0.2) - 0.5];

  test.each([
    [{ operation: 'subtract' }, Math.max(toA, -toB)],
    [{ operation: 'intersect' }, Math.max(toA, toB)],
    [{ blend: 0.4 }, toB - (0.4 - (toA - toB)) ** 2 / 1.6],
  ])('%o has its closed form, and switching back restores the graph', async (change, distance) => {
    const changed = setJoin(pair, ['b'], change);
    expect(await distanceIn(changed, point)).toBeCloseTo(distance, 9);
    expect(
      Object.values(wiresOf(setJoin(changed, ['b'], { operation: 'add', blend: 0 }))),
    ).toContainEqual(['a', 'b']);
    expect(changed.nodes).toHaveLength(4);
  });

  test('the first part, or one that stands by itself, cuts the others', async () => {
    for (const document of [pair, graphOf([A, B, viewer(['a', 'b'])])])
      expect(
        await distanceIn(setJoin(document, ['a'], { operation: 'subtract' }), point),
      ).toBeCloseTo(Math.max(toB, -toA), 9);
  });

  test('neighbours that come to join alike share a combiner, and its users follow', () => {
    expect(wiresOf(setJoin(carved, ['c'], { operation: 'subtract' }))).toEqual({
      cut: ['a', 'b', 'c'],
      viewer: ['cut'],
      mesh: ['cut'],
    });
  });
});

describe('hiding', () => {
  const widths = async (document) =>
    shapesIn((await evaluationOf(document)).scene.field).map(({ width, adds }) =>
      adds ? width : -width,
    );

  test.each([
    ['a', [0.5]],
    ['b', [2, 0.5]],
    ['c', [2, -1]],
  ])('without %s, a cut is still no shape', async (id, expected) => {
    const hidden = setPartsHidden(carved, [at(carved, id).part], true);
    expect(await widths(hidden)).toEqual(expected);
    expect(await widths(setPartsHidden(hidden, [at(hidden, id).part], false))).toEqual([
      2, -1, 0.5,
    ]);
  });

  test('a hidden mesh leaves the viewer, and still feeds what is made of it', async () => {
    const document = graphOf([
      node('m', 'mesh/icosphere'),
      node('o', 'sdf/octree', { maxDepth: 2 }, { mesh: 'm' }),
      viewer(['m', 'o']),
    ]);
    const { scene } = await evaluationOf(setHidden(document, ['m'], true));
    expect([scene.meshes.length, scene.field.shapeCount]).toEqual([0, 1]);
  });

  test('a group keeps its other outputs', async () => {
    const exit = (id, value) => node(id, 'graph/output', { type: 'field' }, { value });
    const groups = {
      two: { title: 'Two', nodes: [{ ...A, hidden: true }, C, exit('x', 'a'), exit('y', 'c')] },
    };
    expect(
      await widths(graphOf([node('g', 'group/two'), viewer(['g', 'g.y'])], { version: 3, groups })),
    ).toEqual([0.5]);
  });

  test('it takes version 3, and in an older file the key means nothing', () => {
    expect(JSON.parse(serializeGraph(setHidden(carved, ['a'], true))).version).toBe(3);
    expect(JSON.parse(serializeGraph(carved)).version).toBe(1);
    const groups = { g: { title: 'G', nodes: [{ ...A, hidden: 7 }] } };
    const old = parseGraph(graphText([{ ...A, hidden: true }], { unit: 'cubit', groups }));
    expect([
      old.unit,
      old['x-unit'],
      old.nodes[0].hidden,
      old.groups.g.nodes[0]['x-hidden'],
    ]).toEqual([undefined, 'cubit', undefined, 7]);
  });
});

describe('duplicating', () => {
  test('a copy of a cut cuts, and a copy of what is cut is cut too', () => {
    expect(outline(duplicate(carved, ['b']).document)).toEqual([
      'add a',
      'subtract b',
      'subtract b2',
      'add c',
    ]);
    expect(outline(duplicate(carved, ['a']).document)).toEqual([
      'add a',
      'add a2',
      'subtract b',
      'add c',
    ]);
  });

  test('it has its own modifiers, and is in every list that its original is in', () => {
    const document = graphOf([
      B,
      node('twin', 'sdf/mirror', {}, { field: 'b' }),
      node('door', 'scene/blocking-plane'),
      node('block', 'nav/block', {}, { obstacles: 'door' }),
      viewer(['twin', 'door']),
    ]);
    expect(wiresOf(duplicate(document, ['b', 'door'], [36, 48]).document)).toEqual({
      twin: ['b'],
      twin2: ['b2'],
      block: ['door', 'door2'],
      viewer: ['twin', 'twin2', 'door', 'door2'],
    });
  });

  test('a copy of a whole level is part of the level', () => {
    const { document } = duplicate(graphOf([A, viewer('a'), probe('a')]), ['a']);
    expect(wiresOf(document)).toEqual({ viewer: ['union'], mesh: ['union'], union: ['a', 'a2'] });
  });
});

describe('arranging', () => {
  test('a cut that is moved to the end cuts all, and one that is moved to the top stays a cut', () => {
    const moved = (side, id) =>
      outline(moveParts(carved, [at(carved, 'b')], gapAt(at(carved, id), side)));
    expect(moved('below', 'c')).toEqual(['add a', 'add c', 'subtract b']);
    expect(moved('above', 'a')).toEqual(outline(carved));
  });

  test('a folder holds its cuts, and unpacks to what it was', () => {
    const packed = putInFolder(carved, ['a', 'b']);
    expect(outline(packed)).toEqual(['add Folder', '  add a', '  subtract b', 'add c']);
    const folder = rowsOf(packed, new Set())[0];
    expect(outline(unpack(packed, folder))).toEqual(outline(carved));
    expect(unpack(packed, folder).nodes).toHaveLength(carved.nodes.length);
  });

  test('deleting a part takes what only it used, and leaves no cut as a shape', () => {
    const driven = addNode(carved, { id: 'n', type: 'value/number' });
    const document = {
      ...driven,
      nodes: driven.nodes.map((each) =>
        each.id === 'a' ? { ...each, inputs: { radius: ['n'] } } : each,
      ),
    };
    const rest = removeParts(document, ['a']);
    expect(outline(rest)).toEqual(['add c', 'subtract b']);
    expect([findNode(rest, 'n'), wiresOf(rest).mesh]).toEqual([undefined, wiresOf(rest).viewer]);
  });

  test('a colour takes the place of a coat', async () => {
    const coated = graphOf([
      A,
      node('body', 'material/body', {}, { geometry: 'a' }),
      node('coat', 'material/coat', {}, { body: 'body' }),
      viewer('coat'),
    ]);
    const plain = setColor(coated, at(coated, 'a').part, '#ff0000');
    expect(plain.nodes.map(({ id }) => id)).toEqual(['a', 'viewer']);
    expect(surfaceAt((await evaluationOf(plain)).scene.field, [1, 0, 0]).color).toEqual([1, 0, 0]);
  });
});
