/** A guess, before anything runs, at whether a graph is very heavy work. */
import { formatCount, formatNumber, labelFromName, quote } from '$lib/core/words';
import type { NodeDefinition, Registry } from './define-node';
import { definitionOf } from './definitions';
import { own, parseSource, type GraphDocument, type GraphNode } from './document';
import { expand } from './groups/expand';
import { nameInside } from './names';
import { isNumeric } from './parameters';
import { orderNodes } from './wiring';

const MANY_NODES = 3000;
const MANY_HEAVY_NODES = 40;

function costlyValues(
  node: GraphNode,
  { params }: NodeDefinition,
  document: GraphDocument,
): string[] {
  return Object.entries(params).flatMap(([name, spec]) => {
    if (!isNumeric(spec) || spec.veryHeavyAt === undefined) return [];
    const subject = `${labelFromName(name)} of ${quote(nameInside(document, node.id))}`;
    if (own(node.inputs, name)) return [`${subject} is set by a wire, and could be anything`];
    const value = [own(node.params, name) ?? spec.default]
      .flat()
      .reduce<number>((product, each) => product * Number(each), 1);
    const isSize = spec.veryHeavyAt < [spec.default].flat()[0];
    const isHeavy = isSize ? value <= spec.veryHeavyAt : value >= spec.veryHeavyAt;
    return isHeavy ? [`${subject} is ${formatNumber(value)}`] : [];
  });
}

/** The nodes that do not run until the user asks. */
function restingIds(document: GraphDocument, registry: Registry): Set<string> {
  const ids = new Set<string>();
  for (const node of orderNodes(document).order) {
    const definition = definitionOf(document, registry, node);
    const needs = Object.entries(node.inputs)
      .filter(([name]) => !own(definition?.inputs ?? {}, name)?.tolerant)
      .flatMap(([, wires]) => wires.map((wire) => parseSource(wire).node));
    if (definition?.isOnRequest?.(node.params) || needs.some((id) => ids.has(id))) ids.add(node.id);
  }
  return ids;
}

/** Clauses that say why it may take minutes or fill the memory. None if nothing suggests that. */
export function signsOfHeavyWork(document: GraphDocument, declared: Registry): string[] {
  const { document: flat, registry } = expand(document, declared);
  const resting = restingIds(flat, registry);
  const known = flat.nodes.flatMap((node) => {
    const definition = definitionOf(flat, registry, node);
    return definition && !resting.has(node.id) ? [{ node, definition }] : [];
  });
  // One that has a draft and can be quick, as Offset can, mostly is.
  const heavyCount = known.filter(
    ({ definition }) => definition.heavy && !(definition.draft && definition.isQuick),
  ).length;
  return [
    ...(known.length > MANY_NODES ? [`it has ${formatCount(known.length)} nodes`] : []),
    ...(heavyCount > MANY_HEAVY_NODES ? [`it has ${formatCount(heavyCount)} slow nodes`] : []),
    ...known.flatMap(({ node, definition }) => costlyValues(node, definition, document)),
  ];
}
