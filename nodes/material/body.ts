import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, COUNT } from '../shared';
import { MILLIMETRES } from './shared';

const SHAPE = { type: ['field', 'mesh'] } as const;
const DEPTH = { ...AMOUNT, range: [0, 4], unit: 'mm', group: 'Shaped core' } as const;

export default defineNode({
  type: 'material/body',
  title: 'Body',
  description: 'Makes a field or a mesh ready for a translucent coat, and gives it a core.',
  keywords: 'subsurface scattering sss dentin core proxy veneer inlay translucent thickness',
  version: 3,
  heavy: true,
  converts: { outputs: ['body'] },
  inputs: {
    geometry: { ...SHAPE, help: 'The shape that shows.' },
    core: {
      ...SHAPE,
      optional: true,
      help: 'A core of your own. What pokes through the surface is cut off.',
    },
    whole: {
      ...SHAPE,
      optional: true,
      help: 'If the geometry is only a piece, such as a veneer: the whole that light scatters in.',
    },
  },
  outputs: {
    body: { type: 'body', help: 'For a Coat node.' },
    core: { type: 'mesh', help: 'The wired or shaped core, to look at or export.' },
  },
  params: {
    ...MILLIMETRES,
    coat: {
      kind: 'choice',
      options: ['even', 'shaped'],
      default: 'even',
      main: true,
      help: 'With no core wired in: as thick everywhere as its layers are, or shaped by the values below.',
    },
    side: { ...DEPTH, default: 1, help: 'The coat’s thickness at the sides.' },
    top: { ...DEPTH, default: 2, help: 'Its thickness from above.' },
    neck: {
      kind: 'number',
      default: 0.6,
      min: 0,
      max: 1,
      range: [0, 1],
      group: 'Shaped core',
      help: 'Below this share of the height the coat tapers, to nothing at the bottom.',
    },
    detail: {
      ...COUNT,
      default: 64,
      min: 16,
      max: 160,
      range: [16, 128],
      main: false,
      help: 'Cells along the longest side, on which depths are measured.',
    },
  },
  async evaluate({ inputs, params, progress }) {
    const { prepareBody } = await import('$lib/features/material/body/prepare');
    const { body, core, warnings, size } = await prepareBody(inputs, params, progress);
    return { outputs: { body, core }, stats: { sizeInMillimetres: size }, warnings };
  },
});
