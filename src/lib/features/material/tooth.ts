/** Plausible crowns, made of blended shapes. They are measured from no real tooth. */
import { clamp, mix, norm, type Vector } from '$lib/core/geometry';
import { meshOfDistance } from '$lib/field/contour/sampled';
import { blendedMinimum } from '$lib/field/blend';
import { mapPositions, type Mesh } from '$lib/mesh/mesh';

const smoothMin = (a: number, b: number, width: number): number => blendedMinimum(a, b, width, 0);
const smoothMax = (a: number, b: number, width: number): number => -smoothMin(-a, -b, width);

function ease(from: number, to: number, value: number): number {
  const share = clamp((value - from) / (to - from), 0, 1);
  return share * share * (3 - 2 * share);
}

/** Roughly the distance to an outline between an ellipse and a rectangle. */
function outline(
  x: number,
  z: number,
  halfWidth: number,
  halfDepth: number,
  power: number,
): number {
  const [across, along] = [Math.abs(x) / halfWidth + 1e-9, Math.abs(z) / halfDepth + 1e-9];
  const size = (across ** power + along ** power) ** (1 / power);
  const slope = norm(
    (across / size) ** (power - 1) / halfWidth,
    (along / size) ** (power - 1) / halfDepth,
  );
  return (size - 1) / slope;
}

/** A blade with a bulging front, which thins to its edge. In millimetres, standing on its neck and facing +Z. */
function incisor([x, y, z]: Vector): number {
  const halfWidth = mix(2.9, 4.25, ease(-2, 7.5, y));
  const halfDepth = mix(3.1, 0.72, ease(0.5, 11.5, y));
  const front =
    2.6 + 0.75 * Math.sin(clamp(y / 7.5, -1, 2) * 2.4) - 0.13 * y - 0.02 * x * x * ease(0, 8, y);
  const lobes = 0.035 * Math.cos(2.3 * x) * ease(3, 9, y);
  const sides =
    outline(x, z - (front - halfDepth), halfWidth, halfDepth, mix(2.2, 3.4, ease(0, 9, y))) - lobes;
  const edge = y - 10.5 + 0.0035 * x ** 4 + 0.02 * x;
  return 0.8 * smoothMax(smoothMax(sides, edge, 0.8), -y, 1);
}

const CUSPS = [
  [-2.7, 2.3, 7.7],
  [2.4, 2.5, 7.5],
  [-2.5, -2.3, 7.9],
  [2.8, -2.2, 7.4],
];

/** A barrel with four cusps, and grooves where they meet. */
function molar([x, y, z]: Vector): number {
  const swell = mix(0.8, 1, ease(-1, 3.2, y)) - 0.1 * ease(3.5, 8, y);
  const sides = outline(x, z, 5.6 * swell, 5.2 * swell, 2.9);
  const cusps = CUSPS.map(
    ([across, along, peak]) => y - peak + 0.72 * norm(x - across, z - along, 0.9) - 0.65,
  );
  const top = cusps.reduce((a, b) => smoothMin(a, b, 0.12));
  return 0.8 * smoothMax(smoothMax(sides, 0.8 * top, 1.3), -y, 1);
}

const CELL = 0.15;

/** With `millimetres` to a unit. */
export function toothMesh(kind: 'incisor' | 'molar', millimetres: number): Mesh {
  const grid = { origin: [-6.41, -0.52, -6.03], cell: CELL, counts: [86, 78, 81] } as const;
  const mesh = meshOfDistance(kind === 'incisor' ? incisor : molar, grid);
  return mapPositions(mesh, ([x, y, z]) => [x / millimetres, y / millimetres, z / millimetres]);
}
