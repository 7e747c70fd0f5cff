import { emptyDocument, type GraphDocument } from '$lib/graph/document';
import { addNode, freeId } from '$lib/graph/edits';

/** A fragment of one new node. */
export const loneNode = (type: string): GraphDocument =>
  addNode(emptyDocument(), { id: freeId(emptyDocument(), type), type });
