import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { sourceIds } from '$lib/graph/document';
import { startBrowser, User } from '../support/browser';
import { ballDistances, distancesOf } from '../support/graphs';

const CHAIN = [
  {
    id: 'ball',
    type: 'sdf/sphere',
    params: { radius: 0.5, position: [0, 0, 0] },
    position: [0, 0],
  },
  {
    id: 'fat',
    type: 'sdf/offset',
    params: { distance: 0.1 },
    inputs: { field: 'ball' },
    position: [260, 0],
  },
  { id: 'view', type: 'output/viewer', inputs: { items: 'fat' }, position: [560, 0] },
  { id: 'loose', type: 'sdf/offset', params: { distance: 0.2 }, position: [260, 130] },
];

let browser;
beforeAll(async () => {
  browser = await startBrowser('webgl2');
});
afterEach(() => browser.closePages());
afterAll(() => browser.close());

async function openChain(options, prepare) {
  const user = await browser.open(browser.url, options, prepare);
  await user.openGraph(CHAIN);
  return user;
}
const saved = async (user) => (await user.storedDocuments())[0];
const expectBall = (user, radius) =>
  expect.poll(async () => distancesOf(await saved(user))).toEqual(ballDistances(radius));
const between = (from, to) => from.map((value, axis) => (value + to[axis]) / 2);
const wireMiddle = async (user, source, target, input) =>
  between(await user.pointOf(source, { output: 'field' }), await user.pointOf(target, { input }));
const viewOf = async (user) => (await user.graph.getAttribute('data-view')).split(' ').map(Number);

test('insert, bypass, dissolve, duplicate and reroute are each one undo step', async () => {
  const user = await openChain();
  const start = await saved(user);
  await user.drag(await user.pointOf('loose'), await wireMiddle(user, 'fat', 'view', 'items'));
  await expectBall(user, 0.8);
  await user.keys('f', 'Escape', 'f');
  await user.select('fat');
  await user.keys('m');
  await expectBall(user, 0.7);
  await user.screenshot('bypassed');
  await user.select('loose');
  await user.keys('Control+d');
  await expect.poll(async () => (await user.node('loose2'))?.inputs).toEqual({ field: ['fat'] });
  await user.page.mouse.click(...(await user.pointOf('loose')), { button: 'right' });
  await user.choose('reconnect', 'Commands for the selection');
  expect(sourceIds(await user.node('view'))).toEqual(['fat', 'loose2']);
  await user.page.mouse.dblclick(...(await wireMiddle(user, 'ball', 'fat', 'field')));
  expect(sourceIds(await user.node('fat'))).toEqual(['reroute']);

  await user.keys(...Array(5).fill('Control+z'));
  expect(await saved(user)).toEqual(start);
  expect(await user.page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);
  expect(user.errors).toEqual([]);
});

test('frames carry their nodes, names and notes stay text, and Find goes to them', async () => {
  const user = await openChain();
  const markup = '<img src=x onerror=alert(1)> ${x} */';
  await user.select('ball');
  await user.keys('F2');
  await user.page.keyboard.type(`${markup}\n`);
  await user.inspector.getByRole('heading', { name: markup }).waitFor();
  await user.keys('Shift+ArrowRight', 'Control+j');
  await user.page.keyboard.type('Shapes\n');
  await user.keys('Control+a', 'f', 'Escape');
  const from = await user.pointOf('frame');
  await user.drag(from, [from[0] + 40, from[1]]);
  const shifts = (await saved(user)).nodes
    .slice(0, 4)
    .map(({ position }, index) => position[0] - CHAIN[index].position[0]);
  expect(shifts).toEqual([shifts[0], shifts[0], 0, 0]);
  expect(shifts[0]).toBeGreaterThan(30);
  const { width } = (await user.node('frame')).params;
  const grip = await user.pointOf('frame', { grip: true });
  await user.drag(grip, [grip[0] + 20, grip[1]]);
  expect((await user.node('frame')).params.width).toBeGreaterThan(width + 15);

  await user.keys('n');
  await user.page.keyboard.type(`Mind the walrus\n${markup}`);
  await user.keys('Escape', 'l');
  await expect.poll(async () => (await user.node('frame')).params.width).toBeLessThan(width);
  await user.screenshot('frame-and-note');
  await user.keys('Escape', 'Control+f');
  await user.choose('walrus', 'Find a node');
  expect(await user.inspector.getByLabel('Text', { exact: true }).inputValue()).toContain(markup);
  expect([await user.page.locator('img[src=x]').count(), user.errors]).toEqual([0, []]);
});

