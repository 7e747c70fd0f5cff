/** The entry point of a pool worker. It loads only the node that it is given, and so starts quickly. */
import { serveJobs } from '$lib/engine/worker';
import type { NodeDefinition } from '$lib/graph/define-node';
import { loadTask } from '$lib/registry/tasks';

const loaders = import.meta.glob<NodeDefinition>(['./*/**/*.ts', '!./*/shared.ts'], {
  import: 'default',
});

// A node's path ends in its type, so a feature can keep nodes of other families: `nav/export/navigation.ts`.
serveJobs(
  (type) => Object.entries(loaders).find(([path]) => path.endsWith(`/${type}.ts`))?.[1](),
  loadTask,
);
