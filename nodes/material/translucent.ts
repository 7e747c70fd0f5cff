import { colorFromHex } from '$lib/core/color';
import { defineNode } from '$lib/graph/define-node';
import { LENGTH } from '../shared';
import { LAYER, MATERIAL_OUTPUT } from './shared';

export default defineNode({
  type: 'material/translucent',
  title: 'Translucent layer',
  description: 'A translucent layer, by its colour and how deep light goes into it.',
  keywords:
    'subsurface scattering sss jade wax skin marble artist soap milk gummy jelly candle plastic resin porcelain flesh',
  inputs: {},
  outputs: MATERIAL_OUTPUT,
  params: {
    color: {
      kind: 'color',
      default: '#5fb58a',
      main: true,
      help: 'The colour of a thick block of it.',
    },
    depth: {
      ...LENGTH,
      default: 1,
      min: 1e-3,
      max: 1e4,
      range: [0, 8],
      unit: 'mm',
      main: true,
      help: 'How far light goes in before it has lost its direction.',
    },
    ...LAYER,
    anisotropy: { ...LAYER.anisotropy, default: 0.3 },
  },
  statisticUnits: { absorption: '/mm', scattering: '/mm' },
  async evaluate({ params: { color, depth, ...rest } }) {
    const layer = (await import('$lib/features/material/look')).layerWithLook(
      colorFromHex(color),
      depth,
      rest,
    );
    return {
      outputs: { material: [layer] },
      stats: { absorption: layer.absorption, scattering: layer.scattering },
    };
  },
});
