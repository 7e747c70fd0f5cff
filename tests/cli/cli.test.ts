import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { registry } from '$nodes/registry';
import { graphFile, temporaryFile } from '../support/browser';
import { COMMAND, fieldwork } from '../support/cli';
import { isClay, pixelAt } from '../support/pixels';

const FROZEN = resolve('tests/fixtures/version-1');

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

test('run writes the same files whatever the number of threads', () => {
  const graph = graphFile([
    { id: 'ring', type: 'sdf/torus' },
    { id: 'stud', type: 'sdf/box', params: { size: [0.1, 0.1, 0.1], color: '#ff0000' } },
    {
      id: 'studs',
      type: 'sdf/scatter',
      params: { count: 150 },
      inputs: { fields: 'stud', over: 'ring' },
    },
    { id: 'both', type: 'sdf/union', inputs: { fields: ['ring', 'studs'] } },
    { id: 'mesh', type: 'sdf/to-mesh', params: { resolution: 200 }, inputs: { field: 'both' } },
    { id: 'out', type: 'export/mesh', params: { file: 'a.ply' }, inputs: { mesh: 'mesh' } },
  ]);
  const [alone, helped] = ['1', '3'].map((count) =>
    readFileSync(join(fieldwork(['run', graph, '--threads', count]).cwd, 'a.ply')),
  );
  expect(alone.length).toBeGreaterThan(1e6);
  expect(helped.equals(alone)).toBe(true);
});

test('an octree is the same whatever the number of threads', () => {
  const points = Array.from({ length: 5000 }, (_, at) =>
    [1, 2, 3].map((turns) => 0.5 * Math.sin(turns * at + turns)),
  );
  const file = temporaryFile('points.csv', ['x,y,z', ...points].join('\n'));
  const graph = graphFile([
    { id: 'knot', type: 'mesh/torus-knot' },
    { id: 'field', type: 'sdf/octree', inputs: { mesh: 'knot' } },
    { id: 'points', type: 'table/import', params: { file } },
    { id: 'probe', type: 'sdf/probe', inputs: { field: 'field', points: 'points' } },
    { id: 'out', type: 'export/table', params: { file: 'a.csv' }, inputs: { table: 'probe' } },
  ]);
  const [alone, helped] = ['1', '3'].map((count) =>
    readFileSync(join(fieldwork(['run', graph, '--threads', count]).cwd, 'a.csv'), 'utf8'),
  );
  expect(alone).toContain('distance');
  expect(helped).toBe(alone);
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
  [['run', frozen, '--threads', '0'], /--threads must be a whole number from 1/],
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
