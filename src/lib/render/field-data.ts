import type { Field } from '$lib/field/field';
import type { CompiledField } from '$lib/field/shader/compile';
import type { Backend, Draw, Resource } from '$lib/gpu/backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { readsUniforms } from './shaders';

/** Up to here, asking every shape is quicker than looking up which to ask. */
export const MOST_FLAT_SHAPES = 16;

export const needsPruning = (field: Field): boolean =>
  field.shapeCount > MOST_FLAT_SHAPES || field.hasCopies;

/** What a compiled field's shader reads, kept on the GPU. */
export class FieldData implements Resource {
  readonly #textures: Record<'atlas' | 'numbers' | 'lists', DataTexture>;

  constructor(backend: Backend) {
    const create = (): DataTexture => new DataTexture(backend);
    this.#textures = { atlas: create(), numbers: create(), lists: create() };
  }

  bindingsFor(field: CompiledField | undefined): Draw['bindings'] {
    const { atlas, numbers, lists } = this.#textures;
    const bindings = { atlas: atlas.holding(field?.atlas ?? [], asWords) };
    if (!field) return bindings;
    return {
      ...bindings,
      fieldNumbers: readsUniforms(field)
        ? field.numbers
        : numbers.holding([field.numbers], asWords),
      ...(field.pruning && {
        pruneGrid: field.pruning.grid,
        pruneLists: lists.holding([field.pruning.lists], asWords),
      }),
    };
  }

  destroy(): void {
    for (const texture of Object.values(this.#textures)) texture.destroy();
  }
}
