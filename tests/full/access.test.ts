import AxeBuilder from '@axe-core/playwright';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { createLink } from '$lib/storage/link';
import { startBrowser } from '../support/browser';
import { hasFeatures } from '../support/features';
import { graphOf } from '../support/graphs';
import { share } from '../support/pixels';

const NODES = [
  { id: 'ball', type: 'sdf/sphere', label: 'Orange', params: { color: '#f2a65a' } },
  { id: 'fat', type: 'sdf/offset', inputs: { field: 'ball' } },
  { id: 'view', type: 'output/viewer', inputs: { items: 'fat' } },
  { id: 'note', type: 'graph/note', params: { text: 'Try another radius.' } },
];

let browser;
beforeAll(async () => {
  browser = await startBrowser('webgl2');
});
afterEach(() => browser.closePages());
afterAll(() => browser.close());

const linkTo = (nodes) =>
  browser.url +
  createLink({
    document: graphOf(nodes, { name: 'A long name for a small ball' }),
    files: new Map(),
  }).fragment;

async function expectAccessible({ page }, where) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${where}: ${id} ${html.slice(0, 120)}`));
  expect.soft(serious).toEqual([]);
}

/** The controls that stick out of the window, or that another lies on. */
const misplacedControls = ({ page }) =>
  page.evaluate(() =>
    [...document.querySelectorAll('header :is(button, input), .toolbar button, nav button')]
      .filter((control) => {
        const { left, right, top, height, width } = control.getBoundingClientRect();
        const isCovered = (x) => !control.contains(document.elementFromPoint(x, top + height / 2));
        return (
          width > 0 &&
          (left < 0 || right > innerWidth || isCovered(left + 2) || isCovered(right - 2))
        );
      })
      .map((control) => control.ariaLabel ?? control.textContent),
  );

test('axe finds nothing serious in the editor, its menus or its dialogs', async () => {
  const user = await browser.open(linkTo(NODES));
  await user.settle();
  await expectAccessible(user, 'start');
  await user.select('ball');
  await expectAccessible(user, 'inspector');
  for (const keys of ['Space', 'Control+k', 'Control+g', '?', 'F1', 'Control+o']) {
    await user.graph.press(keys);
    await user.page.getByRole('dialog').waitFor();
    await expectAccessible(user, keys);
    if (keys === 'F1') await user.screenshot('node-help');
    await user.keys('Escape');
    await user.page.getByRole('dialog').waitFor({ state: 'detached' });
  }
  for (const name of ['Edit', 'Examples', 'Share']) {
    await user.page.getByRole('button', { name, exact: true }).click();
    await user.page
      .getByText({ Edit: 'Duplicate', Examples: 'Maze race', Share: 'Copy link' }[name])
      .waitFor();
    await expectAccessible(user, name);
    await user.keys('Escape');
  }
});

test('the guide is there on a first visit alone', async () => {
  const user = await browser.open(linkTo(NODES));
  const guide = user.page.getByLabel('Guide');
  for (const name of ['Next', 'Next', 'Next', 'Done'])
    await guide.getByRole('button', { name }).click();
  await user.page.reload();
  await user.viewport.waitFor();
  expect(await guide.count()).toBe(0);
});

test.each([
  [768, 1024],
  [1024, 768],
])('the layout holds on a tablet of %i by %i', async (width, height) => {
  const user = await browser.open(linkTo(NODES), {
    viewport: { width, height },
    hasTouch: true,
    isMobile: true,
  });
  await user.page.touchscreen.tap(...(await user.pointOf('ball')));
  await user.settle();
  await user.screenshot(`tablet-${width}`);
  expect(share(await user.picture(), (red, _, blue) => red > 1.5 * blue)).toBeGreaterThan(0.03);
  expect(await misplacedControls(user)).toEqual([]);
});

test('a link opens readably on a phone, where a value can be changed', async () => {
  const user = await browser.open(linkTo(NODES), {
    viewport: { width: 375, height: 667 },
    hasTouch: true,
    isMobile: true,
  });
  await user.page.getByText('Try another radius.').waitFor();
  await user.settle();
  await user.screenshot('phone');
  expect(await misplacedControls(user)).toEqual([]);
  await expectAccessible(user, 'phone');
  const shelf = user.page.getByRole('toolbar', { name: 'Shelf' });
  await shelf.getByLabel('Shapes to place').tap();
  await user.screenshot('phone-shelf');
  await shelf.getByLabel('Cone').tap();
  await user.page.touchscreen.tap(...(await user.within(user.viewport, 0.25, 0.7)));
  await expect.poll(() => user.node('cone')).toBeDefined();
  await user.inspector.getByRole('button', { name: 'All nodes' }).tap();
  await user.inspector.getByRole('button', { name: 'Orange' }).tap();
  await user.type('Radius', 0.7);
  expect((await user.node('ball')).params.radius).toBe(0.7);
  await user.screenshot('phone-values');
  await user.page.getByRole('button', { name: 'Graph', exact: true }).tap();
  await user.settle();
  await user.screenshot('phone-graph');
  expect([await misplacedControls(user), user.errors]).toEqual([[], []]);
});

test.skipIf(!hasFeatures('material'))(
  'a link to very heavy work asks first, and again after a reload',
  async () => {
    const user = await browser.open(
      linkTo([
        { id: 'layer', type: 'material/preset' },
        {
          id: 'measure',
          type: 'material/measure',
          params: { photons: 1e8 },
          inputs: { material: 'layer' },
        },
      ]),
    );
    const question = user.page.getByText(/looks very heavy: Photons of .Measure material./);
    await question.waitFor();
    await user.page.waitForURL(browser.url);
    await user.page.reload();
    await question.waitFor();
    expect(await user.page.locator('progress').count()).toBe(0);
    await user.page.getByRole('button', { name: 'Run it' }).click();
    await user.page.locator('footer progress').waitFor();
  },
);
