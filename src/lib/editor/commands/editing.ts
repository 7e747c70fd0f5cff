/** Commands that act on the selected nodes. */
import { removeNodes, setBypassed } from '$lib/graph/edits';
import { dissolveNodes } from '$lib/graph/rewire';
import { registry } from '$lib/graph/node-types';
import { canPreview } from '../state/shown';
import type { Workbench } from '../state/workbench';
import { isBuilding, runOnParts } from './building';
import { carriedIds, CLIPBOARD } from './clipboard';
import { hasSelection, type Command } from './command';
import { CONNECT } from './wiring';

export const UNDOING: readonly Command[] = [
  {
    label: 'Undo',
    keys: ['Ctrl+Z'],
    reach: 'page',
    isEnabled: ({ editor }) => editor.history.past.length > 0,
    run: ({ editor }) => editor.undo(),
  },
  {
    label: 'Redo',
    keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
    reach: 'page',
    isEnabled: ({ editor }) => editor.history.future.length > 0,
    run: ({ editor }) => editor.redo(),
  },
];

export const EDITING: readonly Command[] = [
  ...CLIPBOARD,
  {
    label: 'Duplicate',
    keys: ['Ctrl+D', 'Shift+D'],
    reach: 'canvases',
    isEnabled: hasSelection,
    async run(workbench: Workbench): Promise<void> {
      if (isBuilding(workbench) && (await runOnParts(workbench, 'duplicate'))) return;
      const { editor } = workbench;
      const { duplicate } = await import('../parts/duplicate');
      const { document, copies } = duplicate(editor.document, carriedIds(editor), [36, 48]);
      const selection = carriedIds(editor).map((id) => copies.get(id)!);
      if (editor.apply(() => document)) editor.selection = selection;
    },
  },
  {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    reach: 'canvases',
    keywords: 'remove',
    isEnabled: hasSelection,
    async run(workbench: Workbench): Promise<void> {
      if (isBuilding(workbench) && (await runOnParts(workbench, 'remove'))) return;
      const { editor } = workbench;
      editor.apply((document) => removeNodes(document, editor.selection));
      editor.selection = [];
    },
  },
  {
    label: 'Delete and reconnect',
    keys: ['Shift+Delete', 'Shift+Backspace'],
    reach: 'canvases',
    keywords: 'dissolve remove',
    isEnabled: hasSelection,
    run({ editor }: Workbench): void {
      editor.apply((document) => dissolveNodes(document, registry, editor.selection));
      editor.selection = [];
    },
  },
  {
    label: 'Bypass',
    keys: ['M', 'Ctrl+B'],
    reach: 'canvases',
    keywords: 'mute disable skip',
    isEnabled: hasSelection,
    run({ editor }: Workbench): void {
      const ids = carriedIds(editor);
      const turnsOff = editor.selectedNodes.some(({ bypassed }) => !bypassed);
      editor.apply((document) => setBypassed(document, ids, turnsOff));
    },
  },
  {
    label: 'Rename',
    keys: ['F2'],
    reach: 'canvases',
    keywords: 'label',
    isEnabled: hasSelection,
    run: ({ panels }) => (panels.wantsFocus = 'name'),
  },
  CONNECT,
  {
    label: 'Preview alone',
    keys: ['P'],
    reach: 'canvases',
    keywords: 'solo isolate',
    run({ editor }: Workbench): void {
      const node = editor.selectedNodes.at(-1);
      const turnsOn = node && canPreview(editor.definitionOf(node)) && node.id !== editor.previewId;
      editor.preview(turnsOn ? node.id : undefined);
    },
  },
];
