import type { Draw } from '$lib/gpu/backend';
import { DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import mappedMeshCode from '$shaders/render/mapped-mesh.wgsl?raw';
import { projectionOf } from '../lens';
import { GLOWING, isMapped, PROJECTION, PURPOSES } from '../mesh-layer';
import type { Gpu } from '../pass';
import type { SceneFrame, ScenePass, SceneSetup } from '../scene-pass';
import { sectionPlane, type Stage } from '../stage';
import { MAPS_CODE, mapsOf } from './mesh-maps';
import { LAYER_FORMATS, rasterProgram } from './meshes';

const PROGRAM = rasterProgram(
  declareConstants('u32', { GLOWING, FOR_FINISH: PURPOSES.finish }) + MAPS_CODE + mappedMeshCode,
);

/**
 * Adds the meshes that have normals and maps to the meshes' layer. That has no room for their occlusion, roughness and
 * metalness, so it draws those as the colours of another, which it binds as `finishLayer`.
 */
export class MappedMeshPass implements ScenePass {
  readonly #gpu: Gpu;
  readonly #maps: DataTexture;
  readonly #finish: SizedTarget;
  #loaded: { draw: Draw; stage: Stage } | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#maps = new DataTexture(gpu.backend);
    this.#finish = new SizedTarget(gpu.backend, LAYER_FORMATS, true);
  }

  async load({ scene: { meshes }, stage, shadowDraws }: SceneSetup): Promise<void> {
    const draw = {
      program: await this.#gpu.programs.get(PROGRAM),
      vertices: meshes.filter(isMapped).reduce((sum, { indices }) => sum + indices.length, 0),
      bindings: { maps: mapsOf(meshes, this.#maps) },
    };
    this.#loaded = { draw, stage };
    shadowDraws.push(draw);
  }

  run({ target, shot, isFirstSlice, rasterDraws, bindings }: SceneFrame): void {
    const { draw, stage } = this.#loaded!;
    const finish = this.#finish.at(target.size);
    rasterDraws.push(draw);
    bindings.finishLayer = finish.textures[0];
    if (!isFirstSlice) return;
    const projection = PROJECTION.pack({
      ...projectionOf(shot, stage),
      purpose: PURPOSES.finish,
      section: sectionPlane(stage.section),
    });
    const draws = [{ ...draw, bindings: { ...draw.bindings, projection } }];
    this.#gpu.backend.run({ target: finish, size: shot.size, clear: true, draws });
  }

  destroy(): void {
    this.#maps.destroy();
    this.#finish.destroy();
  }
}
