/** Lets features finish the nodes that an edit adds, with values and wires that suit the scene. */
import { findNode, groupKey, type GraphDocument } from '$lib/graph/document';
import { features } from './feature';
import type { Editor } from './state/editor.svelte';

/** Edits that it makes with `gesture` are one undo step with the node's arrival, unless another came between. */
export type NodeSetup = (editor: Editor, id: string, gesture: symbol) => unknown;

/** By the type of node. */
export type NodeSetups = Readonly<Record<string, () => Promise<NodeSetup>>>;

export function setUpNewNodes(
  editor: Editor,
  before: GraphDocument,
  ids: readonly string[],
  gesture: symbol,
): void {
  const { document } = editor;
  // The nodes that come out of a group are not new.
  if (before.nodes.some((node) => groupKey(node) && !findNode(document, node.id))) return;
  for (const id of ids) {
    const { type } = findNode(document, id)!;
    for (const load of features.flatMap(({ newNodes }) => newNodes?.[type] ?? [])) {
      void editor.notices.attempt(async () => {
        const setUp = await load();
        if (findNode(editor.document, id)?.type === type) await setUp(editor, id, gesture);
      });
    }
  }
}
