import type { Field } from '$lib/field/field';
import type { CompiledField } from '$lib/field/shader/compile';
import type { Backend, Draw, Resource } from '$lib/gpu/backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { readsUniforms } from './shaders';

/** Up to here, asking every shape is quicker than looking up which to ask. */
export const MOST_FLAT_SHAPES = 16;

export const needsPruning = (field: Field): boolean =>
  field.shapeCount > MOST_FLAT_SHAPES || field.hasCopies;

/** A draft prunes on a coarser grid, which is quicker to make and slower to trace. */
export type Effort = 'draft' | 'final';

/** What a compiled field's shader reads, kept on the GPU. */
export class FieldData implements Resource {
  readonly #atlas: DataTexture;
  /** Drafts and final pictures take turns, and each adds to what it uploaded last. */
  readonly #textures: Record<Effort, Record<'numbers' | 'lists', DataTexture>>;
  #last: { readonly field: CompiledField; readonly bindings: Draw['bindings'] } | undefined;

  constructor(backend: Backend) {
    const create = (): DataTexture => new DataTexture(backend);
    this.#atlas = create();
    this.#textures = {
      draft: { numbers: create(), lists: create() },
      final: { numbers: create(), lists: create() },
    };
  }

  bindingsFor(field: CompiledField | undefined, effort: Effort = 'final'): Draw['bindings'] {
    const atlas = this.#atlas.holding(field?.atlas ?? [], asWords);
    if (!field) return { atlas };
    if (this.#last?.field !== field) this.#last = { field, bindings: this.#upload(field, effort) };
    return { atlas, ...this.#last.bindings };
  }

  #upload(field: CompiledField, effort: Effort): Draw['bindings'] {
    const { numbers, lists } = this.#textures[effort];
    const { pruning } = field;
    if (readsUniforms(field)) return { fieldNumbers: field.numbers };
    if (!pruning) return { fieldNumbers: numbers.holding([field.numbers], asWords) };
    return {
      fieldNumbers: numbers.growing(asWords(field.numbers), pruning.series),
      pruneGrid: pruning.grid,
      pruneLists: lists.growing(pruning.lists, pruning.series, [0, pruning.cellCount]),
    };
  }

  destroy(): void {
    this.#last = undefined;
    this.#atlas.destroy();
    for (const { numbers, lists } of Object.values(this.#textures)) {
      numbers.destroy();
      lists.destroy();
    }
  }
}
