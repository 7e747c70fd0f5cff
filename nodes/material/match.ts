import { formatNumber } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { PRESETS } from '$lib/features/material/layer';
import { BODY_INPUT, MATERIAL_OUTPUT } from './shared';

const SHADE = { kind: 'text', isColor: true, main: true } as const;
/** A difference in CIEDE2000 that anyone sees. */
const VISIBLE = 2;

export default defineNode({
  type: 'material/match',
  title: 'Match colours',
  description: 'Fits the coat’s scattering and the core’s absorption to two colours of a body.',
  keywords: 'shade guide tooth lab fit',
  heavy: true,
  inputs: {
    ...BODY_INPUT,
    material: {
      type: 'material',
      optional: true,
      help: 'The stack to start from. Without one, enamel over dentin.',
    },
    shades: {
      type: 'table',
      optional: true,
      help: 'In place of the two colours: the columns name, edge and body, or edgeL, edgeA, edgeB and so on.',
    },
  },
  outputs: {
    ...MATERIAL_OUTPUT,
    table: {
      type: 'table',
      help: 'For each shade, the coefficients and the differences that remain.',
    },
  },
  params: {
    edgeColor: {
      ...SHADE,
      default: '#979896',
      help: 'Near the top, lit and seen from +Z. As hex, or as L, a and b.',
    },
    bodyColor: {
      ...SHADE,
      default: '#aca48f',
      help: 'A fifth of the way up, where the core shows.',
    },
    shade: {
      kind: 'text',
      default: '',
      help: 'The name of the table’s row that gives the material. Without one, the first.',
    },
  },
  statisticUnits: { coatScattering: '/mm', coreAbsorption: '/mm' },
  async evaluate({ inputs, params, progress }) {
    const [{ matchShade }, { rowOfShade, shadesIn, withMatches }] = await Promise.all([
      import('$lib/features/material/match'),
      import('$lib/features/material/shade-table'),
    ]);
    const table = inputs.shades ?? {
      columns: [
        { name: 'edge', cells: [params.edgeColor] },
        { name: 'body', cells: [params.bodyColor] },
      ],
      rowCount: 1,
    };
    const [shades, row] = [shadesIn(table), inputs.shades ? rowOfShade(table, params.shade) : 0];
    const start = inputs.material ?? [PRESETS.enamel, PRESETS.dentin];
    const matches = shades.map((shade, index) =>
      matchShade(inputs.body, start, shade, (share) =>
        progress((index + share) / shades.length, 'Matching'),
      ),
    );
    const { stack, differences } = matches[row];
    const worst = Math.max(differences.edge, differences.body);
    return {
      outputs: { material: stack, table: withMatches(table, matches) },
      stats: {
        edgeDifference: differences.edge,
        bodyDifference: differences.body,
        coatScattering: stack[0].scattering,
        coreAbsorption: stack.at(-1)!.absorption,
      },
      warnings:
        worst > VISIBLE
          ? [
              `These layers come no nearer to the colours than a difference of ${formatNumber(worst, 2)}.`,
            ]
          : [],
    };
  },
});
