import { INPUT_TYPE, isPort, OUTPUT_TYPE } from '../definitions';
import {
  findNode,
  groupOf,
  mapSources,
  own,
  parseSource,
  type GraphDocument,
  type GraphNode,
} from '../document';
import { copiesFor, shifted, topLeftOf } from '../fragments';
import { asUsedBy } from './expand';

/** What a surrounding group offered through the group's node, it now offers of the inner node itself. */
function exposedThrough(outer: GraphNode, { exposes = {}, ...inner }: GraphNode): GraphNode {
  const kept = Object.entries(exposes).flatMap(([name, outerName]): [string, string][] => {
    const outermost = own(outer.exposes ?? {}, outerName);
    return outermost === undefined ? [] : [[name, outermost]];
  });
  return kept.length > 0 ? { ...inner, exposes: Object.fromEntries(kept) } : inner;
}

/** Puts a group's nodes in the place of one of its uses. They come last. */
export function ungroup(document: GraphDocument, id: string): GraphDocument {
  const outer = findNode(document, id)!;
  const written = groupOf(document, outer)!.nodes;
  const rest = document.nodes.filter((node) => node !== outer);
  const copies = copiesFor({ ...document, nodes: rest }, written);
  const wiresAtPort = new Map<string, readonly string[]>();
  copies.forEach((copy, index) => {
    if (copy.type === INPUT_TYPE)
      wiresAtPort.set(copy.id, own(outer.inputs, written[index].id) ?? []);
  });
  const wired = copies.map((copy) =>
    asUsedBy(
      outer,
      mapSources(copy, (wire) => wiresAtPort.get(parseSource(wire).node) ?? [wire]),
    ),
  );
  function leaving(wire: string): readonly string[] {
    const { node, output } = parseSource(wire);
    if (node !== id) return [wire];
    const exit = written.findIndex(
      (each) => each.type === OUTPUT_TYPE && (output ?? each.id) === each.id,
    );
    return wired[exit]?.inputs.value ?? [];
  }

  const members = wired.filter((node) => !isPort(node));
  const [[x, y], [left, top]] = [topLeftOf(members), topLeftOf([outer])];
  const placed = members.map((node) => shifted(exposedThrough(outer, node), [left - x, top - y]));
  return { ...document, nodes: [...rest.map((node) => mapSources(node, leaving)), ...placed] };
}
