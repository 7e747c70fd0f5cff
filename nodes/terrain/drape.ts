import { boxCenter, boxSize } from '$lib/core/geometry';
import { extentOf } from '$lib/field/bounds';
import { defineNode } from '$lib/graph/define-node';
import { meshBounds } from '$lib/mesh/mesh';
import { roadsOverlay } from '$lib/features/terrain/roads/roads';
import { AMOUNT } from '../shared';
import { ROADS_INPUT } from './shared';

const FACTOR = { ...AMOUNT, default: 1, range: [0, 4], unit: '×' } as const;

export default defineNode({
  type: 'terrain/drape',
  title: 'Drape roads',
  description: 'Draws roads on the ground as a map does, readable from any distance.',
  keywords: 'cartography show streets decal decals',
  inputs: {
    ...ROADS_INPUT,
    ground: {
      type: ['terrain', 'field', 'mesh'],
      optional: true,
      help: 'What they lie on. Wire it into the viewer too.',
    },
  },
  outputs: { overlay: { type: 'overlay', help: 'To show in a viewer.' } },
  params: {
    method: {
      kind: 'choice',
      options: ['geometric', 'volume'],
      default: 'geometric',
      main: true,
      help: 'Geometric lays level ribbons along the terrain’s triangles. Volume paints whatever surface is there, and is always used on a field or a mesh.',
    },
    width: { ...FACTOR, help: 'Multiplies their width on the ground.' },
    farWidth: { ...FACTOR, help: 'Multiplies the width in pixels that they keep from afar.' },
    reach: {
      ...AMOUNT,
      default: 0.2,
      range: [0, 2],
      help: 'On a field or a mesh, how far above and below a path the paint reaches.',
    },
    stripes: {
      kind: 'boolean',
      default: true,
      help: 'The largest roads, and routes, have a centre stripe.',
    },
    outlines: { kind: 'boolean', default: true, help: 'A dark line goes round the roads.' },
  },
  evaluate({ inputs: { roads, ground }, params }) {
    const lines = roads.flatMap((each) => each.lines);
    const { method, reach, width: widthScale, farWidth: pixelScale } = params;
    const style = {
      method,
      reach,
      widthScale,
      pixelScale,
      hasStripes: params.stripes,
      hasOutlines: params.outlines,
    };
    if (!ground || ground.type === 'terrain') {
      return { outputs: { overlay: roadsOverlay(lines, { ...style, terrain: ground?.value }) } };
    }
    const box = ground.type === 'field' ? extentOf(ground.value) : meshBounds(ground.value);
    // Roads with no heights paint everything above and below them.
    const column = roads.some(({ hasHeights }) => !hasHeights) && {
      lift: boxCenter(box)[1],
      reach: boxSize(box)[1] / 2 + params.reach,
    };
    const overlay = roadsOverlay(lines, { ...style, ...column, method: 'volume' });
    return { outputs: { overlay: { ...overlay, box } } };
  },
});
