/** The shelf, the menu, the gizmo and the outliner, by mouse. */
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { startBrowser } from '../support/browser';
import {
  ball,
  block,
  combiner,
  distanceIn,
  evaluationOf,
  shapesIn,
  wiresOf,
} from '../support/building';
import { contractGraph, hasData } from '../support/data';
import { node } from '../support/graphs';
import { Pointer } from '../support/pointing';

let browser;
beforeAll(async () => void (browser = await startBrowser('webgl2')));
afterEach(() => browser.closePages());
afterAll(() => browser.close());

async function open(nodes) {
  const user = await browser.open();
  const eye = node('eye', 'scene/camera', { position: [2, 4, 9], target: [0, 0.5, 0] });
  await user.openGraph([...nodes, eye]);
  const stored = async () => (await user.storedDocuments())[0];
  const rows = user.page.getByRole('treeitem');
  const namesOf = (found) => () =>
    found.evaluateAll((all) => all.map((row) => ' '.repeat(row.ariaLevel - 1) + row.ariaLabel));
  const selected = namesOf(user.page.getByRole('treeitem', { selected: true }));
  const row = (name) => user.page.getByRole('treeitem', { name, exact: true });
  const paramsOf = (id) => async () => (await user.node(id))?.params;
  return {
    user,
    pointer: new Pointer(user),
    stored,
    outline: namesOf(rows),
    selected,
    row,
    paramsOf,
  };
}

const show = (items) => node('viewer', 'output/viewer', {}, { items });

async function holding(user, key, action) {
  await user.page.keyboard.down(key);
  await action();
  await user.page.keyboard.up(key);
}

test('shapes come off the shelf and the menu, switch how they join, and cut when pushed into a wall', async () => {
  const { user, pointer, stored, paramsOf, selected } = await open([
    block('wall', [0, 1, -1], [4, 2, 0.5]),
    show('wall'),
  ]);
  const bar = user.page.getByRole('toolbar', { name: 'Selection' });

  await user.drag(
    await user.within(pointer.shelf.getByLabel('Sphere')),
    await pointer.placeOf([-1, 1, -0.75]),
  );
  await expect.poll(paramsOf('sphere')).toBeDefined();
  const { position, radius = 0.5 } = await paramsOf('sphere')();
  expect(position).toEqual([-1, 1, -0.75 + radius]);
  await pointer.press('Subtract', bar);
  await expect.poll(async () => distanceIn(await stored(), [-1, 1, -0.75])).toBeCloseTo(radius, 6);
  await bar.getByLabel('Blend').click();
  await user.keys('Control+a', '.', '1', 'Enter');
  await expect.poll(paramsOf('difference')).toEqual({ blend: 0.1 });

  await pointer.click([2, 0, 1], { button: 'right' });
  await user.screenshot('viewport-menu');
  await user.page.getByRole('menuitem', { name: 'Cone' }).click();
  await expect
    .poll(async () => (await paramsOf('cone')())?.position)
    .toEqual([2, expect.any(Number), 1]);

  await pointer.take('Box');
  await pointer.drag([0.5, 0.5, -0.75], [1.5, 1.5, -0.75]);
  await user.page.mouse.move(...(await pointer.placeOf([1.5, 1.5, -2.5])), { steps: 3 });
  await user.screenshot('drawing-a-box');
  await pointer.click([1.5, 1.5, -2.5]);
  await expect.poll(async () => distanceIn(await stored(), [1, 1, -1.2])).toBeCloseTo(0.5, 6);

  // The face that a cut leaves selects the cut.
  await pointer.click([-3, 0, 2]);
  await expect.poll(selected).toEqual([]);
  await user.settle();
  await pointer.click([1, 0.5, -1]);
  await expect.poll(selected).toEqual(['Box 2']);

  const before = await stored();
  await pointer.take('Torus');
  await user.keys('Escape');
  await pointer.click([-3, 0, 2]);
  await expect.poll(selected).toEqual([]);
  expect([await stored(), user.errors]).toEqual([before, []]);
});

