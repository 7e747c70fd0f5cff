/** One solid from all the fields and meshes of a level. */
import { joinArrays } from '$lib/core/arrays';
import { EMPTY_BOX, joinBoxes } from '$lib/core/geometry';
import { union } from '$lib/field/kinds/combine';
import { valuesOfType, type Tagged } from '$lib/graph/sockets';
import type { Meetings } from './ground-point';
import { solidOfField, solidOfMesh, type Solid } from './solid';

const boxAround = (solids: readonly Solid[]) =>
  solids.map(({ box }) => box).reduce(joinBoxes, EMPTY_BOX);

function joinSolids(solids: readonly Solid[]): Solid {
  return {
    box: boxAround(solids),
    room: (x, y, z, radius) => Math.min(...solids.map(({ room }) => room(x, y, z, radius))),
    async meetings(columns, grain, report) {
      const parts: Meetings[] = [];
      for (const [index, solid] of solids.entries())
        parts.push(
          await solid.meetings(columns, grain, (share) => report((index + share) / solids.length)),
        );
      return joinArrays(parts);
    },
    floorBelow: (point, depth, grain) =>
      solids
        .flatMap((solid) => solid.floorBelow(point, depth, grain) ?? [])
        .sort((a, b) => b.y - a.y)
        .at(0),
    isBlocked: (from, to, margin) => solids.some((solid) => solid.isBlocked(from, to, margin)),
  };
}

export function solidOfLevel(
  parts: readonly Tagged<'field' | 'mesh'>[],
  reach: number,
  bothSides: boolean,
): Solid {
  const fields = valuesOfType(parts, 'field');
  const solids = valuesOfType(parts, 'mesh').map((mesh) => solidOfMesh(mesh, bothSides));
  if (fields.length > 0) {
    const field = fields.length > 1 ? union(fields) : fields[0];
    solids.push(solidOfField(field, reach, reach, boxAround(solids)));
  }
  return solids.length > 1 ? joinSolids(solids) : solids[0];
}
