import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { deafenTabs, startBrowser, temporaryFile, User } from '../support/browser';
import { isClay, share } from '../support/pixels';

let browser;
beforeAll(async () => (browser = await startBrowser('webgl2')) && browser.close);
afterEach(() => browser.closePages());

const FROZEN = resolve('tests/fixtures/version-1');
const SCENE = [
  { id: 'mesh', type: 'mesh/icosphere' },
  { id: 'ball', type: 'sdf/sphere' },
  { id: 'fat', type: 'sdf/offset', inputs: { field: 'ball' } },
  { id: 'join', type: 'sdf/union', inputs: { fields: ['fat'] } },
  { id: 'viewer', type: 'output/viewer', inputs: { items: 'join' } },
];

async function openScene(options, prepare) {
  const user = await browser.open(undefined, options, prepare);
  await user.openGraph(SCENE);
  return user;
}

const alertOf = (user, text) => user.page.getByRole('alert').filter({ hasText: text }).waitFor();

test('each gesture is one undo step, and undo brings wires back', async () => {
  const user = await openScene();
  const { keyboard } = user.page;
  const steps = await user.storedDocuments();
  const remember = async () => steps.push(...(await user.storedDocuments()));
  const [x, y] = await user.pointOf('ball');
  await user.drag([x, y], [x + 10, y + 25]);
  await remember();
  const field = await user.within(user.inspector.getByLabel('Radius', { exact: true }));
  await user.drag(field, [field[0] + 39, field[1]]);
  await remember();
  expect((await user.node('ball')).params.radius).toBe(0.8);
  await user.drag(
    await user.pointOf('join', { input: 'fields' }),
    await user.pointOf('viewer', { input: 'items', index: 1 }),
  );
  await remember();
  expect([(await user.node('join')).inputs, (await user.node('viewer')).inputs]).toEqual([
    {},
    { items: ['join', 'fat'] },
  ]);
  await user.select('fat');
  await keyboard.press('Delete');
  const [last] = await user.storedDocuments();
  expect(last.nodes).toHaveLength(4);

  for (const step of steps.toReversed()) {
    await keyboard.press('Control+z');
    expect(await user.storedDocuments()).toEqual([step]);
  }
  for (let step = 0; step < steps.length; step++) await keyboard.press('Control+Shift+z');
  expect(await user.storedDocuments()).toEqual([last]);
  expect(user.errors).toEqual([]);
});

test('a cycle, a mismatched wire and bad files are explained, and change nothing', async () => {
  const user = await openScene();
  const before = await user.storedDocuments();
  await user.wire('join', 'field', 'fat', 'field');
  await alertOf(user, 'would make a cycle');
  await user.wire('viewer', 'scene', 'fat', 'field');
  await alertOf(user, 'takes a field, but "Viewer" gives a scene');
  for (const [name, content, cause] of [
    ['nothing.obj', '', 'nothing.obj. The file is empty'],
    ['half.ply', 'ply\nformat ascii 1.0\nelement vertex 8\n', 'half.ply. It is cut short'],
    ['photo.stl', Buffer.from('\x89PNG\r\n', 'latin1'), 'It is a PNG image'],
    ['song.mp3', 'ID3', 'Cannot open song.mp3'],
    ['half.json', '{"format": "fieldwork", "ver', 'cut short'],
  ]) {
    await user.drop(temporaryFile(name, content));
    await alertOf(user, cause);
  }
  expect(await user.storedDocuments()).toEqual(before);
  expect(share(await user.picture(), isClay)).toBeGreaterThan(0.03);
});

