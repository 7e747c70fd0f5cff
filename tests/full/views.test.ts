/** Orthographic views, sections, ghosts and comparisons: in the renderer, and then in the editor. */
import { beforeAll, describe, expect, test } from 'vitest';
import { DEFAULT_CAMERA, project } from '$lib/scene/camera';
import { guideColor, GuideWriter } from '$lib/scene/guides';
import { EMPTY_SCENE } from '$lib/scene/scene';
import { BACKENDS, startBrowser } from '../support/browser';
import { node } from '../support/graphs';
import { startHarness } from '../support/harness';
import { colorAt, isClay, isGreen, pixelAt, share } from '../support/pixels';
import { Pointer } from '../support/pointing';
import { blocksField, blocksMesh, ROOM } from '../support/rooms';

const SIZE = [120, 80];
const BARE = { ...EMPTY_SCENE, ground: false };
/** The picture is eight units high. */
const FRONT = {
  target: [0, 0, 0],
  distance: 4,
  fieldOfView: 90,
  yaw: 0,
  pitch: 0,
  isOrthographic: true,
};
const TOP = { ...FRONT, pitch: 90 };

const scenesOf = (blocks) => [
  { ...BARE, field: blocksField(blocks) },
  { ...BARE, meshes: [blocksMesh(blocks)] },
];

function dotsAt(...points) {
  const writer = new GuideWriter();
  for (const point of points) writer.stroke(point, point, guideColor('#00ff00'), 5);
  return { ...writer.finish(0), box: { min: points[0], max: points[0] } };
}

describe.each(BACKENDS)('on %s', (backend) => {
  let harness;
  beforeAll(async () => (harness = await startHarness(backend)) && harness.close);
  const draw = (view, samples) => harness.call('draw', { size: SIZE, ...view }, samples);

  test('parallel rays show near and far at one size, and hide what is behind', async () => {
    // One is nearer than a perspective camera would stand.
    const cubes = [
      [
        [-4, -1, 6],
        [-2, 1, 8],
      ],
      [
        [2, -1, -9],
        [4, 1, -7],
      ],
    ];
    const overlays = [dotsAt([3, 0, -6], [-3, 0, 5])];
    for (const scene of scenesOf(cubes)) {
      const picture = await draw({ scene, camera: FRONT });
      expect(share(picture, isClay)).toBeCloseTo(8 / (8 * 12), 3);
      const guided = await draw({ scene: { ...scene, overlays }, camera: FRONT });
      expect([3, -3].map((x) => isGreen(...pixelAt(guided, 0.5 + x / 12, 0.5)))).toEqual([
        true,
        false,
      ]);
    }
  });

  test.each(['shaded', 'traced'])(
    'a section caps the walls and lets the light in, %s',
    async (mode) => {
      const view = { camera: TOP, look: { mode } };
      const section = { normal: [0, 1, 0], offset: 2.3 };
      const lowered = ROOM.toSpliced(1, 1).map(([min, [x, y, z]]) => [
        min,
        [x, Math.min(y, 2.3), z],
      ]);
      const meanIn = (picture) => {
        const reds = Array.from(
          { length: 1600 },
          (_, at) =>
            colorAt(picture, TOP, [(at % 40) / 10 - 2, 0, Math.floor(at / 40) / 10 - 2])[0],
        );
        return reds.reduce((sum, red) => sum + red) / reds.length;
      };
      for (const [index, scene] of scenesOf(ROOM).entries()) {
        const overlays = mode === 'shaded' ? [dotsAt([0, 2.6, 0])] : [];
        const cut = await draw({ ...view, scene: { ...scene, overlays }, section }, 2);
        const isCap = (red, green) => red > 1.3 * green;
        expect(share(cut, (...color) => color[0] > 60 && isCap(...color))).toBeCloseTo(
          (36 - 25) / 96,
          1,
        );
        expect(isCap(...colorAt(cut, TOP, [2.75, 0, 0]))).toBe(true);
        if (mode === 'shaded') expect(share(cut, isGreen)).toBe(0);
        // The same walls, built that low, are lit alike.
        const built = await draw({ ...view, scene: scenesOf(lowered)[index] }, 2);
        expect(Math.abs(meanIn(cut) / meanIn(built) - 1)).toBeLessThan(0.08);
      }
    },
  );

  test('a comparison draws guides in each of its panels', async () => {
    const camera = { ...DEFAULT_CAMERA, target: [0, 1, 0], distance: 40 };
    const point = [1, 5, 0];
    const scene = { ...scenesOf(ROOM)[1], overlays: [dotsAt(point)] };
    const picture = await draw({ scene, camera, look: { mode: 'beside' } });
    const [x, y] = project(camera, [40, 80], point);
    for (const left of [0, 40, 80])
      expect(isGreen(...pixelAt(picture, (left + x) / 120, y / 80))).toBe(true);
  });
});

