import type {
  Backend,
  Draw,
  Program,
  ProgramOptions,
  Resource,
  Size,
  Target,
  Texture,
} from '$lib/gpu/backend';
import { DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { meshGlows, type Mesh } from '$lib/mesh/mesh';
import { cornerLightWords, cornerWords } from './mesh-corners';
import { MESH_SHADER } from './shaders';

export const MESH_PROGRAM: ProgramOptions = {
  code: MESH_SHADER,
  formats: ['rgba32uint'],
  depth: true,
};

const SHADOW_SIZE: Size = [1024, 1024];
/** As in shaders/render/mesh.wgsl. */
const PURPOSES = { picture: 0, shadows: 1, shooting: 2 };

type Purpose = keyof typeof PURPOSES;

/** Only one mesh of a scene is lit by final shooting. */
export const shotMeshOf = (meshes: readonly Mesh[]): Mesh | undefined =>
  meshes.find(({ light }) => light?.shooting);

/** Rasterises meshes from the camera and from the sun, into textures that the tracer shades from. */
export class MeshPass implements Resource {
  readonly #backend: Backend;
  readonly #corners: DataTexture;
  readonly #cornerLight: DataTexture;
  readonly #targets: Record<Purpose, SizedTarget>;

  constructor(backend: Backend) {
    this.#backend = backend;
    this.#corners = new DataTexture(backend);
    this.#cornerLight = new DataTexture(backend);
    const createTarget = (): SizedTarget => new SizedTarget(backend, ['rgba32uint'], true);
    this.#targets = { picture: createTarget(), shadows: createTarget(), shooting: createTarget() };
  }

  /** Into the top left `size` of a texture of the `full` size. `others` share the projection and the depth. */
  drawLayer(
    program: Program,
    meshes: readonly Mesh[],
    projection: Float32Array,
    [full, size]: readonly [Size, Size],
    others: readonly Draw[],
    purpose: Purpose = 'picture',
  ): Texture {
    return this.#draw(
      this.#targets[purpose].at(full),
      program,
      meshes,
      projection.with(-1, PURPOSES[purpose]),
      others,
      size,
    );
  }

  drawShadows(
    program: Program,
    meshes: readonly Mesh[],
    matrix: Float32Array,
    others: readonly Draw[],
  ): Texture {
    const projection = Float32Array.of(...matrix, 0, 0, 0, PURPOSES.shadows);
    return this.#draw(this.#targets.shadows.at(SHADOW_SIZE), program, meshes, projection, others);
  }

  #draw(
    target: Target,
    program: Program,
    meshes: readonly Mesh[],
    projection: Float32Array,
    others: readonly Draw[],
    size?: Size,
  ): Texture {
    const corners = this.#corners.holding(meshes, cornerWords);
    const hasLight = meshes.some((mesh) => mesh.light ?? meshGlows(mesh));
    const cornerLight = this.#cornerLight.holding(hasLight ? meshes : [], (mesh) =>
      cornerLightWords(mesh, mesh === shotMeshOf(meshes)),
    );
    const vertices = meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0);
    const draws = [{ program, vertices, bindings: { corners, cornerLight } }, ...others]
      .filter((draw) => draw.vertices! > 0)
      .map((draw) => ({ ...draw, bindings: { ...draw.bindings, projection } }));
    this.#backend.run({ target, size, clear: true, draws });
    return target.textures[0];
  }

  destroy(): void {
    for (const resource of [this.#corners, this.#cornerLight, ...Object.values(this.#targets)])
      resource.destroy();
  }
}
