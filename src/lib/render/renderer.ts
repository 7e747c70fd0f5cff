/** Draws samples of a scene into targets. When and how finely is up to its caller. */
import { compileField } from '$lib/field/shader/compile';
import type {
  Backend,
  Draw,
  Program,
  Size,
  Target,
  Texture,
  TextureFormat,
} from '$lib/gpu/backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { ProgramCache } from '$lib/gpu/program-cache';
import { DEFAULT_CAMERA } from '$lib/scene/camera';
import type { Scene } from '$lib/scene/scene';
import { lensUniforms, projectionUniforms, type Shot } from './lens';
import { MESH_PROGRAM, MeshPass } from './mesh-pass';
import { fitsUniforms, PRESENT_SHADER, traceShader } from './shaders';
import { setStage, type Stage } from './stage';

interface Loaded {
  readonly scene: Scene;
  readonly stage: Stage;
  readonly trace: Program;
  readonly mesh?: Program;
  readonly bindings: Draw['bindings'];
}

export interface Presentation {
  readonly preview: Target;
  readonly previewSize: Size;
  readonly refined: Target;
  readonly refinedRows: number;
}

export class Renderer {
  readonly backend: Backend;
  /** Of the targets that `trace` draws into: colour, then distance and shape. */
  readonly formats: readonly TextureFormat[];
  readonly #programs: ProgramCache;
  readonly #atlas: DataTexture;
  readonly #numbers: DataTexture;
  readonly #meshPass: MeshPass;
  readonly #nothing: Texture;
  readonly #onePixel: Target;
  #meshLayer: Texture;
  #loaded: Loaded | undefined;

  constructor(backend: Backend) {
    this.backend = backend;
    this.formats = [backend.colorFormat, 'rg32uint'];
    this.#programs = new ProgramCache(backend);
    this.#atlas = new DataTexture(backend);
    this.#numbers = new DataTexture(backend);
    this.#meshPass = new MeshPass(backend);
    this.#meshLayer = this.#nothing = backend.createData(1);
    this.#onePixel = backend.createTarget([1, 1], this.formats);
  }

  /** Compiles only if the scene's structure is new. Draw nothing until it has settled. */
  async load(scene: Scene): Promise<void> {
    if (scene === this.#loaded?.scene) return;
    const stage = setStage(scene);
    const field = scene.field && compileField(scene.field);
    const [trace, mesh] = await Promise.all([
      this.#programs.get({ code: traceShader(field), formats: this.formats }),
      scene.meshes.length > 0 ? this.#programs.get(MESH_PROGRAM) : undefined,
    ]);
    if (!mesh) this.#meshPass.destroy();
    const numbers = field?.numbers ?? new Float32Array(4);
    const bindings = {
      stage: stage.uniforms,
      atlas: this.#atlas.holding(field?.octrees ?? [], ({ words }) => words),
      fieldNumbers: fitsUniforms(numbers) ? numbers : this.#numbers.holding([numbers], asWords),
      shadowMap:
        mesh && stage.shadowMatrix
          ? this.#meshPass.drawShadows(mesh, scene.meshes, stage.shadowMatrix)
          : this.#nothing,
    };
    this.#meshLayer = this.#nothing;
    const isNewProgram = trace !== this.#loaded?.trace;
    this.#loaded = { scene, stage, trace, mesh, bindings };
    if (!isNewProgram) return;
    // Drivers finish compiling at the first draw, which would otherwise pass for a slow frame.
    this.trace(this.#onePixel, { camera: DEFAULT_CAMERA, size: this.#onePixel.size, sample: 0 });
    await this.backend.finish();
  }

  /** Draws into the top left `shot.size` of the target. A sample's rows go from the top down. */
  trace(target: Target, shot: Shot, rows?: readonly [number, number]): void {
    const { scene, stage, trace, mesh, bindings } = this.#loaded!;
    if (mesh && !rows?.[0]) {
      const projection = projectionUniforms(shot, stage);
      this.#meshLayer = this.#meshPass.drawLayer(
        mesh,
        scene.meshes,
        projection,
        target.size,
        shot.size,
      );
    }
    const draw = {
      program: trace,
      bindings: { ...bindings, lens: lensUniforms(shot), meshLayer: this.#meshLayer },
    };
    this.backend.run({ target, size: shot.size, rows, draws: [draw] });
  }

  /** Into the canvas, or into an `rgba8unorm` target. */
  async present(
    target: Target | 'canvas',
    { preview, previewSize, refined, refinedRows }: Presentation,
  ): Promise<void> {
    const formats = target === 'canvas' ? target : (['rgba8unorm'] as const);
    const program = await this.#programs.get({ code: PRESENT_SHADER, formats });
    const bindings = {
      presentation: Float32Array.of(...previewSize, refinedRows, 0),
      preview: preview.textures[0],
      refined: refined.textures[0],
    };
    this.backend.run({ target, draws: [{ program, bindings }] });
  }
}