describe('in the editor', () => {
  let browser;
  beforeAll(async () => (browser = await startBrowser('webgl2')) && browser.close);

  const NODES = [
    node('outside', 'sdf/box', { size: [6, 3, 6], position: [0, 1.5, 0] }),
    node('inside', 'sdf/box', { size: [5, 2.4, 5], position: [0, 1.5, 0] }),
    node('room', 'sdf/difference', {}, { fields: ['outside', 'inside'] }),
    node('ball', 'sdf/sphere', { radius: 0.6, position: [1, 0.9, 1], color: '#2050ff' }),
    node('viewer', 'output/viewer', {}, { items: ['room', 'ball'] }),
  ];

  async function open() {
    await browser.closePages();
    const user = await browser.open(undefined, { viewport: { width: 1000, height: 640 } });
    await user.openGraph(NODES);
    const camera = async () => JSON.parse(await user.viewport.getAttribute('data-camera'));
    const button = (name) => user.page.getByRole('button', { name, exact: true });
    const hover = async (pane) => user.page.mouse.move(...(await user.within(pane, 0.3, 0.7)));
    const selected = () => user.inspector.getByRole('heading', { level: 2 }).first().innerText();
    return { user, pointer: new Pointer(user), camera, button, hover, selected };
  }

  test('a buried shape shows when selected, and a section lets it be picked from the top', async () => {
    const { user, pointer, camera, button, hover, selected } = await open();
    const warmthAt = async (point) => {
      const [red, , blue] = colorAt(await user.picture(), await camera(), point);
      return red - blue;
    };
    const [inBall, beside] = [
      [1, 0.9, 1],
      [-1.5, 0.9, 1],
    ];
    const before = [await warmthAt(inBall), await warmthAt(beside)];
    await user.select('ball');
    expect(await warmthAt(inBall)).toBeGreaterThan(before[0] + 8);
    expect(await warmthAt(beside)).toBe(before[1]);
    await user.screenshot('views-ghost');
    await user.select('inside');
    expect(await warmthAt(beside)).toBeGreaterThan(before[1] + 8);
    await user.screenshot('views-ghost-of-cutter');
    const { pipelines } = await user.counters();
    await user.select('ball');
    await user.settle();
    expect((await user.counters()).pipelines).toBe(pipelines);

    await hover(user.viewport);
    await user.keys('Escape');
    await button('Top view').click();
    await button('Section').click();
    const height = Number(await user.page.getByLabel('Section position').inputValue());
    expect(height > 1.5 && height < 2.2).toBe(true);
    await user.settle();
    await pointer.click([1, 1.5, 1]);
    await expect.poll(selected).toBe('Sphere');
    await user.settle();
    await user.screenshot('views-section');

    await user.keys('f');
    await expect
      .poll(async () => (await camera()).target)
      .toEqual([1, 0.9, 1].map((each) => expect.closeTo(each)));
    await user.keys('Numpad1', 'Alt+9');
    const kept = await camera();
    expect(kept).toMatchObject({ yaw: 180, pitch: 0, isOrthographic: true });
    const link = await user.copyLink();
    const guest = await browser.open(link);
    await guest.settle();
    expect(JSON.parse(await guest.viewport.getAttribute('data-camera'))).toEqual(kept);
    await guest.page.close();

    await user.keys('Escape');
    await user.drag(
      await user.within(user.viewport, 0.3, 0.3),
      await user.within(user.viewport, 0.35, 0.4),
    );
    expect((await camera()).isOrthographic).toBeUndefined();
    expect(user.errors).toEqual([]);
  });

  test('keys follow the pointer, whatever has the focus', async () => {
    const { user, camera, button, hover } = await open();
    const { page } = user;
    const palette = page.getByRole('combobox', { name: 'Add a node' });
    async function opensPalette(key) {
      await user.keys(key);
      await page.keyboard.type('mirror');
      await expect.poll(() => palette.inputValue()).toBe('mirror');
      await user.keys('Escape');
    }
    await user.select('ball');
    const start = await camera();

    // After a gizmo's drag that began while a number was being typed.
    await user.inspector.getByLabel('Radius', { exact: true }).click();
    const [x, y] = await user.within(page.locator('[data-handle=center]'));
    await user.drag([x, y], [x + 12, y]);
    await opensPalette('e');
    await page.mouse.wheel(0, 120);
    await expect.poll(async () => (await camera()).distance).toBeGreaterThan(start.distance);
    expect((await camera()).target).toEqual(start.target);

    // After a typed value, where a stray letter must do nothing.
    await user.type('Radius', 0.5);
    await user.keys('m', 'Backspace');
    await opensPalette('e');

    // After a button, which Space must not press again.
    await button('Snap').click();
    await opensPalette('Space');
    expect(await button('Snap').getAttribute('aria-pressed')).toBe('true');

    // After a colour well, and after a line of text.
    await user.inspector.getByLabel('Color', { exact: true }).focus();
    await hover(user.graph);
    await opensPalette('Space');
    await page.getByLabel('Project name').click();
    await user.keys('Enter');
    await hover(user.viewport);
    await user.keys('2');
    expect(await button('Rotate').getAttribute('aria-pressed')).toBe('true');
    await hover(user.graph);
    await user.keys('1');
    expect(await button('Rotate').getAttribute('aria-pressed')).toBe('true');

    // The focus leads again once it moves by itself.
    await button('Move').focus();
    await user.keys('Space');
    expect(await button('Move').getAttribute('aria-pressed')).toBe('true');

    await hover(user.viewport);
    await page.mouse.down({ button: 'right' });
    await page.keyboard.press('e', { delay: 150 });
    await page.mouse.up({ button: 'right' });
    await expect.poll(async () => (await camera()).target[1]).toBeGreaterThan(start.target[1]);
    expect(await page.locator('[role=dialog], [role=menu]').count()).toBe(0);
    expect(await user.node('ball')).toMatchObject({ params: { radius: 0.5 } });
    expect((await user.node('ball')).bypassed).toBeUndefined();
    expect(user.errors).toEqual([]);
  });

  test('what is typed while a palette loads goes into it', async () => {
    await browser.closePages();
    const user = await browser.open();
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await user.page.reload({ waitUntil: 'commit' });
    await user.page.route('**/*.js', async (route) => {
      const response = await route.fetch();
      if ((await response.text()).includes('Nothing matches')) await released;
      await route.fulfill({ response });
    });
    await user.graph.focus();
    await user.keys('Space');
    await user.page.keyboard.type('sphere\n');
    release();
    await expect
      .poll(async () => (await user.storedDocuments())[0]?.nodes.map(({ type }) => type))
      .toContain('sdf/sphere');
    await user.page.unrouteAll({ behavior: 'ignoreErrors' });
  });
});
