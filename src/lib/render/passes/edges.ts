import type { Program } from '$lib/gpu/backend';
import { SizedTarget } from '$lib/gpu/sized-target';
import type { Gpu } from '../pass';
import type { SceneFrame, ScenePass } from '../scene-pass';
import { EDGE_SHADER } from '../shaders';

const FORMATS = ['rg32uint'] as const;

/** Before a picture's second sample, finds the pixels that are worth more. It binds `edges`. */
export class EdgePass implements ScenePass {
  readonly #gpu: Gpu;
  readonly #edges: SizedTarget;
  #program: Program | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#edges = new SizedTarget(gpu.backend, FORMATS);
  }

  static programFor({ programs }: Gpu): Promise<Program> {
    return programs.get({ code: EDGE_SHADER, formats: FORMATS });
  }

  async load(): Promise<void> {
    this.#program = await EdgePass.programFor(this.#gpu);
  }

  run(frame: SceneFrame): void {
    const { target, shot, isFirstSlice, bindings } = frame;
    if (!shot.maySkipSmooth || shot.sample === 0) return;
    const edges = this.#edges.at(target.size);
    if (shot.sample === 1 && isFirstSlice) {
      const [firstColors, firstInfo] = target.textures;
      const draw = { program: this.#program!, bindings: { firstColors, firstInfo } };
      this.#gpu.backend.run({ target: edges, draws: [draw] });
    }
    bindings.edges = edges.textures[0];
    frame.skipsSmooth = true;
  }

  destroy(): void {
    this.#edges.destroy();
  }
}
