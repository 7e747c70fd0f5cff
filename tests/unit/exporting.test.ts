import { describe, expect, test } from 'vitest';
import { chainIds } from '$lib/editor/exporting/chain';
import { keepView } from '$lib/editor/exporting/keep-view';
import { safeStem, scaleFor, settingsIn, withExport } from '$lib/editor/exporting/presets';
import { reportOnExport } from '$lib/editor/exporting/report';
import { selectedSolids } from '$lib/editor/exporting/selection';
import { Engine } from '$lib/engine/engine';
import { cameraOf, sceneOf } from '$lib/engine/shown-scene';
import { samplerOf } from '$lib/field/sampler';
import { findNode } from '$lib/graph/document';
import { addNode, changeNode, setParameter } from '$lib/graph/edits';
import { signsOfHeavyWork } from '$lib/graph/effort';
import { setUnit } from '$lib/graph/units';
import { meshBounds } from '$lib/mesh/mesh';
import { DEFAULT_CAMERA } from '$lib/scene/camera';
import { contentsOf } from '$lib/scene/solids';
import { registry } from '$nodes/registry';
import { trianglesOf, volumeOf } from '../support/brute-force';
import { hasFeatures } from '../support/features';
import { evaluate, graphOf, node, viewer } from '../support/graphs';
import { importFrom } from '../support/nodes';

const FIELD = { hasField: true, hasMeshes: false };
const BLOCK = node('block', 'sdf/box', { size: [20, 10, 30], color: '#ff0000' });
const PLANE = node('plane', 'scene/blocking-plane', {
  ...{ position: [0, 0, 5], width: 100, height: 100, depth: 100, geometry: true },
});

const exported = (document, preset, { parts, contents = FIELD, ...settings } = {}) =>
  withExport(document, {
    preset,
    parts,
    contents,
    settings: { ...settingsIn(document, preset), resolution: 8, mapSize: 64, ...settings },
  });

const engineOf = (options) =>
  new Engine({
    registry,
    files: { read: () => undefined, fingerprint: (path) => path },
    ...options,
  });

async function reportOf(start, preset, options) {
  const engine = engineOf();
  const contents = contentsOf(sceneOf((await engine.evaluate(start)).get('viewer')));
  const document = exported(start, preset, { contents, ...options });
  const states = await engine.evaluate(document);
  return reportOnExport(document, engine.graph, states, chainIds(document, preset));
}

const meshIn = async ({ files: [{ name, bytes }] }) =>
  (await importFrom('mesh/import', { [name]: bytes }, { unit: 'millimetres' })).outputs.mesh;

const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

/** What Scene’s solids makes of a scene, or of some of its nodes. */
async function solidsOf(nodes, selection, detail = 8) {
  const parts = selection && selectedSolids(graphOf(nodes), selection);
  const states = await evaluate(
    graphOf([
      ...nodes,
      ...(parts ? [node('pick', 'scene/pick', {}, { scene: 'viewer', parts })] : []),
      node('solids', 'scene/solids', { detail }, { scene: parts ? 'pick' : 'viewer' }),
    ]),
  );
  const { outputs, warnings } = states.get('solids').outcome;
  const sample = samplerOf(outputs.field);
  return {
    ...outputs,
    warnings: [...(states.get('pick')?.outcome.warnings ?? []), ...warnings],
    holds: (...points) => points.map((point) => sample(...point) < 0),
  };
}

