import { defineNode } from '$lib/graph/define-node';

export default defineNode({
  type: 'export/navigation',
  title: 'Export graph or paths',
  description: 'Writes a navigation graph, or paths, as JSON or CSV.',
  keywords: 'save download route edge list',
  heavy: true,
  inputs: { source: { type: ['graph', 'paths'], help: 'What to write.' } },
  outputs: {},
  params: {
    file: {
      kind: 'text',
      default: 'navigation.json',
      main: true,
      help: 'The name of the file. Its extension sets the format.',
    },
  },
  async evaluate({ inputs: { source }, params: { file } }) {
    const { writeGraph, writePaths } = await import('$lib/formats/nav/write-graph');
    const bytes =
      source.type === 'graph' ? writeGraph(source.value, file) : writePaths(source.value, file);
    return { outputs: {}, stats: { bytes: bytes.length }, files: [{ name: file, bytes }] };
  },
});
