/** A lattice of distances, from the origin. Each filter is a kind of its own, so that a shader never asks which. */
import { clamp, growBox, norm, ORIGIN } from '$lib/core/geometry';
import { BLOCK_WORDS } from '$lib/field/octree/octree';
import { inlineConstants } from '$lib/gpu/wgsl/constants';
import { filterOf, type Filter } from '../filters';
import { spanOf, type Volume } from '../volume';
import helpers from '$shaders/volume/lattice.wgsl?raw';
import { createField, defineLookup, type Field, type LookupKind } from '$lib/field/field';

const LAYOUT = { cell: 3, span: 3, size: 3, firstBlock: 1 } as const;

type LatticeKind = LookupKind<typeof LAYOUT>;

function kindFor(filter: Filter, name: string): LatticeKind {
  return defineLookup({
    name,
    values: LAYOUT,
    lookup: {
      sampler({ cell, span, size }, { words }) {
        const read = filterOf({ size, values: new Float32Array(words!.buffer) }, filter);
        const place = (value: number, axis: number): number =>
          clamp(value / cell[axis], 0, size[axis] - 1);
        return (x, y, z) => {
          const [a, b, c] = [
            Math.max(-x, x - span[0]),
            Math.max(-y, y - span[1]),
            Math.max(-z, z - span[2]),
          ];
          const held = Math.max(
            read(place(x, 0), place(y, 1), place(z, 2)),
            Math.min(Math.max(a, b, c), 0),
          );
          // From outside, the way in to the box and on to the surface turns by a right angle at most.
          const outside = norm(Math.max(a, 0), Math.max(b, 0), Math.max(c, 0));
          return norm(outside, Math.max(held, 0)) + Math.min(held, 0);
        };
      },
      wgsl: `return volumeInBox(volume${name[0].toUpperCase()}${name.slice(1)}(volumePlace(p, at), vec4u(numbers(at + 2))), p, at);`,
    },
    bounds: ({ span }, level) => growBox({ min: ORIGIN, max: span }, level),
    wgsl: { helpers: inlineConstants(helpers, { BLOCK_WORDS }) },
  });
}

export const trilinearKind = kindFor('trilinear', 'trilinear');
export const boxNearestKind = kindFor('box-nearest', 'boxNearest');
export const boxLinearKind = kindFor('box-linear', 'boxLinear');
export const bSplineKind = kindFor('b-spline', 'bSpline');
export const dcSplineKind = kindFor('dc-spline', 'dcSpline');

const KINDS: Record<Filter, LatticeKind> = {
  trilinear: trilinearKind,
  'box-nearest': boxNearestKind,
  'box-linear': boxLinearKind,
  'b-spline': bSplineKind,
  'dc-spline': dcSplineKind,
};

/** It leaves out the volume's frame. */
export function latticeField(volume: Volume, filter: Filter, lipschitzBound: number): Field {
  const words = new Uint32Array(BLOCK_WORDS * Math.ceil(volume.values.length / BLOCK_WORDS));
  new Float32Array(words.buffer).set(volume.values);
  const values = { cell: volume.cell, span: spanOf(volume), size: volume.size, firstBlock: 0 };
  return {
    ...createField(KINDS[filter], values, [], { lipschitzBound: Math.max(lipschitzBound, 1) }),
    words,
  };
}
