import { defineNode } from '$lib/graph/define-node';
import { LENGTH } from '../shared';

export default defineNode({
  type: 'mesh/print-check',
  title: 'Print check',
  description:
    'Finds holes, separate pieces and sealed cavities, gives the volume, and paints the walls that are too thin to print.',
  keywords:
    '3d printing printable watertight manifold closed wall thickness thin volume cavity slicer analyse inspect',
  heavy: true,
  inputs: { mesh: { type: 'mesh', help: 'The mesh to check.' } },
  outputs: { mesh: { type: 'mesh', help: 'The same surface, coloured by its thickness.' } },
  params: {
    thickness: {
      ...LENGTH,
      default: 0.02,
      range: [0, 0.2],
      main: true,
      help: 'The least that a wall may be. It warns of thinner ones.',
    },
  },
  statisticUnits: {
    volume: 'length³',
    thinnestWall: 'length',
    thinnestAt: 'length',
    thinArea: '%',
  },
  async evaluate({ inputs, params, progress }) {
    const [{ checkPrint }, { printWarnings }] = await Promise.all([
      import('$lib/mesh/print/print-check'),
      import('$lib/mesh/print/warnings'),
    ]);
    const findings = checkPrint(inputs.mesh, params.thickness, progress);
    const { painted, openEdges, pieces, cavities, volume, thinnest, thinShare } = findings;
    return {
      outputs: { mesh: painted },
      stats: {
        closed: openEdges === 0 ? 'yes' : 'no',
        pieces,
        ...(volume !== undefined && { cavities: cavities.length, volume }),
        ...(thinnest && { thinnestWall: thinnest.thickness, thinnestAt: thinnest.point }),
        thinArea: 100 * thinShare,
      },
      warnings: printWarnings(findings, params.thickness),
    };
  },
});
