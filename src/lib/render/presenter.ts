/** Puts traced targets on the canvas, with the selection's outline and the guides over them. */
import type { Size, Target } from '$lib/gpu/backend';
import type { Camera } from '$lib/scene/camera';
import type { Guides } from '$lib/scene/guides';
import { projectionOf, type Shot } from './lens';
import { PRESENTATION, type OverlayFrame, type OverlaySetup } from './overlay-pass';
import { panelCount, panelShift, panelWidth } from './panels';
import { PassList, type Gpu } from './pass';
import { overlayPasses } from './pass-lists';
import type { Pickable } from './pickable';
import type { SceneSetup } from './scene-pass';
import { sectionPlane } from './stage';
import type { Decor } from './view';

export interface Presentation {
  readonly camera: Camera;
  readonly preview: Target;
  readonly previewSize: Size;
  readonly refined: Target;
  readonly refinedRows: number;
  readonly tile?: Shot['tile'];
}

/** Strokes have their stated width in a picture up to this many pixels high. */
const STROKE_HEIGHT = 600;

/** The section cuts a scene's overlays, but not the editor's own guides, which explain what is being done. */
const isCut = (guides?: Guides): boolean => !guides || 'box' in guides;

function frameFor(
  shot: Shot,
  shown: Presentation,
  { stage, isPreview }: OverlaySetup,
): OverlayFrame {
  const { preview, previewSize, refined, refinedRows } = shown;
  const strokeScale = Math.max((shot.tile?.whole ?? shot.size)[1] / STROKE_HEIGHT, 1);
  const uniforms = {
    ...projectionOf(shot, stage, true),
    refinedRows,
    previewSize,
    size: shot.size,
    strokeScale,
  };
  return {
    shot,
    tracedSize: isPreview ? previewSize : shot.size,
    strokeScale,
    bindingsFor: (guides) => ({
      presentation: PRESENTATION.pack({
        ...uniforms,
        showThrough: guides?.showThrough ?? 0,
        section: sectionPlane(isCut(guides) ? stage.section : undefined),
      }),
      preview: preview.textures[0],
      refined: refined.textures[0],
      previewInfo: preview.textures[1],
      refinedInfo: refined.textures[1],
    }),
    draws: [],
  };
}

export class Presenter {
  readonly #gpu: Gpu;
  readonly #passes: PassList<OverlaySetup, OverlayFrame>;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#passes = new PassList(gpu, overlayPasses());
  }

  /** Into the canvas, or into an `rgba8unorm` target. Returns what its passes still await. */
  async present(
    target: Target | 'canvas',
    shown: Presentation,
    { scene, stage, look }: SceneSetup,
    pickable: Pickable,
    decor: Decor,
  ): Promise<Pick<OverlaySetup, 'awaited'>> {
    const { camera, refined, refinedRows, tile } = shown;
    const { size } = refined;
    const formats = target === 'canvas' ? target : (['rgba8unorm'] as const);
    const isPreview = refinedRows < size[1];
    const setup: OverlaySetup = { decor, pickable, formats, scene, stage, isPreview, awaited: [] };
    await this.#passes.load(setup);
    if (target === 'canvas') this.#gpu.backend.resizeCanvas(size);

    const count = panelCount(look);
    const width = panelWidth(size[0], count);
    for (let panel = 0; panel * width < size[0]; panel++) {
      const corner: Size = [-panelShift(size[0], count, panel), 0];
      const shot = { camera, size, sample: 0, tile: count > 1 ? { whole: size, corner } : tile };
      const frame = frameFor(shot, shown, setup);
      this.#passes.run(frame);
      const columns = [panel * width, Math.min((panel + 1) * width, size[0])] as const;
      this.#gpu.backend.run({ target, columns, draws: frame.draws });
    }
    return setup;
  }
}
