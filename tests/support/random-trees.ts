import { seeded } from './brute-force';
import { fieldOf, runNode } from './nodes';

/** A tree of the real nodes, the same for the same seed. It uses every operator, in any order. */
export function randomTree(seed, depth = 3, hasPlanes = false) {
  const random = seeded(seed);
  const between = (low, high) => low + (high - low) * random();
  const vector = (low, high) => [0, 1, 2].map(() => between(low, high));
  const pick = (options) => options[Math.floor(random() * options.length)];
  const placed = () => ({ position: vector(-0.5, 0.5), rotation: vector(-180, 180) });
  const blend = () => ({ blend: pick([0, 0, 0.05, 0.15]), style: pick(['round', 'chamfer']) });
  const color = () => pick(['#dd3322', '#22aa44', '#3366dd', '#cccccc']);

  function shape() {
    const type = pick([
      'sphere',
      'box',
      'cylinder',
      'cone',
      'capsule',
      'torus',
      'ellipsoid',
      'prism',
      'extrude',
      'revolve',
    ]);
    return fieldOf(
      `sdf/${type}`,
      { ...placed(), color: color() },
      runNode(pick(['outline/star', 'outline/path'])).outputs,
    );
  }
  const several = (left) => ({ fields: Array.from({ length: pick([2, 2, 3]) }, () => tree(left)) });
  const one = (type, params) => (left) => fieldOf(`sdf/${type}`, params(), { field: tree(left) });
  const builders = [
    ...['union', 'union', 'union', 'difference', 'difference'].map(
      (type) => (left) =>
        fieldOf(`sdf/${type}`, { ...blend(), paintCut: random() < 0.5 }, several(left)),
    ),
    (left) =>
      fieldOf('sdf/intersection', blend(), {
        fields: [tree(left), fieldOf('sdf/sphere', { radius: 0.8 })],
      }),
    (left) =>
      fieldOf('sdf/morph', { amount: between(0, 0.3) }, { from: tree(left), to: tree(left) }),
    one('transform', () => ({ ...placed(), scale: pick([[0.8, 0.8, 0.8], vector(0.7, 1.3)]) })),
    one('offset', () => ({ distance: between(-0.03, 0.1), measure: false })),
    one('shell', () => ({ thickness: 0.1, side: pick(['inside', 'outside']), measure: false })),
    one('paint', () => ({ color: color() })),
    one('elongate', () => ({ lengths: vector(0, 0.4) })),
    one('twist', () => ({ angle: between(-120, 120), axis: pick(['x', 'y', 'z']) })),
    one('bend', () => ({ angle: between(-50, 50), axis: pick(['x', 'y', 'z']) })),
    one('displace', () => ({ amount: 0.04, octaves: 2 })),
    one('mirror', blend),
    one('radial-array', () => ({ count: 3, radius: 0.5, ...blend() })),
  ];
  function tree(left) {
    if (left === 0) return shape();
    try {
      return pick(builders)(left - 1);
    } catch (error) {
      // An intersection can leave nothing to twist or bend.
      if (!/endless or empty/.test(error.message)) throw error;
      return shape();
    }
  }
  const parts = [tree(depth), tree(depth - 1), shape()];
  if (hasPlanes) parts.push(fieldOf('sdf/plane', { position: [0, -0.6, 0], rotation: [5, 0, 0] }));
  return fieldOf('sdf/union', blend(), { fields: parts });
}
