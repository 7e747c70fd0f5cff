/** Fewer triangles, to an error or a budget. The work is done on a copy of unit size round the origin. */
import { boxCenter, longestSide, ORIGIN } from '$lib/core/geometry';
import { LEGENDS } from '$lib/core/legend';
import type { Progress } from '$lib/core/progress';
import { meshBounds, triangleCount, type Mesh, type MeshMaterial } from '../mesh';
import { clearanceFor, edgeFaults, findCrossingPairs } from '../soundness/soundness';
import { Decimator } from './decimator';
import { Deviation, limitFor } from './deviation';
import { CollapseHistory } from './history';
import { CollapsingSurface } from './surface';
import { distanceBetween, enforceLimit } from './verify';

export interface SimplifyGoal {
  /** As a share of the longest side. It holds only without a budget. */
  readonly error: number;
  /** The most triangles to leave, or 0 for no budget. */
  readonly triangles: number;
  /** How many levels of detail, with the first. Each has half the triangles of the one before. */
  readonly levels: number;
  readonly keepColors: boolean;
}

export interface Simplified {
  /** With the coarser levels on it. There are fewer than asked for if one could not be made smaller. */
  readonly mesh: Mesh;
  /** For each level, the farthest that it and the input are from each other, as a share of the longest side. */
  readonly errors: readonly number[];
  /** The faults that the input handed down. */
  readonly crossingPairs: number;
  readonly nonManifoldEdges: number;
}

type Report = (fraction: number) => void;

/** Collapses aim a little inside the limit, so that the final measure seldom takes one back. */
const AIM = 0.97;
/** Times the clearance that soundness needs. */
const SAFETY = 2;
/** The share of a level's time that goes on collapses. */
const COLLAPSING = 0.75;

/** Most of the time goes on the first collapses, and about as much again on each halving. */
function reporterFor(surface: CollapsingSurface, budget: number, report: Report): () => void {
  const start = surface.count;
  return () =>
    report((COLLAPSING * (1 - Math.sqrt(surface.count / start))) / (1 - Math.sqrt(budget / start)));
}

const measuring =
  (report: Report): Report =>
  (fraction) =>
    report(COLLAPSING + (1 - COLLAPSING) * fraction);

function reduceToError(
  surface: CollapsingSurface,
  original: Mesh,
  error: number,
  clearance: number,
  report: Report,
): number {
  const limit = limitFor(error);
  const aim = limitFor(AIM * error);
  const shared = { toOriginal: new Deviation(original), history: new CollapseHistory(surface) };
  shared.toOriginal.reset(aim, Infinity);
  new Decimator(surface, SAFETY * clearance, { ...shared, limit: aim }).run(
    0,
    reporterFor(surface, 0, report),
  );
  return enforceLimit(surface, { ...shared, original, limit, clearance }, measuring(report));
}

function reduceToBudget(
  surface: CollapsingSurface,
  original: Mesh,
  budget: number,
  clearance: number,
  report: Report,
): number {
  if (surface.count > budget)
    new Decimator(surface, SAFETY * clearance).run(budget, reporterFor(surface, budget, report));
  if (surface.count === triangleCount(original)) return 0;
  return distanceBetween(original, surface.remainder().mesh, measuring(report));
}

/** Maps need UVs, which are not kept. Without its map, a glow would cover the whole surface. */
const withoutMaps = ({ maps, ...material }: MeshMaterial): MeshMaterial =>
  maps?.emission ? { ...material, emission: ORIGIN } : material;

export function simplifyMesh(input: Mesh, goal: SimplifyGoal, progress: Progress): Simplified {
  const box = meshBounds(input);
  const [center, side] = [boxCenter(box), longestSide(box)];
  const toUnit = input.positions.map((value, at) => (value - center[at % 3]) / (side || 1));
  const toWorld = (mesh: Mesh): Mesh => ({
    ...mesh,
    positions: mesh.positions.map((value, at) => value * side + center[at % 3]),
  });
  const materials = input.materials && {
    ...input.materials,
    list: input.materials.list.map(withoutMaps),
  };
  const surface = new CollapsingSurface(
    { ...input, materials, positions: toUnit },
    goal.keepColors,
  );
  if (surface.count === 0) throw new Error('The mesh has no triangles with an area.');
  const original = { positions: toUnit, indices: surface.indices.slice() };
  const clearance = clearanceFor(box) / side;

  // A later level takes about a third of the time of the first.
  const reportOn =
    (level: number): Report =>
    (fraction) =>
      progress(
        (level === 0 ? 3 * fraction : 2 + level + fraction) / (2 + goal.levels),
        fraction < COLLAPSING ? 'Collapsing edges' : 'Measuring the error',
      );
  const errors = [
    goal.triangles > 0
      ? reduceToBudget(surface, original, goal.triangles, clearance, reportOn(0))
      : reduceToError(surface, original, goal.error, clearance, reportOn(0)),
  ];
  const meshes = [surface.toMesh()];
  for (let level = 1; level < goal.levels; level++) {
    const coarser = new CollapsingSurface(meshes[level - 1], goal.keepColors);
    const before = coarser.count;
    const error = reduceToBudget(coarser, original, before >> 1, clearance, reportOn(level));
    if (coarser.count === before) break;
    errors.push(error);
    meshes.push(coarser.toMesh());
  }

  const [finest, ...levels] = meshes.map(toWorld);
  const mesh = levels.length > 0 ? { ...finest, levels } : finest;
  const legends = LEGENDS.of(input);
  const welded = surface.remainder().mesh;
  return {
    mesh: legends ? LEGENDS.on(mesh, legends) : mesh,
    errors,
    crossingPairs: findCrossingPairs(welded, clearance / 4).length / 2,
    nonManifoldEdges: edgeFaults(welded).nonManifold,
  };
}
