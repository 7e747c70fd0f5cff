/** Nodes go through the system clipboard as the text of a graph file. Their files follow through the store. */
import { removeNodes } from '$lib/graph/edits';
import { parseGraph, serializeGraph } from '$lib/graph/file-format';
import { extractFragment, insertFragment } from '$lib/graph/fragments';
import { holdCopiedFiles } from '$lib/storage/stored-files';
import { withFramed } from '../canvas/area';
import { cardsOf } from '../canvas/card';
import { placeUnplaced } from '../layout/settle';
import { byHand, type Editor } from '../state/editor.svelte';
import type { Workbench } from '../state/workbench';
import { hasSelection, type Command } from './command';
import { isDialogOpen, isTyping } from './keys';

/** The selection, with whatever is on its frames. */
export const carriedIds = ({ document, selection }: Editor): string[] =>
  withFramed(cardsOf(document), selection).map(({ node }) => node.id);

function selectionText({ editor, projects }: Workbench): string {
  const text = serializeGraph(extractFragment(editor.document, carriedIds(editor)));
  // Without a store the nodes are copied all the same, and a paste asks for their files.
  const hold = async (): Promise<void> => holdCopiedFiles(projects.store.database, text);
  hold().catch(() => undefined);
  return text;
}

const cut = (editor: Editor): boolean =>
  editor.apply((document) => removeNodes(document, carriedIds(editor)));

async function paste({ editor, projects, panels }: Workbench, text: string): Promise<void> {
  if (!text.includes('"fieldwork"')) throw new Error('The clipboard holds no nodes.');
  const corner = panels.canvas.toGraph(panels.canvas.pointer() ?? panels.canvas.middle());
  const fragment = placeUnplaced(parseGraph(text));
  editor.contents = await projects.gatherFiles(fragment, editor.contents);
  editor.add(byHand((document) => insertFragment(document, fragment, corner)));
}

/** For the browser's own copy, cut and paste events, which need no permission. */
export function onClipboard(workbench: Workbench, event: ClipboardEvent): void {
  const { editor } = workbench;
  const focused = document.activeElement;
  if (isTyping(focused) || isDialogOpen() || !event.clipboardData) return;
  if (event.type === 'paste') {
    const text = event.clipboardData.getData('text/plain');
    void editor.notices.attempt(() => paste(workbench, text));
  } else {
    const copiesText = getSelection()?.toString() && !focused?.matches('canvas');
    if (copiesText || !hasSelection(workbench)) return;
    event.clipboardData.setData('text/plain', selectionText(workbench));
    if (event.type === 'cut') cut(editor);
  }
  event.preventDefault();
}

async function useClipboard<T>(use: (clipboard: Clipboard) => Promise<T>): Promise<T> {
  try {
    return await use(navigator.clipboard);
  } catch (error) {
    throw new Error('The browser did not allow that. Use the keys for it instead.', {
      cause: error,
    });
  }
}

const copy = (workbench: Workbench): Promise<void> =>
  useClipboard((clipboard) => clipboard.writeText(selectionText(workbench)));

export const CLIPBOARD: readonly Command[] = [
  {
    label: 'Cut',
    keys: ['Ctrl+X'],
    reach: 'clipboard',
    isEnabled: hasSelection,
    run: (workbench) => copy(workbench).then(() => cut(workbench.editor)),
  },
  { label: 'Copy', keys: ['Ctrl+C'], reach: 'clipboard', isEnabled: hasSelection, run: copy },
  {
    label: 'Paste',
    keys: ['Ctrl+V'],
    reach: 'clipboard',
    run: async (workbench) =>
      paste(workbench, await useClipboard((clipboard) => clipboard.readText())),
  },
];
