/** One field of every registered kind, with values that hide no mistake behind a 0 or a 1. */
import { icosphere } from '$lib/mesh/generate';
import { fieldOf, runNode } from './nodes';

const placed = { position: [0.1, -0.2, 0.15], rotation: [20, 35, -50] };
const ball = fieldOf('sdf/sphere', { radius: 0.45, position: [0.3, 0.1, -0.2] });
const block = fieldOf('sdf/box', { size: [0.9, 0.5, 1.2], rounding: 0.07, ...placed });
const speck = fieldOf('sdf/sphere', { radius: 0.3, position: [-0.3, 0.2, 0.2] });
const octree = async (mesh) =>
  (await runNode('sdf/octree', { maxDepth: 5 }, { mesh })).outputs.field;
const gem = await octree(icosphere(0.6, 0));
const combined = (type, style) =>
  fieldOf(type, { blend: 0.2, style }, { fields: [block, ball, speck] });

export const SAMPLE_FIELDS = {
  sphere: ball,
  box: block,
  plane: fieldOf('sdf/plane', placed),
  octree: gem,
  'two octrees': fieldOf('sdf/difference', {}, { fields: [gem, await octree(icosphere(0.5, 1))] }),
  transform: fieldOf('sdf/transform', { ...placed, scale: [1.4, -0.7, 0.9] }, { field: block }),
  offset: fieldOf('sdf/offset', { distance: 0.12 }, { field: block }),
  'round union': combined('sdf/union', 'round'),
  'chamfer union': combined('sdf/union', 'chamfer'),
  'round intersection': combined('sdf/intersection', 'round'),
  'chamfer difference': combined('sdf/difference', 'chamfer'),
  'looped union': fieldOf(
    'sdf/union',
    { blend: 0.1 },
    { fields: [block, ball, speck, ball, speck, ball, block] },
  ),
};

export const kindsIn = (field) => [field.kind, ...field.children.flatMap(kindsIn)];
