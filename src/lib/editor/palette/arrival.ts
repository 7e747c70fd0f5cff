/** Wires a node from the palette so that it shows, or works on the selection, at once. */
import { findViewer } from '$lib/engine/shown-scene';
import { familyOf, type NodeDefinition } from '$lib/graph/define-node';
import { definitionOf } from '$lib/graph/definitions';
import {
  findNode,
  groupKey,
  sourceIds,
  type GraphDocument,
  type GraphNode,
} from '$lib/graph/document';
import { changeNode, connect } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { insertAfter } from '$lib/graph/rewire';
import { acceptedTypes } from '$lib/graph/sockets';
import { valueTypeOf } from '$lib/graph/value-types';
import { typeOfSource } from '$lib/graph/wiring';
import { converterFor } from '../converters';
import { features } from '../feature';
import { addToScene, fieldsOf, modify, objectsOf } from '../parts/add';
import { descendantsOf, firstInput, isHidden, treeOf } from '../parts/part';
import { sceneSolids } from '../planes/wiring';
import { attachLooseEnd, type LooseEnd } from './loose-end';

const definitionFor = (document: GraphDocument, id: string): NodeDefinition =>
  definitionOf(document, registry, findNode(document, id)!)!;

/** The combiner that a new shape is meant for: one in the scene that is selected, or that has only one field so far. */
function waitingCombiner(
  document: GraphDocument,
  selection: readonly string[],
): GraphNode | undefined {
  const combiners = descendantsOf(treeOf(document))
    .filter(({ part, ancestors }) => ![part, ...ancestors].some(isHidden))
    .flatMap(({ part }) => part.combiners);
  return (
    combiners.find(({ id }) => id === selection.at(-1)) ??
    combiners.findLast(({ inputs, label }) => !label && inputs.fields?.length === 1)
  );
}

/** A field joins the scene's shapes. Anything else goes into the innermost list that takes it. */
function show(
  document: GraphDocument,
  id: string,
  selection: readonly string[] = [],
): GraphDocument {
  const type = typeOfSource(document, registry, id);
  if (type === 'field') {
    const combiner = waitingCombiner(document, selection);
    return combiner
      ? connect(document, registry, id, { node: combiner.id, input: 'fields' })
      : addToScene(document, id);
  }
  const viewer = findViewer(document);
  if (!type || !viewer || !valueTypeOf(type).scene) return document;
  const lists = descendantsOf(treeOf(document))
    .filter(({ part, ancestors }) =>
      [part, ...ancestors].every((each) => each.kind === 'list' && !isHidden(each)),
    )
    .map(({ part }) => part.core);
  const list = [viewer, ...lists].findLast((node) =>
    acceptedTypes(Object.values(definitionFor(document, node.id).inputs)[0]).includes(type),
  );
  return list
    ? connect(document, registry, id, { node: list.id, input: firstInput(document, list) })
    : document;
}

/** For a wire that waits for the node. A field made of something that has no look, such as an outline, shows too. */
export function attach(start: GraphDocument, id: string, wire: LooseEnd): GraphDocument {
  const document = attachLooseEnd(start, id, wire);
  if ('slot' in wire || typeOfSource(document, registry, id) !== 'field') return document;
  const isUsed = document.nodes.some((node) => sourceIds(node).includes(id));
  const { scene, preparedFrom } = valueTypeOf(wire.type);
  return isUsed || scene || preparedFrom ? document : show(document, id);
}

/** Without a wire. One that is put after the selection gives up its position, to stand by its wires. */
export function putToUse(
  start: GraphDocument,
  id: string,
  selection: readonly string[],
): GraphDocument {
  const node = findNode(start, id)!;
  const { inputs, carries } = definitionFor(start, id);
  const [input, spec] = Object.entries(inputs).at(0) ?? [];
  if (carries) return start;
  // All of a group's inputs are optional, whatever its nodes need.
  if (!input || !spec || (spec.optional && !groupKey(node))) {
    const isWiredByFeature = features.some(({ newNodes }) => newNodes?.[node.type]);
    return isWiredByFeature ? start : show(start, id, selection);
  }
  if (spec.followsScene) {
    const solids = sceneSolids(start);
    return solids.length > 0 ? changeNode(start, id, { inputs: { [input]: solids } }) : start;
  }
  if (spec.list) return start;

  const document = changeNode(start, id, { position: undefined });
  const takes = acceptedTypes(spec);
  if (takes.includes('field') && typeOfSource(start, registry, id) === 'field') {
    const [first, ...others] = new Set(selection.flatMap((each) => fieldsOf(start, each)));
    if (first === undefined) return start;
    return others.reduce(
      (edited, reference) => modify(edited, reference, { type: node.type, params: node.params })[0],
      insertAfter(document, registry, first, { node: id, input }),
    );
  }
  // An export takes what the viewer shows, if that is one model, and converts it if it must.
  const isExport = familyOf(node.type) === 'export';
  const objects = isExport ? objectsOf(start) : [];
  const wire = [
    ...(objects.length === 1 ? [objects[0].part.reference] : []),
    ...selection.slice(-1),
  ]
    .flatMap((reference) => {
      const type = typeOfSource(start, registry, reference);
      const fits =
        type && (takes.includes(type) || (isExport && converterFor(type, takes)?.isDirect));
      return fits ? [{ reference, type }] : [];
    })
    .at(0);
  return wire ? attach(document, id, wire) : start;
}
