import { parseWgsl, validate } from 'naga-wasm';
import { describe, expect, test } from 'vitest';
import { rangeOf, renamedIn, withSlider } from '$lib/editor/formula/sliders';
import { sampleBatch } from '$lib/field/batch';
import { boundsOf } from '$lib/field/bounds';
import { interpreterOf } from '$lib/field/expression/interpreter';
import { tapeOf } from '$lib/field/expression/tape';
import { formulaField } from '$lib/field/formula/formula-field';
import { parseFormula } from '$lib/field/formula/parse';
import { areSliders } from '$lib/field/formula/sliders';
import { samplerOf } from '$lib/field/sampler';
import { compileFlat } from '$lib/field/shader/compile';
import { randomPoints, seeded, trianglesOf, volumeOf } from '../support/brute-force';
import { expectClosedManifold } from '../support/mesh-checks';
import { meshOf } from '../support/meshing';
import { fieldOf, loadedFieldOf } from '../support/nodes';

const SCOPE = { fieldCount: 1, numberCount: 0, sliders: ['size'] };
const [x, y, z, field1, size] = [0.3, -1.7, 2.5, 0.25, 3];

const valueOf = (text) =>
  interpreterOf(tapeOf([parseFormula(text, SCOPE).value]), { values: [], inputs: [] })(
    x,
    y,
    z,
    field1,
    size,
  )[0];

function faultIn(text) {
  try {
    parseFormula(text, SCOPE);
  } catch (error) {
    return error;
  }
}

describe('the language', () => {
  test.each([
    ['x + y * z - field1 / size', x + y * z - field1 / size],
    ['x - y - z + z / x / y', x - y - z + z / x / y],
    ['-y^2 + 2^-x + 2**size^2', -(y ** 2) + 2 ** -x + 512],
    ['y^size + y^(size + 1) + y^-3', y ** 3 + y ** 4 + y ** -3],
    ['2 × π − x² · y³ ÷ 1.5e1 + .5', 2 * Math.PI - (x * x * y ** 3) / 15 + 0.5],
    ['# rings\nr = length(x, z) // from the axis\n\nh = r *\n  2; max(h,\n y, tau)\n', 2 * Math.PI],
    ['y % 1 + mod(z, -1) + fract(y)', 0.3 - 0.5 + 0.3],
    ['floor(y) + 10 * ceil(y) + 100 * round(y) + sign(y) + sign(0)', -2 - 10 - 200 - 1],
    ['sin(x) + cos(y) * tan(z) + tanh(y)', Math.sin(x) + Math.cos(y) * Math.tan(z) + Math.tanh(y)],
    [
      'asin(x) + 2 * acos(-x) + atan(y) * atan2(y, -z)',
      Math.asin(x) + 2 * Math.acos(-x) + Math.atan(y) * Math.atan2(y, -z),
    ],
    [
      'sqrt(z) + exp(y) * log(z) + pow(z, x) + abs(y)',
      Math.sqrt(z) + Math.exp(y) * Math.log(z) + z ** x - y,
    ],
    ['clamp(z, x, 1) + mix(y, z, 0.25) + step(x, z) + smoothstep(0, 1, x)', 1 - 0.65 + 1 + 0.216],
    ['smin(x, x, 1) + 10 * smax(x, x, 1) + min(z, x, y)', 0.05 + 5.5 + y],
    [
      'if(x < z, 1, 0) + if(x > z, 2, 0) + if(x <= x, 4, 0) + if(x >= z, 8, 0) + if(x < x, 16, 0)',
      5,
    ],
    ['sqrt(y) + 0 / (x - x)', 0],
  ])('%j', (text, expected) => expect(valueOf(text)).toBeCloseTo(expected, 9));

  // The fault is between the square brackets.
  test.each([
    ['[]', 'write a formula'],
    ['x + [sni](y)', 'Column 5, at "sni": there is no such function. Did you mean sin?'],
    [
      'r = x\nr * [sise]',
      'Line 2, column 5, at "sise": no slider or earlier line has this name. Did you mean size?',
    ],
    ['2[x]', 'To multiply, write *'],
    ['x[(]y + 1)', 'To multiply, write *'],
    ['sin[(]x + (y)', 'never closed'],
    ['x + y[)]', 'never opened'],
    ['x [*]', 'missing after'],
    ['x + [*] y', 'missing before'],
    ['x^2 + y^2 [<] 1', 'write a - b in place of a < b'],
    ['[y] = sin(x)', 'write y - a'],
    ['[r] = x', 'the last line must be the formula'],
    ['[size] = 2; x', 'has this name already'],
    ['x\n[+] y', 'the formula ended before this'],
    ['0[,]5 * x', 'decimals with a point'],
    ['[clamp](x, 1)', 'clamp(a, low, high), but has 2 arguments'],
    ['[if](x, 1, 2)', 'if(a < b, then, otherwise)'],
    ['[sin] x', 'in brackets'],
    ['[field2]', 'Fields has no wire'],
    ['x [/] (1 - 1)', 'divides by zero'],
    ['x + [sqrt](-1)', 'negative number'],
    ['x * 10[^]30', 'too large to draw'],
    ['[1e999]', '1e18 at most'],
    ['[constructor](x)', 'no such function'],
    ['x[.]length', 'means nothing'],
    [`${'('.repeat(41)}[(]x${')'.repeat(42)}`, 'nest 40 deep'],
    [`x${'+y'.repeat(500)}[+]y`, '500 operations'],
    [`${' '.repeat(4000)}[x]`, '4,000 characters'],
  ])('points at a fault: %#', (marked, message) => {
    const fault = faultIn(marked.replace(/[[\]]/g, ''));
    expect(fault.message).toContain(message);
    expect(fault.span).toMatchObject({ start: marked.indexOf('['), end: marked.indexOf(']') - 1 });
  });

  test('any jumble of its words is either read or refused in words', () => {
    const random = seeded(1);
    const words = 'x 1 r size sin min if ( ( ) ) , + - * / ^ ² = < ; \n'.split(' ');
    for (let round = 0; round < 2000; round++) {
      const text = Array.from(
        { length: 1 + (round % 9) },
        () => words[Math.floor(random() * words.length)],
      ).join(' ');
      expect(faultIn(text)?.message ?? 'Column', text).toMatch(/^(Column|Line)/);
    }
  });

  test('the longest chain that it allows compiles for every back end', () => {
    const lines = Array.from({ length: 160 }, (_, at) => `a${at + 1}=sin(a${at})*y+z`);
    const { field } = formulaField(['a0=x', ...lines, 'a160'].join('\n'));
    const distances = new Float64Array(1);
    sampleBatch(field, Float64Array.of(0, 0, 0.01), 1, distances, new Float64Array(3));
    expect(distances[0]).toBeGreaterThan(0);
    expect(compileFlat(field).code).toContain('sin(');
  });
});

