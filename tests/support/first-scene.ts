import { expect } from 'vitest';
import { difference, isClay, isRed, share } from './pixels';

/** The path of a first-time user, from a dropped mesh to a shared link, checked at each step. */
export async function makeFirstScene(browser, backend, meshFile) {
  const user = await browser.open();
  const { page } = user;
  await user.settle();
  expect(await page.locator('footer').innerText()).toMatch(new RegExp(backend, 'i'));

  await user.drop(meshFile);
  await page
    .locator('footer')
    .getByText(/Octree: Distances/)
    .waitFor();
  const imported = await user.picture();
  expect(share(imported, isClay)).toBeGreaterThan(0.05);

  await user.drag(
    await user.pointOf('octree', { output: 'field' }),
    await user.within(user.graph, 0.1, 0.82),
  );
  await user.choose('offset');
  await user.add('sphere');
  await user.type('Position Y', '1,3');
  await user.type('Position X', 0.6);
  await user.inspector.getByLabel('Color', { exact: true }).fill('#dd2211');
  const joined = await user.picture();
  expect(share(joined, isClay)).toBeGreaterThan(share(imported, isClay) * 0.9);
  expect(share(joined, isRed)).toBeGreaterThan(0.005);

  // The picture follows while the button is still down. It is selected first, since its ghost has a shader.
  await user.select('offset');
  await user.settle();
  const before = await user.counters();
  const [x, y] = await user.pointOf('offset', { value: 'distance' });
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y, { steps: 10 });
  const fat = await user.picture();
  await page.mouse.up();
  expect(share(fat, isClay)).toBeGreaterThan(share(joined, isClay) * 1.15);
  expect(await user.counters()).toMatchObject({
    pipelines: before.pipelines,
    workerMessages: before.workerMessages,
  });
  expect(before.pipelines * before.workerMessages).toBeGreaterThan(0);
  await user.screenshot(`first-scene-${backend}`);

  // The selection is outlined in the picture, and is neither saved nor shared.
  await page.mouse.click(...(await user.within(user.viewport, 0.2, 0.3)));
  await user.inspector.getByText('Click a node to edit it here').waitFor();
  const finished = await user.picture();
  const [document] = await user.storedDocuments();
  await page.reload();
  expect(difference(await user.picture(), finished)).toBeLessThan(0.1);

  const guest = await browser.open(await user.copyLink());
  expect(difference(await guest.picture(), finished)).toBeLessThan(0.1);
  expect(await guest.storedDocuments()).toEqual([document]);
  expect([...user.errors, ...guest.errors]).toEqual([]);
}
