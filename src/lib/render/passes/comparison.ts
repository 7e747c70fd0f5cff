import type { Size } from '$lib/gpu/backend';
import { SizedTarget } from '$lib/gpu/sized-target';
import { COMPARISON_PANELS, panelWidth } from '../panels';
import type { Gpu } from '../pass';
import type { SceneFrame, ScenePass, SceneSetup } from '../scene-pass';

const inPanel = ([width, height]: Size): Size => [panelWidth(width, COMPARISON_PANELS), height];

/** Has the passes after it draw one panel, the middle third of the shot. The path pass lays them out. */
export class ComparisonPass implements ScenePass {
  readonly #gpu: Gpu;
  #panel: SizedTarget | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  async load({ formats }: SceneSetup): Promise<void> {
    this.#panel ??= new SizedTarget(this.#gpu.backend, formats);
  }

  run(frame: SceneFrame): void {
    frame.target = this.#panel!.at(inPanel(frame.target.size));
    frame.shot = { ...frame.shot, tile: undefined, size: inPanel(frame.shot.size) };
  }

  destroy(): void {
    this.#panel?.destroy();
  }
}
