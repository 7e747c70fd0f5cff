import { describe, expect, test } from 'vitest';
import { samplerOf } from '$lib/field/sampler';
import { fieldOf, runNode } from '../support/nodes';

describe('level pieces', () => {
  /** By counting points on a lattice that no face passes through. */
  function volumeOf(field, half, count = 60) {
    const [sample, at] = [samplerOf(field), (step) => half * ((2 * step + 1) / count - 1)];
    let inside = 0;
    for (let cell = 0; cell < count ** 3; cell++)
      inside += Number(
        sample(
          at(cell % count),
          at(Math.floor(cell / count) % count),
          at(Math.floor(cell / count ** 2)),
        ) < 0,
      );
    return inside * ((2 * half) / count) ** 3;
  }

  test.each([
    ['sdf/room', { size: [4, 3, 2], thickness: 0.4 }, 4.4 * 3 * 2.4 - 3.6 * 2.6 * 1.6],
    [
      'sdf/room',
      { size: [4, 3, 2], thickness: 0.4, roof: true, floor: false },
      4.4 * 3 * 2.4 - 3.6 * 2.6 * 1.6,
    ],
    ['sdf/room', { size: [4, 3, 2], thickness: 0.4, roof: true }, 4.4 * 3 * 2.4 - 3.6 * 2.2 * 1.6],
    ['sdf/stairs', { size: [4, 2, 1], riser: 0.5 }, 1 * 0.5 * (1 + 2 + 3 + 4)],
    ['sdf/ramp', { size: [4, 2, 1] }, 4],
  ])('%s %j has its volume', (type, params, volume) => {
    expect(volumeOf(fieldOf(type, params), 3)).toBeCloseTo(volume, 6);
  });

  test('stairs climb along X by no more than the riser, and a room too small to be hollow says so', () => {
    const { outputs, stats } = runNode('sdf/stairs', { size: [3, 1, 1] });
    expect(stats).toEqual({ steps: 6, rise: 1 / 6, tread: 0.5 });
    expect([
      samplerOf(outputs.field)(1.25, 0.4, 0) < 0,
      samplerOf(outputs.field)(-1.25, 0.4, 0) < 0,
    ]).toEqual([true, false]);
    expect(runNode('sdf/room', { size: [0.1, 3, 4] }).warnings[0]).toMatch(/solid/);
  });
});
