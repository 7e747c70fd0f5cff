import { defineNode } from '$lib/graph/define-node';
import { LIGHTING_INPUT } from './shared';

const COUNTS = ['links', 'occluded', 'removed', 'wronglyRemoved', 'missed'] as const;

export default defineNode({
  type: 'light/audit',
  title: 'Link audit',
  description:
    'Casts rays to find which links are really occluded, and judges each way of removing links by that.',
  keywords: 'oracle table heuristic visibility report debug occlusion',
  heavy: true,
  inputs: LIGHTING_INPUT,
  outputs: {
    table: {
      type: 'table',
      help: 'A row for each method alone, and one for the links as they were solved.',
    },
  },
  params: {},
  async evaluate({ inputs, progress }) {
    const verdicts = (await import('$lib/features/light/links/oracle')).auditLinks(
      inputs.light,
      progress,
    );
    const columns = [
      { name: 'method', cells: verdicts.map(({ method }) => method) },
      ...COUNTS.map((name) => ({
        name,
        cells: Float64Array.from(verdicts, (verdict) => verdict[name]),
      })),
    ];
    const [{ occluded, removed, wronglyRemoved }] = verdicts;
    return {
      outputs: { table: { columns, rowCount: verdicts.length } },
      stats: { occluded, shareRemovedByPlanes: (removed - wronglyRemoved) / (occluded || 1) },
    };
  },
});
