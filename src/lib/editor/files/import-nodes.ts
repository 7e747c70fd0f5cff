/** Adds the nodes that dropped files arrive with. */
import type { Box } from '$lib/core/geometry';
import { compareNames, innerExtension } from '$lib/core/paths';
import { findViewer, VIEWER_TYPE } from '$lib/engine/shown-scene';
import type { GraphDocument } from '$lib/graph/document';
import { addNode, connect, freeId } from '$lib/graph/edits';
import { importers, type ArrivingNode, type Importer } from '$lib/graph/importers';
import { registry } from '$lib/graph/node-types';

export interface Arrival {
  readonly importer: Importer;
  readonly files: readonly string[];
}

const takes = ({ extensions }: Importer, path: string): boolean =>
  extensions.includes(innerExtension(path));

/** Shares the files out among the importers, in the order that they are to arrive. */
export function planArrivals(paths: readonly string[]): Arrival[] {
  const together = importers
    .filter(({ takesSeveral }) => takesSeveral)
    .map((importer) => ({
      importer,
      files: paths.filter((path) => takes(importer, path)).sort(compareNames),
    }))
    .filter(({ files }) => files.length > 1);
  const alone = paths
    .filter((path) => !together.some(({ files }) => files.includes(path)))
    .flatMap((path) => {
      const importer = importers.find((each) => !each.takesSeveral && takes(each, path));
      return importer ? [{ importer, files: [path] }] : [];
    });
  const rank = ({ importer }: Arrival): number => Number(importer.arrivesLast ?? false);
  return [...together, ...alone].sort((a, b) => rank(a) - rank(b));
}

/** Adds the nodes, each wired to the one before, and the last to the viewer if it is shown. */
function addChain(
  start: GraphDocument,
  nodes: readonly ArrivingNode[],
  isShown: boolean,
): GraphDocument {
  const viewer = findViewer(start);
  const chain = isShown && !viewer ? [...nodes, { type: VIEWER_TYPE, params: {} }] : nodes;
  let document = start;
  let last: string | undefined;
  for (const { wires, ...node } of chain as readonly ArrivingNode[]) {
    const id = freeId(document, node.type);
    document = addNode(document, { id, ...node });
    const [first] = Object.keys(registry.get(node.type)!.inputs);
    for (const [input, source] of Object.entries({ ...(last && { [first]: last }), ...wires }))
      document = connect(document, registry, source, { node: id, input });
    last = id;
  }
  return isShown && viewer
    ? connect(document, registry, last!, { node: viewer.id, input: 'items' })
    : document;
}

/** `occupied` is the room that the scene takes, if it holds anything. */
export function addArrivals(
  start: GraphDocument,
  arrivals: readonly Arrival[],
  companions: readonly string[],
  occupied: Box | undefined,
): GraphDocument {
  let document = start;
  for (const { importer, files } of arrivals) {
    const nodes = importer.nodes({ files, companions, document, occupied });
    document = addChain(document, nodes, importer.isShown);
    occupied = importer.occupies?.(occupied) ?? occupied;
  }
  return document;
}
