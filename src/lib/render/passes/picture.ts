import type { Program } from '$lib/gpu/backend';
import type { OverlayFrame, OverlayPass, OverlaySetup } from '../overlay-pass';
import type { Gpu } from '../pass';
import { PRESENT_SHADER } from '../shaders';

/** Shows the refined rows of the traced picture, and the preview below them. */
export class PicturePass implements OverlayPass {
  readonly #gpu: Gpu;
  #program: Program | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  static programFor({ programs }: Gpu, formats: OverlaySetup['formats']): Promise<Program> {
    return programs.get({ code: PRESENT_SHADER, formats });
  }

  async load({ formats }: OverlaySetup): Promise<void> {
    this.#program = await PicturePass.programFor(this.#gpu, formats);
  }

  run(frame: OverlayFrame): void {
    frame.draws.push({ program: this.#program!, bindings: frame.bindingsFor() });
  }

  destroy(): void {}
}
