/** Whole jobs, done with the mouse in the viewport, and counted. */
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { pointsOfPath } from '$lib/features/nav/paths';
import { samplerOf } from '$lib/field/sampler';
import { surfaceAt } from '$lib/field/surface';
import { startBrowser } from '../support/browser';
import { evaluationOf, shapesIn } from '../support/building';
import { faultsOf } from '../support/layouts';
import { Pointer } from '../support/pointing';

let browser;
beforeAll(async () => void (browser = await startBrowser('webgl2')));
afterEach(() => browser.closePages());
afterAll(() => browser.close());

async function newProject() {
  const user = await browser.open();
  await user.menu('File', 'New project');
  await user.settle();
  return [user, new Pointer(user)];
}

const DOORS = [
  [0.1, 2.4, -4],
  [0.1, 2.4, 4],
  [-4, 2.4, 0.1],
  [4, 2.4, 0.1],
];

const plus = (point, ...shift) => point.map((value, axis) => value + shift[axis]);

test('a coloured snowman with mirrored eyes and arms and a hat takes 35 actions at most', async () => {
  const [user, pointer] = await newProject();
  const bar = user.page.getByRole('toolbar', { name: 'Selection' });
  const valuesOf = async (id) => {
    await expect.poll(() => user.node(id)).toBeDefined();
    return { radius: 0.5, ...(await user.node(id)).params };
  };
  const on = ({ position, radius }, ...direction) =>
    plus(position, ...direction.map((part) => (radius * part) / Math.hypot(...direction)));
  async function dragOut(item, point, pixels) {
    await pointer.take(item);
    const [x, y] = await pointer.placeOf(point);
    await pointer.act(() => user.drag([x, y], [x + pixels[0], y + pixels[1]]));
  }
  async function raise(pixels) {
    const [x, y] = pixels;
    await user.page.mouse.move(x, y, { steps: 3 });
    await pointer.act(() => user.page.mouse.click(x, y));
  }

  await dragOut('Sphere', [0, 0, 0], [36, 0]);
  await pointer.press('White', bar);
  const body = await valuesOf('sphere');
  await dragOut('Sphere', on(body, 0.1, 1, 0.4), [25, 0]);
  const head = await valuesOf('sphere2');

  await dragOut('Sphere', on(head, 0.4, 0.35, 1), [4, 0]);
  await pointer.press('Black', bar);
  await pointer.press('Mirror', bar);

  const shoulder = on(body, 1, 0.5, 0.1);
  await dragOut('Capsule', shoulder, [38, -24]);
  await pointer.press('Brown', bar);
  await pointer.press('Mirror', bar);

  const crown = on(head, 0.1, 1, 0.4);
  const [x, y] = await pointer.placeOf(crown);
  await dragOut('Cylinder', crown, [22, 0]);
  await raise([x + 22, y - 5]);
  await pointer.press('Red', bar);
  const brim = await valuesOf('cylinder');
  const top = plus(brim.position, 0, brim.height / 2, 0);
  const [across, down] = await pointer.placeOf(top);
  await dragOut('Cylinder', top, [13, 0]);
  await raise([across + 13, down - 22]);
  const hat = await valuesOf('cylinder2');
  await user.settle();
  await user.screenshot('snowman');

  const [document] = await user.storedDocuments();
  const { field } = (await evaluationOf(document)).scene;
  const shapes = (id) => shapesIn(field).filter(({ origins }) => origins[0] === id);
  expect(body.position[1]).toBeCloseTo(body.radius, 3);
  expect(head.position[1]).toBeCloseTo(2 * body.radius + head.radius, 3);
  expect(brim.position[1] - brim.height / 2).toBeCloseTo(head.position[1] + head.radius, 3);
  expect(hat.position[1] - hat.height / 2).toBeCloseTo(top[1], 3);
  for (const [id, host] of [
    ['sphere3', head],
    ['capsule', body],
  ]) {
    const [one, other] = shapes(id).map(({ center }) => center);
    expect((one[0] + other[0]) / 2).toBeCloseTo(host.position[0], 3);
    expect(Math.abs(one[0] - other[0])).toBeGreaterThan(host.radius / 2);
  }
  const colors = ['sphere', 'sphere2', 'sphere3', 'capsule', 'cylinder2'].map((id) =>
    String(surfaceAt(field, shapes(id)[0].center).color),
  );
  expect([colors[0] === colors[1], new Set(colors).size]).toEqual([true, 4]);
  expect(JSON.stringify(document.nodes.map(({ params }) => params))).not.toMatch(/\.\d{5}|\de-/);
  expect(faultsOf(document)).toEqual([]);
  expect(user.errors).toEqual([]);
  console.log(`A snowman: ${pointer.actions} actions`);
  expect(pointer.actions).toBeLessThanOrEqual(35);
});

test('four rooms with doors, stairs to a balcony, and a route take 50 actions at most', async () => {
  const [user, pointer] = await newProject();

  for (const [x, z] of [
    [-8, -8],
    [8, -8],
    [-8, 8],
    [8, 8],
  ]) {
    // From the outer corner, since the inner one is soon behind walls.
    await pointer.draw('Room', [x, 0, z], [0, 0, 0]);
  }
  for (const wall of DOORS) {
    await pointer.take('Doorway');
    await pointer.click(wall);
  }
  await pointer.draw('Box', [-7.5, 2, -7.9], [-0.5, 2, -7.9], [-0.5, 2, -6]);
  await pointer.draw('Stairs', [-5, 0.2, -3], [-7, 0.2, -6], [-7, 2, -6]);
  await pointer.take('Route');
  await pointer.click([4, 0.2, 4]);
  await pointer.click([-3, 2, -7]);
  await user.page.getByRole('treeitem', { name: 'Route' }).waitFor();
  await user.settle();
  await user.screenshot('rooms');

  const [document] = await user.storedDocuments();
  const { scene, allStates } = await evaluationOf(document);
  const rooms = document.nodes.filter(({ type }) => type === 'sdf/room');
  expect(rooms.map(({ params }) => params)).toEqual(
    [
      [-4, -4],
      [4, -4],
      [-4, 4],
      [4, 4],
    ].map(([x, z]) => ({ position: [x, 1.5, z], size: [8, 3, 8] })),
  );
  const distance = samplerOf(scene.field);
  for (const [x, , z] of DOORS) expect(distance(x, 1, z)).toBeGreaterThan(0.09);
  const { outputs, warnings } = allStates.get('route').outcome;
  const [path] = outputs.paths.paths;
  const points = pointsOfPath(outputs.paths.graph, { ...path, turns: undefined });
  expect(warnings).toEqual([]);
  expect(Math.hypot(...plus(points.at(-1), 3, -2, 7))).toBeLessThan(0.4);
  // Straight there it would be 13 m, through two walls and the air.
  expect(path.length).toBeGreaterThan(18);
  expect(points.filter(([, y]) => y > 0.5 && y < 1.8).length).toBeGreaterThan(3);
  expect(Math.min(...points.map(([x, y, z]) => distance(x, y + 1, z)))).toBeGreaterThan(0.09);
  expect(faultsOf(document)).toEqual([]);
  expect(user.errors).toEqual([]);
  console.log(`Four rooms: ${pointer.actions} actions`);
  expect(pointer.actions).toBeLessThanOrEqual(50);
});
