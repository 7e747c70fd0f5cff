import type { Progress } from '$lib/core/progress';
import type { Mesh } from './mesh';

const SMALLEST_MAP = 128;

/**
 * Bakes a mesh and each of its levels of detail, whose maps are half as wide as the last's. The result is the
 * finest's, with the others as its mesh's levels.
 */
export async function bakeLevels<Result extends { readonly mesh: Mesh }>(
  { levels = [], ...finest }: Mesh,
  size: number,
  progress: Progress,
  bake: (level: Mesh, size: number, progress: Progress) => Promise<Result>,
): Promise<Result> {
  const results: Result[] = [];
  const total = 1 - 4 ** -(levels.length + 1);
  for (const [index, level] of [finest, ...levels].entries()) {
    const report: Progress = (done, stage) =>
      progress((1 - 4 ** -index * (1 - 0.75 * done)) / total, stage);
    results.push(await bake(level, Math.max(size >> index, Math.min(size, SMALLEST_MAP)), report));
  }
  const [first, ...others] = results;
  if (others.length === 0) return first;
  return { ...first, mesh: { ...first.mesh, levels: others.map(({ mesh }) => mesh) } };
}
