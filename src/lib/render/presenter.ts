/** Puts traced targets on the canvas, with the selection's outline and the guides over them. */
import type { Backend, Draw, Size, Target } from '$lib/gpu/backend';
import { DataTexture } from '$lib/gpu/data-texture';
import type { ProgramCache } from '$lib/gpu/program-cache';
import type { Camera } from '$lib/scene/camera';
import { projectionUniforms } from './lens';
import type { Pickable } from './pickable';
import { GUIDES_SHADER, OUTLINE_SHADER, PRESENT_SHADER } from './shaders';
import type { Stage } from './stage';
import type { Decor } from './view';

export interface Presentation {
  readonly camera: Camera;
  readonly preview: Target;
  readonly previewSize: Size;
  readonly refined: Target;
  readonly refinedRows: number;
}

export class Presenter {
  readonly #backend: Backend;
  readonly #programs: ProgramCache;
  readonly #textures: Record<'selection' | 'lines' | 'triangles', DataTexture>;

  constructor(backend: Backend, programs: ProgramCache) {
    this.#backend = backend;
    this.#programs = programs;
    const create = (): DataTexture => new DataTexture(backend);
    this.#textures = { selection: create(), lines: create(), triangles: create() };
  }

  /** Into the canvas, or into an `rgba8unorm` target. */
  async present(
    target: Target | 'canvas',
    shown: Presentation,
    stage: Stage,
    pickable: Pickable,
    decor: Decor,
  ): Promise<void> {
    const { camera, preview, previewSize, refined, refinedRows } = shown;
    const formats = target === 'canvas' ? target : (['rgba8unorm'] as const);
    const projection = projectionUniforms({ camera, size: refined.size, sample: 0 }, stage, true);
    const bindings = {
      presentation: Float32Array.of(
        ...projection.subarray(0, 19),
        refinedRows,
        ...previewSize,
        ...refined.size,
      ),
      preview: preview.textures[0],
      refined: refined.textures[0],
      previewInfo: preview.textures[1],
      refinedInfo: refined.textures[1],
    };
    const draws: Draw[] = [
      { program: await this.#programs.get({ code: PRESENT_SHADER, formats }), bindings },
    ];

    const mask = pickable.maskOf(decor.selected);
    if (mask) {
      const program = await this.#programs.get({ code: OUTLINE_SHADER, formats });
      draws.push({
        program,
        bindings: {
          ...bindings,
          selection: this.#textures.selection.holding([mask], (words) => words),
        },
      });
    }
    for (const part of ['triangles', 'lines'] as const) {
      const count = decor.guides.reduce((sum, guides) => sum + guides[part].length / 4, 0);
      if (count === 0) continue;
      const program = await this.#programs.get({
        code: GUIDES_SHADER,
        formats,
        lines: part === 'lines',
      });
      const vertices = this.#textures[part].holding(decor.guides, (guides) => guides[part]);
      draws.push({ program, vertices: count, bindings: { ...bindings, vertices } });
    }
    if (target === 'canvas') this.#backend.resizeCanvas(refined.size);
    this.#backend.run({ target, draws });
  }
}
