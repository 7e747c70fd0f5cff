import type { NodeDefinition, Registry } from '$lib/graph/define-node';

const modules = import.meta.glob<NodeDefinition>('./*/*.ts', { eager: true, import: 'default' });

/** Every node type: one for each file in a family's folder. */
export const registry: Registry = new Map(
  Object.values(modules).map((definition) => [definition.type, definition]),
);
