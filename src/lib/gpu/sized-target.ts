import type { Backend, Resource, Size, Target, TextureFormat } from './backend';

/** A target that is made when first needed, and again when its size changes. */
export class SizedTarget implements Resource {
  readonly #create: (size: Size) => Target;
  #target: Target | undefined;

  constructor(backend: Backend, formats: readonly TextureFormat[], hasDepth = false) {
    this.#create = (size) => backend.createTarget(size, formats, hasDepth);
  }

  at(size: Size): Target {
    if (this.#target?.size.join() !== size.join()) this.destroy();
    return (this.#target ??= this.#create(size));
  }

  destroy(): void {
    this.#target?.destroy();
    this.#target = undefined;
  }
}
