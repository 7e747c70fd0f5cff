import type { NodeDefinition } from '$lib/graph/define-node';

const loaders = import.meta.glob<NodeDefinition>('./*/*.ts', { import: 'default' });

/** One node type and only what it needs, which is how a worker starts quickly. */
export const loadNode = (type: string): Promise<NodeDefinition> | undefined =>
  loaders[`./${type}.ts`]?.();
