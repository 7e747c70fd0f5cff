/** Draws roads into a layer of their own, which is then outlined and laid over the picture. */
import type { Draw, Program } from '$lib/gpu/backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { f32 } from '$lib/gpu/wgsl/layout';
import { declareRecord } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import type { Shot } from '$lib/render/lens';
import type { OverlayFrame, OverlayPass, OverlaySetup } from '$lib/render/overlay-pass';
import type { Gpu } from '$lib/render/pass';
import { guideShader } from '$lib/render/shaders';
import { apparentDepth, cameraFrame } from '$lib/scene/camera';
import screen from '$shaders/render/screen.wgsl?raw';
import outlines from '$shaders/terrain/outlines.wgsl?raw';
import roads from '$shaders/terrain/roads.wgsl?raw';
import { boxOf, pixelAt, tilesInView } from '../quadtree';
import { PIECE, roadPieces } from '../roads/pieces';
import { drapingsIn, type Draping } from '../roads/roads';

type Method = Draping['method'];

const METHODS = ['geometric', 'volume'] as const;
const FORMATS = ['rg32uint'] as const;
/** Beyond so many tiles' pieces, those that the picture does not need are forgotten. */
const MOST_KEPT = 4000;

/** For each piece: one rectangle, or the three faces of a box. */
const [RIBBON_VERTICES, VOLUME_VERTICES] = [6, 18];

/** As in the tracers' lens. */
const ROAD_LENS = defineStruct('RoadLens', { pixel: f32, parallelDepth: f32 });
/** How many pixels it reaches. */
const OUTLINE = defineStruct('Outline', { reach: f32 });

const roadShader = (method: Method): string =>
  guideShader(
    [
      declareConstants('bool', { IS_VOLUME: method === 'volume' }),
      declareConstants('u32', { RIBBON_VERTICES, VOLUME_VERTICES }),
      declareRecord(PIECE, 'guideTexel'),
      ROAD_LENS.wgsl,
      roads,
    ].join('\n'),
  );

const kept = new WeakMap<Draping, Map<string, Float32Array>>();

/** For each tile in view, roads simplified to within a pixel and cut to that tile's triangles. */
function piecesInView(draping: Draping, { camera, size, tile }: Shot): Float32Array[] {
  const { terrain } = draping;
  const known = kept.get(draping) ?? new Map<string, Float32Array>();
  kept.set(draping, known);
  if (known.size > MOST_KEPT) known.clear();
  const whole = tile?.whole ?? size;
  return (terrain ? tilesInView(terrain, camera, whole) : [undefined]).map((each) => {
    const pixel = each ? pixelAt(camera, whole[1], boxOf(terrain!, each)) : 0;
    const tolerance = 2 ** Math.floor(Math.log2(pixel));
    const key = [each?.level, each?.across, each?.down, tolerance].join();
    if (!known.has(key)) known.set(key, roadPieces(draping, tolerance, each));
    return known.get(key)!;
  });
}

export class RoadPass implements OverlayPass {
  readonly #gpu: Gpu;
  readonly #layer: SizedTarget;
  readonly #pieces: Record<Method, DataTexture>;
  #loaded:
    { all: readonly Draping[]; programs: Map<Method, Program>; outline: Program } | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    const { backend } = gpu;
    this.#layer = new SizedTarget(backend, FORMATS, true);
    this.#pieces = { geometric: new DataTexture(backend), volume: new DataTexture(backend) };
  }

  async load({ decor, formats }: OverlaySetup): Promise<void> {
    const all = drapingsIn(decor.guides);
    const programs = new Map<Method, Program>();
    for (const method of METHODS.filter((name) => all.some((each) => each.method === name))) {
      const code = roadShader(method);
      programs.set(method, await this.#gpu.programs.get({ code, formats: FORMATS, depth: true }));
    }
    const outline = await this.#gpu.programs.get({
      code: guideShader(screen + OUTLINE.wgsl + outlines),
      formats,
    });
    this.#loaded = { all, programs, outline };
  }

  run(frame: OverlayFrame): void {
    const { all, programs, outline } = this.#loaded!;
    const { shot, strokeScale } = frame;
    const bindings = frame.bindingsFor();
    const pixel = (2 * cameraFrame(shot.camera).spread) / (shot.tile?.whole ?? shot.size)[1];
    const draws: Draw[] = [];
    for (const [method, program] of programs) {
      const parts = all
        .filter((each) => each.method === method)
        .flatMap((each) => piecesInView(each, shot))
        .filter(({ length }) => length > 0);
      if (parts.length === 0) continue;
      const count = parts.reduce((sum, { length }) => sum + length / PIECE.words, 0);
      draws.push({
        program,
        vertices: count * (method === 'volume' ? VOLUME_VERTICES : RIBBON_VERTICES),
        bindings: {
          ...bindings,
          texels: this.#pieces[method].holding(parts, asWords),
          roadLens: ROAD_LENS.pack({ pixel, parallelDepth: apparentDepth(shot.camera, 0) }),
        },
      });
    }
    const target = this.#layer.at(shot.size);
    this.#gpu.backend.run({ target, clear: true, draws });
    const reach = all.some(({ hasOutlines }) => hasOutlines) ? Math.round(strokeScale) : 0;
    frame.draws.push({
      program: outline,
      bindings: {
        ...bindings,
        texels: target.textures[0],
        outline: OUTLINE.pack({ reach }),
      },
    });
  }

  destroy(): void {
    for (const resource of [this.#layer, ...Object.values(this.#pieces)]) resource.destroy();
  }
}
