import { haveSameItems } from '$lib/core/arrays';
import type { Draw, Program, Size, Texture } from '$lib/gpu/backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { SizedTarget } from '$lib/gpu/sized-target';
import { f32, vec2f } from '$lib/gpu/wgsl/layout';
import { declareRecord } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import type { Mesh } from '$lib/mesh/mesh';
import meshCode from '$shaders/render/ghost-mesh.wgsl?raw';
import code from '$shaders/render/ghost.wgsl?raw';
import { FieldData } from '../field-data';
import { GHOST_FORMATS, GhostSource, type FieldGhost } from '../ghost-source';
import { lensUniforms, projectionOf, type Shot } from '../lens';
import { PROJECTION, PURPOSES } from '../mesh-layer';
import type { OverlayFrame, OverlayPass, OverlaySetup } from '../overlay-pass';
import type { Gpu } from '../pass';
import { rasterShader, SELECTION_BASICS } from '../shaders';
import { sectionPlane, type Stage } from '../stage';
import { cornerWords, MESH_CORNER } from './mesh-corners';

const GHOST = defineStruct('Ghost', { size: vec2f, isSubtracted: f32 });
const SHADER = [SELECTION_BASICS, GHOST.wgsl, code].join('\n');
const MESH_PROGRAM = {
  code: rasterShader(declareRecord(MESH_CORNER, 'cornerTexel') + meshCode),
  formats: GHOST_FORMATS,
  depth: true,
};

/** The layer is filled in one draw, which must stay short. */
const MOST_PIXELS = { software: 400_000, hardware: 2_500_000 };

interface Loaded {
  readonly stage: Stage;
  readonly field?: FieldGhost;
  readonly meshes: readonly Mesh[];
  readonly meshProgram?: Program;
  readonly program: Program;
  readonly selection: Texture;
}

/** None if the scene has nothing else that could hide them. */
function buriableMeshes({ scene: { field, meshes, models }, decor }: OverlaySetup): Mesh[] {
  const selected = meshes.filter((mesh) => decor.selected.includes(mesh));
  return field || selected.length < meshes.length + models.length ? selected : [];
}

/** Draws the selection into a layer of its own, and shows that where it is buried. */
export class GhostPass implements OverlayPass {
  readonly #gpu: Gpu;
  readonly #source: GhostSource;
  readonly #fieldData: FieldData;
  readonly #corners: DataTexture;
  readonly #mask: DataTexture;
  readonly #layer: SizedTarget;
  #loaded: Loaded | undefined;
  /** What the layer was last drawn for. */
  #drawn: readonly unknown[] = [];

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#source = new GhostSource(gpu.programs);
    this.#fieldData = new FieldData(gpu.backend);
    this.#corners = new DataTexture(gpu.backend);
    this.#mask = new DataTexture(gpu.backend);
    this.#layer = new SizedTarget(gpu.backend, GHOST_FORMATS, true);
  }

  async load(setup: OverlaySetup): Promise<void> {
    const { decor, pickable, formats, stage } = setup;
    const { programs } = this.#gpu;
    const [field, meshes] = [await this.#source.ghostFor(setup), buriableMeshes(setup)];
    this.#loaded = undefined;
    if (!field && meshes.length === 0) return;
    this.#loaded = {
      stage,
      field,
      meshes,
      meshProgram: meshes.length > 0 ? await programs.get(MESH_PROGRAM) : undefined,
      program: await programs.get({ code: SHADER, formats }),
      selection: this.#mask.holding([pickable.maskOf(decor.selected)!], asWords),
    };
  }

  run(frame: OverlayFrame): void {
    if (!this.#loaded) return;
    const { field, program, selection } = this.#loaded;
    const [width, height] = frame.tracedSize;
    const most = MOST_PIXELS[this.#gpu.backend.isSoftware ? 'software' : 'hardware'];
    const scale = Math.min(Math.sqrt(most / (width * height)), 1);
    const size: Size = [Math.ceil(scale * width), Math.ceil(scale * height)];
    const bindings = {
      ...frame.bindingsFor(),
      selection,
      ghostLayer: this.#layerFor(frame.shot, size),
      ghost: GHOST.pack({ size, isSubtracted: field?.isSubtracted ? 1 : 0 }),
    };
    frame.draws.push({ program, bindings });
  }

  /** Drawn only when something has changed, since a picture is shown many times as it is refined. */
  #layerFor(shot: Shot, size: Size): Texture {
    const { stage, field, meshes } = this.#loaded!;
    const target = this.#layer.at(shot.size);
    const wanted = [target, stage, field, shot.camera, shot.tile?.corner[0], ...size, ...meshes];
    if (!haveSameItems(wanted, this.#drawn)) {
      const draws = [...this.#meshDraws(shot), ...this.#fieldDraws(shot)];
      this.#gpu.backend.run({ target, size, clear: true, draws });
      this.#drawn = wanted;
    }
    return target.textures[0];
  }

  #meshDraws(shot: Shot): Draw[] {
    const { stage, meshes, meshProgram: program } = this.#loaded!;
    if (!program) return [];
    const projection = PROJECTION.pack({
      ...projectionOf(shot, stage),
      purpose: PURPOSES.picture,
      section: sectionPlane(stage.section),
    });
    const vertices = meshes.reduce((sum, { indices }) => sum + indices.length, 0);
    const corners = this.#corners.holding(meshes, cornerWords);
    return [{ program, vertices, bindings: { projection, corners } }];
  }

  #fieldDraws(shot: Shot): Draw[] {
    const { field } = this.#loaded!;
    if (!field) return [];
    const bindings = {
      ...this.#fieldData.bindingsFor(field.compiled),
      stage: field.stage,
      lens: lensUniforms(shot),
    };
    return [{ program: field.program, bindings }];
  }

  destroy(): void {
    for (const resource of [this.#fieldData, this.#corners, this.#mask, this.#layer])
      resource.destroy();
  }
}
