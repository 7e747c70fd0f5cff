import { packColor } from '$lib/core/color';
import type {
  Backend,
  Program,
  ProgramOptions,
  Resource,
  Size,
  Target,
  Texture,
} from '$lib/gpu/backend';
import { DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { cornerColor, hasColors, type Mesh } from '$lib/mesh/mesh';
import { MAX_NUMBERED_MESHES } from './pickable';
import { MESH_SHADER } from './shaders';

export const MESH_PROGRAM: ProgramOptions = {
  code: MESH_SHADER,
  formats: ['rgba32uint'],
  depth: true,
};

function cornerWords(mesh: Mesh, index: number): Uint32Array {
  const words = new Uint32Array(4 * mesh.indices.length);
  const numbers = new Float32Array(words.buffer);
  const plain = hasColors(mesh) ? undefined : packColor(cornerColor(mesh, 0));
  mesh.indices.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3; axis++)
      numbers[4 * corner + axis] = mesh.positions[3 * vertex + axis];
    words[4 * corner + 3] =
      (plain ?? packColor(cornerColor(mesh, corner))) | ((index % MAX_NUMBERED_MESHES) << 24);
  });
  return words;
}

const SHADOW_SIZE: Size = [1024, 1024];

/** Rasterises meshes from the camera and from the sun, into textures that the tracer shades from. */
export class MeshPass implements Resource {
  readonly #backend: Backend;
  readonly #corners: DataTexture;
  readonly #targets: Record<'layer' | 'shadow', SizedTarget>;

  constructor(backend: Backend) {
    this.#backend = backend;
    this.#corners = new DataTexture(backend);
    const createTarget = (): SizedTarget => new SizedTarget(backend, ['rgba32uint'], true);
    this.#targets = { layer: createTarget(), shadow: createTarget() };
  }

  /** Into the top left `size` of a texture of the `full` size. */
  drawLayer(
    program: Program,
    meshes: readonly Mesh[],
    projection: Float32Array,
    full: Size,
    size: Size,
  ): Texture {
    return this.#draw(this.#targets.layer.at(full), program, meshes, projection, size);
  }

  drawShadows(program: Program, meshes: readonly Mesh[], matrix: Float32Array): Texture {
    const projection = Float32Array.of(...matrix, 0, 0, 0, 0);
    return this.#draw(this.#targets.shadow.at(SHADOW_SIZE), program, meshes, projection);
  }

  #draw(
    target: Target,
    program: Program,
    meshes: readonly Mesh[],
    projection: Float32Array,
    size?: Size,
  ): Texture {
    const corners = this.#corners.holding(meshes, cornerWords);
    const vertices = meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0);
    const draws = [{ program, vertices, bindings: { projection, corners } }];
    this.#backend.run({ target, size, clear: true, draws });
    return target.textures[0];
  }

  destroy(): void {
    for (const resource of [this.#corners, ...Object.values(this.#targets)]) resource.destroy();
  }
}
