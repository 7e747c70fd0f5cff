import { extrude } from '$lib/field/kinds/swept';
import type { Point } from '$lib/field/outline';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

/** Each has two corners, and an outline has room for 1,024. */
const MOST_STEPS = 500;

export default defineNode({
  type: 'sdf/stairs',
  title: 'Stairs',
  description: 'A straight, solid flight of even steps, which climbs along its own X.',
  keywords: 'level blockout steps staircase stairway flight',
  statisticUnits: { rise: 'length', tread: 'length' },
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    size: {
      ...LENGTH,
      kind: 'vector',
      default: [2, 1, 1],
      range: [0, 6],
      main: true,
      axes: 'xyz',
      help: 'Its length, height and width.',
    },
    riser: {
      ...LENGTH,
      default: 0.18,
      range: [0, 0.4],
      main: true,
      help: 'The most that one step may rise.',
    },
    ...SHAPE,
  },
  evaluate({ params }) {
    const [length, height, width] = params.size;
    const wanted = Math.max(Math.ceil(height / params.riser - 1e-9), 1);
    const steps = Math.min(wanted, MOST_STEPS);
    const corner = (along: number, up: number): Point => [
      length * (along / steps - 0.5),
      height * (up / steps - 0.5),
    ];
    const treads = Array.from({ length: steps }, (_, step) => [
      corner(step, step + 1),
      corner(step + 1, step + 1),
    ]);
    const points = [corner(0, 0), ...treads.flat(), corner(steps, 0)];
    return {
      ...placeShape(extrude({ points, isClosed: true, margin: 0 }, width), params),
      stats: { steps, rise: height / steps, tread: length / steps },
      warnings:
        wanted > steps
          ? [`It has ${MOST_STEPS} steps, which is the limit, so each rises more than Riser.`]
          : [],
    };
  },
});
