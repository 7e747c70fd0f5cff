import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import fc from 'fast-check';
import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import { expect, test } from 'vitest';
import { hashBytes } from '$lib/core/hash';
import { emptyDocument } from '$lib/graph/document';
import {
  addNode,
  attachFiles,
  connect,
  disconnect,
  freeId,
  moveNodes,
  removeNodes,
  rename,
  setBypassed,
  setLabel,
  setParameter,
} from '$lib/graph/edits';
import { definitionOf } from '$lib/graph/definitions';
import { duplicateNodes, extractFragment, insertFragment } from '$lib/graph/fragments';
import { collapse } from '$lib/graph/groups/collapse';
import { ungroup } from '$lib/graph/groups/ungroup';
import { dissolveNodes } from '$lib/graph/rewire';
import { parseGraph, serializeGraph } from '$lib/graph/file-format';
import { record, redo, startHistory, undo } from '$lib/graph/history';
import { openGraphFile, packBundle, unpackBundle } from '$lib/storage/bundle';
import { createLink, readLink } from '$lib/storage/link';
import { registry } from '$nodes/registry';
import { runNode } from '../support/nodes';
import { geoJson, geoTiff } from '../support/terrain';

const SEEDED = { seed: 20_261, numRuns: 150 };
const TYPES = [
  'sdf/sphere',
  'sdf/union',
  'sdf/offset',
  'value/number',
  'nav/walkable',
  'output/viewer',
];

const anyText = fc.string({ unit: 'grapheme', maxLength: 12 });
// JSON has no negative zero.
const anyNumber = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const anyStep = fc.record({
  kind: fc.nat(15),
  a: fc.nat(),
  b: fc.nat(),
  text: anyText,
  number: anyNumber,
});

function edit(document, { kind, a, b, text, number }) {
  const type = TYPES[a % TYPES.length];
  if (kind < 2 || document.nodes.length === 0)
    return addNode(document, { id: freeId(document, type), type });
  const [node, other] = [a, b].map((index) => document.nodes[index % document.nodes.length]);
  const { inputs, params } = definitionOf(document, registry, node);
  const slot = { node: node.id, input: Object.keys({ ...inputs, ...params })[0] ?? 'x' };
  if (kind < 4) return connect(document, registry, other.id, slot);
  return [
    () => disconnect(document, { ...slot, index: 0 }),
    () => removeNodes(document, [node.id]),
    () => moveNodes(document, new Map([[node.id, [a % 999, b % 999]]])),
    () => setParameter(document, node.id, Object.keys(params)[0] ?? 'x', b % 2 ? number : text),
    () => rename(document, text),
    () => setLabel(document, node.id, text),
    () => setBypassed(document, [node.id], b % 2 > 0),
    () => dissolveNodes(document, registry, [node.id]),
    () => duplicateNodes(document, [...new Set([node.id, other.id])], [9, 9]),
    () => insertFragment(document, extractFragment(document, [node.id, other.id]), [0, 0]),
    () => collapse(document, registry, [node.id, other.id], text, []),
    () => (node.type.startsWith('group/') ? ungroup(document, node.id) : document),
  ][kind - 4]();
}

/** The history after the steps, and its text after each one that was not refused and changed something. */
function play(steps) {
  let history = startHistory(emptyDocument());
  const texts = [serializeGraph(history.present)];
  for (const step of steps) {
    try {
      history = record(history, edit(history.present, step));
    } catch (error) {
      if (error.constructor !== Error) throw error;
    }
    if (history.past.length === texts.length) texts.push(serializeGraph(history.present));
  }
  return { history, texts };
}

const anySteps = fc.array(anyStep, { maxLength: 60, size: 'max' });

test('undo and redo pass through every document that random edits made, and no wire dangles', () => {
  fc.assert(
    fc.property(anySteps, (steps) => {
      const { texts, history: last } = play(steps);
      let history = last;
      for (const text of texts.toReversed()) {
        const { nodes } = history.present;
        const sources = nodes.flatMap(({ inputs }) => Object.values(inputs).flat());
        expect(
          sources.filter((source) => !nodes.some(({ id }) => id === source.split('.')[0])),
        ).toEqual([]);
        expect(serializeGraph(history.present)).toBe(text);
        history = undo(history);
      }
      for (const text of texts) {
        expect(serializeGraph(history.present)).toBe(text);
        history = redo(history);
      }
    }),
    SEEDED,
  );
});

