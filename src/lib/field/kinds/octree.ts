import { growBox } from '$lib/core/geometry';
import { inlineConstants } from '$lib/gpu/wgsl/constants';
import helpers from '$shaders/field/octree.wgsl?raw';
import { createField, defineLookup, type Field } from '../field';
import { octreeSampler, rootMargins } from '../octree/lookup';
import { BLOCK_SHIFT, BLOCK_WORDS, LEVEL_MASK, type Octree } from '../octree/octree';

export const octreeKind = defineLookup({
  name: 'octree',
  values: {
    ...{ origin: 3, size: 1 },
    ...{ margins: 3, radius: 1 },
    ...{ levels: 1, gridLevel: 1, colorOffset: 1, firstBlock: 1 },
  },
  lookup: {
    sampler: (_, { octree }) => octreeSampler(octree!),
    wgsl: 'return octreeLookup(p, at);',
  },
  bounds(_, level, { octree }) {
    // Interpolation may put the surface a little outside the mesh, and the far bound falls short.
    const cell = octree!.size / 2 ** octree!.levels;
    return growBox(octree!.bounds, level + cell + 0.03 * Math.abs(level));
  },
  wgsl: {
    helpers: inlineConstants(helpers, { BLOCK_WORDS, BLOCK_SHIFT, LEVEL_MASK }),
    surface: 'return octreeShade(s, p, at);',
  },
});

export function octreeField(octree: Octree): Field {
  const { origin, size, radius, levels, gridLevel, hasColors, leafCount } = octree;
  const values = {
    ...{ origin, size, margins: rootMargins(octree), radius: radius / size },
    ...{ levels, gridLevel, colorOffset: hasColors ? leafCount : 0, firstBlock: 0 },
  };
  return { ...createField(octreeKind, values, [], { jumps: octree.isOpen }), octree };
}
