/** Every back end of an expression against the interpreter. WGSL is run in full/twins.test.ts. */
import { parseWgsl, validate } from 'naga-wasm';
import { describe, expect, test, vi } from 'vitest';
import { batchSamplerWith, sampleBatch } from '$lib/field/batch';
import { POINT, repeat, vector } from '$lib/field/expression/expression';
import { interpreterOf } from '$lib/field/expression/interpreter';
import { scalarsOf } from '$lib/field/expression/scalars';
import { tapeOf } from '$lib/field/expression/tape';
import { kindOf } from '$lib/field/kinds';
import { extrude } from '$lib/field/kinds/swept';
import { star } from '$lib/field/outline';
import { distanceTapeOf, lookupOf, packedValuesOf } from '$lib/field/program';
import { rangeOf } from '$lib/field/range';
import { gradientAt, samplerOf } from '$lib/field/sampler';
import { compileFlat } from '$lib/field/shader/compile';
import { SCALAR } from '$lib/field/wasm/lanes';
import { heap } from '$lib/field/wasm/records';
import { randomPoints, seeded } from '../support/brute-force';
import { SAMPLE_FIELDS } from '../support/fields';
import { fieldOf } from '../support/nodes';
import { randomShape } from '../support/random-expressions';

function interpreted(field) {
  if (lookupOf(field)) return lookupOf(field);
  const run = interpreterOf(distanceTapeOf(kindOf(field)), {
    values: packedValuesOf(field),
    inputs: field.children.map(interpreted),
  });
  return (x, y, z) => run(x, y, z)[0];
}

function inBatch(sample, field, points, gradients = undefined) {
  const distances = new Float64Array(points.length);
  sample(field, Float64Array.from(points.flat()), points.length, distances, gradients);
  return [...distances];
}

const withoutSimd = batchSamplerWith(SCALAR);
const RANDOM = Array.from({ length: 30 }, (_, seed) => [`expression ${seed}`, randomShape(seed)]);

describe.each([...RANDOM, ...Object.entries(SAMPLE_FIELDS)])('%s', (_, field) => {
  const points = randomPoints(41, 1.5, seeded(1));
  const truth = interpreted(field);

  test('is the same interpreted, compiled, and in batches with and without SIMD', () => {
    const compiled = points.map((point) => samplerOf(field)(...point));
    const errors = points.map((point, at) => Math.abs(compiled[at] - truth(...point)));
    expect(Math.max(...errors)).toBeLessThan(1e-11);
    // Adding zero makes −0 and 0 alike.
    for (const sample of [sampleBatch, withoutSimd])
      expect(inBatch(sample, field, points).map((each) => each + 0)).toEqual(
        compiled.map((each) => each + 0),
      );
  });

  test('has the gradient that differences give', () => {
    const gradients = new Float64Array(3 * points.length);
    inBatch(sampleBatch, field, points, gradients);
    const wrong = points.filter((point, at) => {
      const expected = gradientAt(samplerOf(field), point, 1e-6);
      const error = Math.hypot(...expected.map((slope, axis) => slope - gradients[3 * at + axis]));
      return !(error < 0.02 * (1 + Math.hypot(...expected)));
    });
    expect(wrong).toEqual([]);
  });

  test('has intervals that contain every sample, and close in on it', () => {
    const random = seeded(2);
    const rangeAround = (center, reach) =>
      rangeOf(field)(...[-reach, reach].map((shift) => center.map((each) => each + shift)));
    points.slice(0, 12).forEach((center, at) => {
      const reach = 3 / 2 ** at;
      const [low, high] = rangeAround(center, reach);
      const values = randomPoints(20, reach, random, center).map((point) =>
        samplerOf(field)(...point),
      );
      expect(values.filter((value) => !(low <= value && value <= high))).toEqual([]);
    });
    const [low, high] = rangeAround(points[0], 1e-12);
    expect(high - low).toBeLessThan(1e-3);
  });
});

test('the WGSL of random expressions is valid', () => {
  const numbers = ['numbers', 'listRow']
    .map((name) => `fn ${name}(at: u32) -> vec4f { return vec4f(f32(at)); }`)
    .join('');
  for (const [name, field] of RANDOM)
    expect(() => validate(parseWgsl(numbers + compileFlat(field).code)), name).not.toThrow();
});

test('a loop hands on all its states at once', () => {
  const { a, b } = repeat(10, { a: POINT.x, b: POINT.y }, ({ a, b }) => ({ a: b, b: a.plus(b) }));
  const fibonacci = interpreterOf(tapeOf(scalarsOf(vector(a, b))), { values: [], inputs: [] });
  expect([...fibonacci(0, 1)]).toEqual([55, 89]);
});

test('a batch may be longer than the memory set aside for one', () => {
  const points = randomPoints(1301, 2, seeded(3));
  const found = inBatch(sampleBatch, fieldOf('sdf/sphere', { radius: 1 }), points);
  expect(
    Math.max(...points.map((point, at) => Math.abs(Math.hypot(...point) - 1 - found[at]))),
  ).toBeLessThan(1e-14);
});

test('a shape on the far side of the Earth is exact to a micrometre', () => {
  const prism = fieldOf('sdf/prism', { sides: 4, radius: Math.SQRT2, position: [1.2e7, 0, 0] });
  expect(samplerOf(prism)(1.2e7 + 1.001, 0, 0.3)).toBeCloseTo(0.001, 6);
});

test('new values and new trees of known kinds compile no WebAssembly', () => {
  const balls = (count) =>
    Array.from({ length: count }, (_, x) =>
      fieldOf('sdf/sphere', { radius: count / 10, position: [x, 0, 0] }),
    );
  samplerOf(fieldOf('sdf/union', {}, { fields: balls(2) }))(0, 0, 0);
  const compile = vi.spyOn(WebAssembly, 'Module');
  expect(samplerOf(fieldOf('sdf/union', {}, { fields: balls(3) }))(2, 1, 0)).toBeCloseTo(0.7, 12);
  expect(compile).not.toHaveBeenCalled();
  compile.mockRestore();
});

test('samplers outlast the emptying of their memory, and lookups the end of a task', async () => {
  const sample = samplerOf(SAMPLE_FIELDS['two octrees']);
  const [before, { generation }] = [sample(0.1, 0.2, 0.6), heap];
  const large = extrude(star(500, 1, 0.5, 0), 1);
  for (let copy = 0; copy < 600; copy++) samplerOf({ ...large })(0, 0, 0);
  expect(heap.generation).toBeGreaterThan(generation);
  expect(sample(0.1, 0.2, 0.6)).toBe(before);
  await Promise.resolve();
  expect(sample(0.1, 0.2, 0.6)).toBe(before);
});

test('an exported shape reads as it was written', () => {
  expect(compileFlat(fieldOf('sdf/sphere')).code).toContain(`
  let values = numbers(at);
  let center = values.xyz;
  let radius = values.w;
  return length(p - center) - radius;`);
});
