import { haveSameItems } from '$lib/core/arrays';
import type { Program, Size, Texture } from '$lib/gpu/backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { f32, vec2f } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import code from '$shaders/render/ghost.wgsl?raw';
import { FieldData } from '../field-data';
import { GHOST_FORMATS, GhostSource, type Ghost } from '../ghost-source';
import { lensUniforms, type Shot } from '../lens';
import type { OverlayFrame, OverlayPass, OverlaySetup } from '../overlay-pass';
import type { Gpu } from '../pass';
import { SELECTION_BASICS } from '../shaders';

const GHOST = defineStruct('Ghost', { size: vec2f, isSubtracted: f32 });
const SHADER = [SELECTION_BASICS, GHOST.wgsl, code].join('\n');

/** It is traced in one draw, which must stay short. */
const MOST_PIXELS = { software: 400_000, hardware: 2_500_000 };

/** Traces the selected shapes into a layer of their own, and shows that where they are buried. */
export class GhostPass implements OverlayPass {
  readonly #gpu: Gpu;
  readonly #source: GhostSource;
  readonly #fieldData: FieldData;
  readonly #mask: DataTexture;
  readonly #layer: SizedTarget;
  #loaded: { ghost: Ghost; program: Program; selection: Texture } | undefined;
  /** What the layer was last traced for. */
  #traced: readonly unknown[] = [];

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#source = new GhostSource(gpu.programs);
    this.#fieldData = new FieldData(gpu.backend);
    this.#mask = new DataTexture(gpu.backend);
    this.#layer = new SizedTarget(gpu.backend, GHOST_FORMATS);
  }

  async load(setup: OverlaySetup): Promise<void> {
    const { decor, pickable, formats } = setup;
    const ghost = await this.#source.ghostFor(setup);
    this.#loaded = ghost && {
      ghost,
      program: await this.#gpu.programs.get({ code: SHADER, formats }),
      selection: this.#mask.holding([pickable.maskOf(decor.selected)!], asWords),
    };
  }

  run(frame: OverlayFrame): void {
    if (!this.#loaded) return;
    const { ghost, program, selection } = this.#loaded;
    const [width, height] = frame.tracedSize;
    const most = MOST_PIXELS[this.#gpu.backend.isSoftware ? 'software' : 'hardware'];
    const scale = Math.min(Math.sqrt(most / (width * height)), 1);
    const size: Size = [Math.ceil(scale * width), Math.ceil(scale * height)];
    const bindings = {
      ...frame.bindingsFor(),
      selection,
      ghostLayer: this.#trace(ghost, frame.shot, size),
      ghost: GHOST.pack({ size, isSubtracted: Number(ghost.isSubtracted) }),
    };
    frame.draws.push({ program, bindings });
  }

  /** Only when something has changed, since a picture is shown many times as it is refined. */
  #trace(ghost: Ghost, shot: Shot, size: Size): Texture {
    const target = this.#layer.at(shot.size);
    const wanted = [ghost, target, shot.camera, shot.tile?.corner[0], ...size];
    if (!haveSameItems(wanted, this.#traced)) {
      const bindings = {
        ...this.#fieldData.bindingsFor(ghost.compiled),
        stage: ghost.stage,
        lens: lensUniforms(shot),
      };
      this.#gpu.backend.run({ target, size, draws: [{ program: ghost.program, bindings }] });
      this.#traced = wanted;
    }
    return target.textures[0];
  }

  destroy(): void {
    for (const resource of [this.#fieldData, this.#mask, this.#layer]) resource.destroy();
  }
}
