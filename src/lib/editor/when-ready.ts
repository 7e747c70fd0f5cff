/** Reading values that may still be worked out. */
import { findNode, parseSource } from '$lib/graph/document';
import type { Tagged } from '$lib/graph/sockets';
import type { Editor } from './state/editor.svelte';

/** The first value that `read` gives from now on, or undefined if the node goes or its project is left before then. */
export async function whenReady<T>(
  editor: Editor,
  id: string,
  read: () => T | undefined,
): Promise<T | undefined> {
  const { prefix } = editor.scope;
  // Another project, which may have a node of the same id, opens with nothing to undo.
  const isGone = (): boolean =>
    editor.history.past.length === 0 ||
    editor.scope.prefix !== prefix ||
    !findNode(editor.document, id);
  await editor.engine.when(() => isGone() || read() !== undefined);
  return isGone() ? undefined : read();
}

/** What is on a wire, once its node is done. */
export function valueOn(editor: Editor, wire: string): Tagged | undefined {
  const { node, output } = parseSource(wire);
  const source = findNode(editor.document, node);
  const names = Object.keys((source && editor.definitionOf(source)?.outputs) ?? {});
  return editor.outputsOf(node)[output === undefined ? 0 : names.indexOf(output)];
}
