import { VIEWER_TYPE } from '$lib/engine/shown-scene';
import { isPort } from '$lib/graph/definitions';
import { findNode, groupOf, type GraphNode } from '$lib/graph/document';
import { ungroup } from '$lib/graph/groups/ungroup';
import type { Editor } from '../state/editor.svelte';
import type { Workbench } from '../state/workbench';
import { carriedIds } from './clipboard';
import type { Command } from './command';

/** The viewer stays outside, and so do the sockets of a group that is being edited. */
export const groupableNodes = (editor: Editor): GraphNode[] =>
  carriedIds(editor)
    .map((id) => findNode(editor.document, id)!)
    .filter((node) => node.type !== VIEWER_TYPE && !isPort(node));

function selectedGroup({ editor }: Workbench): GraphNode | undefined {
  const node = editor.selectedNodes.at(-1);
  return node && groupOf(editor.document, node) && node;
}

const isOnGroup = (workbench: Workbench): boolean => Boolean(selectedGroup(workbench));

export const GROUP_ACTIONS: readonly Command[] = [
  {
    label: 'Enter the group',
    keys: ['Ctrl+Enter'],
    reach: 'canvases',
    isEnabled: isOnGroup,
    run: (workbench) => workbench.editor.enter(selectedGroup(workbench)!.id),
  },
  {
    label: 'Ungroup',
    keys: ['Ctrl+Shift+G', 'Ctrl+Alt+G'],
    reach: 'canvases',
    isEnabled: isOnGroup,
    run(workbench: Workbench): void {
      const { id } = selectedGroup(workbench)!;
      workbench.editor.add((document) => ungroup(document, id));
    },
  },
  {
    label: 'Keep in the library',
    keywords: 'save group',
    isEnabled: isOnGroup,
    run: (workbench) => workbench.library.keep(selectedGroup(workbench)!),
  },
];

export const GROUPING: readonly Command[] = [
  {
    label: 'Group…',
    keys: ['Ctrl+G'],
    reach: 'canvases',
    keywords: 'collapse subgraph',
    isEnabled: ({ editor }) => groupableNodes(editor).length > 0,
    run: ({ panels }) => (panels.dialog = 'group'),
  },
  ...GROUP_ACTIONS,
  {
    label: 'Leave the group',
    keys: ['Escape'],
    reach: 'canvases',
    isEnabled: ({ editor }) => editor.scope.entered.length > 0,
    run: ({ editor }) => editor.leaveTo(editor.scope.entered.length - 1),
  },
];
