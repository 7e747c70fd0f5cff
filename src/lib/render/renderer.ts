/** Draws samples of a scene into targets. When and how finely is up to its caller. */
import { haveSameItems } from '$lib/core/arrays';
import { clamp } from '$lib/core/geometry';
import { runInSlices } from '$lib/core/slices';
import type { Field } from '$lib/field/field';
import { compileFlat, type CompiledField } from '$lib/field/shader/compile';
import type { PrunedCompiler } from '$lib/field/shader/compile-pruned';
import type { Backend, Target, Texture, TextureFormat } from '$lib/gpu/backend';
import { ProgramCache } from '$lib/gpu/program-cache';
import { DEFAULT_CAMERA } from '$lib/scene/camera';
import { EMPTY_SCENE } from '$lib/scene/scene';
import { markField } from './feature-passes';
import { FieldData, needsPruning, type Effort } from './field-data';
import type { Shot } from './lens';
import { PRESENTATION, type OverlaySetup } from './overlay-pass';
import { PassList, type Gpu } from './pass';
import { scenePasses } from './pass-lists';
import { EdgePass } from './passes/edges';
import { PicturePass } from './passes/picture';
import { Pickable } from './pickable';
import { Presenter, type Presentation } from './presenter';
import type { Rows, SceneFrame, SceneSetup } from './scene-pass';
import { setStage, type Stage } from './stage';
import { NO_DECOR, SHADED, type View } from './view';

/** Past this, a draft may lose a sliver of a shape here and there, and is made several times sooner. */
const MOST_EXACT_DRAFT_SHAPES = 500;
const DRAFT_CAUTION = 0.5;

function cellCountFor({ shapeCount }: Field, effort: Effort): number {
  return effort === 'draft'
    ? clamp(24 * shapeCount, 16 ** 3, 32 ** 3)
    : clamp(400 * shapeCount, 40 ** 3, 96 ** 3);
}

export class Renderer {
  readonly backend: Backend;
  /** Of the targets that `trace` draws into: colour, then distance and number. */
  readonly formats: readonly TextureFormat[];
  readonly #gpu: Gpu;
  readonly #prunes: (field: Field) => boolean;
  readonly #passes: PassList<SceneSetup, SceneFrame>;
  readonly #presenter: Presenter;
  readonly #fieldData: FieldData;
  readonly #nothing: Texture;
  readonly #onePixel: Target;
  #loaded: { readonly setup: SceneSetup; readonly effort: Effort } | undefined;
  #compilers: Partial<Record<Effort, PrunedCompiler>> = {};
  #pickable: Pickable | undefined;
  #understudy: Renderer | undefined;

  /** `prunes` is for comparing the two ways of drawing one field. */
  constructor(backend: Backend, prunes = needsPruning, programs = new ProgramCache(backend)) {
    this.backend = backend;
    this.formats = [backend.colorFormat, 'rg32uint'];
    this.#prunes = prunes;
    const gpu = { backend, programs };
    this.#passes = new PassList(gpu, scenePasses());
    this.#presenter = new Presenter(gpu);
    this.#gpu = gpu;
    this.#fieldData = new FieldData(backend);
    this.#nothing = backend.createData(1);
    this.#onePixel = backend.createTarget([1, 1], this.formats);
  }

