/** Gives parts a plain colour. */
import type { GraphDocument } from '$lib/graph/document';
import { setParameter } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { valueTypeOf } from '$lib/graph/value-types';
import { typeOfSource } from '$lib/graph/wiring';
import { modify } from './add';
import { nodesOf, partFrom, type Part } from './part';
import { removeModifiers } from './remove';
import { editableValue } from './values';

const PAINT_TYPE = 'sdf/paint';

/** Where among a part's modifiers it is made ready for a material, which the next one then puts on; or −1. */
export const preparationIn = (document: GraphDocument, { modifiers }: Part): number =>
  modifiers
    .slice(0, -1)
    .findIndex(({ id }) => valueTypeOf(typeOfSource(document, registry, id)!).preparedFrom);

/** The last node whose colour shows. */
const painterOf = (part: Part) =>
  nodesOf(part).findLast(
    (node) => !node.bypassed && typeof editableValue(node, 'color') === 'string',
  );

export function colorOf(document: GraphDocument, part: Part): string | undefined {
  const painter = preparationIn(document, part) < 0 ? painterOf(part) : undefined;
  return painter && (editableValue(painter, 'color') as string);
}

/** It takes the place of a material. A folder's parts are coloured one by one, so that each can still be changed. */
export function setColor(document: GraphDocument, part: Part, color: string): GraphDocument {
  if (part.type !== 'field') return document;
  const at = preparationIn(document, part);
  if (at >= 0) {
    const removed = part.modifiers.slice(at, at + 2);
    const [source] = Object.values(removed[0].inputs)[0];
    // A mesh is a field only by way of its material.
    if (typeOfSource(document, registry, source) === 'field') {
      const stripped = removeModifiers(document, removed);
      return setColor(
        stripped,
        partFrom(stripped, at + 2 < part.modifiers.length ? part.reference : source),
        color,
      );
    }
  }
  const painter = painterOf(part);
  if (painter) return setParameter(document, painter.id, 'color', color);
  if (part.kind === 'folder' && at < 0)
    return part.children.reduce((edited, child) => setColor(edited, child, color), document);
  return modify(document, part.reference, { type: PAINT_TYPE, params: { color } })[0];
}