test('a group is made, entered, edited, kept, and used in another project and another tab', async () => {
  const user = await openChain();
  await user.select('fat');
  await user.keys('Control+g');
  await user.page.getByLabel('Group name').fill('Grow');
  await user.screenshot('group-dialog');
  await user.keys('Enter');
  await user.type('Distance', 0.3);
  await expectBall(user, 0.8);

  await user.page.mouse.dblclick(...(await user.pointOf('grow')));
  await user.select('fat', 'grow');
  await user.inspector.getByText('Set on the group’s node').waitFor();
  await user.screenshot('inside-group');
  await user.inspector.getByLabel('Offer Distance on the group').click();
  await expectBall(user, 0.6);
  await user.page.getByLabel('Groups entered').getByRole('button', { name: 'Test' }).click();
  await user.inspector.getByRole('button', { name: 'Keep in the library' }).click();
  await user.page.getByText('“Grow” is in your library.').waitFor();
  await user.select('ball');
  await user.keys('Control+c');

  const other = await User.open(user.page.context(), browser.url);
  await other.menu('File', 'New project');
  await other.page.waitForFunction(() => document.title.startsWith('Untitled'));
  await other.page.mouse.move(...(await other.within(other.graph, 0.05, 0.3)));
  await other.keys('Control+v');
  await other.inspector.getByRole('heading', { name: 'Sphere' }).waitFor();
  await other.keys('e');
  await other.choose('grow');
  await other.inspector.getByRole('heading', { name: 'Grow' }).waitFor();
  await other.keys('c');
  await other.choose('viewer', 'Choose an input');
  await expectBall(other, 0.6);

  // A click on the shape finds the group that holds its maker.
  await other.keys('Escape');
  await other.viewport.press('f');
  await other.settle();
  for (const title of ['Sphere', 'Grow']) {
    await other.page.mouse.click(...(await other.within(other.viewport, 0.54, 0.56)));
    await other.inspector.getByRole('heading', { name: title }).waitFor();
  }
  await other.graph.press('Control+Shift+g');
  await expectBall(other, 0.6);
  expect([(await saved(other)).groups, user.errors, other.errors]).toEqual([undefined, [], []]);
});

test('a graph is built with the keyboard alone, with Cmd on a Mac', async () => {
  const user = await browser.open(browser.url, {}, () =>
    Object.defineProperty(navigator, 'platform', { value: 'MacIntel' }),
  );
  await user.keys('Meta+k');
  await user.page.getByText('⌘O').waitFor();
  await user.choose('new project', 'Commands');
  await user.page.waitForFunction(() => document.title.startsWith('Untitled'));
  while (!(await user.graph.evaluate((canvas) => canvas === document.activeElement)))
    await user.keys('Tab');
  await user.keys('Space');
  await user.choose('sphere');
  await user.keys('Enter');
  await user.page.keyboard.type('1/4\n');
  await user.keys('Escape', 'e');
  await user.choose('offset');
  await user.keys('Enter');
  await user.page.keyboard.type('0,5\n');
  await user.keys('Escape', 'c');
  await user.choose('viewer', 'Choose an input');
  await user.keys('ArrowLeft', 'Alt+ArrowDown', 'Alt+ArrowDown', 'Meta+z');
  const { nodes } = await saved(user);
  expect(nodes.map((node) => [node.id, node.params, sourceIds(node)])).toEqual([
    ['viewer', {}, ['offset']],
    ['sphere', { radius: 0.25 }, []],
    ['offset', { distance: 0.5 }, ['sphere']],
  ]);
  expect(nodes[1].position[1]).toBe(nodes[2].position[1]);
});

test('nodes have thumbnails, sockets show their values, and the minimap leads back', async () => {
  const user = await openChain();
  await expect.poll(() => user.graph.getAttribute('data-pictures')).toBe('2');
  await user.page.mouse.move(...(await user.pointOf('view', { input: 'items' })));
  await user.page.getByRole('tooltip').getByText('1 shape, 1.2 × 1.2 × 1.2').waitFor();
  await user.screenshot('socket-value');

  const minimap = user.page.locator('.minimap');
  expect(await minimap.count()).toBe(0);
  const [left, top, zoom] = await viewOf(user);
  // Two fingers on a trackpad scroll on both axes, and a pinch comes with Ctrl.
  await user.page.mouse.wheel(900, 12);
  await expect.poll(() => viewOf(user)).toEqual([left + 900 / zoom, top + 12 / zoom, zoom]);
  await minimap.click();
  expect((await viewOf(user))[0]).toBeCloseTo(left, -1.5);
  await user.page.mouse.move(...(await user.within(user.graph)));
  await user.page.keyboard.down('Control');
  await user.page.mouse.wheel(0, -10);
  await expect.poll(async () => (await viewOf(user))[2]).toBeCloseTo(zoom * Math.exp(0.1));
});

test('fingers move a node, and pinch the graph and the viewport', async () => {
  const user = await openChain({ hasTouch: true });
  const session = await user.page.context().newCDPSession(user.page);
  async function touch(...frames) {
    for (const [index, points] of [...frames, []].entries()) {
      const type = index === 0 ? 'touchStart' : index === frames.length ? 'touchEnd' : 'touchMove';
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([x, y], id) => ({ x, y, id })),
      });
    }
  }
  const [x, y] = await user.pointOf('ball');
  await touch([[x, y]], [[x, y + 20]], [[x, y + 40]]);
  const { position } = await user.node('ball');
  expect(position[1]).toBeGreaterThan(30);

  const zoom = (await viewOf(user))[2];
  await touch(
    [
      [x, y + 40],
      [x + 200, y + 40],
    ],
    [
      [x + 25, y + 40],
      [x + 175, y + 40],
    ],
    [
      [x + 50, y + 40],
      [x + 150, y + 40],
    ],
  );
  await expect.poll(async () => (await viewOf(user))[2]).toBeCloseTo(zoom / 2);
  expect((await user.node('ball')).position).toEqual(position);

  const before = await user.picture();
  await touch(
    [
      [300, 200],
      [400, 200],
    ],
    [
      [280, 200],
      [420, 200],
    ],
    [
      [250, 200],
      [450, 200],
    ],
  );
  expect((await user.picture()).data).not.toEqual(before.data);
});
