/** Gets the selected shapes ready to be traced on their own, without holding the picture up. */
import { haveSameItems } from '$lib/core/arrays';
import { growBox, intersectBoxes, isEmpty, isFiniteBox, type Box } from '$lib/core/geometry';
import { runInSlices } from '$lib/core/slices';
import { boundsOf } from '$lib/field/bounds';
import type { Field } from '$lib/field/field';
import { partsFrom, type PlacedPart } from '$lib/field/parts-from';
import { compileFlat, type CompiledField } from '$lib/field/shader/compile';
import type { Program, ProgramOptions } from '$lib/gpu/backend';
import type { ProgramCache } from '$lib/gpu/program-cache';
import { hasTriangles } from '$lib/scene/scene';
import trace from '$shaders/render/ghost-trace.wgsl?raw';
import { MOST_FLAT_SHAPES } from './field-data';
import type { OverlaySetup } from './overlay-pass';
import { marchShader } from './shaders';
import { boundedBy, type Stage } from './stage';

export const GHOST_FORMATS = ['rg32uint'] as const;

/** More would take as long to prepare as the scene itself, and be hard to miss anyway. */
const MOST_SHAPES = 2000;
const PRUNING_CELLS = 20 ** 3;

export interface FieldGhost extends PlacedPart {
  readonly compiled: CompiledField;
  readonly program: Program;
  /** The stage's uniforms, with the ghost's bounds in place of the scene's. */
  readonly stage: Float32Array;
}

const programFor = (compiled: CompiledField): ProgramOptions => ({
  code: marchShader(compiled) + trace,
  formats: GHOST_FORMATS,
  depth: true,
});

/** Undefined for an endless floor, which lies behind everything and would tint it all. */
function boxOf({ field, isSubtracted }: PlacedPart, { extent, radius }: Stage): Box | undefined {
  const bounds = boundsOf(field, 0.01 * radius);
  if (isFiniteBox(bounds)) return bounds;
  const near = intersectBoxes(bounds, growBox(extent, 0.05 * radius));
  return isSubtracted && !isEmpty(near) ? near : undefined;
}

async function prune(
  field: Field,
  band: number,
  isWanted: () => boolean,
): Promise<CompiledField | undefined> {
  const { compilePruned } = await import('$lib/field/shader/compile-pruned');
  return runInSlices(compilePruned(field, band, PRUNING_CELLS), isWanted);
}

export class GhostSource {
  readonly #programs: ProgramCache;
  /** Of the fields whose programs have compiled, so that a part which only moves never flickers. */
  readonly #readyCodes = new Set<string>();
  #wanted: readonly unknown[] = [];
  #ghost: FieldGhost | undefined;
  #preparing: Promise<void> | undefined;

  constructor(programs: ProgramCache) {
    this.#programs = programs;
  }

  /** If it is not ready, this gives none, and adds to what the setup awaits. */
  async ghostFor(setup: OverlaySetup): Promise<FieldGhost | undefined> {
    const wanted = [setup.scene.field, setup.stage, ...setup.decor.selected];
    if (!haveSameItems(wanted, this.#wanted)) await this.#start(setup, wanted);
    if (this.#preparing) setup.awaited.push(this.#preparing);
    return this.#ghost;
  }

  async #start(
    { scene, stage, decor, isPreview }: OverlaySetup,
    wanted: readonly unknown[],
  ): Promise<void> {
    this.#wanted = wanted;
    this.#ghost = this.#preparing = undefined;
    const part = scene.field && partsFrom(scene.field, new Set(decor.selected));
    const box = part && part.field.shapeCount <= MOST_SHAPES && boxOf(part, stage);
    // The whole field can be hidden only by meshes.
    if (!part || !box || (part.field === scene.field && !hasTriangles(scene))) return;
    const isWanted = (): boolean => this.#wanted === wanted;
    const finish = async (compiled: CompiledField | undefined): Promise<void> => {
      if (!compiled) return;
      const program = await this.#programs.get(programFor(compiled));
      this.#readyCodes.add(compiled.code);
      const uniforms = boundedBy(stage, box, part.field);
      if (isWanted()) this.#ghost = { ...part, compiled, program, stage: uniforms };
    };
    const inBackground = (work: Promise<void>): void => {
      this.#preparing = work.finally(() => isWanted() && (this.#preparing = undefined));
    };

    if (part.field.shapeCount <= MOST_FLAT_SHAPES) {
      const compiled = compileFlat(part.field);
      if (this.#readyCodes.has(compiled.code)) await finish(compiled);
      else inBackground(finish(compiled));
    } else if (isPreview) {
      // Pruning at each step of a drag would slow it, so this waits for the picture to rest.
      this.#wanted = [];
    } else {
      inBackground(prune(part.field, stage.band, isWanted).then(finish));
    }
  }
}
