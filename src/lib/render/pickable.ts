import type { PlacedShape } from '$lib/field/shader/numbers';
import type { Mesh } from '$lib/mesh/mesh';
import type { Decor } from './view';

/** Object ids: meshes count from 1, and a shape's is this plus the offset of its parameters. */
export const FIRST_SHAPE = 257;
/** The last number before the shapes is for terrains and figures. */
export const MAX_NUMBERED_MESHES = FIRST_SHAPE - 2;

/** What the numbers that the tracer writes for each pixel stand for. */
export class Pickable {
  readonly #meshes: readonly Mesh[];
  readonly #shapes: readonly PlacedShape[];
  #last: { selected: Decor['selected']; mask: Uint32Array | undefined } | undefined;

  constructor(meshes: readonly Mesh[], shapes: readonly PlacedShape[]) {
    this.#meshes = meshes.slice(0, MAX_NUMBERED_MESHES);
    this.#shapes = shapes;
  }

  /** A mesh, or the ids of the nodes that a shape passed through, its maker first. */
  identify(number: number): Mesh | readonly string[] | undefined {
    if (number === 0) return undefined;
    return number < FIRST_SHAPE
      ? this.#meshes[number - 1]
      : this.#shapes.find(({ at }) => at === number - FIRST_SHAPE)?.origins;
  }

  /** 1 for each number that is selected; undefined if none is. */
  maskOf(selected: Decor['selected']): Uint32Array | undefined {
    if (this.#last?.selected === selected) return this.#last.mask;
    const wanted = new Set(selected);
    const highest = this.#shapes.reduce((most, { at }) => Math.max(most, at), 0);
    const mask = new Uint32Array(FIRST_SHAPE + highest + 1);
    this.#meshes.forEach((mesh, index) => (mask[1 + index] = Number(wanted.has(mesh))));
    for (const { at, origins } of this.#shapes)
      mask[FIRST_SHAPE + at] = Number(origins.some((id) => wanted.has(id)));
    this.#last = { selected, mask: mask.includes(1) ? mask : undefined };
    return this.#last.mask;
  }
}
