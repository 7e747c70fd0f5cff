import { describe, expect, test } from 'vitest';
import { drawWire } from '$lib/editor/hand-wiring';
import { attach, putToUse } from '$lib/editor/palette/arrival';
import { categoryOf } from '$lib/editor/palette/categories';
import { search } from '$lib/editor/palette/search';
import { findNode, sourceIds } from '$lib/graph/document';
import { addNode } from '$lib/graph/edits';
import { registry } from '$nodes/registry';
import { hasFeatures } from '../support/features';
import { graphOf, node, viewer } from '../support/graphs';

const listed = [...registry.values()]
  .map((definition) => ({ ...definition, ...categoryOf(definition.type) }))
  .sort((a, b) => a.order - b.order);

describe('finding a node', () => {
  test('the list opens on the plain shapes, and every node has a category in one piece', () => {
    expect(listed.slice(0, 3).map(({ title }) => title)).toEqual(['Sphere', 'Box', 'Cylinder']);
    const runs = listed
      .map(({ heading }) => heading)
      .filter((each, at, all) => each !== all[at - 1]);
    expect(runs).toEqual([...new Set(runs)]);
    expect(runs).not.toContain('Other');
  });

  test('every node is the first to be found by its title', () => {
    expect(listed.filter((each) => search(listed, each.title)[0] !== each)).toEqual([]);
  });

  test.each(
    [
      ['cube', 'sdf/box'],
      ['cylinders', 'sdf/cylinder'],
      ['wall', 'sdf/box'],
      ['metaball', 'sdf/sphere'],
      ['subtract', 'sdf/difference'],
      ['goop', 'sdf/union'],
      ['solidify', 'sdf/shell'],
      ['symmetry', 'sdf/mirror'],
      ['color', 'sdf/paint'],
      ['colour', 'sdf/paint'],
      ['lathe', 'sdf/revolve'],
      ['export stl', 'export/mesh'],
      ['light', 'light/sun'],
      ['hdri', 'light/sky'],
      ['navmesh', 'nav/walkable'],
      ['spawn', 'nav/route'],
      ['unreachable', 'nav/show'],
      ['npc', 'crowd/group'],
    ].filter(([, type]) => registry.has(type)),
  )('“%s” finds %s first', (word, type) => {
    expect(search(listed, word)[0].type).toBe(type);
  });
});

describe('a node from the palette', () => {
  const scene = graphOf([
    { id: 'ball', type: 'sdf/sphere' },
    { id: 'viewer', type: 'output/viewer', inputs: { items: 'ball' } },
  ]);
  const arrive = (document, id, type, selection = []) =>
    putToUse(addNode(document, { id, type }), id, selection);
  const wiresOf = ({ nodes }) =>
    Object.fromEntries(
      nodes.map((node) => [node.id, sourceIds(node).join(' ')]).filter(([, wires]) => wires),
    );

  test('a shape joins the scene, and a camera the viewer', () => {
    expect(wiresOf(arrive(arrive(scene, 'box', 'sdf/box'), 'eye', 'scene/camera'))).toEqual({
      union: 'ball box',
      viewer: 'union eye',
    });
  });

  test.skipIf(!hasFeatures('light'))('a lamp goes into the bounced light that is shown', () => {
    const lit = graphOf([
      { id: 'ball', type: 'sdf/sphere' },
      { id: 'solve', type: 'light/solve', inputs: { scene: 'ball' } },
      { id: 'viewer', type: 'output/viewer', inputs: { items: 'solve' } },
    ]);
    expect(wiresOf(arrive(arrive(lit, 'sun', 'light/sun'), 'eye', 'scene/camera'))).toEqual({
      solve: 'ball sun',
      viewer: 'solve eye',
    });
  });

  test('a modifier goes after each selected part, and with none selected is left loose', () => {
    const two = arrive(scene, 'box', 'sdf/box');
    expect(wiresOf(arrive(two, 'shell', 'sdf/shell', ['ball', 'box']))).toEqual({
      shell: 'ball',
      shell2: 'box',
      union: 'shell shell2',
      viewer: 'union',
    });
    expect(wiresOf(arrive(two, 'shell', 'sdf/shell'))).toEqual(wiresOf(two));
  });

  test('a shape goes into a combiner that is selected, or that waits for its second field', () => {
    const waiting = attach(addNode(scene, { id: 'cut', type: 'sdf/difference' }), 'cut', {
      reference: 'ball',
      type: 'field',
    });
    const carved = arrive(waiting, 'box', 'sdf/box');
    expect(wiresOf(carved)).toEqual({ cut: 'ball box', viewer: 'cut' });
    expect(wiresOf(arrive(carved, 'cone', 'sdf/cone', ['cut'])).cut).toBe('ball box cone');
    expect(wiresOf(arrive(carved, 'cone', 'sdf/cone', ['box'])).union).toBe('cut cone');
  });

  test('what has no look is left loose, until something solid is made of it', () => {
    const drawn = arrive(scene, 'star', 'outline/star');
    expect(wiresOf(drawn)).toEqual(wiresOf(scene));
    expect(wiresOf(arrive(drawn, 'solid', 'sdf/extrude', ['star']))).toEqual({
      solid: 'star',
      union: 'ball solid',
      viewer: 'union',
    });
  });

  test('one that fills an input goes nowhere else', () => {
    const start = addNode(addNode(scene, { id: 'shell', type: 'sdf/shell' }), {
      id: 'box',
      type: 'sdf/box',
    });
    const filled = attach(start, 'box', {
      slot: { node: 'shell', input: 'field' },
      types: ['field'],
    });
    expect(wiresOf(filled)).toEqual({ shell: 'box', viewer: 'ball' });
  });

  test('shapes that were shown unasked leave the scene when they are wired into a cut by hand', () => {
    const start = addNode(arrive(scene, 'box', 'sdf/box'), { id: 'cut', type: 'sdf/difference' });
    const wire = (editor) =>
      [
        ['ball', 'cut', 'fields'],
        ['box', 'cut', 'fields'],
        ['cut', 'viewer', 'items'],
      ].reduce(
        (document, [source, node, input]) => drawWire(editor, source, { node, input })(document),
        start,
      );
    const carved = wire({ shownUnasked: new Set(['ball', 'box']) });
    expect([wiresOf(carved), findNode(carved, 'union')]).toEqual([
      { cut: 'ball box', viewer: 'cut' },
      undefined,
    ]);
    expect(wiresOf(wire({ shownUnasked: new Set() })).union).toBe('ball box');
  });
});

test('an export takes the model that the viewer shows, whichever of its parts is selected', () => {
  const shapes = [node('a', 'sdf/box'), node('b', 'sdf/sphere')];
  const cut = node('cut', 'sdf/difference', {}, { fields: ['a', 'b'] });
  const start = graphOf([...shapes, cut, viewer('cut'), node('out', 'export/mesh')]);
  for (const selection of [[], ['b']]) {
    const document = putToUse(start, 'out', selection);
    const mesher = document.nodes.find(({ type }) => type === 'sdf/to-mesh');
    expect(mesher.inputs).toEqual({ field: ['cut'] });
    expect(document.nodes.find(({ id }) => id === 'out').inputs.mesh[0]).toMatch(mesher.id);
  }
});
