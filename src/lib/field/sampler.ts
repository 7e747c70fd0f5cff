import type { Field, Sampler } from './field';
import { kindOf } from './kinds';
import { blendedMinimum } from './kinds/combine';

const samplers = new WeakMap<Field, Sampler>();

function build(field: Field): Sampler {
  const kind = kindOf(field);
  if (kind.role === 'shape') return kind.sampler(field);
  const children = field.children.map(samplerOf);
  if (kind.role === 'modifier') return kind.sampler(field, children[0]);
  const { sign, otherSign } = kind;
  const [width, chamfer] = field.values;
  return (x, y, z) => {
    let value = sign * children[0](x, y, z);
    for (let index = 1; index < children.length; index++) {
      value = blendedMinimum(value, sign * otherSign * children[index](x, y, z), width, chamfer);
    }
    return sign * value;
  };
}

/** The field as a function, which asks every one of its shapes. */
export function samplerOf(field: Field): Sampler {
  let sampler = samplers.get(field);
  if (!sampler) samplers.set(field, (sampler = build(field)));
  return sampler;
}