test('the page answers during a build, which can be cancelled and run again', async () => {
  const user = await browser.open();
  await user.openGraph([
    { id: 'mesh', type: 'mesh/torus-knot', params: { loops: 7, segments: 2000 } },
    { id: 'octree', type: 'sdf/octree', params: { maxDepth: 3 }, inputs: { mesh: 'mesh' } },
    { id: 'viewer', type: 'output/viewer', inputs: { items: 'octree' } },
  ]);
  await user.select('octree');
  await user.type('Max depth', '(1,5 + 1) * 4');
  const status = user.page.locator('footer');
  await status.getByText(/Distances/).waitFor();
  await user.addNode('box', 0.5, 0.85);
  expect((await user.node('box')).type).toBe('sdf/box');
  const workers = user.page.workers();
  await status.getByRole('button', { name: 'Cancel' }).click();
  await user.page.getByText('was cancelled').waitFor();
  // One that only helped stays in the pool.
  await expect.poll(() => workers.some((each) => !user.page.workers().includes(each))).toBe(true);
  await user.page.getByRole('button', { name: 'Run again' }).click();
  await status.getByText(/Octree/).waitFor();
});

test('a link makes a new project beside the user’s own, and a cut one is explained', async () => {
  const user = await openScene();
  const [own] = await user.storedDocuments();
  const link = browser.url + readFileSync(`${FROZEN}/link.txt`, 'utf8').trim();
  await user.page.goto(link.slice(0, -60));
  await alertOf(user, 'cut short');
  await user.page.goto(link);
  await user.page.waitForURL(browser.url);
  await user.page.reload();
  await user.settle();
  expect(await user.storedDocuments()).toEqual([
    expect.objectContaining({ name: 'Frozen café' }),
    own,
  ]);
  await user.menu('File', /^Test/);
  await expect.poll(() => user.page.title()).toMatch(/^Test/);
  expect(user.errors).toEqual([]);
});

test('a graph asks for the file it lacks, and saves as a graph file that opens again', async () => {
  const user = await browser.open();
  const [chooser] = await Promise.all([
    user.page.waitForEvent('filechooser'),
    user.menu('File', /Open graph/),
  ]);
  await chooser.setFiles(`${FROZEN}/graph.json`);
  await user.page.getByText('This graph needs tetrahedron.obj').waitFor();
  await user.drop(`${FROZEN}/tetrahedron.obj`);
  await user.page.getByText('This graph needs').waitFor({ state: 'detached' });
  expect(share(await user.picture(), isClay)).toBeGreaterThan(0.01);
  await user.drop(await user.download(() => user.menu('File', /Save graph/)));
  await expect.poll(async () => (await user.storedDocuments()).length).toBe(2);
  const [copy, original] = await user.storedDocuments();
  expect(copy).toEqual(original);
  expect(share(await user.picture(), isClay)).toBeGreaterThan(0.01);
});

test('a file too large for a link is named, and the bundle carries it', async () => {
  const user = await browser.open();
  const padding = randomBytes(1_700_000).toString('base64').replace(/.{80}/g, '\n# $&');
  await user.drop(
    temporaryFile('large.obj', `${readFileSync(`${FROZEN}/tetrahedron.obj`)}${padding}`),
  );
  await user.inspector.getByText('Triangles').waitFor();
  await user.settle();
  const link = await user.copyLink();
  await user.page.getByText('large.obj does not fit in a link').waitFor();
  await user.screenshot('share');
  const bundle = await user.download(() =>
    user.page.getByRole('button', { name: 'Download bundle' }).click(),
  );

  const guest = await browser.open(link);
  await guest.page.getByText('This graph needs large.obj').waitFor();
  await guest.drop(bundle);
  await guest.page.getByText('This graph needs').waitFor({ state: 'detached' });
  expect(share(await guest.picture(), isClay)).toBeGreaterThan(0.01);
});

test('a table is dropped, probed and downloaded', async () => {
  const user = await openScene();
  await user.drop(temporaryFile('points.csv', 'x;y;z\n2,5;0;0\n'));
  await user.inspector.getByRole('cell', { name: '2.5' }).waitFor();
  const pullOut = async (id) => {
    const [x, y] = await user.pointOf(id, { output: 'table' });
    await user.drag([x, y], [x + 50, y]);
  };
  await pullOut('import');
  await user.choose('probe');
  await user.wire('ball', 'field', 'probe', 'field');
  await pullOut('probe');
  await user.choose('export');
  const path = await user.download(() =>
    user.page.getByRole('button', { name: /Download/ }).click(),
  );
  expect(readFileSync(path, 'utf8')).toBe('x,y,z,distance\n2.5,0,0,2\n');
});