describe('what the file holds', () => {
  test('a print is the viewer’s scene: cut, without hidden parts, upright and at its scale', async () => {
    const hidden = { ...node('ball', 'sdf/sphere', { radius: 30 }), hidden: true };
    const start = graphOf([BLOCK, hidden, PLANE, viewer(['block', 'ball', 'plane'])], {
      version: 3,
      unit: 'cm',
    });
    const report = await reportOf(start, 'print', { scale: scaleFor(start, 20, 100) });
    const mesh = await meshIn(report);
    expect(meshBounds(mesh).max).toEqual(near([100, 100, 50], 1));
    expect(volumeOf(trianglesOf(mesh)) / 500_000).toBeCloseTo(1, 2);
    expect(mesh.materials.list.at(-1).color).toEqual([1, 0, 0]);
    expect(report.warnings).toEqual([]);
  });

  test('a game asset has the fields and the meshes, in metres, and names an item that failed', async () => {
    const others = [
      node('ico', 'mesh/icosphere', { radius: 8, subdivisions: 1 }),
      node('bad', 'sdf/sphere', { radius: -1 }),
    ];
    const start = graphOf([BLOCK, ...others, viewer(['block', 'ico', 'bad'])], {
      version: 3,
      unit: 'cm',
    });
    const report = await reportOf(start, 'game');
    expect(meshBounds(await meshIn(report)).max).toEqual(near([0.1, 0.08, 0.15], 3));
    expect(report.warnings).toContain('“Sphere” has no result, and is left out.');
  });

  test('a node that fails is named', async () => {
    const report = await reportOf(graphOf([node('floor', 'sdf/plane'), viewer('floor')]), 'print');
    expect(report).toMatchObject({
      status: 'stopped',
      id: 'print-mesh',
      text: expect.stringMatching(/^Field to mesh: .*endless/),
    });
  });

  test('a mesh that the scene gains after the export is not lost in silence', async () => {
    const start = graphOf([BLOCK, node('ico', 'mesh/icosphere'), viewer(['block', 'ico'])]);
    const { warnings } = (await evaluate(exported(start, 'print'))).get('print-solids').outcome;
    expect(warnings).toEqual([expect.stringContaining('meshes are left out')]);
  });

  test.skipIf(!hasFeatures('terrain', 'nav'))(
    'a terrain is converted, and guides are named',
    async () => {
      const { mesh, warnings } = await solidsOf([
        node('hills', 'terrain/noise', { samples: 9 }),
        node('maze', 'nav/maze'),
        viewer(['hills', 'maze']),
      ]);
      expect(volumeOf(trianglesOf(mesh))).toBeGreaterThan(0);
      expect(warnings).toEqual([
        expect.stringContaining('terrain became'),
        expect.stringContaining('left out'),
      ]);
    },
  );
});

describe('the selection', () => {
  const NODES = [
    BLOCK,
    node('ball', 'sdf/sphere', { radius: 4, position: [0, 20, 0] }),
    node('hole', 'sdf/sphere', { radius: 2 }),
    node('both', 'sdf/union', {}, { fields: ['block', 'ball'] }),
    node('carved', 'sdf/difference', {}, { fields: ['both', 'hole'] }),
    node('moved', 'sdf/transform', { position: [30, 0, 0] }, { field: 'carved' }),
    node('spare', 'sdf/sphere', { radius: 3 }),
    PLANE,
    viewer(['moved', 'plane']),
  ];
  const [inBlock, inHole, beyondPlane, inBall, atOrigin] = [
    [35, 0, 0],
    [30, 0, 0],
    [30, 0, 10],
    [30, 20, 0],
    [0, 0, 0],
  ];

  test.each([
    [['block'], [inBlock], [inHole, beyondPlane, inBall, atOrigin]],
    [['ball'], [inBall], [inBlock]],
    [['hole'], [inHole], [inBlock, atOrigin]],
    [['block', 'ball', 'hole', 'plane'], [inBlock, inBall], [inHole]],
  ])('%o is moved and cut as in the scene', async (selection, inside, outside) => {
    const { holds, warnings } = await solidsOf(NODES, selection);
    expect([holds(...inside), holds(...outside), warnings]).toEqual([
      inside.map(() => true),
      outside.map(() => false),
      [],
    ]);
  });

  test('a shape that is not in the scene stands where it is, and says so', async () => {
    const { holds, warnings } = await solidsOf(NODES, ['spare']);
    expect([holds(atOrigin, inBlock), warnings.length]).toEqual([[true, false], 1]);
  });

  test('leaves out what is hidden, what is no solid, and the export’s own nodes', () => {
    const document = changeNode(exported(graphOf(NODES), 'game'), 'ball', { hidden: true });
    expect(selectedSolids(document, ['ball', 'plane', 'viewer', 'game-mesh', 'block'])).toEqual([
      'block',
    ]);
  });
});

