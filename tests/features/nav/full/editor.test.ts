import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { nodeCount } from '$lib/features/nav/graph';
import { gridGraph } from '$lib/features/nav/sources/grid';
import { mazeGrid } from '$lib/features/nav/sources/maze';
import { BACKENDS, startBrowser, temporaryFile } from '../../../support/browser';
import { startHarness } from '../../../support/harness';
import { graphOf, randomNetwork } from '../support/navigation';

/** Where the pixels of the route's orange are, on average, as shares of the picture. */
function routeIn({ data, width, height, channels }) {
  const sum = { count: 0, across: 0, down: 0 };
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (
      [255, 179, 71].some(
        (value, channel) => Math.abs(data[channels * pixel + channel] - value) > 6,
      )
    )
      continue;
    sum.count++;
    sum.across += (pixel % width) / width;
    sum.down += pixel / width / height;
  }
  return { count: sum.count, across: sum.across / sum.count, down: sum.down / sum.count };
}

const box = (id, size, position) => ({ id, type: 'sdf/box', params: { size, position } });
/** Seen from above: a wall with a doorway in the middle, and a way round its far end. */
const ROOMS = [
  box('floor', [10, 0.2, 8], [0, -0.1, 0]),
  box('near', [0.3, 2, 3.2], [0, 1, 2.4]),
  box('far', [0.3, 2, 1.6], [0, 1, -1.6]),
  { id: 'level', type: 'sdf/union', inputs: { fields: ['floor', 'near', 'far'] } },
  { id: 'walk', type: 'nav/walkable', inputs: { geometry: 'level' } },
  {
    id: 'door',
    type: 'scene/blocking-plane',
    params: { width: 2.4, height: 2, position: [0.3, 1, 2.6], rotation: [0, 90, 0] },
  },
  { id: 'shut', type: 'nav/block', inputs: { graph: 'walk', obstacles: ['door'] } },
  { id: 'marks', type: 'nav/landmarks', inputs: { graph: 'walk' } },
  { id: 'repair', type: 'nav/repair', inputs: { landmarks: 'marks', graph: 'shut' } },
  {
    id: 'route',
    type: 'nav/route',
    params: { start: [-4, 0, 0], goal: [4, 0, 0] },
    inputs: { landmarks: 'repair' },
  },
  { id: 'camera', type: 'scene/camera', params: { position: [0, 16, 3], target: [0, 0, 0] } },
  { id: 'viewer', type: 'output/viewer', inputs: { items: ['level', 'shut', 'route', 'camera'] } },
];

