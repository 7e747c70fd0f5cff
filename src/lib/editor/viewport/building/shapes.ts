/** The shelf's shapes. */
import Box from '@lucide/svelte/icons/box';
import Circle from '@lucide/svelte/icons/circle';
import Cone from '@lucide/svelte/icons/cone';
import Cylinder from '@lucide/svelte/icons/cylinder';
import Egg from '@lucide/svelte/icons/egg';
import Hexagon from '@lucide/svelte/icons/hexagon';
import Pill from '@lucide/svelte/icons/pill';
import Torus from '@lucide/svelte/icons/torus';
import { scale } from '$lib/core/geometry';
import { roundTo } from '$lib/core/rounding';
import type { Editor } from '../../state/editor.svelte';
import { blockAim, type BlockKind } from './blocks';
import { brush } from './brush.svelte';
import { roundAim, usualWidth, type RoundKind } from './rounds';
import type { Icon, ShelfItem } from './shelf-item';
import { SKETCHES } from './sketches';

const boxIn = (editor: Editor): BlockKind => ({
  sketch: SKETCHES.box,
  prompt: 'Click to place it, or drag it out on a floor or a wall',
  size: (spot) => scale([1, 1, 1], usualWidth(editor, spot)),
  height: (footprint, { step }) => Math.max(roundTo(Math.max(...footprint) / 2, step), step),
  shape: (block) => ({
    type: 'sdf/box',
    params: { ...block, ...(brush.color && { color: brush.color }) },
  }),
});

const HINTS: Readonly<Record<RoundKind['drawn'], string>> = {
  radius: 'Click to place, or drag to size',
  height: 'Click to place, or drag its radius and then its height',
  ends: 'Click to place, or drag from end to end',
};

const round = (label: string, icon: Icon, kind: Omit<RoundKind, 'type'>): ShelfItem => ({
  label,
  icon,
  section: 'Shapes',
  hint: HINTS[kind.drawn],
  start: (editor) => roundAim(editor, { ...kind, type: `sdf/${label.toLowerCase()}` }),
});

const upright = {
  tallness: 2,
  drawn: 'height',
  params: (radius: number, height: number) => ({ radius, height }),
} as const;

export const SHAPES: readonly ShelfItem[] = [
  round('Sphere', Circle, {
    sketch: SKETCHES.ball,
    tallness: 2,
    drawn: 'radius',
    params: (radius) => ({ radius }),
  }),
  {
    label: 'Box',
    icon: Box,
    section: 'Shapes',
    hint: 'Click to place, or drag its footprint and then its height',
    start: (editor) => blockAim(editor, boxIn(editor)),
  },
  round('Cylinder', Cylinder, { ...upright, sketch: SKETCHES.rod }),
  round('Cone', Cone, { ...upright, sketch: SKETCHES.spike }),
  round('Capsule', Pill, {
    sketch: SKETCHES.rod,
    tallness: 4,
    drawn: 'ends',
    params: (radius, height) => ({ radius, length: height - 2 * radius }),
  }),
  round('Torus', Torus, {
    sketch: SKETCHES.ring,
    tallness: 0.5,
    drawn: 'radius',
    params: (radius) => ({ radius: 0.75 * radius, thickness: 0.25 * radius }),
  }),
  round('Ellipsoid', Egg, {
    sketch: SKETCHES.ball,
    tallness: 3,
    drawn: 'height',
    params: (radius, height) => ({ radii: [radius, height / 2, radius] }),
  }),
  round('Prism', Hexagon, { ...upright, sketch: SKETCHES.rod }),
];
