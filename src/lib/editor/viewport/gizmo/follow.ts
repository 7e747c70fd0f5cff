/** Follows a drag of a gizmo's handle, as one step to undo that Esc takes back. */
import { pixelSize, type Ray } from '$lib/scene/camera';
import type { DragHandlers } from '../../drag';
import { duplicate } from '../../parts/duplicate';
import type { Editor } from '../../state/editor.svelte';
import type { ClientPoint } from '../../state/panels.svelte';
import { brush } from '../building/brush.svelte';
import type { Outlook } from '../building/spots';
import type { Drag, Grab } from './drags';
import { gizmoTarget } from './target';

/** The viewport, as a drag needs it. */
export interface Workspace {
  readonly editor: Editor;
  readonly outlook: Outlook;
  readonly snapsToGrid: boolean;
  rayOf(point: ClientPoint): Ray;
  /** Shows a few words beside the pointer, or with none takes them away. */
  say(text?: string, point?: ClientPoint): void;
}

/** Selects the copies. */
export function duplicateSelection(editor: Editor, gesture?: symbol): void {
  const { document, copies } = duplicate(
    editor.document,
    editor.selectedNodes.map(({ id }) => id),
  );
  const selection = editor.selection.flatMap((id) => copies.get(id) ?? []);
  if (editor.apply(() => document, gesture)) editor.selection = selection;
}

/** With Alt, it is a copy that is dragged. */
export function followHandle(
  workspace: Workspace,
  start: PointerEvent,
  begin: (grab: Grab) => Drag,
): DragHandlers {
  const { editor } = workspace;
  const [gesture, selection] = [Symbol('gizmo'), editor.selection];
  let drag: Drag | undefined;

  function grab(): Drag | undefined {
    if (start.altKey) duplicateSelection(editor, gesture);
    const { scope, allStates, scene } = editor;
    const [evaluation, { outlook }] = [{ scope, allStates, scene }, workspace];
    const found = gizmoTarget(evaluation, editor.selection);
    if (!found) return undefined;
    // Any new Transform is given its place in the graph once, and not at every move.
    editor.apply(() => found.document, gesture);
    const target = { ...found, document: editor.document };
    const pixel = pixelSize(outlook.camera, outlook.size, target.pivot);
    return begin({
      evaluation,
      outlook,
      target,
      pixel,
      start: workspace.rayOf(start),
      snapsToSurfaces: brush.snapsToSurfaces,
    });
  }

  return {
    move(event) {
      drag ??= grab();
      if (!drag) return;
      const { document, caption } = drag(
        workspace.rayOf(event),
        workspace.snapsToGrid !== (event.ctrlKey || event.metaKey),
      );
      editor.apply(() => document, gesture);
      workspace.say(caption, event);
    },
    end: () => workspace.say(),
    cancel() {
      editor.cancel(gesture);
      editor.selection = selection;
      workspace.say();
    },
  };
}
