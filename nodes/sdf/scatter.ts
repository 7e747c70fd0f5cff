import { normalize, vectorOf, type Vector } from '$lib/core/geometry';
import { formatCount } from '$lib/core/words';
import { checkShapeCount } from '$lib/field/field';
import { box } from '$lib/field/kinds/box';
import type { Place } from '$lib/field/scatter';
import { defineNode } from '$lib/graph/define-node';
import type { Tagged } from '$lib/graph/sockets';
import { findColumn, numberColumns, type Table } from '$lib/table/table';
import { AMOUNT, BLEND, blendOf, COUNT, FIELD_OUTPUT, POSITIVE, SEED } from '../shared';

const DEFAULT_REGION: Tagged<'field'> = { type: 'field', value: box([4, 4, 4]) };
const COPY = { group: 'Each copy' } as const;

function tablePlaces(table: Table, up: Vector): Place[] {
  const points = numberColumns(table, ['x', 'y', 'z']);
  const normals = findColumn(table, 'nx') && numberColumns(table, ['nx', 'ny', 'nz']);
  return Array.from({ length: table.rowCount }, (_, row) => {
    const normal = normalize(vectorOf((axis) => normals?.[axis][row] || 0));
    return {
      point: vectorOf((axis) => points[axis][row]),
      normal: normal.some(Boolean) ? normal : up,
    };
  }).filter(({ point }) => point.every(Number.isFinite));
}

/** The last places found on each region, so that editing the copies does not search for them again. */
const remembered = new WeakMap<object, { settings: string; places: Place[] }>();

async function placesOn(
  over: Tagged<'field' | 'mesh'>,
  onSurface: boolean,
  count: number,
  seed: number,
  spacing: number,
): Promise<Place[]> {
  const settings = [onSurface, count, seed, spacing].join();
  const last = remembered.get(over.value);
  if (last?.settings === settings) return last.places;
  if (over.type === 'mesh' && !onSurface)
    throw new Error('To fill a mesh, turn it into a field with an Octree node first.');
  const { choosePlaces, fieldPlacer, meshPlacer } = await import('$lib/field/scatter');
  const placer = over.type === 'mesh' ? meshPlacer(over.value) : fieldPlacer(over.value, onSurface);
  const places = await choosePlaces(placer, count, seed, spacing);
  remembered.set(over.value, { settings, places });
  return places;
}

export default defineNode({
  type: 'sdf/scatter',
  title: 'Scatter',
  description: 'Strews copies of fields over a surface or through a volume.',
  keywords:
    'instances distribute random copies particles sprinkle spray foliage forest grass rocks populate',
  inputs: {
    fields: {
      type: 'field',
      list: true,
      help: 'What to copy, in turns. Each copy stands with its origin on its place.',
    },
    over: {
      type: ['field', 'mesh', 'table'],
      optional: true,
      help: 'Where to put them; a box of side 4 if nothing. A table gives one for each row of `x`, `y`, `z`.',
    },
  },
  outputs: FIELD_OUTPUT,
  params: {
    count: {
      ...COUNT,
      default: 30,
      range: [1, 500],
      veryHeavyAt: 20_000,
      help: 'How many copies there are.',
    },
    region: {
      kind: 'choice',
      options: ['surface', 'volume'],
      default: 'surface',
      main: true,
      help: 'On it, or inside it.',
    },
    spacing: { ...AMOUNT, default: 0, help: 'The least distance between two places.' },
    ...SEED,
    ...BLEND,
    minScale: {
      ...POSITIVE,
      ...COPY,
      default: 0.6,
      help: 'The smallest that a copy is scaled to.',
    },
    maxScale: { ...POSITIVE, ...COPY, default: 1, help: 'The largest.' },
    turn: {
      ...COPY,
      kind: 'vector',
      default: [0, 180, 0],
      range: [0, 180],
      unit: '°',
      help: 'The most that it is turned either way about each of its axes.',
    },
    align: {
      ...COPY,
      kind: 'boolean',
      default: true,
      help: 'Point its Y axis away from the surface.',
    },
  },
  async evaluate({ inputs: { fields, over = DEFAULT_REGION }, params }) {
    const { scatter, UP } = await import('$lib/field/scatter');
    const { count, region, seed, spacing } = params;
    checkShapeCount(count * fields[0].shapeCount);
    const places =
      over.type === 'table'
        ? tablePlaces(over.value, UP)
        : await placesOn(over, region === 'surface', count, seed, spacing);
    if (places.length === 0)
      throw new Error('There is no place for a copy: what it scatters over is empty.');
    const isShort = over.type !== 'table' && places.length < count;
    return {
      outputs: { field: scatter(fields, places, params, blendOf(params)) },
      stats: { copies: places.length },
      warnings: isShort
        ? [`There is room for only ${formatCount(places.length)} copies. Lower Spacing for more.`]
        : [],
    };
  },
});
