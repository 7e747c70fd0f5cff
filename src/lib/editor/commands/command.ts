/** A thing that the user can ask for by name. Keys, menus, the palette and the shortcut sheet all list these. */
import type { Workbench } from '../state/workbench';

export interface Command {
  readonly label: string;
  /** Like `Ctrl+Shift+Z`, where Ctrl is Cmd on a Mac. The first is the one shown. */
  readonly keys?: readonly string[];
  /**
   * Where the focus must be for its keys to work: on the graph, which is the default; on the graph or the
   * viewport; anywhere but in a text field or a dialog; or anywhere at all. The browser itself
   * handles the clipboard's keys.
   */
  readonly reach?: 'graph' | 'canvases' | 'page' | 'always' | 'clipboard';
  readonly keywords?: string;
  isEnabled?(workbench: Workbench): boolean;
  run(workbench: Workbench): unknown;
}

export const hasSelection = ({ editor }: Workbench): boolean => editor.selectedNodes.length > 0;

export const isEnabled = (command: Command, workbench: Workbench): boolean =>
  command.isEnabled?.(workbench) ?? true;
