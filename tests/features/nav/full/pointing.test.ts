/** Routes and planes by mouse alone, with the actions counted. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { startBrowser } from '../../../support/browser';
import { dataPath, hasData } from '../../../support/data';
import { hasFeatures } from '../../../support/features';
import { evaluate, node, viewer } from '../../../support/graphs';
import { share } from '../../../support/pixels';
import { overlapsIn } from '../../../support/layouts';
import { Pointer } from '../../../support/pointing';
import { crossesInPlan, lineOf, TWO_DOORS, wiresOf } from '../support/pointed';

let browser, user;
beforeAll(async () => (browser = await startBrowser('webgl2')) && browser.close);
afterEach(async () => {
  await browser.closePages();
  expect(user.errors).toEqual([]);
});

const stored = async () => (await user.storedDocuments())[0];
const goalLabel = () => user.page.locator('[data-label=Goal]').first();
const shownLength = async () => Number(/: ([\d.]+) m/.exec(await goalLabel().textContent())?.[1]);

/** The ends of a plane's foot, as X and Z. */
function footOf({ params: { position, rotation, width } }) {
  const turn = (rotation[1] * Math.PI) / 180;
  return [-0.5, 0.5].map((side) => [
    position[0] + side * width * Math.cos(turn),
    position[2] - side * width * Math.sin(turn),
  ]);
}

test.skipIf(!hasData)('dungeon.obj has a route with one corridor shut in 15 actions', async () => {
  const file = dataPath('meshes/dungeon.obj');
  user = await browser.open();
  const pointer = new Pointer(user);
  async function draw(item, ...points) {
    await pointer.take(item);
    for (const point of points) await pointer.click(point);
  }
  await pointer.act(() => user.drop(file));
  await user.page.getByText(/dungeon.obj measures 74.3 × 40.2 × 98.9/).waitFor();
  await pointer.act(() => user.page.getByRole('button', { name: 'Use as a level' }).last().click());
  await user.page.getByRole('slider', { name: 'Section position' }).waitFor();
  const isWalkable = (red, green, blue) => green > red + 25 && blue > red + 25;
  expect(share(await user.picture(), isWalkable)).toBeGreaterThan(0.005);
  await user.screenshot('dungeon-level');
  await pointer.press('Top view');
  await user.settle();

  await draw('Route', [20, 10, -52], [42, 10, 0]);
  await expect.poll(shownLength, { timeout: 60_000 }).toBeGreaterThan(80);
  const open = await shownLength();
  await user.settle();

  // The dungeon has one way between any two rooms, so only a plane that leaves a gap leaves a route.
  await draw('Blocking plane', [-1, 10, -22], [13, 10, -22]);
  await expect.poll(shownLength, { timeout: 60_000 }).toBeGreaterThan(open + 1);
  await draw('Blocking plane', [26, 10, -6], [26, 10, 6]);
  await goalLabel().getByText('out of reach').waitFor();
  await user.settle();
  await user.screenshot('dungeon-shut');

  const document = await stored();
  const states = await evaluate(document, async () => readFileSync(file));
  const [line, planes] = [
    lineOf(states, 'route'),
    document.nodes.filter(({ type }) => type === 'scene/blocking-plane'),
  ];
  expect(planes.map((plane) => crossesInPlan(line, ...footOf(plane)))).toEqual([false, false]);
  expect(line.at(-1)[0]).toBeCloseTo(25.5, 0);
  expect([document.name, states.has('octree'), overlapsIn(document)]).toEqual([
    'dungeon',
    false,
    [],
  ]);
  expect(pointer.actions).toBeLessThanOrEqual(15);
});

test.skipIf(!hasData)('a route through a shut door says so, and one click mends it', async () => {
  user = await browser.open();
  await user.drop(join(dataPath('..'), 'graphs/faults/door-ignored.json'));
  await user.page.getByText('The path passes through "Blocking plane"').waitFor();
  await user.settle();
  await user.screenshot('door-ignored');
  await user.page.getByRole('button', { name: 'Make the plane block it' }).click();
  await expect.poll(async () => wiresOf(await stored(), 'landmarks', 'graph')).toEqual(['block']);
  await user.settle();
  expect(await user.page.getByText('The path passes through').count()).toBe(0);
});

test('new nodes do their job at once: a plane cuts, and a route begins on the ground', async () => {
  user = await browser.open();
  const pointer = new Pointer(user);
  const far = node('far', 'sdf/transform', { position: [30, 0, 0] }, { field: 'level' });
  await user.openGraph([...TWO_DOORS, far, viewer(['far'])]);
  await user.add('blocking plane');
  await expect.poll(async () => (await user.node('blocking-plane'))?.params.geometry).toBe(true);
  await user.settle();
  await user.screenshot('artist-plane');
  await user.keys('Control+z');
  await expect.poll(() => user.node('blocking-plane')).toBeUndefined();

  await user.add('route');
  await expect.poll(shownLength, { timeout: 60_000 }).toBeGreaterThan(6);
  await user.page.mouse.click(...(await user.within(user.page.locator('[data-handle=Goal]'))));
  await pointer.click([32, 0, 2]);
  await expect.poll(async () => (await user.node('route')).params.goal).toEqual([32, 0, 2]);
  await user.settle();
  await user.screenshot('palette-route');
  await user.keys('Control+z', 'Control+z');
  await expect.poll(async () => (await stored()).nodes.length).toBe(5);
});

test.skipIf(!hasData || !hasFeatures('terrain'))('two clicks put a route on roads', async () => {
  user = await browser.open();
  await user.drop(dataPath('roads/edinburgh.geojson'));
  await user.page.getByText('Tertiary').waitFor();
  await user.settle();
  await new Pointer(user).take('Route');
  for (const across of [0.42, 0.58])
    await user.page.mouse.click(...(await user.within(user.viewport, across, 0.5)));
  await goalLabel()
    .getByText(/: [\d.]+ k?m/)
    .waitFor();
  expect(wiresOf(await stored(), 'road-graph', 'roads')).toEqual(['roads']);
  await user.settle();
  await user.screenshot('roads-route');
});
