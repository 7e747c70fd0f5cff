import { centeredBox, radians } from '$lib/core/geometry';
import {
  abs,
  ifLess,
  largest,
  max,
  min,
  negate,
  repeat,
  vector,
  type Expression,
} from '../expression/expression';
import { createField, defineShape, type Field } from '../field';

const sumOf = (q: Expression): Expression => q.x.plus(q.y).plus(q.z);

/**
 * Repeatedly folds and scales space. A fold never stretches, so the result is a lower bound on the
 * distance.
 */
export const fractalKind = defineShape({
  name: 'fractal',
  values: { half: 1, iterations: 1, sine: 1, cosine: 1, isSponge: 1 },
  distance(p, { half, iterations, sine, cosine, isSponge }) {
    const start = abs(p.over(half)).as('start');
    const { q, scale } = repeat(iterations, { q: start, scale: 1 }, ({ q, scale }) => {
      const [most, least] = [largest(q).as('most'), min(q.x, min(q.y, q.z)).as('least')];
      const middle = sumOf(q).minus(most).minus(least).as('middle');
      const deep = negate(abs(least.times(3).minus(1))).plus(1);
      const sponge = vector(most.times(3).minus(2), middle.times(3).minus(2), deep).as('sponge');
      const octahedra = vector(most.times(2).minus(1), middle.times(2), least.times(2));
      const { x, y, z } = ifLess(0, isSponge, sponge, octahedra.as('octahedra')).as('folded');
      const turned = vector(
        x,
        cosine.times(y).minus(sine.times(z)),
        sine.times(y).plus(cosine.times(z)),
      );
      return { q: abs(turned), scale: scale.times(isSponge.plus(2)) };
    });
    // Octahedra meet only at their tips, so they are made a little larger to hold together.
    const octahedron = sumOf(q)
      .minus(1.05)
      .times(Math.sqrt(1 / 3));
    const piece = ifLess(0, isSponge, largest(q).minus(1), octahedron).as('piece');
    return half.times(max(piece.over(scale), largest(start).minus(1)));
  },
  bounds: ({ half }, level) => centeredBox([half + level, half + level, half + level]),
});

/** Menger's sponge or Sierpiński's octahedron, with each generation turned against the last. */
export const fractal = (isSponge: boolean, size: number, iterations: number, turn: number): Field =>
  createField(fractalKind, {
    half: size / 2,
    iterations,
    sine: Math.sin(radians(turn)),
    cosine: Math.cos(radians(turn)),
    isSponge: Number(isSponge),
  });