test('two tabs that edit one project unawares both keep their work, under two names', async () => {
  const first = await openScene({}, deafenTabs);
  const second = await User.open(first.page.context(), browser.url);
  for (const [user, radius] of [
    [first, 0.7],
    [second, 0.9],
  ]) {
    await user.select('ball');
    await user.type('Radius', radius);
    await user.storedDocuments();
  }
  await second.page.getByText('Another tab changed this project').waitFor();
  const summary = async () =>
    (await second.storedDocuments()).map(({ name, nodes }) => [name, nodes[1].params.radius]);
  expect(await summary()).toEqual([
    ['Test (copy)', 0.9],
    ['Test', 0.7],
  ]);
  await second.page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(async () => (await summary())[0][1]).not.toBe(0.9);
  expect((await summary())[0][0]).toBe('Test (copy)');
});

test.each([1, 2])('the frozen store of version %i opens whole', async (storeVersion) => {
  const user = await browser.open();
  const [store, bytes] = [
    JSON.parse(readFileSync(`tests/fixtures/version-${storeVersion}/store.json`, 'utf8')),
    readFileSync(`${FROZEN}/tetrahedron.obj`),
  ];
  await user.page.goto(`${browser.url}icon.svg`);
  await user.page.evaluate(
    async ([{ version, project, camera, hash, earlier, thumbnail, library }, content]) => {
      const done = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      sessionStorage.clear();
      await done(indexedDB.deleteDatabase('fieldwork'));
      const request = indexedDB.open('fieldwork', version);
      request.onupgradeneeded = ({ target: { result } }) => {
        result.createObjectStore('projects', { keyPath: 'id' }).put(project);
        result.createObjectStore('cameras').put(camera, project.id);
        result.createObjectStore('files').put(Uint8Array.from(content), hash);
        if (version === 1) return;
        result.createObjectStore('versions', { keyPath: ['id', 'savedAt'] }).put(earlier);
        result.createObjectStore('thumbnails').put(thumbnail, project.id);
        result.createObjectStore('library', { keyPath: 'title' }).put(library);
        result.createObjectStore('clipboard');
      };
      (await done(request)).close();
    },
    [store, [...bytes]],
  );
  await user.page.goto(browser.url);
  await user.select('mesh');
  await user.inspector.getByText('Triangles').waitFor();
  expect(await user.page.title()).toMatch(/^Frozen café/);
  expect(share(await user.picture(), isClay)).toBeGreaterThan(0.01);
  await user.keys('Control+o');
  await user.page.getByLabel('Open Frozen café').waitFor();
  expect(await user.page.getByLabel('Remove Solid').count()).toBe(storeVersion - 1);
  await user.page.getByLabel('Earlier versions').click();
  await user.page.getByText(storeVersion === 1 ? 'has none yet' : 'Frozen café, 6 nodes').waitFor();
});

test('the graph has a pixel for each of the screen’s, and the wheel zooms about the pointer', async () => {
  const user = await openScene({ deviceScaleFactor: 2 });
  expect(await user.graph.evaluate(({ width, clientWidth }) => width / clientWidth)).toBe(2);
  const point = (await user.pointOf('fat')).map(Math.round);
  const view = await user.graph.getAttribute('data-view');
  await user.page.mouse.move(...point);
  await user.page.mouse.wheel(0, -300);
  await expect.poll(() => user.graph.getAttribute('data-view')).not.toBe(view);
  expect(await user.pointOf('fat')).toEqual(point.map((value) => expect.closeTo(value, -0.5)));
  await user.page.mouse.click(...point);
  await user.inspector.getByRole('heading', { name: 'Offset' }).waitFor();
  await user.screenshot('pixel-ratio');
});
