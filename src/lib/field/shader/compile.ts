import type { Field } from '../field';
import type { Octree } from '../octree/octree';
import { FunctionWriter } from './functions';
import { NumberWriter } from './numbers';

export interface CompiledField {
  /** Defines `fieldDistance(p)` and `fieldSurface(p)`. It depends on the structure alone. */
  readonly code: string;
  readonly numbers: Float32Array;
  readonly octrees: readonly Octree[];
}

export function compileField(field: Field): CompiledField {
  const functions = new FunctionWriter();
  const writer = new NumberWriter();
  const { id } = functions.structureOf(field);
  writer.write(field);
  const code = `${functions.code}
fn fieldDistance(p: vec3f) -> f32 {
  return distance${id}(p, 0);
}

fn fieldSurface(p: vec3f) -> Surface {
  return surface${id}(p, 0);
}
`;
  return { code, numbers: writer.numbers, octrees: writer.octrees };
}
