/** One edge collapse: what it would change, whether the mesh would still hang together as it did, and the change itself. */
import { clamp } from '$lib/core/geometry';
import { nextCorner } from '../topology';
import { List } from './list';
import { END, type CollapsingSurface } from './surface';

/** The checks take the square of this, and a wider fan is all slivers. */
const MOST_CHANGED = 96;

export const triangleOf = (corner: number): number => (corner / 3) | 0;
export const previousCorner = (corner: number): number =>
  corner % 3 === 0 ? corner + 2 : corner - 1;

export class Collapse {
  removed = 0;
  kept = 0;
  /** Where the edge ends up: at the kept vertex, or at the spare one, to which that then moves. */
  apex = 0;
  /** The removed vertex's corners in the triangles on the edge. */
  readonly dying = new List();
  /** The corners of both vertices in the other triangles, the removed one's first. */
  readonly fan = new List();
  /** How many of the fan's are the removed vertex's, and how many change their shape. */
  removedCount = 0;
  changedCount = 0;
  /** The wedge that each of the fan's corners gets. */
  readonly fanWedges = new List();
  readonly #surface: CollapsingSurface;
  readonly #marks: Int32Array;
  #mark = 0;

  constructor(surface: CollapsingSurface) {
    this.#surface = surface;
    this.#marks = new Int32Array(surface.spare);
  }

  get isMoving(): boolean {
    return this.apex !== this.kept;
  }

  /** Whether it keeps the topology and the borders. */
  plan(removed: number, kept: number, apex: number): boolean {
    this.removed = removed;
    this.kept = kept;
    this.apex = apex;
    this.dying.length = this.fan.length = 0;
    this.#gather(removed, kept);
    this.removedCount = this.fan.length;
    this.#gather(kept, removed);
    this.changedCount = this.isMoving ? this.fan.length : this.removedCount;
    return (
      this.fan.length > 0 &&
      this.changedCount <= MOST_CHANGED &&
      this.#keepsBorders() &&
      this.#meetsLinkCondition() &&
      this.#findWedges()
    );
  }

  #gather(vertex: number, other: number): void {
    const { indices, firstCorners, nextCorners, isGone } = this.#surface;
    let before = END;
    for (let corner = firstCorners[vertex]; corner !== END; corner = nextCorners[corner]) {
      if (isGone[triangleOf(corner)]) {
        if (before === END) firstCorners[vertex] = nextCorners[corner];
        else nextCorners[before] = nextCorners[corner];
        continue;
      }
      before = corner;
      if (indices[nextCorner(corner)] !== other && indices[previousCorner(corner)] !== other)
        this.fan.push(corner);
      else if (vertex === this.removed) this.dying.push(corner);
    }
  }

  /** In a dying triangle, the kept vertex's corner. */
  #keptCorner(corner: number): number {
    return this.#surface.indices[nextCorner(corner)] === this.kept
      ? nextCorner(corner)
      : previousCorner(corner);
  }

  #tipCorner(corner: number): number {
    return this.#keptCorner(corner) === nextCorner(corner)
      ? previousCorner(corner)
      : nextCorner(corner);
  }

  #halfEdge(corner: number): number {
    return this.#keptCorner(corner) === nextCorner(corner) ? corner : previousCorner(corner);
  }

  /** A vertex on a border only slides along it, and no patch loses its last triangle at a vertex. */
  #keepsBorders(): boolean {
    const surface = this.#surface;
    const { items, length } = this.dying;
    if (surface.borderCounts[this.removed] === 0) return true;
    if (length === 2 && surface.areTwins(this.#halfEdge(items[0]), this.#halfEdge(items[1])))
      return false;
    for (let at = 0; at < length; at++) if (this.#isAlone(this.#tipCorner(items[at]))) return false;
    return true;
  }

  #isAlone(corner: number): boolean {
    const { indices, firstCorners, nextCorners, wedges, isGone } = this.#surface;
    for (let other = firstCorners[indices[corner]]; other !== END; other = nextCorners[other])
      if (other !== corner && wedges[other] === wedges[corner] && !isGone[triangleOf(other)])
        return false;
    return true;
  }

  /** The two vertices have no neighbour in common but the tips of the dying triangles (Dey et al. 1999). */
  #meetsLinkCondition(): boolean {
    const { indices } = this.#surface;
    const { fan, dying, removedCount } = this;
    const marks = this.#marks;
    const mark = ++this.#mark;
    for (let at = 0; at < removedCount; at++)
      marks[indices[nextCorner(fan.items[at])]] = marks[indices[previousCorner(fan.items[at])]] =
        mark;
    for (let at = 0; at < dying.length; at++) marks[indices[this.#tipCorner(dying.items[at])]] = 0;
    for (let at = removedCount; at < fan.length; at++) {
      const corner = fan.items[at];
      if (
        marks[indices[nextCorner(corner)]] === mark ||
        marks[indices[previousCorner(corner)]] === mark
      )
        return false;
    }
    return true;
  }

  /** Each of the removed vertex's wedges goes into the one that it meets along the edge. */
  #findWedges(): boolean {
    const { wedges } = this.#surface;
    const { fan, dying, fanWedges } = this;
    fanWedges.length = 0;
    for (let at = 0; at < fan.length; at++) {
      const own = wedges[fan.items[at]];
      let heir = at < this.removedCount ? END : own;
      for (let each = 0; each < dying.length && heir === END; each++)
        if (wedges[dying.items[each]] === own) heir = wedges[this.#keptCorner(dying.items[each])];
      if (heir === END) return false;
      fanWedges.push(heir);
    }
    if (this.isMoving) this.#colorSpare();
    return true;
  }

  /** With the colour of the nearest point on the edge. */
  #colorSpare(): void {
    const { positions, colors, wedges, spare } = this.#surface;
    if (!colors) return;
    let along = 0;
    let size = 0;
    for (let axis = 0; axis < 3; axis++) {
      const edge = positions[3 * this.removed + axis] - positions[3 * this.kept + axis];
      along += edge * (positions[3 * spare + axis] - positions[3 * this.kept + axis]);
      size += edge * edge;
    }
    const share = clamp(along / size || 0, 0, 1);
    const from = 3 * this.fanWedges.items[0];
    const to = 3 * wedges[this.dying.items[0]];
    for (let channel = 0; channel < 3; channel++)
      colors[colors.length - 3 + channel] =
        colors[from + channel] + share * (colors[to + channel] - colors[from + channel]);
  }

  apply(): void {
    const { positions, colors, indices, wedges, isGone, firstCorners, nextCorners, spare } =
      this.#surface;
    const { fan, dying, kept } = this;
    for (let at = 0; at < dying.length; at++) isGone[triangleOf(dying.items[at])] = 1;
    this.#surface.count -= dying.length;
    firstCorners[kept] = END;
    for (let at = 0; at < fan.length; at++) {
      const corner = fan.items[at];
      indices[corner] = kept;
      wedges[corner] = this.fanWedges.items[at];
      nextCorners[corner] = firstCorners[kept];
      firstCorners[kept] = corner;
    }
    if (!this.isMoving) return;
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * kept + axis] = positions[3 * spare + axis];
      if (colors) colors[3 * this.fanWedges.items[0] + axis] = colors[colors.length - 3 + axis];
    }
  }
}
