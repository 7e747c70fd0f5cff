import type { Backend, Draw, ProgramOptions } from '$lib/gpu/backend';
import { DataTexture } from '$lib/gpu/data-texture';
import type { ProgramCache } from '$lib/gpu/program-cache';
import { GUIDE_PARTS, type GuidePart, type Guides } from '$lib/scene/guides';
import { GUIDE_SHADERS } from './shaders';

const VERTEX_COUNTS: Record<GuidePart, (texels: number) => number> = {
  sheet: () => 6,
  triangles: (texels) => texels,
  lines: (texels) => texels,
  strokes: (texels) => 3 * texels,
};

/** Each array has its own texture, so that a path which moves does not upload its graph again. */
export class GuidePass {
  readonly #backend: Backend;
  readonly #programs: ProgramCache;
  readonly #textures = new Map<Uint32Array, DataTexture>();

  constructor(backend: Backend, programs: ProgramCache) {
    this.#backend = backend;
    this.#programs = programs;
  }

  async draws(
    all: readonly Guides[],
    formats: ProgramOptions['formats'],
    bindingsFor: (guides: Guides) => Draw['bindings'],
  ): Promise<Draw[]> {
    const unused = new Set(this.#textures.keys());
    const draws: Draw[] = [];
    for (const part of GUIDE_PARTS) {
      for (const guides of all.filter((each) => each[part].length > 0)) {
        const words = guides[part];
        const texture = this.#textures.get(words) ?? new DataTexture(this.#backend);
        this.#textures.set(words, texture);
        unused.delete(words);
        const code = GUIDE_SHADERS[part];
        draws.push({
          program: await this.#programs.get({ code, formats, lines: part === 'lines' }),
          vertices: VERTEX_COUNTS[part](words.length / 4),
          bindings: { ...bindingsFor(guides), texels: texture.holding([words], (same) => same) },
        });
      }
    }
    for (const words of unused) {
      this.#textures.get(words)!.destroy();
      this.#textures.delete(words);
    }
    return draws;
  }
}
