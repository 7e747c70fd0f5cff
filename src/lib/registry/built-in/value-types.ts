/** The types of wire that belong to no feature. */
import { describeSize, formatVector } from '$lib/core/describe';
import type { Vector } from '$lib/core/geometry';
import { formatNumber, listWords, plural } from '$lib/core/words';
import { extentOf } from '$lib/field/bounds';
import type { Field } from '$lib/field/field';
import { sphere } from '$lib/field/kinds/sphere';
import { extrude } from '$lib/field/kinds/swept';
import type { Outline } from '$lib/field/outline';
import { NOT_SHOWN, shownAs, type ValueType } from '$lib/graph/value-type';
import { meshBounds, triangleCount, type Mesh } from '$lib/mesh/mesh';
import type { Blocker } from '$lib/scene/blocker';
import type { Camera } from '$lib/scene/camera';
import type { Light } from '$lib/scene/lights';
import type { Scene } from '$lib/scene/scene';
import type { Table } from '$lib/table/table';

/** Beyond this, merely getting ready to sketch would stall the page. */
const MOST_SKETCHED_SHAPES = 20_000;
const OUTLINE_DEPTH = 0.01;

export const field: ValueType<Field> = {
  color: '#5fd0bd',
  shape: 'circle',
  describe: (value, unit) =>
    plural(value.shapeCount, 'shape') + describeSize(extentOf(value), unit),
  ...shownAs((value) => ({ fields: [value] })),
  thumbnail: ({ shapeCount }) => (shapeCount <= MOST_SKETCHED_SHAPES ? 'sketch' : undefined),
  panel: { load: () => import('$lib/editor/inspector/FieldPanel.svelte') },
  isSurface: true,
};

export const mesh: ValueType<Mesh> = {
  color: '#f2a65a',
  shape: 'triangle-right',
  describe: (value, unit) =>
    plural(triangleCount(value), 'triangle') + describeSize(meshBounds(value), unit),
  ...shownAs((value) => ({ meshes: [value] })),
  thumbnail: () => 'sketch',
  panel: null,
  isSurface: true,
};

export const number: ValueType<number> = {
  color: '#a3abbc',
  shape: 'dot',
  describe: (value) => formatNumber(value, 7),
  ...NOT_SHOWN,
  panel: null,
};

export const vector: ValueType<Vector> = {
  color: '#7ab3f7',
  shape: 'diamond',
  describe: (value) => formatVector(value, ', ', 5),
  ...NOT_SHOWN,
  panel: null,
};

export const outline: ValueType<Outline> = {
  color: '#a5d86e',
  shape: 'triangle-up',
  describe: ({ points, isClosed }) =>
    `${plural(points.length, 'point')}, ${isClosed ? 'closed' : 'open'}`,
  scene: null,
  preview: (value) => ({ fields: [extrude(value, OUTLINE_DEPTH)] }),
  thumbnail: () => 'sketch',
  panel: null,
};

export const table: ValueType<Table> = {
  color: '#b79cf5',
  shape: 'square',
  describe: ({ rowCount, columns }) =>
    `${plural(rowCount, 'row')} of ${listWords(columns.slice(0, 12).map(({ name }) => name))}`,
  ...NOT_SHOWN,
  panel: { load: () => import('$lib/editor/inspector/TablePanel.svelte'), isBelowPlots: true },
};

export const light: ValueType<Light> = {
  color: '#f0dc78',
  shape: 'pentagon',
  describe: ({ kind, color }) =>
    `A ${kind === 'point' ? 'point light' : kind} of strength ${formatNumber(Math.max(...color), 3)}`,
  scene: (value) => ({ lights: [value] }),
  preview: (value) => ({ lights: [value], fields: [sphere(0.5, [0, 0.5, 0])] }),
  thumbnail: null,
  panel: null,
};

export const camera: ValueType<Camera> = {
  color: '#c9a2e8',
  shape: 'triangle-left',
  describe: ({ distance, target }, unit) =>
    `${formatNumber(distance, 3)} ${unit} from ${formatVector(target)}`,
  scene: (value) => ({ cameras: [value] }),
  preview: null,
  thumbnail: null,
  panel: null,
};

export const blocker: ValueType<Blocker> = {
  color: '#f0808a',
  shape: 'diamond',
  phrase: 'a blocking plane',
  describe({ width, height, blocks }, unit) {
    const blocked = Object.entries(blocks).flatMap(([what, does]) => (does ? what : []));
    return `${formatNumber(width)} × ${formatNumber(height)} ${unit}, blocks ${listWords(blocked) || 'nothing'}`;
  },
  ...shownAs((value) => ({ blockers: [value] })),
  thumbnail: null,
  panel: null,
};

export const scene: ValueType<Scene> = {
  color: '#f28fb5',
  shape: 'hexagon',
  describe: (value) =>
    `${plural(value.field?.shapeCount ?? 0, 'shape')}, ${plural(value.meshes.length, 'mesh', 'meshes')}, ${plural(value.lights.length, 'light')}`,
  ...NOT_SHOWN,
  panel: null,
};