  /** Compiles what every picture on the canvas needs, so that the first scene need not wait for it. It draws one pixel there. */
  async prepareCanvas(): Promise<void> {
    const [program] = await Promise.all([
      PicturePass.programFor(this.#gpu, 'canvas'),
      EdgePass.programFor(this.#gpu),
    ]);
    const [color, info] = this.#onePixel.textures;
    const presentation = new Float32Array(PRESENTATION.words);
    const bindings = {
      presentation,
      preview: color,
      refined: color,
      previewInfo: info,
      refinedInfo: info,
    };
    this.backend.run({ target: 'canvas', size: [1, 1], draws: [{ program, bindings }] });
  }

  /** Compiles the shader that a field of this structure needs, and leaves what is loaded alone. */
  async rehearse(field: Field): Promise<void> {
    // Pruning would cost more than it saves.
    if (this.#prunes(field)) return;
    this.#understudy ??= new Renderer(this.backend, this.#prunes, this.#gpu.programs);
    await this.#understudy.load({ scene: { ...EMPTY_SCENE, field } }, 'draft');
  }

  get pickable(): Pickable | undefined {
    return this.#pickable;
  }

  /** A picture's first sample then takes far longer than its preview suggests. */
  get hasSlowStart(): boolean {
    return this.#loaded?.setup.hasSlowStart ?? false;
  }

  /**
   * Compiles only if the scene's structure is new. Draw nothing until it has settled. If it stops
   * being wanted, the scene that was loaded before may stay.
   */
  async load(
    { scene, look = SHADED, section }: Pick<View, 'scene' | 'look' | 'section'>,
    wanted: Effort,
    isWanted?: () => boolean,
  ): Promise<void> {
    const { setup: last, effort: lastEffort } = this.#loaded ?? {};
    const effort = scene.field && this.#prunes(scene.field) ? wanted : 'final';
    const isEnough = lastEffort === 'final' || effort === 'draft';
    if (last?.scene === scene && last.look === look && last.stage.section === section && isEnough)
      return;

    const stage = setStage(scene, look, section);
    const isKept =
      last !== undefined &&
      last.scene.field === scene.field &&
      last.stage.band === stage.band &&
      isEnough;
    const field = isKept
      ? last.field
      : scene.field && (await this.#compile(markField(scene.field), stage, effort, isWanted));
    if (scene.field && !field) return;

    // If a pass fails to load, the others no longer fit the last scene either.
    this.#loaded = undefined;
    const setup: SceneSetup = {
      scene,
      look,
      stage,
      field,
      formats: this.formats,
      bindings: {
        ...this.#fieldData.bindingsFor(field, effort),
        stage: stage.uniforms,
        shadowMap: this.#nothing,
        meshLayer: this.#nothing,
        finishLayer: this.#nothing,
        edges: this.#nothing,
      },
      shadowDraws: [],
      tracers: [],
    };
    await this.#passes.load(setup);
    this.#loaded = { setup, effort: isKept ? lastEffort! : effort };
    this.#pickable = new Pickable(scene.meshes, field?.shapes ?? []);
    if (last && haveSameItems(setup.tracers, last.tracers)) return;
    // Drivers finish compiling at the first draw, which would otherwise pass for a slow frame.
    this.trace(this.#onePixel, { camera: DEFAULT_CAMERA, size: this.#onePixel.size, sample: 0 });
    await this.backend.finish();
  }

  async #compile(
    field: Field,
    { band }: Stage,
    effort: Effort,
    isWanted?: () => boolean,
  ): Promise<CompiledField | undefined> {
    if (!this.#prunes(field)) {
      this.#compilers = {};
      return compileFlat(field);
    }
    const { PrunedCompiler } = await import('$lib/field/shader/compile-pruned');
    const caution =
      effort === 'draft' && field.shapeCount > MOST_EXACT_DRAFT_SHAPES ? DRAFT_CAUTION : 1;
    const compiler = (this.#compilers[effort] ??= new PrunedCompiler());
    const cellCount = cellCountFor(field, effort);
    return runInSlices(compiler.compile(field, { band, cellCount, caution }), isWanted);
  }

  /** Draws into the top left `shot.size` of the target. A sample's rows go from the top down. */
  trace(target: Target, shot: Shot, rows?: Rows): void {
    this.#passes.run({
      output: { target, shot },
      target,
      shot,
      rows,
      isFirstSlice: !rows?.[0],
      bindings: { ...this.#loaded!.setup.bindings },
      rasterDraws: [],
    });
  }

  /** Returns what is still awaited, after which there is more to show. */
  present(
    target: Target | 'canvas',
    shown: Presentation,
    decor = NO_DECOR,
  ): Promise<Pick<OverlaySetup, 'awaited'>> {
    return this.#presenter.present(target, shown, this.#loaded!.setup, this.#pickable!, decor);
  }
}
