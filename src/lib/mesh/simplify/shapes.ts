/** Whether a collapse leaves its triangles in good shape. */
import { norm } from '$lib/core/geometry';
import { nextCorner } from '../topology';
import { previousCorner, type Collapse } from './collapse';
import type { CollapsingSurface } from './surface';

export interface ShapeLimits {
  /** The cosine of the most that a triangle may turn. */
  readonly turn: number;
  /** The least height over length, unless the triangle was as narrow before. */
  readonly narrowness: number;
}

export const WELL_SHAPED: ShapeLimits = { turn: 0.3, narrowness: 0.002 };
export const ANY_SHAPE: ShapeLimits = { turn: 0, narrowness: 0 };

/** A triangle's unit normal, its height and its length. */
const before = new Float64Array(5);
const after = new Float64Array(5);
const HEIGHT = 3;
const LENGTH = 4;

function measure(
  positions: Float64Array,
  a: number,
  b: number,
  c: number,
  out: Float64Array,
): void {
  const bx = positions[3 * b] - positions[3 * a];
  const by = positions[3 * b + 1] - positions[3 * a + 1];
  const bz = positions[3 * b + 2] - positions[3 * a + 2];
  const cx = positions[3 * c] - positions[3 * a];
  const cy = positions[3 * c + 1] - positions[3 * a + 1];
  const cz = positions[3 * c + 2] - positions[3 * a + 2];
  const x = by * cz - bz * cy;
  const y = bz * cx - bx * cz;
  const z = bx * cy - by * cx;
  const area = norm(x, y, z);
  out[0] = x / area;
  out[1] = y / area;
  out[2] = z / area;
  out[LENGTH] = Math.max(norm(bx, by, bz), norm(cx, cy, cz), norm(cx - bx, cy - by, cz - bz));
  out[HEIGHT] = area / out[LENGTH] || 0;
}

export function keepsShapes(
  { positions, indices }: CollapsingSurface,
  { fan, changedCount, apex }: Collapse,
  limits: ShapeLimits,
  clearance: number,
): boolean {
  for (let at = 0; at < changedCount; at++) {
    const corner = fan.items[at];
    const b = indices[nextCorner(corner)];
    const c = indices[previousCorner(corner)];
    measure(positions, indices[corner], b, c, before);
    measure(positions, apex, b, c, after);
    if (after[HEIGHT] <= clearance) return false;
    // A triangle without area faces no way.
    if (before[HEIGHT] <= clearance) continue;
    if (before[0] * after[0] + before[1] * after[1] + before[2] * after[2] <= limits.turn)
      return false;
    if (
      after[HEIGHT] / after[LENGTH] <
      Math.min(limits.narrowness, before[HEIGHT] / before[LENGTH] / 2)
    )
      return false;
  }
  return true;
}