test('a file, a bundle and a link give back any document exactly', async () => {
  await fc.assert(
    fc.asyncProperty(
      anySteps,
      anyText,
      fc.uint8Array({ maxLength: 300 }),
      async (steps, name, bytes) => {
        const hash = await hashBytes(bytes);
        const document = attachFiles(play(steps).history.present, { [`${name}.obj`]: hash });
        const bundle = { document, files: new Map([[hash, bytes]]) };
        expect(parseGraph(serializeGraph(document))).toEqual(document);
        expect(await unpackBundle(packBundle(bundle))).toEqual(bundle);
        expect(await readLink(createLink(bundle).fragment)).toEqual(bundle);
      },
    ),
    SEEDED,
  );
});

const PIXELS = {
  width: 9,
  height: 7,
  data: new Uint8Array(4 * 63).map((_, at) => (at % 20 < 4 ? 30 : 255)),
};
const ARCS = 'c roads\np sp 4 4\na 1 2 5\na 2 3 0\na 3 1 12\na 3 4 1\n';
const frozen = (name) => readFileSync(`tests/fixtures/version-1/${name}`);
const byNode = (type, params) => (file, read) => runNode(type, { file, ...params }, {}, read);
const asGraph = byNode('nav/import');
const asCoordinates = (coordinates, read) =>
  asGraph('roads.gr', (path) =>
    path === 'roads.gr' ? Buffer.from(ARCS) : path === coordinates ? read(path) : undefined,
  );

const SAMPLES = [
  ['a.map', 'type octile\nheight 3\nwidth 5\nmap\n..@..\n.@@..\n.....\n', asGraph],
  ['a.gr', ARCS, asGraph],
  ['a.gr.gz', gzipSync(ARCS), asGraph],
  ['roads.co', 'p aux sp co 4\nv 1 0 0\nv 2 10 0\nv 3 10 10\nv 4 0 10\n', asCoordinates],
  [
    'edges.csv',
    'from,to,cost,oneWay,fromX,fromY,toX,toY\nA,B,1.5,no,0,0,1,1\nB,C,2,yes,1,1,4,5\n',
    asGraph,
  ],
  ['a.png', encode(PIXELS), asGraph],
  ['a.jpg', jpeg.encode(PIXELS).data, asGraph],
  ['a.pgm', 'P2\n3 2\n9\n9 9 0\n9 0 9\n', asGraph],
  ['a.ppm', `P6 2 2 255 ${'~'.repeat(12)}`.replace(/~/g, '\xf0'), asGraph],
  [
    'a.asc',
    'ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 5\n1 2 -9999\n4 5 6\n',
    byNode('terrain/import'),
  ],
  ['a.tif', geoTiff(), byNode('terrain/import')],
  ['a.geojson', geoJson([{ highway: 'primary', oneway: '-1' }]), byNode('terrain/roads')],
  [
    'a.nrrd',
    'NRRD0004\ntype: short\nsizes: 2 2 2\nendian: big\nspace directions: (1,0,0) (0,2,0) (0,0,1)\nencoding: raw\n\n0123456789abcdef',
    byNode('volume/import'),
  ],
  ['frame.png', encode(PIXELS), byNode('capture/import')],
  ['frames.zip', zipSync({ 'a.png': encode(PIXELS) }), byNode('capture/import')],
  ['a.scen', 'version 1\n0\ta.map\t5\t3\t1\t0\t3\t0\t8\n', byNode('table/import')],
  ['a.csv', 'x;y;name\n1,5;2;"a;b"\n3;4,25;c\n', byNode('table/import')],
  ['graph.json', frozen('graph.json'), (file, read) => openGraphFile(read, file)],
  ['bundle.fieldwork', frozen('bundle.fieldwork'), (file, read) => openGraphFile(read, file)],
];

const anyDamage = fc.array(
  fc.record({
    at: fc.nat(),
    removed: fc.nat(3),
    added: fc.uint8Array({ maxLength: 3 }),
    cuts: fc.nat(9),
  }),
  { minLength: 1, maxLength: 3 },
);
/** What the language says when a reader has lost its way. */
const CRASH =
  /undefined|null|not a function|not iterable|typed array|array length|call stack|outside the bounds/i;

test.each(SAMPLES)(
  'a damaged %s gives a result, or an error that names it',
  async (file, content, open) => {
    const whole = [...Buffer.from(content, 'latin1')];
    const openBytes = (bytes) =>
      open(file, async (path) => (path === file ? Uint8Array.from(bytes) : undefined));
    await openBytes(whole);
    await fc.assert(
      fc.asyncProperty(anyDamage, async (damage) => {
        const bytes = damage.reduce(
          (left, { at, removed, added, cuts }) =>
            left.toSpliced(at % (left.length + 1), cuts === 9 ? Infinity : removed, ...added),
          whole,
        );
        await openBytes(bytes).catch(({ message }) => {
          expect(message).toContain(`Cannot read ${file}. `);
          expect(message).not.toMatch(CRASH);
        });
      }),
      { ...SEEDED, numRuns: 400 },
    );
  },
);
