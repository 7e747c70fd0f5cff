import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { registry } from '$nodes/registry';
import { graphFile, temporaryFile } from '../support/browser';
import { COMMAND, fieldwork, temporaryFolder } from '../support/cli';
import { contractGraph, dataPath, hasData, readRows } from '../support/data';
import { expectClosedManifold } from '../support/mesh-checks';
import { runNode } from '../support/nodes';
import { difference, isClay, pixelAt, share } from '../support/pixels';

const FROZEN = resolve('tests/fixtures/version-1');

describe.skipIf(!hasData)('the contract graphs', () => {
  test('mesh-info reports the mesh, and a file that is set is relative to the working directory', () => {
    expect(JSON.parse(fieldwork(['run', contractGraph('mesh-info'), '--json']).stdout)).toEqual({
      nodes: {
        mesh: {
          ms: expect.any(Number),
          stats: expect.objectContaining({ triangles: 5856 }),
          warnings: [],
        },
      },
    });
    const cwd = temporaryFolder();
    copyFileSync(dataPath('formats/Box_Draco.glb'), join(cwd, 'my box.glb'));
    const { stdout } = fieldwork(
      ['run', contractGraph('mesh-info'), '--set', 'mesh.file=my box.glb', '--json'],
      cwd,
    );
    expect(JSON.parse(stdout).nodes.mesh.stats).toMatchObject({
      triangles: 12,
      area: expect.closeTo(6),
    });
  });

  test('mesh-distances writes each row with its distance', () => {
    const { cwd } = fieldwork(['run', contractGraph('mesh-distances'), '--out', 'new/folder']);
    const rows = readRows(join(cwd, 'new/folder/distances.csv'));
    expect(rows).toMatchObject(readRows(dataPath('reference/spot-distances.csv')));
    for (const { distance, expected } of rows)
      expect(Math.abs(distance - expected)).toBeLessThan(0.02);
  });

  test('cornell writes the irradiance at each point', () => {
    const rows = readRows(join(fieldwork(['run', contractGraph('cornell')]).cwd, 'irradiance.csv'));
    expect(rows).toHaveLength(40);
    for (const { g, expectedG } of rows) expect(Math.abs(g - expectedG)).toBeLessThan(0.02);
  });

  test('terrain-info reports the size and range of Andorra', () => {
    const { stdout } = fieldwork(['run', contractGraph('terrain-info')]);
    expect(stdout).toContain('width 481, height 301, min 806, max 3067');
  });

  test('remesh writes a closed STL', async () => {
    const { cwd } = fieldwork(['run', contractGraph('remesh')]);
    expectClosedManifold(
      (await runNode('mesh/import', { file: join(cwd, 'shape.stl') })).outputs.mesh,
    );
  });

  test('offset-union runs, and both back ends draw the same framed picture', () => {
    expect(fieldwork(['run', contractGraph('offset-union')]).status).toBe(0);
    const [first, second] = ['webgpu', 'webgl2'].map((backend) => {
      const words = [
        'render',
        contractGraph('offset-union'),
        '--out',
        'a.png',
        '--size',
        '240x180',
        '--backend',
        backend,
        '--json',
      ];
      const { stdout, cwd } = fieldwork(words);
      expect(JSON.parse(stdout)).toMatchObject({ backend, frameMs: expect.any(Number) });
      return decode(readFileSync(join(cwd, 'a.png')));
    });
    expect([first.width, first.height]).toEqual([240, 180]);
    expect(share(first, isClay)).toBeGreaterThan(0.08);
    expect([isClay(...pixelAt(first, 0.45, 0.5)), isClay(...pixelAt(first, 0.5, 0.01))]).toEqual([
      true,
      false,
    ]);
    expect(difference(first, second)).toBeLessThan(0.5);
  });
});

test.each(['graph.json', 'bundle.fieldwork'])('the frozen %s runs', (name) => {
  expect(
    JSON.parse(fieldwork(['run', join(FROZEN, name), '--json']).stdout).nodes.mesh.stats.triangles,
  ).toBe(4);
});

