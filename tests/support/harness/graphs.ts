import { Engine } from '$lib/engine/engine';
import { reportOn } from '$lib/engine/report';
import { sceneOf } from '$lib/engine/shown-scene';
import { parseGraph } from '$lib/graph/file-format';
import { registry } from '$nodes/registry';

const files = new Map();
const engine = new Engine({
  registry,
  files: { read: async (path) => files.get(path), fingerprint: (path) => path },
});

/** The scene of the node `viewer`. Results stay cached from call to call. */
export async function sceneOfNodes(nodes, contents = {}) {
  for (const [path, bytes] of Object.entries(contents)) files.set(path, bytes);
  const document = parseGraph(JSON.stringify({ format: 'fieldwork', version: 1, nodes }));
  const states = await engine.evaluate(document);
  reportOn(document, states);
  return sceneOf(states.get('viewer'));
}
