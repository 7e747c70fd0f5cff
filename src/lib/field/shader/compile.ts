import type { Field } from '../field';
import { FunctionWriter } from './functions';
import { NumberWriter, type PlacedList, type PlacedShape } from './numbers';

export interface CompiledField {
  /** Defines `fieldDistance(p)` and `fieldSurface(p)`. It depends on the structure alone. */
  readonly code: string;
  readonly numbers: Float32Array;
  readonly atlas: readonly Uint32Array[];
  readonly shapes: readonly PlacedShape[];
  /** Of a flat field. */
  readonly lists?: readonly PlacedList[];
  /** For a pruned field, the bindings `pruneGrid` and `pruneLists` of shaders/field/pruned.wgsl. */
  readonly pruning?: {
    readonly grid: Float32Array;
    readonly lists: Uint32Array;
    /** Within a series, numbers and lists only grow, and only the cells' entries change. */
    readonly series: object;
    /** How many words at the start of the lists are those entries. */
    readonly cellCount: number;
  };
}

/** As one expression that asks every shape at every point. */
export function compileFlat(field: Field): CompiledField {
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
  const { numbers, atlas, shapes, lists } = writer;
  return { code, numbers, atlas, shapes, lists };
}
