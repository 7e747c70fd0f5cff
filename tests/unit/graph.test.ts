import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { emptyDocument, findNode } from '$lib/graph/document';
import { addNode, connect, disconnect, freeId, removeNodes, setParameter } from '$lib/graph/edits';
import {
  FORMAT_VERSION,
  parseGraph,
  serializeGraph,
  VersionTooNewError,
} from '$lib/graph/file-format';
import { record, redo, startHistory, undo } from '$lib/graph/history';
import { orderNodes } from '$lib/graph/wiring';
import { registry } from '$nodes/registry';

const file = (body) => JSON.stringify({ format: 'fieldwork', version: 1, ...body });
const types = { a: 'sdf/sphere', b: 'sdf/offset', c: 'sdf/union', mesh: 'mesh/icosphere' };
const start = Object.entries(types).reduce(
  (document, [id, type]) => addNode(document, { id, type }),
  emptyDocument(),
);
const wire = (document, source, node, input, index) =>
  connect(document, registry, source, { node, input, index });

describe('graph files', () => {
  test.each(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1))(
    'the frozen version %i opens whole',
    (version) => {
      const document = parseGraph(
        readFileSync(`tests/fixtures/version-${version}/graph.json`, 'utf8'),
      );
      expect(document.name).toBe('Frozen café');
      expect(findNode(document, 'join').inputs).toEqual({ fields: ['fat', 'ball'] });
      expect(findNode(document, 'ball')).toMatchObject({
        params: { radius: 0.4 },
        position: [230, 140],
      });
    },
  );

  test('what this version does not know is saved back', () => {
    const written = {
      name: 'x',
      future: { a: [1] },
      nodes: [{ id: 'n', type: 'new/thing', params: { p: null }, tint: 3 }],
    };
    expect(JSON.parse(serializeGraph(parseGraph(file(written))))).toEqual(
      JSON.parse(file(written)),
    );
  });

  test('a change to a node changes one line', () => {
    const [before, after] = [start, setParameter(start, 'a', 'radius', 2)].map((each) =>
      serializeGraph(each).split('\n'),
    );
    expect(after.filter((line, index) => line !== before[index])).toEqual([
      '    {"id": "a", "type": "sdf/sphere", "params": {"radius": 2}},',
    ]);
  });

  test.each([
    ['', /empty/],
    ['{"format": "fieldwork", "nod', /cut short/],
    ['[1]', /not a Fieldwork graph/],
    [file({ version: 'one' }), /"version"/],
    [file({}), /nodes is missing/],
    [file({ nodes: [{ id: 'a' }] }), /nodes\.0\.type is missing/],
    [file({ nodes: [{ id: 'a.b', type: 't' }] }), /without a dot/],
    [file({ nodes: [{ id: 'a', type: 't', inputs: { x: 3 } }] }), /inputs\.x must name a node/],
    [
      file({
        nodes: [
          { id: 'a', type: 't' },
          { id: 'a', type: 't' },
        ],
      }),
      /two nodes with the id "a"/,
    ],
  ])('%s is refused by name', (text, message) => {
    expect(() => parseGraph(text)).toThrow(message);
  });

  test('a newer version is refused as such', () => {
    expect(() => parseGraph(file({ version: FORMAT_VERSION + 1 }))).toThrow(VersionTooNewError);
  });
});

describe('edits', () => {
  test('a list takes wires in order, and a single input swaps its wire', () => {
    let document = wire(wire(start, 'a', 'c', 'fields'), 'b', 'c', 'fields');
    expect(findNode(document, 'c').inputs.fields).toEqual(['a', 'b']);
    document = disconnect(wire(document, 'a', 'c', 'fields', 1), {
      node: 'c',
      input: 'fields',
      index: 0,
    });
    expect(findNode(document, 'c').inputs.fields).toEqual(['a']);
    expect(
      findNode(wire(wire(document, 'a', 'b', 'field'), 'c', 'b', 'field'), 'b').inputs.field,
    ).toEqual(['c']);
  });

  test('a cycle and a mismatch are refused with their causes', () => {
    expect(() => wire(wire(start, 'b', 'c', 'fields'), 'c', 'b', 'field')).toThrow(
      /cycle: Union → Offset → Union/,
    );
    expect(() => wire(start, 'b', 'b', 'field')).toThrow(/cycle/);
    expect(() => wire(start, 'mesh', 'b', 'field')).toThrow(
      /takes a field, but "Icosphere" gives a mesh.*Octree/,
    );
  });

  test('removing a node removes its wires and no others', () => {
    const document = removeNodes(wire(wire(start, 'a', 'c', 'fields'), 'b.field', 'c', 'fields'), [
      'b',
    ]);
    expect(document.nodes.map(({ id }) => id)).toEqual(['a', 'c', 'mesh']);
    expect(findNode(document, 'c').inputs).toEqual({ fields: ['a'] });
    expect(freeId(document, 'x/mesh')).toBe('mesh2');
  });

  test('a chain deeper than the call stack is ordered', () => {
    const nodes = Array.from({ length: 30_000 }, (_, at) => ({
      id: `${at}`,
      inputs: { field: [`${at + 1}`] },
    }));
    expect(orderNodes({ nodes }).order).toEqual(nodes.toReversed());
  });
});

test('one gesture is one undo step, and an edit ends what could be redone', () => {
  const gesture = Symbol();
  const withRadius = (radius) => setParameter(start, 'a', 'radius', radius);
  let history = [1, 2, 3].reduce(
    (so, radius) => record(so, withRadius(radius), gesture),
    startHistory(start),
  );
  history = undo(record(history, withRadius(4)));
  expect(history.present).toEqual(withRadius(3));
  expect(undo(history).present).toBe(start);
  expect(redo(history).present).toEqual(withRadius(4));
  expect(record(history, withRadius(5), gesture)).toMatchObject({
    future: [],
    past: [start, withRadius(3)],
  });
});
