/** The heights in each column at which a foot can stand, and which of them it can walk between. */
import { withCapacity } from '$lib/core/arrays';
import { MEETING, type Columns, type GroundPoint, type Meetings } from '../ground-point';
import { ONWARD, type Ground } from './ground';

/** The four directions along the lattice. */
export const ACROSS = [1, 0, -1, 0];
export const ALONG = [0, 1, 0, -1];

const NONE = -1;

export class Floors {
  readonly grid: Columns;
  /** Something faces up, even if it is too steep to be a floor. */
  readonly hasSurface: boolean;
  readonly heights: number[] = [];
  /** Those with another surface less than the agent's height above them. */
  readonly covered = new Set<number>();
  readonly #ground: Ground;
  readonly #columns: number[] = [];
  /** Two for each floor. */
  readonly #grades: number[] = [];
  /** Each column's latest floor, and for each floor the one before it there. */
  readonly #latest: Int32Array;
  readonly #earlier: number[] = [];
  /** Four for each floor: its neighbour counted from 1, or 0. */
  #neighbors = new Int32Array(0);
  /** Four for each floor: the share of a cell at which the ground ends, or 0. */
  #edges = new Float32Array(0);

  constructor(
    meetings: Meetings,
    ground: Ground,
    grid: Columns,
    headroom: number,
    report: (share: number) => void,
  ) {
    this.grid = grid;
    this.#ground = ground;
    this.#latest = new Int32Array(grid.width * grid.depth).fill(NONE);
    const count = meetings.length / MEETING;
    this.hasSurface = count > 0;
    this.#reserve(count);
    const order = Array.from({ length: count }, (_, index) => MEETING * index).sort(
      (a, b) => meetings[a] - meetings[b] || meetings[a + 1] - meetings[b + 1],
    );
    order.forEach((found, index) => {
      if (index % 4096 === 0) report((0.2 * index) / count);
      const column = meetings[found] | 0;
      const height = meetings[found + 1];
      const next = order[Math.min(index + 1, count - 1)];
      const isTop = next === found || meetings[next] !== column;
      const gap = isTop ? Infinity : meetings[next + 1] - height;
      // Of surfaces within a step of each other, as a rug on a floor, the top one is walked on.
      if (gap <= ground.climb) return;
      const footing = ground.footingOn(
        this.#spotAt(column, height, meetings[found + 2], meetings[found + 3]),
      );
      if (!footing) return;
      const floor = this.#add(column, footing);
      if (gap < headroom) this.covered.add(floor);
    });
    for (let floor = 0; floor < this.count; floor++) this.#liftOutOfGroove(floor);
    // The count grows on the way, wherever a column stands in a seam.
    for (let floor = 0; floor < this.count; floor++) {
      if (floor % 1024 === 0) report(0.2 + (0.8 * floor) / this.count);
      if (this.covered.has(floor)) continue;
      for (let direction = 0; direction < 4; direction++) this.#connect(floor, direction);
    }
  }

  get count(): number {
    return this.heights.length;
  }

