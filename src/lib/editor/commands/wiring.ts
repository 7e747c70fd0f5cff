/** Wiring by choosing from a list, for the keyboard and for fingers. */
import { labelFromName } from '$lib/core/words';
import type { GraphNode } from '$lib/graph/document';
import { nameOf } from '$lib/graph/names';
import type { InputSocket } from '../canvas/card';
import { later } from '../frame/later.svelte';
import type { ClientPoint } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { hasSelection, type Command } from './command';

/** Offers the outputs that could feed one of a node's sockets, and the new nodes that could. */
export function offerSources(
  workbench: Workbench,
  node: GraphNode,
  socket: InputSocket,
  spot?: ClientPoint,
): void {
  workbench.panels.picking = {
    label: 'Choose a source',
    placeholder: `Wire into ${socket.label || labelFromName(socket.input)}…`,
    spot,
    get choices() {
      return later.loaded!.sourceChoices(workbench, node, socket);
    },
  };
}

function offerTargets({ editor, panels }: Workbench): void {
  const node = editor.selectedNodes.at(-1)!;
  panels.picking = {
    label: 'Choose an input',
    placeholder: `Connect ${nameOf(editor.document, node.id)} to…`,
    get choices() {
      return later.loaded!.targetChoices(editor, node);
    },
  };
}

export const CONNECT: Command = {
  label: 'Connect to…',
  keys: ['C'],
  reach: 'canvases',
  keywords: 'wire link',
  isEnabled: hasSelection,
  run: offerTargets,
};
