import { describe, expect, test } from 'vitest';
import { fieldToMesh } from '$lib/field/contour/to-mesh';
import { closedSurfacesOf } from '$lib/field/true-distance/cavities';
import { randomPoints, seeded } from '../support/brute-force';
import { at, ball, block, halves, join, measured, turned } from '../support/joined';

const surfacesOf = async (field, resolution = 40) =>
  closedSurfacesOf((await fieldToMesh(field, resolution, () => {}, false)).mesh, 0);

describe('Fillet', () => {
  const radius = 0.3;
  /** An L, 2 deep, with its crease along the Z axis. */
  const angle = join('union', [block([3, 1, 2], [0.5, -0.5, 0]), block([1, 2, 2], [-0.5, 1, 0])]);
  const move = radius * (1 - Math.SQRT1_2);

  test('makes a rounded box of two turned halves, with no groove between them', async () => {
    const { outputs, stats, warnings } = await measured(
      'fillet',
      { radius, edges: 'outer' },
      turned(halves),
    );
    const truth = turned(block([3, 2, 2], [0, 0, 0], { rounding: radius }));
    const near = randomPoints(20000, 2, seeded(1)).filter(
      (point) => Math.abs(at(truth, ...point)) < 0.01,
    );
    for (const point of near)
      expect(Math.abs(at(outputs.field, ...point) - at(truth, ...point))).toBeLessThan(
        0.2 * stats.cellSize,
      );
    // Steiner's formula, for the box that the ball's centre keeps to.
    const [a, b] = [3 - 2 * radius, 2 - 2 * radius];
    const volume =
      a * b * b +
      2 * radius * (2 * a * b + b * b) +
      Math.PI * radius ** 2 * (a + 2 * b + (4 / 3) * radius);
    expect((await surfacesOf(outputs.field))[0].volume / volume).toBeCloseTo(1, 2);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['inner', move, 0],
    ['outer', 0, move],
    ['both', move, move],
  ])(
    'of %s edges moves a crease and a ridge as a rolling ball does',
    async (edges, crease, ridge) => {
      const { outputs, warnings } = await measured('fillet', { radius, edges }, angle);
      expect(Math.abs(at(outputs.field, crease, crease, 0))).toBeLessThan(crease ? 0.012 : 1e-9);
      expect(Math.abs(at(outputs.field, ridge - 1, ridge - 1, 0))).toBeLessThan(
        ridge ? 0.012 : 1e-9,
      );
      expect(at(outputs.field, 1, 0, 0)).toBeCloseTo(0, 9);
      expect(warnings).toEqual([]);
    },
  );

  test('says what is too thin or too narrow for the ball', async () => {
    const finned = join('union', [block([1, 2, 2]), block([3, 0.3, 2], [1, 0, 0])]);
    const slotted = join('difference', [block([3, 2, 2]), block([0.3, 3, 3], [0, 1, 0])]);
    const warningsOf = async (edges, field) =>
      (await measured('fillet', { radius, edges, resolution: 24 }, field)).warnings;
    expect(await warningsOf('outer', finned)).toEqual([expect.stringMatching(/lost, as at 2\.5/)]);
    expect(await warningsOf('inner', slotted)).toEqual([expect.stringContaining('are filled')]);
    await expect(warningsOf('outer', ball(0.25))).rejects.toThrow('nothing would be left');
  });
});

describe('Hollow', () => {
  const params = { thickness: 0.25, holeDiameter: 0.4 };
  const dumbbell = join('union', [
    ball(0.8, [-1, 0.2, 0]),
    ball(0.6, [1, 0, 0.1]),
    block([2, 0.3, 0.3]),
  ]);

  test('leaves one cavity in joined halves, which drains in the middle of its floor', async () => {
    const { outputs, stats, warnings } = await measured('hollow', params, halves);
    expect(stats).toMatchObject({ cavities: 1, holes: 1 });
    expect(stats.volumeSaved).toBeCloseTo(2.5 * 1.5 * 1.5, 1);
    const surfaces = await surfacesOf(outputs.field);
    expect(surfaces).toHaveLength(1);
    expect(surfaces[0].volume).toBeCloseTo(12 - 2.5 * 1.5 * 1.5 - Math.PI * 0.2 ** 2 * 0.25, 1);
    for (let y = -1.2; y < 0; y += 0.05) expect(at(outputs.field, 0.01, y, 0)).toBeGreaterThan(0);
    expect(warnings).toEqual([]);
  });

  test('drains each cavity at its lowest point', async () => {
    const { outputs, stats } = await measured('hollow', params, dumbbell);
    expect(stats).toMatchObject({ cavities: 2, holes: 2 });
    expect(await surfacesOf(outputs.field)).toHaveLength(1);
    expect(at(outputs.field, -1, -0.475, 0)).toBeGreaterThan(0.05);
    expect(at(outputs.field, 1, -0.475, 0.1)).toBeGreaterThan(0.05);
  });

  test('drills where it is told, and says what stays sealed', async () => {
    const told = { ...params, drainLowest: false };
    const { outputs, warnings } = await measured('hollow', told, dumbbell, {
      holes: [[-1, 0.2, 2]],
    });
    expect(at(outputs.field, -1, 0.2, 0.675)).toBeGreaterThan(0.05);
    expect(at(outputs.field, -1, -0.475, 0)).toBeLessThan(-0.1);
    expect(await surfacesOf(outputs.field)).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining('drain from 1 cavity')]);
  });

  test('drains a void that was there already, and says that its wall is loose', async () => {
    const field = join('difference', [ball(1.5), ball(0.4)]);
    const { outputs, warnings } = await measured('hollow', params, field);
    expect((await surfacesOf(outputs.field)).map(({ volume }) => volume > 0)).toEqual([true, true]);
    expect(warnings).toEqual([expect.stringContaining('loose')]);
  });

  test('says that what is too thin stays solid', async () => {
    const { stats, warnings } = await measured('hollow', params, block([2, 0.4, 2]));
    expect([stats.holes, warnings]).toEqual([0, [expect.stringContaining('stays solid')]]);
  });
});
