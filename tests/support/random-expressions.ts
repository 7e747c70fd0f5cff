import { ENDLESS_BOX } from '$lib/core/geometry';
import * as maths from '$lib/field/expression/expression';
import { createField, defineShape } from '$lib/field/field';
import { installKinds } from '$lib/field/kinds';
import { seeded } from './brute-force';

function randomExpression(random, p, { amount, offset, list }) {
  const pick = (options) => options[Math.floor(random() * options.length)];
  const { abs, atan2, clamp, dot, exp, ifLess, length, log, max, min, noise, sqrt } = maths;
  const known = [p.x, p.y, p.z, amount, offset.y];

  function number(depth, isInLoop = false) {
    if (depth === 0) return pick(known);
    const any = () => number(depth - 1, isInLoop);
    const operand = () => (random() < 0.2 ? 4 * random() - 2 : any());
    const vector = () => pick([p.minus(offset), maths.vector(any(), operand(), any())]);
    const loop = () => {
      const [count, first, step] = [pick([0, 1, 3]), any(), number(depth - 1, true)];
      const { a, b } = maths.repeat(count, { a: first, b: vector() }, ({ a, b }, counter) => ({
        a: b.y.plus(list(counter).z),
        b: maths.vector(b.z, a, maths.sin(b.x.plus(step))),
      }));
      return a.plus(b.z);
    };
    const made = pick([
      ...['plus', 'minus', 'times'].map((name) => () => any()[name](operand())),
      ...['negate', 'abs', 'floor', 'sin', 'cos'].map((name) => () => maths[name](any())),
      () =>
        any().over(
          abs(any())
            .plus(0.5)
            .times(pick([1, -1])),
        ),
      () => pick([min, max])(any(), operand()),
      () => pick([sqrt, log])(abs(any()).plus(0.1)),
      () => exp(min(any(), 2)),
      () => atan2(any().plus(0.1), any()),
      () => ifLess(any(), any().plus(0.1), operand(), operand()),
      () => length(clamp(vector(), -1, 0.5).times(operand())),
      () => dot(ifLess(any(), 0.1, vector(), operand()), vector()),
      () => noise(vector(), 2, 7),
      isInLoop ? any : loop,
    ])();
    // Later parts may share it.
    known.push(made);
    return made;
  }
  return number(4).plus(number(3));
}

/** A shape of a kind of its own, whose distance is any expression. It is the same for the same seed. */
export function randomShape(seed) {
  const kind = defineShape({
    name: `random${seed}`,
    values: { amount: 1, offset: 3, list: 'rows' },
    distance: (p, values) => randomExpression(seeded(seed), p, values),
    bounds: () => ENDLESS_BOX,
  });
  installKinds({ random: { kind } });
  const random = seeded(seed + 1);
  const numbers = (count) => Array.from({ length: count }, () => 2 * random() - 1);
  return createField(kind, { amount: random(), offset: numbers(3), list: numbers(12) });
}
