/** Simplify on real meshes, random trees and the examples. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { findViewer, sceneOf } from '$lib/engine/shown-scene';
import { parseGraph } from '$lib/graph/file-format';
import { withUpstream } from '$lib/graph/rewire';
import { contractGraph, hasData, readFromDisk } from '../support/data';
import { evaluate } from '../support/graphs';
import { expectSound } from '../support/mesh-checks';
import { distanceBothWays } from '../support/mesh-distance';
import { meshOf, seeds } from '../support/meshing';
import { fieldOf, runNode } from '../support/nodes';
import { randomTree } from '../support/random-trees';

const simplify = (mesh, params) => runNode('mesh/simplify', params, { mesh });
const documentAt = (path) => parseGraph(readFileSync(path, 'utf8'));
const readBeside = (path) => (file) => readFromDisk(resolve(dirname(path), file));

/** The field that an example's viewer shows, if any. Only the nodes of fields and their sources run. */
async function exampleField(file) {
  const path = `static/examples/${file}`;
  const document = documentAt(path);
  const viewer = findViewer(document).id;
  const shapes = document.nodes.filter(({ type }) => type.startsWith('sdf/')).map(({ id }) => id);
  const needed = withUpstream(document, shapes);
  const nodes = document.nodes.filter(({ id }) => needed.has(id));
  const items = findViewer(document).inputs.items.filter((wire) => needed.has(wire.split('.')[0]));
  const states = await evaluate(
    { ...document, nodes: [...nodes, { ...findViewer(document), inputs: { items } }] },
    readBeside(path),
  );
  return sceneOf(states.get(viewer))?.field;
}

async function expectSoundWhenSimplified(before) {
  const { outputs, stats } = await simplify(before, { error: 0.5, levels: 3 });
  expect(stats.error).toBeLessThanOrEqual(0.5);
  expect(stats.triangles).toBeLessThan(stats.trianglesBefore);
  [outputs.mesh, ...(outputs.mesh.levels ?? [])].forEach(expectSound);
}

test('the default cube comes to 12 triangles', async () => {
  const { outputs, stats } = await simplify((await meshOf(fieldOf('sdf/box'), 128)).mesh);
  expect(stats.triangles).toBe(12);
  expectSound(outputs.mesh);
});

test.skipIf(!hasData)(
  'the contract’s fandisk has few triangles, and is within 0.1% both ways',
  async () => {
    const path = contractGraph('simplify');
    const states = await evaluate(documentAt(path), readBeside(path));
    const [before, after] = ['surface', 'fewer'].map((id) => states.get(id).outcome);
    const side = Math.max(...before.stats.max.map((high, axis) => high - before.stats.min[axis]));
    expect(states.get('out').outcome.files).toHaveLength(1);
    expect(after.stats.triangles).toBeLessThanOrEqual(5000);
    expectSound(after.outputs.mesh);
    const distance = distanceBothWays(
      before.outputs.mesh,
      after.outputs.mesh,
      0.002 * side,
      side / 100,
    );
    expect(distance).toBeLessThanOrEqual(after.stats.distance);
    expect(after.stats.distance).toBeLessThanOrEqual(0.001 * side);
  },
);

test.each(seeds(12))('random tree %i stays sound', async (seed) => {
  await expectSoundWhenSimplified((await meshOf(randomTree(seed), 24)).mesh);
});

test.for(readdirSync('static/examples').filter((name) => name.endsWith('.json')))(
  'the field of %s stays sound',
  async (file, { skip }) => {
    const field = await exampleField(file);
    if (!field) skip('It shows no field.');
    await expectSoundWhenSimplified(
      (await runNode('sdf/to-mesh', { resolution: 32, refine: 0 }, { field })).outputs.mesh,
    );
  },
);

/** tetgen reads no binary STL, so it gets the same single-precision numbers as text. */
function offText({ positions, indices }) {
  const rows = (values) =>
    Array.from({ length: values.length / 3 }, (_, at) =>
      values.slice(3 * at, 3 * at + 3).join(' '),
    );
  const [points, faces] = [rows(Array.from(positions, Math.fround)), rows(indices)];
  return [
    'OFF',
    `${points.length} ${faces.length} 0`,
    ...points,
    ...faces.map((face) => `3 ${face}`),
    '',
  ].join('\n');
}

const hasTetgen = !spawnSync('tetgen', ['-h']).error;

test.skipIf(!hasTetgen).each(['soap-dish.json', 'knot.json'])(
  'tetgen, where it is installed, accepts %s',
  async (file) => {
    const { outputs } = await simplify((await meshOf(await exampleField(file), 64)).mesh);
    const path = join(mkdtempSync(join(tmpdir(), 'tetgen-')), 'shape.off');
    writeFileSync(path, offText(outputs.mesh));
    expect(spawnSync('tetgen', ['-d', path], { encoding: 'utf8' }).stdout).toMatch(
      /No faces are intersecting|input surface mesh is correct/,
    );
    expect(spawnSync('tetgen', ['-p', path]).status).toBe(0);
  },
);
