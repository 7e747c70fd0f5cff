/** Work that must outlive the browser's store, and tabs that share it. */
import { randomBytes } from 'node:crypto';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { hashBytes } from '$lib/core/hash';
import { unpackBundle } from '$lib/storage/bundle';
import { createLink } from '$lib/storage/link';
import { startBrowser, temporaryFile, User } from '../support/browser';
import { graphOf } from '../support/graphs';

const BALL = [
  { id: 'ball', type: 'sdf/sphere', params: { radius: 0.4 } },
  { id: 'viewer', type: 'output/viewer', inputs: { items: 'ball' } },
];
const SMALL = { viewport: { width: 900, height: 560 } };
const radiusIn = ({ nodes }) => nodes[0].params.radius;

let browser;
beforeAll(async () => (browser = await startBrowser('webgl2')));
afterEach(() => browser.closePages());
afterAll(() => browser.close());

async function withBall(prepare, options) {
  const user = await browser.open(browser.url, { ...SMALL, ...options }, prepare);
  await user.openGraph(BALL, 'Ball');
  return user;
}

async function setRadius(user, radius) {
  await user.select('ball');
  await user.type('Radius', radius);
  await user.storedDocuments();
}

const press = (user, name) => user.page.getByRole('button', { name, exact: true }).click();

test('a store that may be cleared is told of once, and a backup restores it elsewhere', async () => {
  const user = await withBall(
    () => (navigator.storage.persist = async () => !(window.wasAsked = true)),
    { isWarned: false },
  );
  const warning = user.page.getByText('may delete your projects');
  await warning.waitFor();
  await user.screenshot('storage-warning');
  expect(await user.page.evaluate(() => window.wasAsked)).toBeUndefined();
  await press(user, 'Ask it to keep them');
  await user.page.getByText('would not promise').waitFor();
  await user.drop(
    temporaryFile(
      'a.obj',
      'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n',
    ),
  );
  await user.inspector.getByText('Triangles').waitFor();
  const backup = await user.download(() => press(user, 'Back up all projects'));
  const stored = await user.storedDocuments();
  await user.page.reload();
  await user.settle();
  expect(await warning.count()).toBe(0);

  const other = await browser.open(browser.url, SMALL);
  await other.drop(backup);
  await other.page.getByText('Restored 1 project.').waitFor();
  await other.screenshot('restored');
  await other.page.getByRole('listitem', { name: 'Ball' }).getByRole('button').first().click();
  await other.page.waitForFunction(() => document.title.startsWith('Ball'));
  await other.settle();
  expect(await other.storedDocuments()).toEqual(stored);
  expect(await other.page.getByText('This graph needs').count()).toBe(0);
  expect([...user.errors, ...other.errors]).toEqual([]);
});

test('a project keeps saving to a file, also after a reload, but not over another’s change', async () => {
  // No test can answer the system's dialog, so it gives a real handle in the origin's private folder.
  const user = await withBall(() => {
    window.showSaveFilePicker = async ({ suggestedName }) =>
      (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
  });
  const useFile = (replacement) =>
    user.page.evaluate(async (text) => {
      const handle = await window.showSaveFilePicker({ suggestedName: 'Ball.fieldwork' });
      if (text) await new Blob([text]).stream().pipeTo(await handle.createWritable());
      return [...new Uint8Array(await (await handle.getFile()).arrayBuffer())];
    }, replacement);
  const radiusOnDisk = async () =>
    radiusIn((await unpackBundle(Uint8Array.from(await useFile()))).document);

  await user.menu('File', 'Keep saving to a file');
  await user.page.getByText('Saved to Ball.fieldwork', { exact: true }).waitFor();
  expect(await radiusOnDisk()).toBe(0.4);
  await user.screenshot('on-disk');
  await user.page.reload();
  await user.settle();
  await setRadius(user, 0.6);
  await expect.poll(radiusOnDisk).toBe(0.6);
  await user.page.getByText('Saved to Ball.fieldwork', { exact: true }).waitFor();

  const foreign = await useFile('from a colleague');
  await setRadius(user, 0.7);
  await user.page.getByText('was changed by something else').waitFor();
  await user.screenshot('changed-on-disk');
  expect(await useFile()).toEqual(foreign);
  await press(user, 'Replace it');
  await expect.poll(radiusOnDisk).toBe(0.7);

  await user.menu('File', 'Stop saving to the file');
  await user.page.getByLabel('File on disk').waitFor({ state: 'detached' });
  await setRadius(user, 0.8);
  await user.page.waitForTimeout(2000);
  expect([await radiusOnDisk(), user.errors]).toEqual([0.7, []]);
});

test('keys do not reach the graph behind a dialog whose focused button has gone', async () => {
  const user = await withBall();
  await user.select('ball');
  await user.menu('File', 'Projects…');
  await user.page.getByLabel('Earlier versions').click();
  await user.keys('Delete', 'Escape');
  await user.page.getByRole('dialog').waitFor({ state: 'detached' });
  expect((await user.storedDocuments())[0].nodes).toHaveLength(2);
});

describe('two tabs', () => {
  const shownRadius = (user) =>
    user.inspector.getByLabel('Radius', { exact: true }).inputValue().then(parseFloat).then(String);

  test('follow each other, in one project', async () => {
    const first = await withBall();
    const second = await User.open(first.page.context(), browser.url);
    await second.select('ball');
    await setRadius(first, 0.6);
    await expect.poll(() => shownRadius(second)).toBe('0.6');
    await setRadius(second, 0.9);
    await expect.poll(() => shownRadius(first)).toBe('0.9');
    expect((await first.storedDocuments()).map(radiusIn)).toEqual([0.9]);
    expect([...first.errors, ...second.errors]).toEqual([]);
  });
});

test('a link that is too long for today opens, and shows progress on the way', async () => {
  const bytes = new Uint8Array(randomBytes(1_200_000));
  const hash = await hashBytes(bytes);
  const large = graphOf(BALL, { name: 'Large', files: { 'notes.bin': hash } });
  const bundle = { document: large, files: new Map([[hash, bytes]]) };
  const { fragment } = createLink(bundle, 2_000_000);
  expect(fragment.length).toBeGreaterThan(1_500_000);
  // Otherwise requests are intercepted, which takes minutes with such an address.
  const user = await browser.open(browser.url + fragment, { ...SMALL, isStock: true }, () => {
    window.stages = new Set();
    new MutationObserver(() => {
      for (const bar of document.querySelectorAll('progress')) window.stages.add(bar.ariaLabel);
    }).observe(document, { childList: true, subtree: true, attributes: true });
  });
  await user.settle();
  expect(await user.page.title()).toMatch(/^Large/);
  expect(await user.page.evaluate(() => [...window.stages])).toEqual(
    expect.arrayContaining(['Unpacking the link', 'Opening “Large”', 'Preparing the picture']),
  );
});
