import { ORIGIN } from '$lib/core/geometry';
import type { Draw, Program, ProgramOptions, Size, Texture } from '$lib/gpu/backend';
import { DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { declareRecord } from '$lib/gpu/wgsl/records';
import { meshGlows, type Mesh } from '$lib/mesh/mesh';
import { projectionOf, type Projection } from '../lens';
import { isMapped, PROJECTION, PURPOSES } from '../mesh-layer';
import type { Gpu } from '../pass';
import type { SceneFrame, ScenePass, SceneSetup } from '../scene-pass';
import { rasterShader } from '../shaders';
import { sectionPlane, type Stage } from '../stage';
import meshCode from '$shaders/render/mesh.wgsl?raw';
import {
  CORNER_LIGHT,
  cornerLightWords,
  cornerWords,
  MESH_CORNER,
  partlyLitMeshOf,
} from './mesh-corners';

export const LAYER_FORMATS = ['rgba32uint'] as const;

/** A program that draws into the meshes' layer. Its code builds on shaders/render/raster.wgsl. */
export const rasterProgram = (code: string): ProgramOptions => ({
  code: rasterShader(code),
  formats: LAYER_FORMATS,
  depth: true,
});

export const MESH_CODE = [
  declareRecord(MESH_CORNER, 'cornerTexel'),
  declareRecord(CORNER_LIGHT, 'lightTexel'),
  meshCode,
].join('\n');

const SHADOW_SIZE: Size = [1024, 1024];

type Purpose = Exclude<keyof typeof PURPOSES, 'finish'>;

/**
 * Rasterises meshes from the sun and from the camera. It binds `shadowMap` and `meshLayer`, and
 * `partialLayer` if a later pass is to finish a mesh's light.
 */
export class MeshPass implements ScenePass {
  readonly #gpu: Gpu;
  readonly #corners: DataTexture;
  readonly #cornerLight: DataTexture;
  readonly #targets: Record<Purpose, SizedTarget>;
  #loaded: { program: Program; meshes: readonly Mesh[]; stage: Stage } | undefined;
  #layers: Record<string, Texture> = {};

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#corners = new DataTexture(gpu.backend);
    this.#cornerLight = new DataTexture(gpu.backend);
    const create = (): SizedTarget => new SizedTarget(gpu.backend, LAYER_FORMATS, true);
    this.#targets = { picture: create(), shadows: create(), partialLight: create() };
  }

  async load({ scene: { meshes }, stage, shadowDraws, bindings }: SceneSetup): Promise<void> {
    this.#loaded = {
      program: await this.#gpu.programs.get(rasterProgram(MESH_CODE)),
      meshes,
      stage,
    };
    this.#layers = {};
    if (!stage.shadowMatrix) return;
    const projection = { matrix: stage.shadowMatrix, eye: ORIGIN, parallel: ORIGIN };
    bindings.shadowMap = this.#draw('shadows', projection, shadowDraws, SHADOW_SIZE);
  }

  run({ target, shot, isFirstSlice, rasterDraws, bindings }: SceneFrame): void {
    const { meshes, stage } = this.#loaded!;
    if (isFirstSlice) {
      const drawFor = (purpose: Purpose): Texture =>
        this.#draw(purpose, projectionOf(shot, stage), rasterDraws, target.size, shot.size);
      this.#layers = { meshLayer: drawFor('picture') };
      if (!shot.isPreview && partlyLitMeshOf(meshes))
        this.#layers.partialLayer = drawFor('partialLight');
    }
    Object.assign(bindings, this.#layers);
  }

  /** Into the top left `size` of a texture of the `full` size. `others` share the projection and the depth. */
  #draw(
    purpose: Purpose,
    camera: Projection,
    others: readonly Draw[],
    full: Size,
    size?: Size,
  ): Texture {
    const { program, meshes, stage } = this.#loaded!;
    const section = sectionPlane(stage.section);
    const projection = PROJECTION.pack({ ...camera, purpose: PURPOSES[purpose], section });
    const plain = meshes.filter((mesh) => !isMapped(mesh));
    const corners = this.#corners.holding(meshes, (mesh, index) =>
      isMapped(mesh) ? new Uint32Array() : cornerWords(mesh, index),
    );
    const hasLight = plain.some((mesh) => mesh.prelit ?? meshGlows(mesh));
    const cornerLight = this.#cornerLight.holding(hasLight ? plain : [], (mesh) =>
      cornerLightWords(mesh, mesh === partlyLitMeshOf(meshes)),
    );
    const vertices = plain.reduce((sum, mesh) => sum + mesh.indices.length, 0);
    const draws = [{ program, vertices, bindings: { corners, cornerLight } }, ...others]
      .filter((draw) => draw.vertices! > 0)
      .map((draw) => ({ ...draw, bindings: { ...draw.bindings, projection } }));
    const target = this.#targets[purpose].at(full);
    this.#gpu.backend.run({ target, size, clear: true, draws });
    return target.textures[0];
  }

  destroy(): void {
    for (const resource of [this.#corners, this.#cornerLight, ...Object.values(this.#targets)])
      resource.destroy();
  }
}