  xOf(floor: number): number {
    return (this.grid.firstX + (this.#columns[floor] % this.grid.width)) * this.grid.cell;
  }

  zOf(floor: number): number {
    return (this.grid.firstZ + Math.floor(this.#columns[floor] / this.grid.width)) * this.grid.cell;
  }

  /** The floor that a walk of one cell in this direction leads to, or −1. */
  beside(floor: number, direction: number): number {
    return floor < 0 ? NONE : this.#neighbors[4 * floor + direction] - 1;
  }

  /** Where the ground ends within a cell in this direction, as X and Z. */
  edgeOf(floor: number, direction: number): [number, number] | undefined {
    if (floor < 0 || this.beside(floor, direction) >= 0) return undefined;
    const way = this.#edges[4 * floor + direction] * this.grid.cell;
    if (way === 0) return undefined;
    return [this.xOf(floor) + way * ACROSS[direction], this.zOf(floor) + way * ALONG[direction]];
  }

  /** The floor that a walk between this direction and the next leads to, or −1. */
  diagonal(floor: number, direction: number): number {
    const next = (direction + 1) % 4;
    const corner = this.beside(this.beside(floor, direction), next);
    const isEnclosed = corner >= 0 && corner === this.beside(this.beside(floor, next), direction);
    if (isEnclosed && this.grid.cell <= this.#ground.stride) return corner;
    const column = this.#columnBeside(
      floor,
      ACROSS[direction] + ACROSS[next],
      ALONG[direction] + ALONG[next],
    );
    if (column < 0 || this.#latest[column] < 0) return NONE;
    const end = this.#walk(floor, column);
    return typeof end === 'number' ? NONE : this.#nearest(column, end.y);
  }

  #add(column: number, { y, gradeX, gradeZ }: GroundPoint): number {
    this.#columns.push(column);
    this.#grades.push(gradeX, gradeZ);
    this.#earlier.push(this.#latest[column]);
    this.#latest[column] = this.heights.push(y) - 1;
    if (4 * this.count > this.#edges.length) this.#reserve(this.count);
    return this.count - 1;
  }

  #reserve(count: number): void {
    this.#neighbors = withCapacity(this.#neighbors, 4 * count);
    this.#edges = withCapacity(this.#edges, 4 * count);
  }

  #spotAt(column: number, y: number, gradeX: number, gradeZ: number): GroundPoint {
    const { firstX, firstZ, width, cell } = this.grid;
    const x = (firstX + (column % width)) * cell;
    return { x, y, z: (firstZ + Math.floor(column / width)) * cell, gradeX, gradeZ };
  }

  #spotOf(floor: number): GroundPoint {
    const grades = this.#grades;
    return this.#spotAt(
      this.#columns[floor],
      this.heights[floor],
      grades[2 * floor],
      grades[2 * floor + 1],
    );
  }

  #columnBeside(floor: number, across: number, along: number): number {
    const { width, depth } = this.grid;
    const x = (this.#columns[floor] % width) + across;
    const z = Math.floor(this.#columns[floor] / width) + along;
    return x >= 0 && x < width && z >= 0 && z < depth ? z * width + x : NONE;
  }

  /** The column's floor nearest this height, if one is within a step of it. */
  #nearest(column: number, height: number): number {
    let [best, least] = [NONE, this.#ground.climb];
    for (let floor = this.#latest[column]; floor >= 0; floor = this.#earlier[floor]) {
      const gap = Math.abs(this.heights[floor] - height);
      if (gap > least) continue;
      best = floor;
      least = gap;
    }
    return best;
  }

  #walk(floor: number, column: number): GroundPoint | number {
    const { firstX, firstZ, width, cell } = this.grid;
    const [x, z] = [firstX + (column % width), firstZ + Math.floor(column / width)];
    return this.#ground.walk(this.#spotOf(floor), x * cell, z * cell);
  }

  /** A column in a shallow seam meets its bottom, where no foot goes. */
  #liftOutOfGroove(floor: number): void {
    const rim = this.heights[floor] + this.#ground.seam / 2;
    const isHigher = (across: number, along: number): boolean => {
      const column = this.#columnBeside(floor, across, along);
      const other = column < 0 ? NONE : this.#nearest(column, rim);
      return other >= 0 && this.heights[other] > rim;
    };
    if (!ONWARD.some(([x, z]) => isHigher(x, z) && isHigher(-x, -z))) return;
    const spot = this.#spotOf(floor);
    const over = this.#ground.overSeam(spot, spot.x, spot.z);
    if (!over || over.y <= rim) return;
    this.heights[floor] = over.y;
    this.#grades[2 * floor] = over.gradeX;
    this.#grades[2 * floor + 1] = over.gradeZ;
  }

  #connect(floor: number, direction: number): void {
    if (this.beside(floor, direction) >= 0) return;
    const column = this.#columnBeside(floor, ACROSS[direction], ALONG[direction]);
    if (column < 0) return;
    const { cell } = this.grid;
    const here = this.#spotOf(floor);
    const rise = cell * (here.gradeX * ACROSS[direction] + here.gradeZ * ALONG[direction]);
    let other = cell <= this.#ground.stride ? this.#nearest(column, here.y + rise) : NONE;
    if (other < 0 || !this.#ground.canStride(here, this.#spotOf(other))) {
      const end = this.#walk(floor, column);
      if (typeof end === 'number') {
        this.#edges[4 * floor + direction] = end;
        return;
      }
      other = this.#nearest(column, end.y);
      if (other < 0) other = this.#add(column, end);
    }
    const back = (direction + 2) % 4;
    this.#neighbors[4 * floor + direction] = other + 1;
    if (this.beside(other, back) < 0) this.#neighbors[4 * other + back] = floor + 1;
  }
}
