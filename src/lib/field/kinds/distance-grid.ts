import { growBox } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { inlineConstants } from '$lib/gpu/wgsl/constants';
import helpers from '$shaders/field/distance-grid.wgsl?raw';
import { createField, defineLookup, type Field } from '../field';
import { BLOCK_WORDS } from '../octree/octree';
import { gridSampler, packed, type DistanceGrid } from '../true-distance/grid';

/** Measured distances. They only ever correct another field, which gives the material and is what a click picks. */
export const distanceGridKind = defineLookup({
  name: 'distanceGrid',
  values: { origin: 3, cell: 1, counts: 3, firstBlock: 1, low: 3, high: 3 },
  lookup: {
    sampler: ({ origin, cell, counts, low, high }, { words }) =>
      gridSampler(
        {
          ...{ origin, cell, counts, bounds: { min: low, max: high } },
          values: new Float32Array(words!.buffer, words!.byteOffset, words!.length),
        },
        true,
      ),
    wgsl: `
      let nearest = clamp(p, origin, origin + cell * (counts - 1));
      let inside = distanceGridInterpolate(max((nearest - origin) / cell, vec3f(0)), vec4f(counts, firstBlock));
      let beyond = abs(p - nearest);
      let excess = dot(beyond, beyond + 2 * abs(nearest - clamp(nearest, low, high)));
      return select(inside, sqrt(inside * inside + excess), excess > 0);`,
  },
  bounds: ({ cell, low, high }, level) => growBox({ min: low, max: high }, level + cell),
  wgsl: {
    helpers: inlineConstants(helpers, { BLOCK_TEXELS: BLOCK_WORDS / 4 }),
    surface: `
      var shaded = s;
      shaded.detail = cell;
      shaded.shape = NO_SHAPE;
      return shaded;`,
  },
});

/** The same field for the same grid, so that the atlas holds it once. */
export const gridField = memoize((grid: DistanceGrid): Field => {
  const { origin, cell, counts, bounds } = grid;
  const values = { origin, cell, counts, firstBlock: 0, low: bounds.min, high: bounds.max };
  return { ...createField(distanceGridKind, values), words: new Uint32Array(packed(grid).buffer) };
});
