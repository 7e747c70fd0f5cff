/** What the editor calls nodes, types and amounts. */
import { describe, expect, test } from 'vitest';
import { formatVector } from '$lib/core/describe';
import { formatNumber } from '$lib/core/words';
import { describeStatistic } from '$lib/editor/inspector/statistics';
import { readTyped } from '$lib/editor/inspector/typed-number';
import { samplerOf } from '$lib/field/sampler';
import { removeNodes } from '$lib/graph/edits';
import { collapse } from '$lib/graph/groups/collapse';
import { nameInside, nameOf, nameOfSource } from '$lib/graph/names';
import { symbolFor } from '$lib/graph/units';
import { describeTypes, socketTypes } from '$lib/graph/value-types';
import { registry } from '$nodes/registry';
import { evaluate, graphOf } from '../support/graphs';

describe('names', () => {
  const document = graphOf([
    ...['sphere', 'sphere2', 'sphere3', 'head'].map((id) => ({ id, type: 'sdf/sphere' })),
    { id: 'clash', type: 'sdf/box', label: 'Sphere 4' },
    { id: 'file', type: 'mesh/import' },
  ]);
  const namesIn = (each) => each.nodes.map(({ id }) => nameOf(each, id));

  test('namesakes are told apart by number, and keep it when another goes', () => {
    expect(namesIn(document)).toEqual([
      'Sphere',
      'Sphere 2',
      'Sphere 3',
      'Sphere 5',
      'Sphere 4',
      'Import mesh',
    ]);
    expect(nameOf(removeNodes(document, ['sphere2']), 'sphere3')).toBe('Sphere 3');
  });

  test('a wire names its output unless that is the first, and a node in a group its group', () => {
    expect(['file.mesh', 'file.bounds'].map((wire) => nameOfSource(document, wire))).toEqual([
      'Import mesh',
      'Import mesh › Bounds',
    ]);
    const grouped = collapse(document, registry, ['sphere', 'sphere2'], 'Eyes', []);
    expect(nameInside(grouped, 'eyes/sphere2')).toBe('Eyes › Sphere 2');
  });
});

test('every type has the right article', () => {
  expect(describeTypes(['field', 'outline', 'blocker'])).toBe(
    'a field, an outline or a blocking plane',
  );
  const phrases = socketTypes().map((type) => describeTypes([type]));
  expect(
    phrases.filter((each) => /^a [aeiou]|^an? \w*(s|ing)$/.test(each) && each !== 'a lens'),
  ).toEqual([]);
  expect(phrases).not.toContain('lens');
});

describe('units', () => {
  test('a shape grows evenly when all that it declares to be lengths are doubled', async () => {
    const shapes = [...registry.values()].filter(
      ({ type, inputs, outputs }) =>
        type.startsWith('sdf/') &&
        outputs.field &&
        Object.values(inputs).every((each) => each.type === 'field' && !each.list) &&
        !inputs.from,
    );
    const points = [
      [0.3, 0.2, 0.1],
      [0.9, -0.4, 0.6],
      [-1.5, 0.8, 0.2],
    ];
    const distances = async ({ type, params, inputs }, factor) => {
      const lengths = Object.entries(params)
        .filter(([, { unit }]) => unit === 'length')
        .map(([name, spec]) => [
          name,
          spec.kind === 'vector'
            ? spec.default.map((part) => factor * (part + 0.01))
            : factor * (spec.default + 0.01),
        ]);
      const nodes = [
        { id: 'box', type: 'sdf/box', params: { size: [factor, 0.5 * factor, 0.7 * factor] } },
        {
          id: 'it',
          type,
          params: { ...Object.fromEntries(lengths), ...(params.resolution && { resolution: 16 }) },
          inputs: inputs.field ? { field: 'box' } : {},
        },
      ];
      const states = await evaluate(graphOf(nodes));
      const sample = samplerOf(states.get('it').outcome.outputs.field);
      return points.map((point) => sample(...point.map((part) => part * factor)) / factor);
    };
    expect(shapes.length).toBeGreaterThan(15);
    for (const shape of shapes) {
      const small = (await distances(shape, 1)).map((value) => expect.closeTo(value, 5));
      expect([shape.type, await distances(shape, 2)]).toEqual([shape.type, small]);
    }
  });

  test('a statistic carries the project’s unit, and no noise', () => {
    const { statisticUnits } = registry.get('mesh/import');
    const shown = (name, value) =>
      describeStatistic(name, value, symbolFor(statisticUnits[name], 'cm'))[1];
    expect(shown('area', 12.3456)).toBe('12.35 cm²');
    expect(shown('min', [-1, -6.9e-15, 3e-8])).toBe('-1, 0, 0 cm');
    expect(shown('triangles', 1200)).toBe('1,200');
    expect([formatNumber(-6.9e-15), formatNumber(1e-9), formatVector([2e-8, 0, 0])]).toEqual([
      '0',
      '1e-9',
      '2e-8, 0, 0',
    ]);
  });

  test.each([
    ['2 m', 'm', 2],
    ['35cm', 'm', 0.35],
    ['6 * 2 in', 'ft', 1],
    ['90°', '°', 90],
    ['2 * pi', 'm', expect.closeTo(2 * Math.PI, 9)],
    ['3 cm', '°', NaN],
  ])('“%s” typed into a field in %s is read', (typed, symbol, value) => {
    expect(readTyped(typed, symbol)).toEqual(value);
  });
});