describe('exporting again', () => {
  const start = graphOf([BLOCK, viewer('block')], { name: 'A/B' });
  const first = exported(start, 'print', { format: 'stl', scale: 0.01 });

  test('finds the settings, and with them changes nothing', () => {
    expect(settingsIn(first, 'print')).toMatchObject({
      stem: 'A-B',
      format: 'stl',
      resolution: 8,
      scale: 0.01,
    });
    expect(exported(first, 'print')).toBe(first);
    expect(safeStem('../..')).not.toMatch(/^\.|\//);
  });

  test('adds and removes only the nodes that differ', () => {
    const picked = exported(first, 'print', {
      parts: ['block'],
      contents: { hasField: true, hasMeshes: true },
    });
    expect(picked.nodes.slice(first.nodes.length).map(({ id }) => id)).toEqual([
      'print-pick',
      'print-join',
    ]);
    expect(exported(picked, 'print')).toEqual(first);
  });

  test('keeps the user’s own values, nodes that they put in, and a node that has its id', () => {
    const thicker = { id: 'thicker', type: 'sdf/offset', inputs: { field: ['print-solids'] } };
    const wired = changeNode(addNode(first, thicker), 'print-mesh', {
      inputs: { field: ['thicker'] },
    });
    const changed = setParameter(wired, 'print-file', 'recenter', false);
    expect(exported(changed, 'print')).toBe(changed);

    const taken = addNode(start, { id: 'game-file', type: 'sdf/sphere' });
    const twice = exported(exported(taken, 'game'), 'game');
    expect(
      twice.nodes.filter(({ id }) => id.startsWith('game-file')).map(({ type }) => type),
    ).toEqual(['sdf/sphere', 'export/mesh']);
  });

  test('an export that had the project’s unit follows it, and one with its own does not', () => {
    const other = addNode(first, { id: 'own', type: 'export/mesh', params: { unit: 'in' } });
    const changed = setUnit(other, 'mm');
    expect(['print-file', 'own'].map((id) => findNode(changed, id).params.unit)).toEqual([
      'mm',
      'in',
    ]);
  });

  test('a kept view is in one camera, through which the command line looks', async () => {
    const camera = { ...DEFAULT_CAMERA, yaw: 70 };
    const document = keepView(keepView(start, DEFAULT_CAMERA), camera);
    const states = await evaluate(document);
    expect(document.nodes.length).toBe(start.nodes.length + 1);
    expect(cameraOf(sceneOf(states.get('viewer')), states).yaw).toBeCloseTo(70, 3);
  });
});

test('in the editor an export rests until it is asked for, and again once the scene changes', async () => {
  const document = graphOf([
    BLOCK,
    viewer('block'),
    node('solids', 'scene/solids', {}, { scene: 'viewer' }),
    node('mesh', 'sdf/to-mesh', { resolution: 4 }, { field: 'solids' }),
  ]);
  const engine = engineOf({ awaitsRequests: true });
  const stateAfter = async (edited) => (await engine.evaluate(edited)).get('mesh');
  const RESTING = { status: 'resting', cause: 'solids' };

  expect(await stateAfter(document)).toEqual(RESTING);
  engine.request('solids');
  expect((await stateAfter(document)).status).toBe('done');
  expect((await stateAfter(setParameter(document, 'mesh', 'resolution', 5))).status).toBe('done');
  const moved = setParameter(document, 'block', 'position', [1, 0, 0]);
  expect(await stateAfter(moved)).toEqual(RESTING);
  expect(await stateAfter(document)).toEqual(RESTING);
  expect((await stateAfter(setParameter(moved, 'solids', 'onRequest', false))).status).toBe('done');
});

test('a link does not open paused for an export that rests', () => {
  const document = exported(graphOf([BLOCK, viewer('block')]), 'print', { resolution: 512 });
  const live = setParameter(document, 'print-solids', 'onRequest', false);
  expect([document, live].map((each) => signsOfHeavyWork(each, registry).length)).toEqual([0, 1]);
});
