import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { unzipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { samplerOf } from '$lib/field/sampler';
import { serializeGraph } from '$lib/graph/file-format';
import { cornerColor, meshBounds } from '$lib/mesh/mesh';
import { createLink } from '$lib/storage/link';
import { trianglesOf } from '../support/brute-force';
import { startBrowser, temporaryFile } from '../support/browser';
import { fieldwork, temporaryFolder } from '../support/cli';
import { hasFeatures } from '../support/features';
import { evaluate, graphOf, node, viewer } from '../support/graphs';
import { expectClosedManifold } from '../support/mesh-checks';
import { runNode } from '../support/nodes';

/** A red slab, with a blue post on its left end. The plane takes away the nearest third. In centimetres. */
const SCENE = [
  node('slab', 'sdf/box', { size: [4, 1, 3], position: [0, 0.5, 0], color: '#ff0000' }),
  node('post', 'sdf/box', { size: [1, 5, 1], position: [-1.25, 2.5, -0.75], color: '#0000ff' }),
  node('plane', 'scene/blocking-plane', {
    position: [0, 2, 0.5],
    width: 6,
    height: 7,
    depth: 3,
    geometry: true,
  }),
  viewer(['slab', 'post', 'plane']),
];

const documentOf = (nodes, unit = 'cm') => graphOf(nodes, { version: 3, name: 'Stand', unit });

const near = (values, digits = 1) => values.map((value) => expect.closeTo(value, digits));

const isInstalled = (command) => !spawnSync(command, ['--help']).error;

test.skipIf(!hasFeatures('light'))(
  'bounced light gives way to the surfaces that it fell on',
  async () => {
    const states = await evaluate(
      documentOf([
        SCENE[0],
        node('light', 'light/solve', { patches: 50, bins: 8, bounces: 1 }, { scene: 'slab' }),
        viewer('light'),
        node('solids', 'scene/solids', {}, { scene: 'viewer' }),
      ]),
    );
    const { outputs, warnings } = states.get('solids').outcome;
    expect([outputs.mesh.indices.length, samplerOf(outputs.field)(0, 3, 0)]).toEqual([0, 2]);
    expect(warnings).toEqual([expect.stringContaining('Bounced light is left out')]);
  },
);

describe('other programs', () => {
  const hasSlicer = isInstalled('prusa-slicer');
  if (!hasSlicer) console.warn('prusa-slicer is not installed, so it does not check the exports.');

  async function written(file) {
    const states = await evaluate(
      documentOf([
        ...SCENE,
        node('solids', 'scene/solids', {}, { scene: 'viewer' }),
        node('mesh', 'sdf/to-mesh', { resolution: 32 }, { field: 'solids' }),
        node('out', 'export/mesh', { file, unit: 'cm', up: 'auto' }, { mesh: 'mesh' }),
      ]),
    );
    const { files, stats } = states.get('out').outcome;
    return { path: temporaryFile(file, files[0].bytes), triangles: stats.triangles };
  }

  test.skipIf(!hasSlicer).each(['a.3mf', 'a.stl'])(
    'prusa-slicer finds %s manifold, at its size and upright, and slices it',
    async (file) => {
      const { path } = await written(file);
      const slicer = (...words) =>
        spawnSync('prusa-slicer', ['--datadir', temporaryFolder(), ...words, path], {
          encoding: 'utf8',
        }).stdout;
      const info = Object.fromEntries(
        [...slicer('--info').matchAll(/^(\w+) = +(.*)$/gm)].map(([, name, value]) => [name, value]),
      );
      expect(info).toMatchObject({ manifold: 'yes', number_of_parts: '1' });
      expect([info.size_x, info.size_y, info.size_z].map(Number)).toEqual(near([40, 20, 50]));
      expect(Number(info.volume) / 12_000).toBeCloseTo(1, 2);

      slicer(
        '--export-gcode',
        '--layer-height',
        '0.25',
        '--first-layer-height',
        '0.25',
        '--skirts',
        '0',
        '-o',
        `${path}.gcode`,
      );
      const layers = readFileSync(`${path}.gcode`, 'utf8').split(';LAYER_CHANGE').slice(1);
      const widthOf = (layer) => {
        const xs = [...layer.matchAll(/^G1 X([\d.]+) Y[\d.]+ E/gm)].map(([, x]) => Number(x));
        return Math.ceil(Math.max(...xs) - Math.min(...xs));
      };
      expect([layers.length, widthOf(layers[5]), widthOf(layers[190])]).toEqual([200, 40, 10]);
    },
  );

  test.skipIf(!isInstalled('assimp'))('assimp reads an OBJ’s materials from its MTL', async () => {
    const { mesh } = (await runNode('mesh/icosphere', { subdivisions: 0 })).outputs;
    const list = [
      [1, 0, 0],
      [0, 0.5, 1],
    ].map((color) => ({ color, emission: [0, 0, 0] }));
    const materials = { list, byTriangle: new Uint32Array(20).map((_, triangle) => triangle % 2) };
    const { files } = await runNode(
      'export/mesh',
      { file: 'a b.obj' },
      { mesh: { ...mesh, materials } },
    );
    const cwd = temporaryFolder();
    for (const { name, bytes } of files) writeFileSync(join(cwd, name), bytes);
    spawnSync('assimp', ['export', 'a b.obj', 'copy.gltf'], { cwd });
    const copy = JSON.parse(readFileSync(join(cwd, 'copy.gltf'), 'utf8'));
    const colorOf = ({ material }) => copy.materials[material].pbrMetallicRoughness.baseColorFactor;
    expect(copy.meshes.flatMap(({ primitives }) => primitives.map(colorOf))).toEqual([
      [1, 0, 0, 1],
      [0, 0.5, 1, 1],
    ]);
  });

  test.skipIf(!isInstalled('assimp'))('assimp reads the 3MF', async () => {
    const { path, triangles } = await written('a.3mf');
    const { stdout } = spawnSync('assimp', ['info', path, '--raw'], { encoding: 'utf8' });
    expect(Number(/Faces:\s+(\d+)/.exec(stdout)[1])).toBe(triangles);
    expect(/Maximum point\s+\((.*)\)/.exec(stdout)[1].split(' ').map(Number)).toEqual(
      near([4, 2, 5], 2),
    );
  });
});

describe('File › Export', () => {
  let browser;
  beforeAll(async () => {
    browser = await startBrowser('webgl2');
  });
  afterEach(() => browser.closePages());
  afterAll(() => browser.close());

  async function open(document, options) {
    const user = await browser.open(
      browser.url + createLink({ document, files: new Map() }).fragment,
      options,
    );
    await user.settle();
    const dialog = user.page.getByRole('dialog', { name: 'Export' });
    return {
      user,
      dialog,
      downloadButton: dialog.getByRole('button', { name: /^Download/ }),
      fact: (name) => dialog.locator(`dt:has-text("${name}") + dd`).innerText(),
      ids: async () => (await user.storedDocuments())[0].nodes.map(({ id }) => id),
      async look(name) {
        await dialog.locator('.primary:enabled').waitFor();
        await dialog.locator('[data-preview=done]').waitFor();
        await user.screenshot(`export-${name}`);
        const { violations } = await new AxeBuilder({ page: user.page }).analyze();
        expect(
          violations.filter(({ impact }) => impact === 'serious' || impact === 'critical'),
        ).toEqual([]);
      },
    };
  }

  test('five actions give a cut, coloured print, which the command line repeats', async () => {
    const { user, dialog, downloadButton, fact, ids, look } = await open(documentOf(SCENE));
    await user.menu('File', 'Export…');
    await dialog.getByRole('radio', { name: 'Print' }).click();
    await dialog.getByLabel('Resolution').selectOption('64');
    await look('print');
    expect(await fact('Width')).toBe('40 × 20 × 50 mm');
    const triangles = Number((await fact('Triangles')).replaceAll(',', ''));
    const file = await user.download(() => downloadButton.click());

    const { mesh } = (await runNode('mesh/import', { file, unit: 'millimetres' })).outputs;
    expectClosedManifold(mesh);
    expect([mesh.indices.length / 3, meshBounds(mesh).max]).toEqual([
      triangles,
      near([40, 20, 50]),
    ]);
    for (const [corner, [x, , z]] of trianglesOf(mesh).flat().entries())
      if (z > 15 || x > 20)
        expect(cornerColor(mesh, corner)).toEqual(near(z > 15 ? [0, 0, 1] : [1, 0, 0]));

    const graph = temporaryFile('graph.json', serializeGraph((await user.storedDocuments())[0]));
    expect(readFileSync(join(fieldwork(['run', graph]).cwd, 'Stand.3mf'))).toEqual(
      readFileSync(file),
    );

    // The next edit runs none of its nodes.
    const added = await ids();
    await user.screenshot('export-nodes');
    await user.select('slab');
    await user.type('Size X', 5);
    await user.select('print-file');
    await user.inspector.getByText('It rests').waitFor();

    // Exporting again adds nothing, not even a step to undo.
    await user.graph.press('Control+e');
    await downloadButton.and(user.page.locator(':enabled')).waitFor();
    expect(await fact('Width')).toBe('50 × 20 × 50 mm');
    await user.download(() => downloadButton.press('Enter'));
    expect(await ids()).toEqual(added);
    await user.keys('Control+z', 'Control+z');
    await expect.poll(ids).toEqual(SCENE.map(({ id }) => id));
    expect(user.errors).toEqual([]);
  });

  test('cancelling changes nothing, and a selection goes to a game, in a small window', async () => {
    const { user, dialog, downloadButton, fact, ids, look } = await open(documentOf(SCENE, 'm'));
    await user.select('post');
    await user.graph.press('Control+k');
    await user.choose('export', 'Commands');
    await dialog.getByLabel('Export progress').waitFor();
    await user.keys('Escape');
    await user.settle();
    expect(await ids()).toEqual(SCENE.map(({ id }) => id));
    expect(await user.page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);

    await user.graph.press('Control+e');
    await user.page.setViewportSize({ width: 375, height: 600 });
    await dialog.getByRole('radio', { name: 'Only Box 2' }).click();
    await dialog.getByLabel('Resolution').selectOption('64');
    await look('small');
    expect(await fact('Width')).toBe('1 × 1 × 5 m');
    expect(await dialog.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(
      0,
    );
    const file = await user.download(() => downloadButton.click());
    expect((await runNode('mesh/import', { file })).stats).toMatchObject({
      min: near([-1.75, 0, -1.25]),
      max: near([-0.75, 5, -0.25]),
    });
    expect(user.errors).toEqual([]);
  });

  test('a new export node has the project’s unit and a print’s Z up, and several files come in one archive', async () => {
    const { user } = await open(documentOf(SCENE));
    await user.select('post');
    await user.extend('slice atlas');
    await expect.poll(async () => (await user.node('atlas')).params).toEqual({ unit: 'cm' });
    const archive = await user.download(() =>
      user.inspector.getByRole('button', { name: 'Download field.zip' }).click(),
    );
    expect(Object.keys(unzipSync(readFileSync(archive)))).toEqual(['field.png', 'field.json']);
    await user.add('export mesh');
    await expect
      .poll(async () => (await user.node('mesh'))?.params)
      .toEqual({ unit: 'cm', up: 'auto' });
  });
});
