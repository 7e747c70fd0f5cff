import type { Field } from '$lib/field/field';
import { combine, intersectionKind } from '$lib/field/kinds/combine';
import { isSheet, LATTICE_PATTERNS, latticeSkeleton } from '$lib/field/kinds/lattices';
import { offset } from '$lib/field/kinds/offset';
import { transform } from '$lib/field/kinds/transform';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, FIELD_OUTPUT, LENGTH, PLACEMENT } from '../shared';
import { GUIDE_INPUT, GUIDE_RANGE, GRADING, withGrading } from './shared';

/** As a share of a cell. Thicker walls come out more than about 1% too thick. */
const THICKEST_TRUE_WALL = 0.2;

export default defineNode({
  type: 'sdf/lattice',
  title: 'Lattice',
  description: 'Fills a field with a gyroid, a Schwarz surface or struts.',
  keywords: 'gyroid schwarz tpms infill strut truss octet foam lightweight',
  inputs: {
    field: { type: 'field', help: 'The solid to fill. It gives its material.' },
    ...GUIDE_INPUT,
  },
  outputs: FIELD_OUTPUT,
  params: {
    pattern: {
      kind: 'choice',
      options: LATTICE_PATTERNS,
      default: 'gyroid',
      main: true,
      help: 'One of three curved walls, or struts along a cell’s edges, its diagonals, or those of its faces.',
    },
    cellSize: {
      ...LENGTH,
      default: 0.4,
      range: [0, 1],
      main: true,
      help: 'The length after which it repeats.',
    },
    thickness: {
      ...LENGTH,
      default: 0.04,
      range: [0, 0.2],
      main: true,
      help: 'Of a wall, or across a strut.',
    },
    blend: {
      ...AMOUNT,
      default: 0,
      range: [0, 0.1],
      help: 'Rounds the edges where the solid’s surface cuts it.',
    },
    shift: { ...PLACEMENT.position, group: 'Pattern', help: 'Moves the pattern within the solid.' },
    turn: {
      ...PLACEMENT.rotation,
      group: 'Pattern',
      help: 'Turns the pattern about X, then Y, then Z.',
    },
    endThickness: {
      ...AMOUNT,
      ...GRADING,
      default: 0.08,
      range: [0, 0.2],
      help: 'With a guide, what Thickness changes to.',
    },
    ...GUIDE_RANGE,
  },
  evaluate({ inputs: { field, guide }, params }) {
    const { pattern, cellSize, thickness, endThickness } = params;
    const skeleton = transform(latticeSkeleton(pattern), params.shift, params.turn, [
      cellSize,
      cellSize,
      cellSize,
    ]);
    const fill = (lattice: Field): Field =>
      combine(intersectionKind, [field, lattice], { width: params.blend, keepMaterial: true });
    const isTooThick =
      isSheet(pattern) &&
      Math.max(thickness, guide ? endThickness : 0) > 1.001 * THICKEST_TRUE_WALL * cellSize;
    const warnings = isTooThick
      ? ['Walls of more than a fifth of Cell size come out thicker than asked, and then merge.']
      : [];
    if (!guide) return { outputs: { field: fill(offset(skeleton, thickness / 2)) }, warnings };
    const grade = { ...params, guide, start: thickness / 2, end: endThickness / 2 };
    return withGrading(({ gradedOffset }) => fill(gradedOffset(skeleton, grade, field)), warnings);
  },
});
