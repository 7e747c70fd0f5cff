/** Fillet, Hollow and drain holes, in the bar over the selection. */
import Drill from '@lucide/svelte/icons/drill';
import RoundCorner from '@lucide/svelte/icons/square-round-corner';
import Walls from '@lucide/svelte/icons/square-square';
import { findNode, own, type GraphNode } from '$lib/graph/document';
import type { Editor } from '../state/editor.svelte';
import type { Aim, Icon, SelectionAction } from '../viewport/building/shelf-item';
import { finishToggled, modifierOf, solidsOf, withDrainHole } from './edits';
import { FILLET_TYPE, HOLLOW_TYPE } from './sizes';

const nodesOn = ({ document, selection }: Editor, type: string): (GraphNode | undefined)[] =>
  solidsOf(document, selection, type).map((part) => modifierOf(part, type));

const toggle = (label: string, icon: Icon, type: string): SelectionAction => ({
  label,
  icon,
  isOffered: (editor) => nodesOn(editor, type).length > 0,
  isOn: (editor) => nodesOn(editor, type).every(Boolean),
  run(editor) {
    const before = editor.selection;
    // The new node is selected, so that its values are in the inspector.
    editor.add(() => finishToggled(editor, before, type));
    if (editor.selection.length === 0)
      editor.selection = before.filter((id) => findNode(editor.document, id));
  },
});

/** The one that is on the selection, or that a selected hole belongs to. */
const hollowOf = (editor: Editor): GraphNode | undefined =>
  nodesOn(editor, HOLLOW_TYPE).find(Boolean) ??
  editor.document.nodes.find(
    (node) => node.type === HOLLOW_TYPE && own(node.inputs, 'holes')?.includes(editor.selection[0]),
  );

function drilling(editor: Editor, hollow: string): Aim {
  const aim: Aim = {
    prompt: 'Click the surface where the hole should be',
    click({ on, point, pixel }) {
      if (on !== 'field') return aim;
      if (!findNode(editor.document, hollow)) return undefined;
      const [document, id] = withDrainHole(editor, hollow, point, pixel);
      if (editor.apply(() => document)) editor.selection = [id];
      return undefined;
    },
  };
  return aim;
}

export const FINISHING: readonly SelectionAction[] = [
  toggle('Fillet', RoundCorner, FILLET_TYPE),
  toggle('Hollow', Walls, HOLLOW_TYPE),
  {
    label: 'Add a drain hole',
    icon: Drill,
    isOffered: (editor) => hollowOf(editor) !== undefined,
    run: (editor) => (editor.aim = drilling(editor, hollowOf(editor)!.id)),
  },
];
