import { growBox, type Box } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { defineTask } from '$lib/core/tasks';
import type { Field } from '$lib/field/field';
import { pruneForSampling } from '$lib/field/prune/sampling';
import { FloorFinder } from './field-floors';
import type { Columns, Meetings } from './ground-point';

/** The part of a field that counts, in which it must be exact up to `reach` from the surface. */
export interface FieldLevel {
  readonly field: Field;
  readonly box: Box;
  readonly reach: number;
}

export const prunedLevelOf = memoize(({ field, box, reach }: FieldLevel) =>
  pruneForSampling(field, growBox(box, reach), reach, 32 ** 3),
);

export const TILE_SIDE = 64;

/** A share is the first column and row of a tile. */
export default defineTask(
  'floors',
  ({ level, columns, grain }: { level: FieldLevel; columns: Columns; grain: number }) => {
    const { cell, firstX, firstZ, width, depth } = columns;
    const finder = new FloorFinder(prunedLevelOf(level), level.field.lipschitzBound, grain);
    return ([left, near]: readonly [number, number]): Meetings => {
      const across = Math.min(TILE_SIDE, width - left);
      const meetings: number[] = [];
      for (let row = near; row < Math.min(near + TILE_SIDE, depth); row++) {
        const lines = Array.from(
          { length: across },
          (_, line) => [(firstX + left + line) * cell, (firstZ + row) * cell] as const,
        );
        finder.onLines(lines, level.box.max[1] + cell, level.box.min[1] - cell, (line, spot) =>
          meetings.push(row * width + left + line, spot.y, spot.gradeX, spot.gradeZ),
        );
      }
      return Float64Array.from(meetings);
    };
  },
);
