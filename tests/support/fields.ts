/** One field of every registered kind, with values that hide no mistake behind a 0 or a 1. */
import { inverted } from '$lib/field/kinds/invert';
import { LATTICE_PATTERNS } from '$lib/field/kinds/lattices';
import { icosphere } from '$lib/mesh/generate';
import { fieldOf, loadedFieldOf, runNode } from './nodes';

const placed = { position: [0.1, -0.2, 0.15], rotation: [20, 35, -50] };
const ball = fieldOf('sdf/sphere', { radius: 0.45, position: [0.3, 0.1, -0.2] });
const block = fieldOf('sdf/box', { size: [0.9, 0.5, 1.2], rounding: 0.07, ...placed });
const speck = fieldOf('sdf/sphere', { radius: 0.3, position: [-0.3, 0.2, 0.2] });
const octree = async (mesh) =>
  (await runNode('sdf/octree', { maxDepth: 5 }, { mesh })).outputs.field;
const gem = await octree(icosphere(0.6, 0));
const combined = (type, style) =>
  fieldOf(type, { blend: 0.2, style }, { fields: [block, ball, speck] });

const formula = (text, params = {}, inputs = {}) =>
  loadedFieldOf('sdf/formula', { formula: text, ...params }, inputs);
const waves = await formula('0.5 + sin(3 * x) * y');

const changed = (type, params) => fieldOf(type, params, { field: block });

/** A feature adds those of its own kinds as the default export of its `sample-fields.ts`. */
const features = import.meta.glob('../features/*/sample-fields.ts', {
  eager: true,
  import: 'default',
});

export const SAMPLE_FIELDS = {
  ...Object.assign({}, ...Object.values(features)),
  sphere: ball,
  box: block,
  plane: fieldOf('sdf/plane', placed),
  octree: gem,
  'two octrees': fieldOf('sdf/difference', {}, { fields: [gem, await octree(icosphere(0.5, 1))] }),
  transform: fieldOf('sdf/transform', { ...placed, scale: [1.4, -0.7, 0.9] }, { field: block }),
  offset: fieldOf('sdf/offset', { distance: 0.12 }, { field: block }),
  cylinder: fieldOf('sdf/cylinder', { rounding: 0.1, ...placed }),
  capsule: fieldOf('sdf/capsule', placed),
  cone: fieldOf('sdf/cone', { topRadius: 0.15, ...placed }),
  torus: fieldOf('sdf/torus', placed),
  ellipsoid: fieldOf('sdf/ellipsoid', { radii: [0.9, 0.15, 0.4], ...placed }),
  prism: fieldOf('sdf/prism', { sides: 5, rounding: 0.06, ...placed }),
  sponge: fieldOf('sdf/fractal', { turn: 8, ...placed }),
  octahedra: fieldOf('sdf/fractal', {
    pattern: 'sierpinski',
    size: 1.8,
    iterations: 2,
    turn: -5,
    ...placed,
  }),
  extrusion: fieldOf(
    'sdf/extrude',
    { rounding: 0.05, ...placed },
    runNode('outline/star', { rounding: 0.03 }).outputs,
  ),
  revolution: fieldOf('sdf/revolve', placed, runNode('outline/path', { smoothing: 1 }).outputs),
  'revolved line': fieldOf(
    'sdf/revolve',
    { radius: 0.2 },
    runNode('outline/path', { closed: false, thickness: 0.1 }).outputs,
  ),
  shell: changed('sdf/shell', { thickness: 0.1 }),
  'measured shell': await loadedFieldOf(
    'sdf/shell',
    { thickness: 0.1, resolution: 16 },
    { field: fieldOf('sdf/union', {}, { fields: [block, ball] }) },
  ),
  elongation: changed('sdf/elongate', { lengths: [0.5, 0.2, 0] }),
  twist: changed('sdf/twist', { angle: 200, axis: 'z' }),
  bend: changed('sdf/bend', { angle: -70, axis: 'z' }),
  displacement: changed('sdf/displace', { amount: 0.1, seed: 3 }),
  'graded offset': await loadedFieldOf(
    'sdf/offset',
    { distance: 0.15, endDistance: -0.05 },
    { field: block, guide: speck },
  ),
  'graded shell': await loadedFieldOf(
    'sdf/shell',
    { side: 'outside', endThickness: 0.2 },
    { field: block, guide: waves },
  ),
  'graded displacement': await loadedFieldOf(
    'sdf/displace',
    { guideStart: 0.6, guideEnd: 0.1 },
    { field: block, guide: ball },
  ),
  ...Object.fromEntries(
    LATTICE_PATTERNS.map((pattern) => [
      `${pattern} lattice`,
      changed('sdf/lattice', { pattern, cellSize: 0.7, thickness: 0.12, turn: [10, 20, 30] }),
    ]),
  ),
  formula: await formula('(x² + y² + z² + big² - 0.1)² - 4 * big² * (x² + z²)', {
    sliders: { big: 0.7 },
    ...placed,
  }),
  'formula of fields': await formula(
    'smin(field1, field2, 0.2) + 0.05 * noise(4 * x, 4 * y, 4 * z)',
    {},
    { fields: [block, ball] },
  ),
  mottling: changed('sdf/mottle', { seed: 3 }),
  morph: fieldOf('sdf/morph', { amount: 0.3 }, { from: block, to: ball }),
  mirror: changed('sdf/mirror', { center: 0.3, blend: 0.1 }),
  row: changed('sdf/linear-array', { step: [0.5, 0.2, 0], blend: 0.1 }),
  grid: fieldOf(
    'sdf/grid-array',
    { counts: [3, 2, 2], spacing: [0.5, 0.7, 0.4] },
    { field: speck },
  ),
  ring: fieldOf(
    'sdf/radial-array',
    { radius: 0.8, rise: 0.5, blend: 0.05, style: 'chamfer' },
    { field: speck },
  ),
  scatter: await loadedFieldOf(
    'sdf/scatter',
    { minScale: 0.2, maxScale: 0.4, blend: 0.05 },
    { fields: [block, speck], over: { type: 'field', value: ball } },
  ),
  inversion: inverted(ball),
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
