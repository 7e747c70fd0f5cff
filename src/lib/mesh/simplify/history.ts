/** The collapses that were made, so that any can be taken back together with the later ones that build on it. */
import { withCapacity } from '$lib/core/arrays';
import { triangleOf, type Collapse } from './collapse';
import { List } from './list';
import { END, type CollapsingSurface } from './surface';

/** An entry is a corner round the edge, its vertex and wedge before, and the last collapse to involve its triangle. */
const ENTRY_WORDS = 4;
const [VERTEX, WEDGE, EARLIER] = [1, 2, 3];
/** A record is where its entries start, how many of them changed shape, the kept vertex, and its wedge. */
const RECORD_WORDS = 4;
const [CHANGED, KEPT, KEPT_WEDGE] = [1, 2, 3];

export class CollapseHistory {
  readonly #surface: CollapsingSurface;
  readonly #entries = new List();
  readonly #records = new List();
  /** For each record, the kept vertex's position and colour before. */
  #values = new Float64Array(0);
  /** For each triangle, the last collapse to involve it. */
  readonly #latest: Int32Array;

  constructor(surface: CollapsingSurface) {
    this.#surface = surface;
    this.#latest = new Int32Array(surface.count).fill(END);
  }

  /** Call it before the collapse is made. */
  record({ dying, fan, fanWedges, changedCount, kept }: Collapse): void {
    const { positions, colors } = this.#surface;
    const number = this.#records.length / RECORD_WORDS;
    const wedge = fanWedges.items[0];
    this.#records.push(this.#entries.length);
    this.#records.push(dying.length + changedCount);
    this.#records.push(kept);
    this.#records.push(wedge);
    this.#values = withCapacity(this.#values, 6 * (number + 1));
    for (let axis = 0; axis < 3; axis++) {
      this.#values[6 * number + axis] = positions[3 * kept + axis];
      if (colors) this.#values[6 * number + 3 + axis] = colors[3 * wedge + axis];
    }
    for (let at = 0; at < dying.length; at++) this.#enter(dying.items[at], number);
    for (let at = 0; at < fan.length; at++) this.#enter(fan.items[at], number);
  }

  #enter(corner: number, number: number): void {
    this.#entries.push(corner);
    this.#entries.push(this.#surface.indices[corner]);
    this.#entries.push(this.#surface.wedges[corner]);
    this.#entries.push(this.#latest[triangleOf(corner)]);
    this.#latest[triangleOf(corner)] = number;
  }

  /**
   * Takes collapses back until the triangle is in `restored`, to which it adds all that change. It gives false
   * for a triangle of the original. No collapse can be made afterwards.
   */
  restore(triangle: number, restored: Set<number>): boolean {
    while (!restored.has(triangle) && this.#latest[triangle] !== END) {
      const pending = [this.#latest[triangle]];
      while (pending.length > 0) {
        const number = pending.at(-1)!;
        const later = Math.max(
          ...this.#entriesOf(number).map((at) => this.#latest[triangleOf(this.#entries.items[at])]),
        );
        if (later > number) pending.push(later);
        else this.#undo(pending.pop()!, restored);
      }
    }
    return restored.has(triangle);
  }

  #entriesOf(number: number): number[] {
    const { items, length } = this.#records;
    const start = items[RECORD_WORDS * number];
    const next = RECORD_WORDS * (number + 1);
    const end = next < length ? items[next] : this.#entries.length;
    return Array.from({ length: (end - start) / ENTRY_WORDS }, (_, at) => start + ENTRY_WORDS * at);
  }

  #undo(number: number, restored: Set<number>): void {
    const { positions, colors, indices, wedges, isGone } = this.#surface;
    const record = this.#records.items.subarray(RECORD_WORDS * number);
    const { items } = this.#entries;
    this.#entriesOf(number).forEach((at, place) => {
      const corner = items[at];
      const triangle = triangleOf(corner);
      indices[corner] = items[at + VERTEX];
      wedges[corner] = items[at + WEDGE];
      this.#latest[triangle] = items[at + EARLIER];
      this.#surface.count += isGone[triangle];
      isGone[triangle] = 0;
      if (place < record[CHANGED]) restored.add(triangle);
    });
    positions.set(this.#values.subarray(6 * number, 6 * number + 3), 3 * record[KEPT]);
    colors?.set(this.#values.subarray(6 * number + 3, 6 * number + 6), 3 * record[KEPT_WEDGE]);
  }
}
