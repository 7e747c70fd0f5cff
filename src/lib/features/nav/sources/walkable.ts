/** The graph of where an upright agent can walk, on any number of floors. */
import type { Progress } from '$lib/core/progress';
import { formatCount } from '$lib/core/words';
import { GraphBuilder } from '../builder';
import { withoutIslands } from '../edits/islands';
import { distanceBetween, type NavGraph } from '../graph';
import type { Columns } from './ground-point';
import { sizeWarning } from './level-warnings';
import type { Solid } from './solid';
import { AgentBody } from './walking/body';
import { findMargins } from './walking/edges';
import { Floors } from './walking/floors';
import { Ground, LENIENCE, type Agent } from './walking/ground';

export interface WalkOptions extends Agent {
  readonly cell: number;
  readonly smallestArea: number;
}

const MAX_COLUMNS = 16e6;

function columnsOver({ box: { min, max } }: Solid, cell: number): Columns {
  const [firstX, firstZ] = [0, 2].map((axis) => Math.floor(min[axis] / cell) - 2);
  const width = Math.ceil(max[0] / cell) + 3 - firstX;
  const depth = Math.ceil(max[2] / cell) + 3 - firstZ;
  if (width * depth <= MAX_COLUMNS) return { cell, firstX, firstZ, width, depth };
  throw new Error(
    `The floor plan has ${formatCount(width * depth)} cells; the limit is ${formatCount(MAX_COLUMNS)}. ` +
      'Raise the cell size, and with it the agent if the level is not in metres.',
  );
}

interface Standing {
  readonly floors: Floors;
  readonly body: AgentBody;
  readonly nearLinks: Uint8Array;
  /** Each floor's node, or −1. */
  readonly nodes: Int32Array;
  readonly positions: Float64Array;
}

function linkFloors(
  { floors, body, nearLinks, nodes, positions }: Standing,
  progress: Progress,
): GraphBuilder {
  const builder = new GraphBuilder();
  /** `way` is one of the onward directions: along X, diagonally, along Z, and diagonally back. */
  function link(floor: number, other: number, way: number): boolean {
    if (other < 0 || nodes[other] < 0 || nearLinks[floor] & (1 << way)) return false;
    const length = distanceBetween(positions, nodes[floor], nodes[other]);
    if (!body.fitsBetween(floor, other, length)) return false;
    builder.linkBothWays(nodes[floor], nodes[other], length);
    return true;
  }
  const linked = new Int32Array(4 * floors.count).fill(-1);
  nodes.forEach((node, floor) => {
    if (floor % 1024 === 0) progress(0.8 + (0.1 * floor) / floors.count, 'Linking');
    for (let direction = 0; direction < 2 && node >= 0; direction++) {
      const other = floors.beside(floor, direction);
      if (!link(floor, other, 2 * direction)) continue;
      linked[4 * floor + direction] = other;
      linked[4 * other + direction + 2] = floor;
    }
  });
  const hasWayRound = (floor: number, first: number, second: number): boolean =>
    linked[4 * floor + first] >= 0 && linked[4 * linked[4 * floor + first] + second] >= 0;
  nodes.forEach((node, floor) => {
    for (let direction = 0; direction < 2 && node >= 0; direction++) {
      // As on a grid, a diagonal cuts no corner. But in a slanting door it may be the only way.
      const cutsCorner =
        hasWayRound(floor, direction, direction + 1) !==
        hasWayRound(floor, direction + 1, direction);
      if (!cutsCorner) link(floor, floors.diagonal(floor, direction), 2 * direction + 1);
    }
  });
  return builder;
}

export async function walkableGraph(
  solid: Solid,
  options: WalkOptions,
  progress: Progress,
): Promise<NavGraph> {
  const { radius, height, cell } = options;
  const ground = new Ground(solid, options, cell);
  const columns = columnsOver(solid, cell);
  const meetings = await solid.meetings(columns, ground.stride, (share) =>
    progress(0.3 * share, 'Finding floors'),
  );
  const floors = new Floors(meetings, ground, columns, height / LENIENCE, (share) =>
    progress(0.3 + 0.3 * share, 'Finding floors'),
  );
  // A wall is met a little before its face, which must not close a door of exactly the least width.
  const { isNear, nearLinks } = findMargins(floors, radius - 0.6 * ground.precision);
  const body = new AgentBody(solid.room, floors, options);

  const points: number[] = [];
  const nodes = new Int32Array(floors.count).map((_, floor) => {
    if (floor % 1024 === 0) progress(0.6 + (0.2 * floor) / floors.count, 'Measuring room');
    if (isNear[floor] || floors.covered.has(floor) || !body.fitsOn(floor)) return -1;
    return points.push(floors.xOf(floor), floors.heights[floor], floors.zOf(floor)) / 3 - 1;
  });
  if (points.length === 0) {
    throw new Error(
      floors.hasSurface
        ? `No floor is level, wide and high enough for an agent of radius ${radius} and height ${height}. ${sizeWarning(solid.box, height)}`.trimEnd()
        : 'No surface faces up. If this is a mesh with its floors turned over, turn on Both sides.',
    );
  }

  const positions = Float64Array.from(points);
  const builder = linkFloors({ floors, body, nearLinks, nodes, positions }, progress);
  const traits = { lattice: { cell, volume: false }, agent: { radius, height } };
  return withoutIslands(builder.finish(positions, traits), options.smallestArea / cell ** 2);
}
