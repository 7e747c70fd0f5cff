/** A thing that the user can ask for by name. Keys, menus, the palette and the shortcut sheet all list these. */
import type { Pane } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';

export interface Command {
  readonly label: string;
  /** Like `Ctrl+Shift+Z`, where Ctrl is Cmd on a Mac. The first is the one shown. */
  readonly keys?: readonly string[];
  /**
   * Where its keys work: in one pane, by default the graph; in any pane; anywhere but in a text field
   * or a dialog; or anywhere at all. The browser itself handles the clipboard's keys.
   */
  readonly reach?: Pane | 'canvases' | 'page' | 'always' | 'clipboard';
  readonly keywords?: string;
  isEnabled?(workbench: Workbench): boolean;
  run(workbench: Workbench): unknown;
}

export const hasSelection = ({ editor }: Workbench): boolean => editor.selectedNodes.length > 0;

export const isEnabled = (command: Command, workbench: Workbench): boolean =>
  command.isEnabled?.(workbench) ?? true;
