import { extensionOf } from '$lib/core/paths';
import { defineNode, type Outcome } from '$lib/graph/define-node';

const written = (name: string, bytes: Uint8Array): Outcome<object> => ({
  outputs: {},
  stats: { bytes: bytes.length },
  files: [{ name, bytes }],
});

export default defineNode({
  type: 'export/navigation',
  title: 'Export graph or paths',
  description: 'Writes a navigation graph, or paths, as JSON or CSV, and paths as GeoJSON too.',
  keywords: 'save download route edge list navmesh json geojson',
  version: 2,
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
    if (extensionOf(file) === 'geojson') {
      if (source.type === 'graph') throw new Error('Only paths can be written as GeoJSON.');
      const bytes = await (
        await import('$lib/features/nav/formats/write-geojson')
      ).writeGeoJson(source.value);
      const warnings = source.value.graph.georeference?.system
        ? []
        : ['The graph has no place on Earth, so the coordinates are the scene’s X and −Z.'];
      return { ...written(file, bytes), warnings };
    }
    const { writeGraph, writePaths } = await import('$lib/features/nav/formats/write-graph');
    const bytes =
      source.type === 'graph' ? writeGraph(source.value, file) : writePaths(source.value, file);
    return written(file, bytes);
  },
});
