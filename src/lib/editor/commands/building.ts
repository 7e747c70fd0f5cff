/** Commands for the parts of the scene. Their keys work over the viewport and the outliner. */
import { setHidden } from '$lib/graph/edits';
import type { Workbench } from '../state/workbench';
import type { PART_ACTIONS } from '../viewport/building/actions';
import { hasSelection, type Command } from './command';

export const isBuilding = ({ panels }: Workbench): boolean =>
  panels.activePane === 'viewport' || panels.activePane === 'outliner';

/** Resolves to whether the selection is one that it works on. */
export async function runOnParts(
  { editor }: Workbench,
  name: keyof typeof PART_ACTIONS,
): Promise<boolean> {
  const action = (await import('../viewport/building/actions')).PART_ACTIONS[name];
  const isOffered = action.isOffered(editor);
  if (isOffered) action.run(editor);
  return isOffered;
}

const hiddenIds = ({ editor }: Workbench): string[] =>
  editor.document.nodes.filter(({ hidden }) => hidden).map(({ id }) => id);

export const BUILDING: readonly Command[] = [
  {
    label: 'Put in a folder',
    keys: ['Ctrl+G'],
    reach: 'canvases',
    keywords: 'group outliner',
    isEnabled: (workbench) => isBuilding(workbench) && hasSelection(workbench),
    run: (workbench) => runOnParts(workbench, 'folder'),
  },
  {
    label: 'Unpack the folder',
    keys: ['Ctrl+Shift+G'],
    reach: 'canvases',
    keywords: 'ungroup outliner',
    isEnabled: (workbench) => isBuilding(workbench) && hasSelection(workbench),
    run: (workbench) => runOnParts(workbench, 'unpack'),
  },
  {
    label: 'Hide or show',
    keys: ['H'],
    reach: 'canvases',
    keywords: 'visible outliner',
    isEnabled: hasSelection,
    async run(workbench: Workbench): Promise<void> {
      if (await runOnParts(workbench, 'hide')) return;
      const { editor } = workbench;
      editor.apply((document) =>
        setHidden(document, editor.selection, !editor.selectedNodes[0].hidden),
      );
    },
  },
  {
    label: 'Show everything',
    keys: ['Alt+H'],
    reach: 'canvases',
    keywords: 'unhide reveal hidden',
    isEnabled: (workbench) => hiddenIds(workbench).length > 0,
    run: (workbench) =>
      workbench.editor.apply((document) => setHidden(document, hiddenIds(workbench), false)),
  },
];
