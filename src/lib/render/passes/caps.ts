import type { Draw } from '$lib/gpu/backend';
import { DataTexture } from '$lib/gpu/data-texture';
import { capOf } from '$lib/mesh/cap';
import type { Mesh } from '$lib/mesh/mesh';
import type { Gpu } from '../pass';
import type { SceneFrame, ScenePass, SceneSetup } from '../scene-pass';
import { capOffset, type Stage } from '../stage';
import { cornerWords } from './mesh-corners';
import { MESH_CODE, rasterProgram } from './meshes';

/** Of the line along a cut wall that has no thickness, in radii of the scene. */
const LINE_WIDTH = 0.006;

/** One for each mesh, if there is a section. */
export function capsOf(meshes: readonly Mesh[], { section, radius }: Stage): Mesh[] {
  if (!section) return [];
  const offset = capOffset(section, radius);
  return meshes.map((mesh) => capOf(mesh, section.normal, offset, LINE_WIDTH * radius));
}

/** Closes the meshes that the section cuts, by adding their caps to the meshes' layer. */
export class CapPass implements ScenePass {
  readonly #gpu: Gpu;
  readonly #corners: DataTexture;
  readonly #noLight: DataTexture;
  #draw: Draw | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#corners = new DataTexture(gpu.backend);
    this.#noLight = new DataTexture(gpu.backend);
  }

  async load({ scene, stage, shadowDraws }: SceneSetup): Promise<void> {
    const caps = capsOf(scene.meshes, stage);
    this.#draw = {
      program: await this.#gpu.programs.get(rasterProgram(MESH_CODE)),
      vertices: caps.reduce((sum, { indices }) => sum + indices.length, 0),
      bindings: {
        corners: this.#corners.holding(caps, cornerWords),
        cornerLight: this.#noLight.holding([], () => new Uint32Array()),
      },
    };
    shadowDraws.push(this.#draw);
  }

  run({ rasterDraws }: SceneFrame): void {
    rasterDraws.push(this.#draw!);
  }

  destroy(): void {
    this.#corners.destroy();
    this.#noLight.destroy();
  }
}
