/** The real-time scattering passes. Each draws the maps of every coat at once, a row of maps to a coat. */
import type { Draw, Program, Size, Texture } from '$lib/gpu/backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { lensUniforms, type Shot } from '$lib/render/lens';
import type { Gpu } from '$lib/render/pass';
import type { SceneFrame, ScenePass, SceneSetup } from '$lib/render/scene-pass';
import { drawsRealTime } from '$lib/render/view';
import { packDepthGrid } from '../body/depth-grid';
import { numberCoats } from '../coat';
import { CoatRecords } from './coat-records';
import { COAT_SHADING, lightMapShader, MAP_SHADERS } from './coat-shaders';

const FORMATS = ['rgba32uint'] as const;
type MapName = 'light' | 'lightTaps' | 'core' | 'coreTaps' | 'glow';

type Programs = Record<'light' | keyof typeof MAP_SHADERS, Program>;

export class CoatPass implements ScenePass {
  readonly #gpu: Gpu;
  readonly #data: Record<'coats' | 'volumes' | 'atlases', DataTexture>;
  readonly #maps: Record<MapName, SizedTarget>;
  #loaded: { records: CoatRecords; programs?: Programs; lampCount: number } | undefined;
  #bindings: Draw['bindings'] = {};

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    const { backend } = gpu;
    const [data, map] = [() => new DataTexture(backend), () => new SizedTarget(backend, FORMATS)];
    this.#data = { coats: data(), volumes: data(), atlases: data() };
    this.#maps = { light: map(), lightTaps: map(), core: map(), coreTaps: map(), glow: map() };
  }

  async load(setup: SceneSetup): Promise<void> {
    const {
      scene,
      field,
      look,
      stage: { lamps },
    } = setup;
    const { coats } = numberCoats(scene.field!);
    const compile = (code: string): Promise<Program> =>
      this.#gpu.programs.get({ code, formats: FORMATS });
    // The path tracer alone needs the records but no maps.
    const programs = !drawsRealTime(look)
      ? undefined
      : {
          light: await compile(lightMapShader(field!)),
          pyramid: await compile(MAP_SHADERS.pyramid),
          core: await compile(MAP_SHADERS.core),
          glow: await compile(MAP_SHADERS.glow),
        };
    this.#loaded = { records: new CoatRecords(coats, lamps), programs, lampCount: lamps.length };
    setup.ownShading = COAT_SHADING;
  }

  run({ shot, isFirstSlice, bindings }: SceneFrame): void {
    if (isFirstSlice)
      this.#bindings = this.#drawMaps(shot, { ...bindings, lens: lensUniforms(shot) });
    Object.assign(bindings, this.#bindings);
  }

  /** Returns the bindings that the tracers need. */
  #drawMaps(shot: Shot, scene: Draw['bindings']): Draw['bindings'] {
    const { records, programs, lampCount } = this.#loaded!;
    const { coats, volumes, atlases } = this.#data;
    const shared = {
      coats: coats.holding([records.seenFrom(shot.camera)], asWords),
      volumes: volumes.holding(records.volumes, packDepthGrid),
      atlases: atlases.holding(records.atlases, ({ texels }) => texels),
    };
    if (!programs) return shared;
    const draw = (
      name: MapName,
      program: Program,
      columns: number,
      inputs?: Draw['bindings'],
    ): Texture => {
      const size: Size = [columns * records.resolution, records.coats.length * records.resolution];
      const target = this.#maps[name].at(size);
      this.#gpu.backend.run({
        target,
        draws: [{ program, bindings: { ...scene, ...shared, ...inputs } }],
      });
      return target.textures[0];
    };
    const light = draw('light', programs.light, lampCount);
    const lightTaps = draw('lightTaps', programs.pyramid, 2 * lampCount, { finest: light });
    const core = draw('core', programs.core, 1, { lightTaps });
    const coreTaps = draw('coreTaps', programs.pyramid, 2, { finest: core });
    return {
      ...shared,
      glowMaps: draw('glow', programs.glow, 1, { lightTaps, coreTaps }),
    };
  }

  destroy(): void {
    for (const resource of [...Object.values(this.#data), ...Object.values(this.#maps)])
      resource.destroy();
  }
}