const HEART = '(x^2 + 9/4*z^2 + y^2 - 1)^3 - x^2*y^3 - 9/80*z^2*y^3';
const GYROID = 'sin(2*pi*x)*cos(2*pi*y) + sin(2*pi*y)*cos(2*pi*z) + sin(2*pi*z)*cos(2*pi*x)';

describe('a formula’s field', () => {
  test('is left as it is if it is a distance', () => {
    const { field } = formulaField('length(x - 3, y, z) - size', { size: { value: 2 } });
    expect([3, 4.5, 50].map((at) => samplerOf(field)(at, 0, 0))).toEqual([-2, -0.5, 45]);
    expect(field.lipschitzBound).toBe(1);
  });

  test.each([1e-3, 1, 1e3])(
    'has a close box round a ball of radius %d, and distances near it',
    (radius) => {
      const { field } = formulaField('7 * ((x - 5 * r)^2 + y^2 + z^2 - r^2)', { r: radius });
      const { min, max } = boundsOf(field);
      [4, -1, -1].forEach((side, axis) =>
        expect(side - min[axis] / radius).toSatisfy((gap) => gap >= 0 && gap < 0.01),
      );
      [6, 1, 1].forEach((side, axis) =>
        expect(max[axis] / radius - side).toSatisfy((gap) => gap >= 0 && gap < 0.01),
      );
      expect(samplerOf(field)(5 * radius, 1.01 * radius, 0) / radius).toBeCloseTo(0.01, 3);
    },
  );

  test('is endless only where its solid is', () => {
    const { min, max } = boundsOf(formulaField('x^2 + z^2 - 1').field);
    expect([min[1], max[1], Math.round(max[0])]).toEqual([-Infinity, Infinity, 1]);
  });

  test.each([
    GYROID,
    HEART,
    '100 * (x^2 + y^2 + z^2 - 1)',
    `abs(${GYROID}) - 0.2`,
    'y - 0.5 * sin(5 * x) * cos(3 * z)',
    '0.001 * (1 - 1 / (x^2 + y^2 + z^2))',
    'tanh(20 * (abs(y) - 0.05))',
  ])('lets no ray through %s', (text) => {
    const { field } = formulaField(text);
    const [sample, random] = [samplerOf(field), seeded(3)];
    for (const start of randomPoints(60, 1.4, random)) {
      const way = randomPoints(1, 1, random)[0];
      const along = (t) =>
        sample(...start.map((each, axis) => each + (t * way[axis]) / Math.hypot(...way)));
      const side = Math.sign(along(0));
      let first = 0;
      while (first < 2 && side * along(first) > -2e-3) first += 0.005;
      // As the tracer does, which bisects if it lands inside.
      let [t, steps] = [0, 0];
      for (; t < 2 && side * along(t) > 1e-3; steps++)
        t += (side * along(t)) / field.lipschitzBound;
      expect(steps).toBeLessThan(400);
      if (first < 2) expect(t).toBeLessThan(first + 0.05);
    }
  });

  test.each([
    ['1e6 * (x^2 + y^2 + z^2 - 1)', (4 / 3) * Math.PI],
    ['(x^2 + y^2 + z^2 - 1)^3 / 1000', (4 / 3) * Math.PI],
    ['if(max(abs(x), abs(y), abs(z)) < 1, -1, 1)', 8],
  ])('%s meshes closed, with its volume', async (text, volume) => {
    const { mesh } = await meshOf(formulaField(text).field, 24);
    expectClosedManifold(mesh);
    expect(Math.abs(volumeOf(trianglesOf(mesh)) / volume - 1)).toBeLessThan(0.02);
  });

  test('reads wired fields and numbers, and names those that it leaves unused', () => {
    const fields = [0.5, 9].map((radius) => fieldOf('sdf/sphere', { radius }));
    const { field, warnings } = formulaField('field1 - number2', {}, fields, [7, 0.25]);
    expect(samplerOf(field)(0, 2, 0)).toBeCloseTo(1.25, 12);
    expect(boundsOf(field).max[0]).toBeCloseTo(0.75, 2);
    expect(warnings).toEqual(['The formula does not use field2 or number1.']);
  });

  test('says where it had to guess', () => {
    expect(formulaField('y - sqrt(1 - x^2) + sqrt(z^2)').warnings).toEqual([
      'Column 5, at "sqrt": in places this is given a negative number, and takes it as 0.',
    ]);
  });

  test('has one shader for all values of its sliders, whatever they are called', () => {
    const codeFor = (loop) =>
      compileFlat(formulaField('length(x, y, z)^loop - 1', { loop }).field).code;
    expect(codeFor(1)).toBe(codeFor(2.5));
    const numbers = 'fn numbers(at: u32) -> vec4f { return vec4f(f32(at)); }';
    expect(() => validate(parseWgsl(numbers + codeFor(1)))).not.toThrow();
  });

  test('crosses to a worker', async () => {
    const field = await loadedFieldOf('sdf/formula', { formula: HEART, position: [1, 0, 0] });
    expect(samplerOf(structuredClone(field))(1.2, 0.3, 0.1)).toBe(samplerOf(field)(1.2, 0.3, 0.1));
  });
});

describe('sliders', () => {
  test('are numbers with names that a formula can use', () => {
    expect([{}, { a: 1, b: { value: 1, max: 2 } }].map(areSliders)).toEqual([true, true]);
    const wrong = [
      [],
      { x: 1 },
      { field1: 1 },
      { 'a b': 1 },
      { a: '1' },
      { a: { max: 2 } },
      { a: { value: 1, top: 2 } },
    ];
    expect(wrong.filter(areSliders)).toEqual([]);
  });

  test('keep their range while their value changes', () => {
    expect(rangeOf(withSlider({ a: 7 }, 'a', { value: 12 }).a)).toEqual([0, 10]);
  });

  test('are renamed in the formula, but not in functions, comments or longer names', () => {
    expect(renamedIn('step(step, steps) * step # step', 'step', 'rise')).toBe(
      'step(rise, steps) * rise # step',
    );
  });
});
