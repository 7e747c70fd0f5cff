/** What a first-time user does, on both back ends and with a real scan. */
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BACKENDS, startBrowser, temporaryFile } from '../support/browser';
import { dataPath, hasData } from '../support/data';
import { makeFirstScene } from '../support/first-scene';
import { difference, isGreen, isRed, share } from '../support/pixels';

describe.each(BACKENDS)('on %s', (backend) => {
  let browser;
  beforeAll(async () => (browser = await startBrowser(backend)) && browser.close);
  afterEach(() => browser.closePages());

  test.skipIf(!hasData)(
    'a dropped mesh is offset, joined, dragged, reloaded and shared',
    async () => {
      await makeFirstScene(browser, backend, dataPath('meshes/stanford-bunny.obj'));
    },
  );

  if (backend === 'webgpu')
    test('an OBJ shows the colours of its MTL, as a field and as a mesh', async () => {
      const user = await browser.open();
      const corners = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 0.5 0.5 0\n';
      const faces = 'usemtl red\nf 1 3 5 2\nf 1 2 4\nf 1 4 3\nf 2 5 4\nusemtl green\nf 5 3 4\n';
      await user.drop(
        temporaryFile('two.obj', `mtllib two.mtl\n${corners}${faces}`),
        temporaryFile('two.mtl', 'newmtl red\nKd 0.8 0 0\nnewmtl green\nKd 0 0.8 0\n'),
      );
      await user.inspector.getByText('Triangles').waitFor();
      const asField = await user.picture();
      await user.wire('import', 'mesh', 'viewer', 'items', 0);
      const asMesh = await user.picture();
      for (const isColored of [isRed, isGreen]) {
        expect(share(asMesh, isColored)).toBeGreaterThan(0.01);
        expect(share(asField, isColored) / share(asMesh, isColored)).toBeCloseTo(1, 0.7);
      }
      expect(user.errors).toEqual([]);
    });

  if (backend === 'webgl2')
    test('the camera orbits, pans, zooms, flies and frames, and an idle viewport draws nothing', async () => {
      const user = await browser.open();
      const { mouse, keyboard } = user.page;
      await user.openGraph([
        { id: 'ball', type: 'sdf/sphere', params: { color: '#ff0000' } },
        {
          id: 'behind',
          type: 'sdf/sphere',
          params: { color: '#00ff00', radius: 0.2, position: [-0.4, -0.28, -0.75] },
        },
        { id: 'viewer', type: 'output/viewer', inputs: { items: ['ball', 'behind'] } },
      ]);
      const redShare = async () => share(await user.picture(), isRed);
      const [x, y] = await user.within(user.viewport);
      const framed = await redShare();
      expect(share(await user.picture(), isGreen)).toBe(0);

      await mouse.click(x - 300, y);
      await mouse.wheel(0, 300);
      const far = await redShare();
      expect(far).toBeLessThan(0.7 * framed);
      await mouse.down({ button: 'right' });
      await keyboard.press('w', { delay: 500 });
      await mouse.up({ button: 'right' });
      expect(await redShare()).toBeGreaterThan(1.2 * far);
      await user.drag([x - 290, y], [x + 390, y], { button: 'right' });
      expect(await redShare()).toBe(0);
      await keyboard.press('f');
      expect(await redShare()).toBeCloseTo(framed, 4);

      await user.page.getByLabel('Fly camera').click();
      await mouse.move(x, y);
      await mouse.wheel(0, -300);
      await user.page.getByLabel('Fly camera').getByText('1.4×').waitFor();
      await user.drag([x - 250, y], [x + 250, y]);
      expect(await redShare()).toBe(0);
      await user.drag([x + 250, y], [x - 250, y]);
      await keyboard.press('Escape');
      await user.drag([x - 200, y], [x + 200, y]);
      expect(share(await user.picture(), isGreen)).toBeGreaterThan(0.003);

      const { draws } = await user.counters();
      await user.page.waitForTimeout(400);
      expect((await user.counters()).draws).toBe(draws);
      expect(user.errors).toEqual([]);
    });

  test('the octree says where it ran', async () => {
    const user = await browser.open();
    await user.openGraph([
      { id: 'mesh', type: 'mesh/icosphere' },
      { id: 'octree', type: 'sdf/octree', params: { maxDepth: 5 }, inputs: { mesh: 'mesh' } },
      { id: 'viewer', type: 'output/viewer', inputs: { items: 'octree' } },
    ]);
    await user.select('octree');
    const onCpu = await user.picture();
    await user.inspector.getByRole('definition').getByText('CPU').waitFor();
    await user.inspector.getByLabel('Compute', { exact: true }).selectOption('gpu');
    const told =
      backend === 'webgpu'
        ? user.inspector.getByRole('definition').getByText('GPU')
        : user.inspector.getByText('no WebGPU adapter');
    await told.waitFor();
    expect(difference(await user.picture(), onCpu)).toBeLessThan(0.05);
  });
});