describe.each(BACKENDS)('on %s', (backend) => {
  let browser, user;
  beforeAll(async () => {
    browser = await startBrowser(backend);
  });
  afterEach(async () => {
    await browser.closePages();
    expect(user.errors).toEqual([]);
  });
  afterAll(() => browser.close());
  const handle = (name) => user.within(user.page.locator(`[data-handle="${name}"]`));
  const routeLength = async () =>
    Number(/Route: ([\d.]+) m/.exec(await user.page.getByText(/^Route: /).textContent())?.[1]);

  if (backend === 'webgl2')
    test('a plane dragged across the doorway changes the route, and so does a dragged goal', async () => {
      user = await browser.open();
      await user.openGraph(ROOMS);
      const direct = routeIn(await user.picture());
      expect([await routeLength(), direct.count > 200]).toEqual([8, true]);

      await user.select('door');
      const [[, level], [x, y]] = [await handle('Goal'), await handle('center')];
      const grip = await user.within(user.page.locator('[data-handle=z] .tip'));
      await user.page.mouse.move(...grip);
      await user.page.mouse.down();
      await user.page.mouse.move(x, grip[1] + level - y - 5, { steps: 8 });
      // While the button is still down.
      await expect.poll(routeLength).toBeGreaterThan(10);
      await user.page.mouse.up();
      expect(routeIn(await user.picture()).down).toBeLessThan(direct.down - 0.08);
      await user.screenshot(`door-${backend}`);

      await user.page.keyboard.press('Control+z');
      await expect.poll(routeLength).toBe(8);
      const [start, goal] = [await handle('Start'), await handle('Goal')];
      await user.drag(goal, [(3 * start[0] + goal[0]) / 4, goal[1]]);
      await expect.poll(routeLength).toBeCloseTo(2, 0);
      expect(routeIn(await user.picture()).across).toBeLessThan(direct.across - 0.05);
    });

  test('waypoints are placed on a surface, linked, moved and removed', async () => {
    user = await browser.open();
    await user.openGraph([
      box('floor', [10, 1, 8], [0, 0, 0]),
      { id: 'way', type: 'nav/waypoints' },
      { id: 'viewer', type: 'output/viewer', inputs: { items: ['floor', 'way'] } },
    ]);
    const stored = async () => (await user.node('way')).params.waypoints;
    await user.select('way');
    for (const [index, across] of [0.4, 0.6].entries()) {
      await user.page.mouse.click(...(await user.within(user.viewport, across, 0.58)));
      await handle(`Waypoint ${2 + index}`);
    }
    await user.page.keyboard.down('Shift');
    await user.page.mouse.click(...(await handle('Waypoint 1')));
    await user.page.keyboard.up('Shift');
    await user.page.mouse.dblclick(...(await handle('Waypoint 0')));
    await expect
      .poll(async () => (await stored())?.links)
      .toEqual([
        [1, 2],
        [2, 0],
      ]);
    await user.drag(await handle('Waypoint 0'), await user.within(user.viewport, 0.5, 0.4));
    await expect
      .poll(async () => (await stored()).points.map(([, y]) => Math.round(10 * y)))
      .toEqual([5, 5, 5]);
  });

  if (backend === 'webgl2')
    test('the maze example plots its report, and a dropped map shows', async () => {
      user = await browser.open();
      await user.drop(temporaryFile('maze.json', readFileSync('static/examples/maze.json')));
      await user.page.getByText(/^Landmark: /).waitFor();
      expect(routeIn(await user.picture()).count).toBeGreaterThan(100);
      await user.select('report');
      await expect.poll(() => user.inspector.locator('canvas').count()).toBe(2);
      await user.screenshot(`maze-${backend}`);

      await user.drop(
        temporaryFile('a.gr', 'p sp 2 1\na 1 2 3\n'),
        temporaryFile('b.co', 'p aux sp co 2\nv 1 0 0\nv 2 4 4\n'),
      );
      await user.inspector.getByText('One way', { exact: true }).last().waitFor();
      await expect.poll(() => user.inspector.textContent()).toMatch(/b\.co.*Nodes\s*2/s);
    });
});

test('both kernels equal their CPU twins to the bit', async () => {
  const harness = await startHarness('webgpu');
  const twins = (graph, count, room) => {
    const [starts, goals] = [7, 13].map((step) =>
      Array.from({ length: 200 }, (_, index) => (index * index * step + index) % nodeCount(graph)),
    );
    return harness.call('navigationTwins', graph, count, starts, goals, room);
  };
  const agreed = { wrongFields: 0, wrongDescents: 0, overflows: 0 };
  try {
    for (let seed = 1; seed <= 12; seed++) {
      const { points, links } = randomNetwork(seed);
      expect(await twins(graphOf(points, links), 5, 200), `seed ${seed}`).toMatchObject(agreed);
    }
    // Its fields take more than one dispatch, and its paths more room than 100 nodes.
    const maze = gridGraph(mazeGrid({ rooms: 30, corridor: 3, loops: 0.01, seed: 2 }));
    expect(await twins(maze, 12, 4000)).toMatchObject(agreed);
    expect(await twins(maze, 12, 100)).toMatchObject({
      ...agreed,
      overflows: expect.toSatisfy((count) => count > 0),
    });
  } finally {
    await harness.close();
  }
});
