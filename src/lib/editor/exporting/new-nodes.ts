/** What the editor writes on a new export node, whose defaults stay as they were released. */
import { findNode } from '$lib/graph/document';
import { registry } from '$lib/graph/node-types';
import { unitOf } from '$lib/graph/units';
import type { NodeSetup } from '../new-nodes';
import { setParameters } from '../parts/values';

/** One that came with values, as a copied one does, is left as it is. */
export const setUpExport: NodeSetup = (editor, id, gesture) => {
  const { type, params } = findNode(editor.document, id)!;
  if (Object.keys(params).length > 0) return;
  const hasUp = 'up' in registry.get(type)!.params;
  const values = { unit: unitOf(editor.project), ...(hasUp && { up: 'auto' }) };
  editor.apply((document) => setParameters(document, id, values), gesture);
};
