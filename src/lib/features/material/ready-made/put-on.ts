/** Gives a part a ready-made material: a Body, the layers and a Coat, in place of any that it had. */
import { boxSize, clamp, isFiniteBox, type Box } from '$lib/core/geometry';
import { descendantsOf, type Part } from '$lib/editor/parts/part';
import { removeModifiers, withOwnSources } from '$lib/editor/parts/remove';
import { VIEWER_TYPE } from '$lib/engine/shown-scene';
import {
  findNode,
  parseSource,
  sourceIds,
  type GraphDocument,
  type GraphNode,
} from '$lib/graph/document';
import { addNode, changeNode, freeId, removeNodes } from '$lib/graph/edits';
import { nameOf } from '$lib/graph/names';
import { registry } from '$lib/graph/node-types';
import { takeOver } from '$lib/graph/rewire';
import { typeOfSource } from '$lib/graph/wiring';
import type { Recipe } from './recipes';

const [BODY, COAT, STACK] = ['material/body', 'material/coat', 'material/layers'];

/** A Body's usual and greatest detail, and the cells that should fit across a thin part. */
const DETAIL = { usual: 64, most: 160, across: 4 };

/** The Body and the Coat among a part's modifiers; the outermost, if it has several. */
function coatingOf({ modifiers }: Part): [body: GraphNode, coat: GraphNode] | undefined {
  const at = modifiers.findLastIndex(
    ({ type }, index) => type === COAT && modifiers[index - 1]?.type === BODY,
  );
  return at < 0 ? undefined : [modifiers[at - 1], modifiers[at]];
}

export const isCoated = (part: Part): boolean => coatingOf(part) !== undefined;

/** What the node that gives its layers is called. */
export function materialOf(document: GraphDocument, part: Part): string | undefined {
  const wire = coatingOf(part)?.[1].inputs.material?.[0];
  return wire && findNode(document, parseSource(wire).node)?.label;
}

/**
 * The output that the Body is to take. That is the whole part but for the transforms that end it, which can then
 * move the coat without its being worked out again, or else what its Body takes already if no paint hides that.
 */
export function siteOf(part: Part): string {
  const [body, coat] = coatingOf(part) ?? [];
  const later = coat ? part.modifiers.slice(part.modifiers.indexOf(coat) + 1) : [];
  if (body && !later.some(({ type }) => type === 'sdf/paint')) return body.inputs.geometry[0];
  const first = part.modifiers.findLastIndex(({ type }) => type !== 'sdf/transform') + 1;
  return part.modifiers.at(first)?.inputs.field[0] ?? part.reference;
}

function bodyValues(recipe: Recipe, box: Box, name: string): GraphNode['params'] {
  const sides = boxSize(box);
  const slenderness = Math.max(...sides) / Math.min(...sides);
  if (!isFiniteBox(box) || !(slenderness <= DETAIL.most)) {
    const reason = isFiniteBox(box) ? 'too thin for its length' : 'endless, or has no result';
    throw new Error(
      `“${name}” is ${reason}, so light cannot be traced through it. Give it a colour instead.`,
    );
  }
  const across = Math.cbrt(sides[0] * sides[1] * sides[2]);
  return {
    millimetres: Number((recipe.across / across).toPrecision(3)),
    detail: clamp(Math.ceil(DETAIL.across * slenderness), DETAIL.usual, DETAIL.most),
  };
}

/** A mesh's coat stays, since only that makes it a field. */
function withoutCoat(document: GraphDocument, part: Part): GraphDocument {
  const coating = coatingOf(part);
  const isThere = coating?.every(({ id }) => findNode(document, id));
  return coating &&
    isThere &&
    typeOfSource(document, registry, coating[0].inputs.geometry[0]) === 'field'
    ? removeModifiers(document, coating)
    : document;
}

/** `box` is around what `siteOf` names. */
export function putOn(start: GraphDocument, part: Part, recipe: Recipe, box: Box): GraphDocument {
  let document = start;
  function add(type: string, node: Partial<GraphNode>): string {
    const id = freeId(document, type);
    document = addNode(document, { ...node, id, type });
    return id;
  }
  const site = siteOf(part);
  const values = bodyValues(recipe, box, nameOf(start, part.core.id));
  const layers = recipe.layers.map((params) => add('material/translucent', { params }));
  const material = layers.length > 1 ? add(STACK, { inputs: { layers } }) : layers[0];
  document = changeNode(document, material, { label: recipe.name });

  const [oldBody, oldCoat] = coatingOf(part) ?? [];
  if (oldBody && oldCoat && oldBody.inputs.geometry[0] === site) {
    const old = oldCoat.inputs.material?.map((wire) => parseSource(wire).node) ?? [];
    document = changeNode(document, oldBody.id, { params: { ...oldBody.params, ...values } });
    document = changeNode(document, oldCoat.id, {
      params: recipe.finish,
      inputs: { body: oldCoat.inputs.body, material: [material] },
    });
    const unused = old.filter((id) => !document.nodes.some((node) => sourceIds(node).includes(id)));
    return removeNodes(document, withOwnSources(document, unused));
  }
  const body = add(BODY, { params: values, inputs: { geometry: [site] } });
  const coat = add(COAT, { params: recipe.finish, inputs: { body: [body], material: [material] } });
  // Routes and exports that take a mesh need not wait for a coat, nor be given a field in its place.
  const isMesh = typeOfSource(start, registry, site) === 'mesh';
  document = takeOver(
    document,
    registry,
    site,
    coat,
    (node) => !isMesh || node.type === VIEWER_TYPE,
  );
  return [part, ...descendantsOf(part).map((each) => each.part)].reduce(withoutCoat, document);
}
