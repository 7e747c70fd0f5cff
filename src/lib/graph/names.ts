/** What nodes are called in the editor. Ids are for files and the command line. */
import { labelFromName } from '$lib/core/words';
import { definitionOf } from './definitions';
import { findNode, groupOf, parseSource, type GraphDocument, type GraphNode } from './document';
import { registry } from './node-types';

const known = new WeakMap<
  GraphDocument['nodes'],
  { groups: unknown; names: Map<string, string> }
>();

/** The number that ends an id is kept if it can be, so that deleting one node renames no other. Labels count in order. */
function numbered(document: GraphDocument): Map<string, string> {
  const namesakes = new Map<string, GraphNode[]>();
  for (const node of document.nodes) {
    const title = node.label ?? definitionOf(document, registry, node)?.title ?? node.type;
    if (!namesakes.get(title)?.push(node)) namesakes.set(title, [node]);
  }
  const names = new Map<string, string>();
  const taken = new Set(namesakes.keys());
  function claim({ id }: GraphNode, name: string): boolean {
    if (taken.has(name)) return false;
    taken.add(name);
    names.set(id, name);
    return true;
  }
  for (const [title, nodes] of namesakes) {
    const rest = nodes.filter((node) => {
      const number = nodes.length > 1 && !node.label && /(?<!\d)[1-9]\d{0,3}$/.exec(node.id);
      return !(number && claim(node, `${title} ${number[0]}`));
    });
    let number = 2;
    rest.forEach((node, index) => {
      if (index === 0) names.set(node.id, title);
      else while (!claim(node, `${title} ${number}`)) number++;
    });
  }
  return names;
}

/** Its label or its title, with a number if others share that: "Sphere", "Sphere 2". */
export function nameOf(document: GraphDocument, id: string): string {
  const { nodes, groups } = document;
  if (!known.has(nodes) || known.get(nodes)!.groups !== groups)
    known.set(nodes, { groups, names: numbered(document) });
  return known.get(nodes)!.names.get(id) ?? id;
}

/** For an id in the graph that runs, which may lead into groups: "Hat › Brim". */
export function nameInside(document: GraphDocument, id: string): string {
  const [outer, ...inner] = id.split('/');
  const node = findNode(document, id) ? undefined : findNode(document, outer);
  const group = node && groupOf(document, node);
  return group
    ? `${nameOf(document, outer)} › ${nameInside({ ...document, nodes: group.nodes }, inner.join('/'))}`
    : nameOf(document, id);
}

/** Where a wire comes from. The output is named unless it is the node's first. */
export function nameOfSource(document: GraphDocument, reference: string): string {
  const { node: id, output } = parseSource(reference);
  const node = findNode(document, id);
  const outputs = (node && definitionOf(document, registry, node)?.outputs) ?? {};
  return output === undefined || output === Object.keys(outputs)[0]
    ? nameOf(document, id)
    : `${nameOf(document, id)} › ${outputs[output]?.label ?? labelFromName(output)}`;
}
