/** Traces paths into a running mean, and brings that mean into the output. */
import type { Program } from '$lib/gpu/backend';
import { DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { f32 } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import type { Mesh } from '$lib/mesh/mesh';
import intersect from '$shaders/path/intersect.wgsl?raw';
import mapped from '$shaders/path/mapped.wgsl?raw';
import meshCode from '$shaders/path/meshes.wgsl?raw';
import noMeshes from '$shaders/path/no-meshes.wgsl?raw';
import path from '$shaders/path/path.wgsl?raw';
import random from '$shaders/path/random.wgsl?raw';
import resolve from '$shaders/path/resolve.wgsl?raw';
import trace from '$shaders/path/trace.wgsl?raw';
import uncoated from '$shaders/path/uncoated.wgsl?raw';
import unmapped from '$shaders/path/unmapped.wgsl?raw';
import { withStandIns } from '../feature-passes';
import { lensUniforms } from '../lens';
import { isMapped } from '../mesh-layer';
import { COMPARISON_PANELS } from '../panels';
import type { Gpu } from '../pass';
import type { SceneFrame, ScenePass, SceneSetup } from '../scene-pass';
import { DISPLAY, FULL_SCREEN, sceneShader } from '../shaders';
import { LARGEST_DIFFERENCE } from '../view';
import { capsOf } from './caps';
import { MAPS_CODE, mapsOf } from './mesh-maps';
import { packForTracing, TRACING_DECLARATIONS } from './mesh-tracing';

/** Sums of thousands of samples need full floats, which no back end promises to blend. So two targets take turns. */
const MEAN_FORMATS = ['rgba32uint', 'rg32uint'] as const;

const STAND_IN_DETAIL = 256;

/** How wide each is in pixels, and how many there are. */
const PANELS = defineStruct('Panels', { width: f32, count: f32 });

const RESOLVE_SHADER = [
  FULL_SCREEN,
  DISPLAY,
  PANELS.wgsl,
  declareConstants('f32', { LARGEST_DIFFERENCE }),
  resolve,
].join('\n');

export class PathPass implements ScenePass {
  readonly #gpu: Gpu;
  readonly #means: readonly SizedTarget[];
  /** Bound in place of the real-time panel when there is none. */
  readonly #blank: SizedTarget;
  readonly #triangles: DataTexture;
  readonly #maps: DataTexture;
  #loaded:
    | { trace: Program; resolve: Program; meshes: readonly Mesh[]; caps: readonly Mesh[] }
    | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#means = [0, 1].map(() => new SizedTarget(gpu.backend, MEAN_FORMATS));
    this.#blank = new SizedTarget(gpu.backend, ['rgba8unorm']);
    this.#triangles = new DataTexture(gpu.backend);
    this.#maps = new DataTexture(gpu.backend);
  }

  async load({ scene, stage, field, formats, ownShading, tracers }: SceneSetup): Promise<void> {
    const { programs } = this.#gpu;
    const { meshes } = await withStandIns(scene, STAND_IN_DETAIL);
    const code = [
      ...[sceneShader(field), random, path],
      meshes.length > 0 ? TRACING_DECLARATIONS + meshCode : noMeshes,
      meshes.some(isMapped) ? MAPS_CODE + mapped : unmapped,
      ownShading?.paths ?? uncoated,
      ...[intersect, trace],
    ].join('\n');
    this.#loaded = {
      trace: await programs.get({ code, formats: MEAN_FORMATS }),
      resolve: await programs.get({ code: RESOLVE_SHADER, formats }),
      meshes,
      caps: capsOf(meshes, stage),
    };
    tracers.push(this.#loaded.trace);
  }

  run({ output, target, shot, rows, bindings }: SceneFrame): void {
    const { backend } = this.#gpu;
    const { trace, resolve, meshes, caps } = this.#loaded!;
    const [before, mean] = [1, 0].map((turn) =>
      this.#means[(shot.sample + turn) % 2].at(target.size),
    );
    const tracing = {
      ...bindings,
      lens: lensUniforms(shot),
      meanSoFar: before.textures[0],
      maps: mapsOf(meshes, this.#maps),
      triangles: this.#triangles.holding([...meshes, ...caps], (_, index) =>
        index === 0 ? packForTracing(meshes, caps) : new Uint32Array(),
      ),
    };
    backend.run({
      target: mean,
      size: shot.size,
      rows,
      draws: [{ program: trace, bindings: tracing }],
    });

    const isComparison = target !== output.target;
    const resolving = {
      panels: PANELS.pack({ width: shot.size[0], count: isComparison ? COMPARISON_PANELS : 1 }),
      mean: mean.textures[0],
      meanInfo: mean.textures[1],
      realTime: (isComparison ? target : this.#blank.at([1, 1])).textures[0],
    };
    backend.run({
      target: output.target,
      size: output.shot.size,
      rows,
      draws: [{ program: resolve, bindings: resolving }],
    });
  }

  destroy(): void {
    for (const resource of [...this.#means, this.#blank, this.#triangles, this.#maps])
      resource.destroy();
  }
}
