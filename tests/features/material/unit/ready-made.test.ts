import { describe, expect, test } from 'vitest';
import { locate } from '$lib/editor/parts/part';
import { putOn, siteOf, materialOf } from '$lib/features/material/ready-made/put-on';
import { RECIPES } from '$lib/features/material/ready-made/recipes';
import { numberCoats } from '$lib/features/material/coat';
import { findNode, sourceIds } from '$lib/graph/document';
import { setParameter } from '$lib/graph/edits';
import { unmetRequirement } from '$lib/graph/parameters';
import { registry } from '$nodes/registry';
import { evaluate, graphOf } from '../../../support/graphs';

const cube = (side, height = side) => ({ min: [0, 0, 0], max: [side, height, side] });
const partOf = (document, id) => locate(document, [id])[0].part;
const put = (document, id, name, box = cube(1)) =>
  putOn(
    document,
    partOf(document, id),
    RECIPES.find((each) => each.name === name),
    box,
  );
const typesOf = ({ nodes }) =>
  nodes
    .map(({ type }) => type.split('/')[1])
    .sort()
    .join(' ');

const scene = graphOf([
  { id: 'ball', type: 'sdf/sphere' },
  { id: 'moved', type: 'sdf/transform', inputs: { field: 'ball' } },
  { id: 'box', type: 'sdf/box' },
  { id: 'both', type: 'sdf/union', inputs: { fields: ['moved', 'box'] } },
  { id: 'viewer', type: 'output/viewer', inputs: { items: 'both' } },
]);

describe('a ready-made material', () => {
  test('has only values that its nodes take, and puts one coat into the scene', async () => {
    for (const { layers, finish } of RECIPES) {
      const wrong = (type, values) =>
        Object.entries(values).filter(([name, value]) =>
          unmetRequirement(registry.get(type).params[name], value),
        );
      expect([
        ...layers.flatMap((layer) => wrong('material/translucent', layer)),
        ...wrong('material/coat', finish),
      ]).toEqual([]);
    }
    const name = 'Skin';
    const coarse = setParameter(put(scene, 'ball', name), 'body', 'detail', 16);
    const states = await evaluate(coarse);
    expect([...states].filter(([, { status }]) => status !== 'done')).toEqual([]);
    expect(numberCoats(states.get('both').outcome.outputs.field).coats).toHaveLength(1);
    expect(materialOf(coarse, partOf(coarse, 'ball'))).toBe(name);
  });

  test('goes on before a closing Transform, so that moving it works nothing out again', () => {
    expect(sourceIds(findNode(put(scene, 'ball', 'Jade'), 'moved'))).toEqual(['coat']);
  });

  test('replaces the one before it, and those of a folder’s parts', () => {
    const once = put(scene, 'ball', 'Jade');
    expect(typesOf(put(put(once, 'ball', 'Skin'), 'ball', 'Wax'))).toBe(typesOf(once));
    const whole = put(put(once, 'box', 'Enamel'), 'both', 'Wax');
    expect([typesOf(whole), siteOf(partOf(whole, 'both'))]).toEqual([typesOf(once), 'both']);
  });

  test('takes a part of any size to be as many millimetres across, and a thin one in finer cells', () => {
    const bodyFor = (box) => findNode(put(scene, 'box', 'Jade', box), 'body').params;
    expect([0.02, 1, 50].map((side) => side * bodyFor(cube(side)).millimetres)).toEqual([
      40, 40, 40,
    ]);
    expect(bodyFor(cube(1, 0.03)).detail * 0.03).toBeGreaterThanOrEqual(4);
    expect(() => bodyFor(cube(1, 0.001))).toThrow('“Box” is too thin');
    expect(() => bodyFor(cube(Infinity))).toThrow('“Box” is endless');
  });

  test('on a mesh changes what shows, and not what is exported', () => {
    const coated = put(
      graphOf([
        { id: 'gem', type: 'mesh/icosphere' },
        { id: 'file', type: 'export/mesh', inputs: { mesh: 'gem' } },
        { id: 'viewer', type: 'output/viewer', inputs: { items: 'gem' } },
      ]),
      'gem',
      'Marble',
    );
    expect(['viewer', 'file'].flatMap((id) => sourceIds(findNode(coated, id)))).toEqual([
      'coat',
      'gem',
    ]);
  });
});
