import { expect, test } from 'vitest';
import { attachLooseEnd } from '$lib/editor/palette/loose-end';
import { findNode } from '$lib/graph/document';
import { addNode } from '$lib/graph/edits';
import { acceptedTypes } from '$lib/graph/sockets';
import { orderNodes, typeOfSource } from '$lib/graph/wiring';
import { registry } from '$nodes/registry';
import { hasFeatures } from '../support/features';
import { graphOf, node, viewer } from '../support/graphs';

const extended = (document, reference, type) =>
  attachLooseEnd(addNode(document, { id: 'new', type }), 'new', {
    reference,
    type: typeOfSource(document, registry, reference),
  });

const wiresOf = (document, id) => Object.values(findNode(document, id).inputs).flat();

test('every node that gives what it takes takes over the users of its source', () => {
  const definitions = [...registry.values()];
  const modifiers = definitions.filter(({ inputs, outputs, carries }) => {
    const [[input], [output]] = [inputs, outputs].map(Object.values);
    return !carries && input && output && acceptedTypes(input).includes(output.type);
  });
  expect(modifiers.length).toBeGreaterThan(20);
  for (const { type, inputs, outputs } of modifiers) {
    const [input] = Object.keys(inputs);
    const users = ['a', 'b'].map((id) => node(id, type, {}, { [input]: 'source' }));
    const source = definitions.find(
      (each) => Object.values(each.outputs)[0]?.type === Object.values(outputs)[0].type,
    );
    const document = extended(graphOf([node('source', source.type), ...users]), 'source', type);
    expect(
      ['a', 'b', 'new'].map((id) => wiresOf(document, id)),
      type,
    ).toEqual([['new'], ['new'], ['source']]);
  }
});

test('only the wires of the one output move', () => {
  const start = graphOf([node('mesh', 'mesh/import'), viewer(['mesh', 'mesh.bounds'])]);
  expect(wiresOf(extended(start, 'mesh.bounds', 'sdf/shell'), 'viewer')).toEqual(['mesh', 'new']);
});

test('through a converter it takes over too, and is converted back for those that need that', () => {
  const start = graphOf([
    node('ball', 'mesh/icosphere'),
    node('out', 'export/mesh', {}, { mesh: 'ball' }),
    viewer(['ball']),
  ]);
  const document = extended(start, 'ball', 'sdf/offset');
  expect(['octree', 'new', 'viewer', 'to-mesh', 'out'].map((id) => wiresOf(document, id))).toEqual([
    ['ball'],
    ['octree.field'],
    ['new'],
    ['new'],
    ['to-mesh.mesh'],
  ]);
  expect(orderNodes(document).cycles.size).toBe(0);
});

test('a converter that is there is used again', () => {
  const start = graphOf([
    node('ball', 'mesh/icosphere'),
    node('octree', 'sdf/octree', {}, { mesh: 'ball' }),
    viewer(['octree']),
  ]);
  const document = extended(start, 'ball', 'sdf/offset');
  expect([document.nodes.length, wiresOf(document, 'viewer')]).toEqual([4, ['new']]);
});

test.skipIf(!hasFeatures('nav', 'material'))(
  'a coat stands for its geometry, and a graph does not',
  () => {
    const start = graphOf([
      node('box', 'sdf/box'),
      node('mesh', 'sdf/to-mesh', {}, { field: 'box' }),
      viewer(['box']),
    ]);
    const coated = extended(start, 'box', 'material/coat');
    expect(['viewer', 'mesh', 'body'].map((id) => wiresOf(coated, id))).toEqual([
      ['new'],
      ['new'],
      ['box'],
    ]);
    expect(wiresOf(extended(start, 'box', 'nav/jump'), 'viewer')).toEqual(['box']);
  },
);