test('render looks through a camera that the graph holds, and run exports GLSL', () => {
  const ball = { id: 'ball', type: 'sdf/sphere' };
  const eye = {
    id: 'eye',
    type: 'scene/camera',
    params: { position: [1, 0, 5], target: [1, 0, 0] },
  };
  const shader = {
    id: 'shader',
    type: 'export/shader',
    params: { file: 'a.glsl' },
    inputs: { field: 'ball' },
  };
  const graph = graphFile([
    ball,
    eye,
    shader,
    { id: 'viewer', type: 'output/viewer', inputs: { items: 'ball' } },
  ]);
  const { cwd } = fieldwork([
    'render',
    graph,
    '--out',
    'a.png',
    '--size',
    '100x100',
    '--backend',
    'webgl2',
  ]);
  const picture = decode(readFileSync(join(cwd, 'a.png')));
  expect([0.18, 0.5].map((across) => isClay(...pixelAt(picture, across, 0.47)))).toEqual([
    true,
    false,
  ]);
  expect(readFileSync(join(fieldwork(['run', graph]).cwd, 'a.glsl'), 'utf8')).toContain(
    'void mainImage(',
  );
});

test('nodes lists every type', () => {
  expect(JSON.parse(fieldwork(['nodes', '--json']).stdout).map(({ type }) => type)).toEqual([
    ...registry.keys(),
  ]);
});

test('serve prints its address, and serves the site and nothing above it', async () => {
  const server = spawn(process.execPath, [COMMAND, '--port', '0']);
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(
      String((await once(server.stdout, 'data'))[0]),
    );
    expect(await (await fetch(url)).text()).toContain('<title>Fieldwork');
    expect((await fetch(`${url}..%2fcli/fieldwork.js`)).status).toBe(404);
  } finally {
    server.kill();
  }
});

const frozen = join(FROZEN, 'graph.json');
const offsetOf = (id, field) => ({ id, type: 'sdf/offset', inputs: { field } });

test.each([
  [['run', 'absent.json'], /absent\.json is missing/],
  [['run', temporaryFile('empty.json', '')], /empty\.json\. The file is empty/],
  [['run', graphFile([offsetOf('a', 'b'), offsetOf('b', 'a')])], /Node "a".*cycle/],
  [
    ['run', graphFile([{ id: 'm', type: 'mesh/icosphere' }, offsetOf('a', 'm')])],
    /Node "a".*takes a field.*gives a mesh/,
  ],
  [['run', frozen, '--set', `mesh.file=${frozen}`], /Node "mesh".*not glTF/],
  [['run', frozen, '--set', 'ball.radios=1'], /Node "ball".*no parameter "radios"/],
  [['run', frozen, '--set', 'bal.radius=1'], /node "bal"/],
  [['run', frozen, '--size', '1x1'], /no option --size/],
  [['render', frozen, '--out', 'a.png', '--size', 'big'], /--size takes/],
  [['render', graphFile([]), '--out', 'a.png', '--backend', 'webgl2'], /no output\/viewer/],
  [['fly'], /no command "fly"/],
])('%j fails with the cause and no stack trace', (words, message) => {
  const { status, stdout, stderr } = fieldwork(words);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('an export cannot leave the output folder', () => {
  const table = {
    id: 't',
    type: 'table/import',
    params: { file: temporaryFile('t.csv', 'a,b\n1,2\n') },
  };
  const graph = graphFile([
    table,
    { id: 'e', type: 'export/table', params: { file: '../t.csv' }, inputs: { table: 't' } },
  ]);
  const { stderr, cwd } = fieldwork(['run', graph, '--out', 'out']);
  expect(stderr).toMatch(/Node "e".*inside the output folder/);
  expect([existsSync(join(cwd, 't.csv')), readdirSync(cwd)]).toEqual([false, []]);
});
