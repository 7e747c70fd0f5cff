import type { Program } from '$lib/gpu/backend';
import { lensUniforms } from '../lens';
import type { Gpu } from '../pass';
import type { SceneFrame, ScenePass, SceneSetup } from '../scene-pass';
import { traceShader } from '../shaders';

/** Sphere-traces the field, and shades the nearest of it, the meshes' layer and the ground. */
export class RealTimePass implements ScenePass {
  readonly #gpu: Gpu;
  #program: Program | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  async load({ field, look, formats, ownShading, tracers }: SceneSetup): Promise<void> {
    const code = traceShader(field, look.mode, ownShading?.realTime, this.#gpu.backend.isSoftware);
    this.#program = await this.#gpu.programs.get({ code, formats });
    tracers.push(this.#program);
  }

  run({ target, shot, rows, bindings, skipsSmooth }: SceneFrame): void {
    const lens = lensUniforms(shot, skipsSmooth);
    const draw = { program: this.#program!, bindings: { ...bindings, lens } };
    this.#gpu.backend.run({ target, size: shot.size, rows, draws: [draw] });
  }

  destroy(): void {}
}
