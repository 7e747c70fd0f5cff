/** What simplifying could not reach or keep, in the user's words. */
import { formatCount, formatNumber, listWords, plural } from '$lib/core/words';
import { triangleCount, type Mesh } from '../mesh';
import type { Simplified, SimplifyGoal } from './simplify';

/** Of the longest side. An error beyond this is a part that has gone, more than a coarser surface. */
const GLARING = 0.05;

const namesIn = (mesh: Mesh): string[] => Object.keys(mesh.attachments ?? {});

export function simplifyingWarnings(
  input: Mesh,
  goal: SimplifyGoal,
  { mesh, errors, crossingPairs, nonManifoldEdges }: Simplified,
): string[] {
  const count = triangleCount(mesh);
  const lost = [
    input.uvs && 'baked maps',
    input.prelit && 'bounced light',
    namesIn(input).length > namesIn(mesh).length && 'translucent coat',
  ].filter((name) => typeof name === 'string');
  return [
    goal.triangles > 0 &&
      count > goal.triangles &&
      `It stops at ${plural(count, 'triangle')}, over the budget of ${formatCount(goal.triangles)}. With fewer, the surface would cross itself, or lose a piece, a hole or a border between materials.`,
    goal.triangles > 0 &&
      errors[0] > GLARING &&
      `The shape has changed by up to ${formatNumber(100 * errors[0], 2)}% of its longest side. Allow more triangles to keep it.`,
    errors.length < goal.levels &&
      `There ${errors.length === 1 ? 'is' : 'are'} ${plural(errors.length, 'level')} of detail instead of ${goal.levels}, since the last cannot lose any more triangles.`,
    crossingPairs > 0 &&
      `The mesh crossed itself before, and still does in ${plural(crossingPairs, 'pair')} of triangles. An Octree and Field to mesh would merge its parts.`,
    nonManifoldEdges > 0 &&
      `More than two faces meet at ${plural(nonManifoldEdges, 'edge')}, as they did before. An Octree and Field to mesh would mend that.`,
    lost.length > 0 && `The mesh loses its ${listWords(lost)}. Put Simplify earlier in the graph.`,
  ].filter((warning) => warning !== false);
}