test('several parts share a gizmo, Esc takes a drag back, Alt drags a copy, and a face is pulled', async () => {
  const parts = [
    ball('a', [-2, 0.5, 0]),
    ball('b', [0, 0.5, 0]),
    block('c', [2, 0.5, 0], [1, 1, 1]),
  ];
  const { user, pointer, stored, selected, paramsOf } = await open([
    ...parts,
    combiner('all', 'union', ['a', 'b', 'c']),
    show('all'),
  ]);
  const grip = (name) => user.within(user.page.locator(name));
  const heights = async () =>
    (await stored()).nodes.slice(0, 3).map(({ params }) => params.position[1]);

  await pointer.click([-2, 0.8, 0.4]);
  await expect.poll(selected).toEqual(['Sphere']);
  await holding(user, 'Shift', () => pointer.click([2, 0.7, 0.5]));
  await expect.poll(selected).toEqual(['Sphere', 'Box']);
  await holding(user, 'Control', () => pointer.drag([-2.8, 1.4, 0], [0.8, 0, 0.8]));
  await expect.poll(selected).toEqual(['Sphere', 'Sphere 2']);
  expect(await grip('[data-handle=center]')).toEqual(
    (await pointer.placeOf([-1, 0.5, 0])).map((each) => expect.closeTo(each, 0)),
  );

  const [x, y] = await grip('[data-handle=y] .tip');
  await user.drag([x, y], [x, y - 40]);
  await expect.poll(async () => (await heights())[0]).toBeGreaterThan(0.9);
  const raised = await heights();
  expect(raised).toEqual([raised[0], raised[0], 0.5]);

  await user.page.mouse.move(...(await grip('[data-handle=y] .tip')));
  await user.page.mouse.down();
  await user.page.mouse.move(x, y + 30, { steps: 3 });
  await expect.poll(heights).not.toEqual(raised);
  await user.keys('Escape');
  await user.page.mouse.up();
  await expect.poll(heights).toEqual(raised);
  await user.keys('Control+z');
  await expect.poll(heights).toEqual([0.5, 0.5, 0.5]);

  await holding(user, 'Alt', () => pointer.drag([2, 0.5, 0.5], [2, 0, 2]));
  await expect
    .poll(paramsOf('c2'))
    .toMatchObject({ position: [expect.closeTo(2, 1), 0.5, expect.closeTo(2, 1)] });
  expect(wiresOf(await stored()).all).toEqual(['a', 'b', 'c', 'c2']);

  const [across, , deep] = (await paramsOf('c2')()).position;
  await holding(user, 'Control', async () =>
    user.drag(await grip('[data-face="+y"]'), await pointer.placeOf([across, 2, deep])),
  );
  await expect.poll(paramsOf('c2')).toEqual({ size: [1, 2, 1], position: [across, 1, deep] });
  await user.screenshot('faces');
  await user.keys('Control+d');
  await expect.poll(async () => wiresOf(await stored()).all).toEqual(['a', 'b', 'c', 'c2', 'c3']);
  expect(user.errors).toEqual([]);
});

test('the outliner selects, renames, hides, reorders and regroups', async () => {
  const parts = [
    block('a', [0, 0.5, 0], [2, 1, 2]),
    ball('b', [0, 1, 0]),
    node('c', 'sdf/cone', { position: [0, 1.5, 0] }),
  ];
  const { user, stored, outline, row } = await open([
    ...parts,
    combiner('cut', 'difference', ['a', 'b']),
    combiner('all', 'union', ['cut', 'c']),
    show('all'),
  ]);
  const distance = (point) => async () => distanceIn(await stored(), point);
  expect(await outline()).toEqual(['Box', 'Sphere', 'Cone']);

  await row('Sphere').dblclick();
  await user.page.keyboard.type('<b>Hole');
  await user.keys('Enter');
  await user.drag(await user.within(row('<b>Hole')), await user.within(row('Cone'), 0.5, 0.9));
  await expect.poll(outline).toEqual(['Box', 'Cone', '<b>Hole']);
  await expect.poll(distance([0, 1.2, 0])).toBeCloseTo(0.3, 6);

  await row('<b>Hole').getByLabel('Hide').click();
  await expect.poll(distance([0, 1.2, 0])).toBeLessThan(0);
  await row('<b>Hole').getByLabel('Show').click();

  await row('Box').click();
  await row('<b>Hole').click({ modifiers: ['Control'] });
  await user.keys('Control+g');
  await expect.poll(outline).toEqual(['Folder', ' Box', ' <b>Hole', 'Cone']);
  await expect.poll(distance([0, 1.2, 0])).toBeLessThan(0);
  await user.drag(await user.within(row('Cone')), await user.within(row('Folder')));
  await expect.poll(outline).toEqual(['Folder', ' Box', ' <b>Hole', ' Cone']);
  await user.keys('Alt+ArrowLeft');
  await expect.poll(outline).toEqual(['Folder', ' Box', ' <b>Hole', 'Cone']);
  await user.screenshot('outliner');

  await row('Folder').click();
  await user.keys('Delete');
  await expect.poll(async () => wiresOf(await stored())).toEqual({ viewer: ['c'] });
  expect(user.errors).toEqual([]);
});

test.runIf(hasData)('a hat that is a group with two outputs is dragged with its brim', async () => {
  const user = await browser.open();
  const pointer = new Pointer(user);
  await user.drop(contractGraph('faults/group-with-two-outputs'));
  await user.page.getByRole('treeitem', { name: 'Capsule' }).waitFor();
  await user.settle();
  const hat = async () =>
    shapesIn((await evaluationOf((await user.storedDocuments())[0])).scene.field)
      .filter(({ origins }) => origins.includes('hat'))
      .map(({ width, center }) => [width, center[0]]);

  await pointer.click([0, 1, 0.2]);
  const [x, y] = await user.within(user.page.locator('[data-handle=x] .tip'));
  await user.drag([x, y], [x + 60, y]);
  await expect.poll(async () => (await hat())[0][1]).toBeGreaterThan(0.1);
  const [crown, brim] = await hat();
  expect([crown[0], brim[0], brim[1]]).toEqual([0.4, 0.66, crown[1]]);
});
