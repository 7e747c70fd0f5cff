/** The palette, empty inputs, units, names, tooltips and notices, as a user meets them. */
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { sourceIds } from '$lib/graph/document';
import '$nodes/registry';
import { startBrowser } from '../support/browser';
import { hasFeatures } from '../support/features';
import { faultsOf } from '../support/layouts';

let browser;
beforeAll(async () => (browser = await startBrowser('webgpu')));
afterEach(() => browser.closePages());
afterAll(() => browser.close());

const saved = async (user) => (await user.storedDocuments())[0];
const optionNamed = (user, name) =>
  user.page.getByRole('dialog').getByRole('option', { name }).first();

test('by mouse alone, nodes are found, shown, filled and kept in view', async () => {
  const user = await browser.open();
  const { page } = user;
  const openPalette = () => page.getByRole('button', { name: 'Add node' }).click();
  await openPalette();
  expect(await optionNamed(user, /./).innerText()).toMatch(/^Sphere/);
  await optionNamed(user, /^Box/).click();
  await openPalette();
  expect(await optionNamed(user, /./).innerText()).toMatch(/^Box/);
  await page.getByRole('button', { name: 'Change and repeat' }).click();
  await optionNamed(user, /^Shell/).click();
  expect(sourceIds(await user.node('viewer'))).toEqual(['shell']);

  await openPalette();
  await optionNamed(user, /^Difference/).click();
  await page.mouse.click(...(await user.pointOf('difference', { input: 'fields' })));
  await page.getByRole('option', { name: /^Box new/ }).click();
  expect(sourceIds(await user.node('difference'))).toEqual(['box2']);
  await user.inspector.getByRole('heading', { name: 'Box 2' }).waitFor();

  const [left, top] = await user.within(user.graph, 0.97, 0.93);
  await page.mouse.dblclick(left, top);
  await user.choose('note');
  const [x, y] = await user.pointOf('note', { grip: true });
  const under = await page.evaluate((at) => document.elementFromPoint(...at).ariaLabel, [x, y]);
  expect([under, faultsOf(await saved(user)), user.errors]).toEqual(['Node graph', [], []]);
});

test('lengths carry the unit, buttons have tips, and a notice goes with its project', async () => {
  const user = await browser.open();
  const { page } = user;
  await user.add('sphere', { Radius: '25 cm' });
  const radius = user.inspector.getByLabel('Radius', { exact: true });
  expect(await radius.inputValue()).toBe('0.25 m');
  await page.getByRole('button', { name: 'Metres' }).click();
  await optionNamed(user, /^Inches/).click();
  await expect.poll(() => radius.inputValue()).toBe('0.25 in');
  expect(await user.inspector.getByLabel('Roughness', { exact: true }).inputValue()).toBe('0.5');

  await page.getByRole('button', { name: 'Undo' }).hover();
  expect(await page.getByRole('tooltip').innerText()).toMatch(/^Undo\s+Ctrl\+Z$/);
  await page.mouse.move(0, 0);
  await page.getByRole('button', { name: 'Add node' }).focus();
  await user.keys('Tab');
  expect(await page.getByRole('tooltip').innerText()).toMatch(/^Lay out\s+L$/);

  await user.add('shell');
  await user.wire('viewer', 'scene', 'shell', 'field');
  const alert = page.getByRole('alert');
  expect(await alert.innerText()).toContain('"Viewer" gives a scene');
  expect((await alert.boundingBox()).y).toBeGreaterThan((await user.graph.boundingBox()).y + 60);
  await user.menu('File', 'New project');
  await alert.waitFor({ state: 'detached' });
  expect(user.errors).toEqual([]);
});

test.skipIf(!hasFeatures('material'))(
  'jade goes on by name, shows, and is one step to undo',
  async () => {
    const user = await browser.open(undefined, { viewport: { width: 700, height: 480 } });
    await user.add('sphere');
    const before = await saved(user);
    await user.add('jade');
    await expect.poll(async () => sourceIds(await user.node('viewer'))).toEqual(['coat']);
    await user.keys('Escape');
    const { data, width, height, channels } = await user.picture();
    const [red, green] = data.subarray(channels * ((height >> 1) * width + (width >> 1)));
    expect(green).toBeGreaterThan(1.3 * red);
    await user.keys('Control+z');
    expect([await saved(user), user.errors]).toEqual([before, []]);
  },
);
