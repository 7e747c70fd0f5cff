/** A wall as a mesh, as a picture, and as a cloud of dots. */
import { srgbToLinear } from '$lib/core/color';
import { AXES, type Box } from '$lib/core/geometry';
import { LEGENDS, type Legend } from '$lib/core/legend';
import { blankPicture, wordsOf, type Picture } from '$lib/core/picture';
import type { Mesh } from '$lib/mesh/mesh';
import { SIGNED_COLORS, signedColor } from '$lib/scene/color-ramps';
import { GuideWriter, type Overlay } from '$lib/scene/guides';
import type { Table } from '$lib/table/table';
import { cellSizeOf, placeOfCell, type Cloud, type Wall } from './wall';

const deviationLegend = (range: number): Legend => ({
  title: 'Deviation of the radius',
  ramp: { colors: SIGNED_COLORS, marks: [-100 * range, 0, 100 * range], unit: '%' },
});

/**
 * A pixel for each cell. With a `range` it shows deviations, saturating at that value, and
 * otherwise the wall's own colours.
 */
export function unrolledPicture(wall: Wall, range?: number): Picture {
  const { around, rings, deviations, colors } = wall;
  const picture = blankPicture(range ? 'Deviation' : 'Wall', around, rings);
  const words = wordsOf(picture);
  deviations.forEach((deviation, cell) => {
    if (Number.isNaN(deviation)) return;
    const [red, green, blue] = colors.subarray(3 * cell, 3 * cell + 3);
    words[pixelOfCell(wall, cell)] = range
      ? signedColor(deviation / range)
      : red | (green << 8) | (blue << 16) | (255 << 24);
  });
  return range ? LEGENDS.on(picture, [deviationLegend(range)]) : picture;
}

/** The far end is at the top. */
const pixelOfCell = ({ around, rings }: Wall, cell: number): number =>
  (rings - 1 - Math.floor(cell / around)) * around + (cell % around);

/** It faces outward, so that as a field it is solid where the pipe is hollow. */
export function wallMesh(wall: Wall, { pixels, attachments }: Picture): Mesh {
  const { around, deviations } = wall;
  const [positions, colors, indices]: number[][] = [[], [], []];
  const vertices = new Int32Array(deviations.length).fill(-1);
  function vertexOf(cell: number): number {
    if (vertices[cell] < 0) {
      vertices[cell] = positions.length / 3;
      positions.push(...placeOfCell(wall, cell));
      const at = 4 * pixelOfCell(wall, cell);
      colors.push(...AXES.map((channel) => srgbToLinear(pixels[at + channel] / 255)));
    }
    return vertices[cell];
  }
  for (let cell = 0; cell + around < deviations.length; cell++) {
    const next = cell - (cell % around) + ((cell + 1) % around);
    const corners = [cell, next, next + around, cell, next + around, cell + around];
    if (corners.every((corner) => !Number.isNaN(deviations[corner])))
      indices.push(...corners.map(vertexOf));
  }
  return {
    positions: Float64Array.from(positions),
    indices: Uint32Array.from(indices),
    colors: Float32Array.from(colors),
    attachments,
  };
}

function boxOf(wall: Wall): Box {
  const { radius, start, rings } = wall;
  return {
    min: [-radius, -radius, -start - rings * cellSizeOf(wall)],
    max: [radius, radius, -start],
  };
}

/** The unrolled wall at its true size, lying beside the pipe. */
export function chartOverlay(wall: Wall, picture: Picture): Overlay {
  const { min, max } = boxOf(wall);
  const [left, floor] = [1.5 * wall.radius, -wall.radius];
  const low = [left, floor, min[2]] as const;
  const high = [left + 2 * Math.PI * wall.radius, floor, max[2]] as const;
  const writer = new GuideWriter();
  writer.sheet(low, high, picture.width, wordsOf(picture));
  return { ...writer.finish(), box: { min: low, max: high }, attachments: picture.attachments };
}

export function cloudOverlay(wall: Wall, { points, deviations }: Cloud, range: number): Overlay {
  const writer = new GuideWriter();
  points.forEach((point, at) =>
    writer.stroke(point, point, signedColor(deviations[at] / range), 2),
  );
  return LEGENDS.on({ ...writer.finish(), box: boxOf(wall) }, [deviationLegend(range)]);
}

export const cloudTable = ({ points, deviations }: Cloud): Table => ({
  rowCount: points.length,
  columns: [
    ...AXES.map((axis) => ({
      name: 'xyz'[axis],
      cells: Float64Array.from(points, (point) => point[axis]),
    })),
    { name: 'deviation', cells: Float64Array.from(deviations, (share) => 100 * share) },
  ],
});
