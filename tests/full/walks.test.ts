/** The two tutorials, step by step, and then a friend who opens each one's link on a phone. */
import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BACKENDS, startBrowser } from '../support/browser';
import { dataPath, hasData } from '../support/data';
import { hasFeatures } from '../support/features';
import { expectClosedManifold } from '../support/mesh-checks';
import { runNode } from '../support/nodes';
import { difference, share } from '../support/pixels';
import { Pointer } from '../support/pointing';

const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };
const isJade = (red, green, blue) => green > red + 15 && green > blue + 5;
const WALK_MS = 400_000;

describe.each(BACKENDS)('on %s', (backend) => {
  let browser;
  beforeAll(async () => (browser = await startBrowser(backend)) && browser.close);
  afterEach(() => browser.closePages());

  /** Each walk has one back end, or both with FIELDWORK_LOOK set. */
  const takes = (usual) => backend === usual || Boolean(process.env.FIELDWORK_LOOK);

  /** With FIELDWORK_LOOK set, each step waits for its picture and leaves a screenshot. */
  const looker = (user, walk) => {
    let step = 0;
    return async (name) => {
      if (!process.env.FIELDWORK_LOOK) return;
      await user.settle();
      await user.screenshot(`${walk}-${backend}-${++step}-${name}`);
    };
  };

  /** Returns the project that comes back. */
  async function changeOnPhone(owner, walk, title, values) {
    const link = await owner.copyLink();
    await owner.keys('Escape');
    const friend = await browser.open(link, PHONE);
    const look = looker(friend, `${walk}-phone`);
    const before = await friend.picture();
    await look('opened');
    await friend.inspector.getByRole('button', { name: title }).tap();
    await friend.set(values);
    expect(difference(await friend.picture(), before)).toBeGreaterThan(0.05);
    await look('changed');
    const reply = await friend.copyLink();
    await look('shared');
    expect(friend.errors).toEqual([]);
    await friend.page.close();
    await owner.page.goto(reply);
    await expect.poll(async () => (await owner.storedDocuments()).length).toBe(2);
    return (await owner.storedDocuments())[0];
  }

  if (takes('webgl2'))
    test.skipIf(!hasData || !hasFeatures('material', 'light'))(
      'an artist carves, coats, lights and exports a scan',
      async () => {
        const user = await browser.open();
        const look = looker(user, 'artist');
        const button = (name) => user.page.getByRole('button', { name });
        await user.drop(dataPath('meshes/stanford-bunny.obj'));
        await user.inspector.getByText('Triangles').waitFor();
        const pointer = new Pointer(user);
        const bar = user.page.getByRole('toolbar', { name: 'Selection' });
        const outliner = user.page.getByRole('tree');
        async function blend(width) {
          await bar.getByLabel('Blend').click();
          await user.page.keyboard.type(`${width}\n`);
        }
        async function stepBack(notches) {
          await user.page.mouse.move(...(await user.within(user.viewport, 0.7, 0.6)));
          for (let notch = 0; notch < notches; notch++) await user.page.mouse.wheel(0, 240);
        }
        await pointer.press('Octree', outliner);
        await user.set({ 'Max depth': 6 });
        await user.settle();
        await look('imported');

        await pointer.take('Sphere');
        await pointer.click([0.35, 0.75, 0.65]);
        await pointer.press('Subtract', bar);
        await blend(0.1);
        await look('carved');
        await stepBack(2);
        await pointer.draw('Box', [-1.3, 0, 1], [1.3, 0, -1], [1.3, 0.3, -1]);
        await blend(0.2);
        await look('blended');

        await pointer.press('Whole model');
        await pointer.press('Jade', bar);
        await user.settle();
        await look('coated');

        await stepBack(3);
        await user.drag(
          await user.within(user.viewport, 0.75, 0.3),
          await user.within(user.viewport, 0.8, 0.6),
        );
        await pointer.draw('Room', [-3, 0, 2.5], [6, 0, -2.5]);
        await pointer.draw('Box', [2.5, 0.2, -2], [2.5, 0.2, 1.5], [2.5, 3, 1.5]);
        await look('walled');
        await pointer.press('Whole model');
        await user.extend('bounced light', { Patches: 800 });
        await user.add('point light', { Position: [-1.5, 2.3, 1.2], Strength: 6 });
        await user.find('Bounced light');
        await button('Accept').first().waitFor();
        await look('lit');
        await button('Accept').first().click();
        await user.find('Bounced light');
        await expect.poll(() => user.statistic('Cut by planes')).toBeGreaterThan(0);
        await look('blocked');

        await user.find('Coat');
        await user.menu('File', 'Export…');
        const dialog = user.page.getByRole('dialog');
        await dialog.getByRole('radio', { name: 'Print' }).click();
        await dialog.getByRole('radio', { name: /^Only/ }).click();
        await dialog.getByLabel('Resolution').selectOption('64');
        await dialog.locator('.primary:enabled').waitFor();
        await dialog.getByLabel('Longest side').fill('80');
        await user.keys('Enter');
        const file = await user.download(() =>
          dialog.getByRole('button', { name: 'Download' }).click(),
        );
        const { outputs, stats } = await runNode('mesh/import', { file, unit: 'millimetres' });
        expectClosedManifold(outputs.mesh);
        expect(Math.max(...stats.max)).toBeCloseTo(80, 1);

        await button('Export picture').click();
        for (const [label, value] of [
          ['Width', 320],
          ['Height', 180],
          ['Samples a pixel', 1],
        ])
          await user.page.getByRole('dialog').getByLabel(label).fill(String(value));
        const picture = decode(readFileSync(await user.download(() => button('Save PNG').click())));
        expect(share(picture, isJade)).toBeGreaterThan(0.005);
        expect(share(picture, (red, green) => red > 90 && red >= green)).toBeGreaterThan(0.05);

        const { nodes } = await changeOnPhone(user, 'artist', 'Jade', { Depth: 0.2 });
        expect(nodes.find(({ id }) => id === 'translucent').params.depth).toBe(0.2);
        expect(user.errors).toEqual([]);
      },
      WALK_MS,
    );

  if (takes('webgpu'))
    test.skipIf(!hasFeatures('nav', 'crowd'))(
      'a designer blocks out two storeys, shuts a door, and sends a crowd through',
      async () => {
        const user = await browser.open();
        const look = looker(user, 'designer');
        const button = (name) => user.page.getByRole('button', { name });
        await user.menu('File', 'New project');
        const pointer = new Pointer(user);
        async function clickOut(item, ...points) {
          await pointer.take(item);
          for (const point of points) await pointer.click(point);
        }
        await pointer.draw('Room', [-8, 0, 5], [0, 0, -5]);
        await pointer.draw('Room', [8, 0, 5], [0, 0, -5]);
        for (const z of [-2, 3]) await clickOut('Doorway', [0.1, 2.4, z]);
        await pointer.draw('Box', [0.5, 2, -4.9], [7.5, 2, -4.9], [7.5, 2, -3]);
        await pointer.draw('Stairs', [5, 0.2, 0], [7, 0.2, -3], [7, 2, -3]);
        await button('Top view').click();
        await look('level');

        await clickOut('Route', [-6, 0.2, 3], [2, 2, -4]);
        await expect.poll(() => user.statistic('Length'), { timeout: 60_000 }).toBeGreaterThan(15);
        const open = await user.statistic('Length');
        await look('route');

        await clickOut('Blocking plane', [0.4, 0.2, 2], [0.4, 0.2, 4]);
        await user.find('Route');
        await expect
          .poll(() => user.statistic('Length'), { timeout: 60_000 })
          .toBeGreaterThan(open + 0.5);
        await look('shut');

        await user.extend('walking group', { Count: 8 });
        await user.extend('simulate crowd');
        await user.connectTo('viewer');
        await user.extend('walking figures');
        await user.connectTo('viewer');
        const atStart = await user.picture();
        await user.page.getByRole('slider', { name: 'Time' }).fill('9');
        expect(difference(await user.picture(), atStart)).toBeGreaterThan(0.05);
        await look('crowd');

        await user.find('Block routes');
        await user.extend('export graph');
        const graph = JSON.parse(
          readFileSync(await user.download(() => button('Download').click()), 'utf8'),
        );
        const places = new Map(graph.nodes.map(({ id, position }) => [id, position]));
        const crossings = graph.links
          .map(({ from, to }) => [places.get(from), places.get(to)])
          .filter(([a, b]) => a[0] < 0.05 !== b[0] < 0.05 && a[1] < 0.5);
        expect(new Set(crossings.map(([[, , z]]) => Math.sign(z)))).toEqual(new Set([-1]));
        await look('exported');

        const { nodes } = await changeOnPhone(user, 'designer', 'Blocking plane', {
          Position: [null, null, -2],
        });
        expect(nodes.find(({ type }) => type === 'scene/blocking-plane').params.position[2]).toBe(
          -2,
        );
        expect(user.errors).toEqual([]);
      },
      WALK_MS,
    );
});
