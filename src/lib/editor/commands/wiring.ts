/** Wiring by choosing from a list, for the keyboard and for fingers. */
import { labelFromName } from '$lib/core/words';
import type { GraphNode } from '$lib/graph/document';
import { disconnect, type InputSlot } from '$lib/graph/edits';
import type { SocketType } from '$lib/graph/sockets';
import { socketColor } from '../canvas/theme';
import { cardsOf, layOut, referenceTo, type Card, type InputSocket } from '../canvas/card';
import { connectOrConvert, converterFor } from '../converters';
import type { Editor } from '../state/editor.svelte';
import type { Choice } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { hasSelection, type Command } from './command';

const wireChoice = (
  editor: Editor,
  far: Card,
  socket: string,
  type: SocketType,
  [reference, slot]: [string, InputSlot],
): Choice => ({
  title: `${far.title} › ${socket}`,
  type: far.node.id,
  description:
    reference === far.node.id || reference.startsWith(`${far.node.id}.`)
      ? far.node.id
      : `from ${reference} to ${far.node.id}`,
  tag: type,
  tagColor: socketColor(type),
  action: () => editor.apply((document) => connectOrConvert(document, reference, slot)),
});

/** Offers the outputs that could feed one of a node's sockets. */
export function offerSources(
  { editor, panels }: Workbench,
  node: GraphNode,
  socket: InputSocket,
): void {
  const slot = { node: node.id, input: socket.input, index: socket.index };
  const sources = cardsOf(editor.document)
    .filter((card) => card.node !== node)
    .flatMap((card) =>
      card.outputs.flatMap((output) =>
        output.type && socket.types.includes(output.type)
          ? wireChoice(editor, card, output.label, output.type, [referenceTo(card, output), slot])
          : [],
      ),
    );
  const none = {
    title: 'No wire',
    action: () => editor.apply((document) => disconnect(document, slot)),
  };
  panels.picking = {
    label: 'Choose a source',
    placeholder: `Wire into ${socket.label || labelFromName(socket.input)}…`,
    choices: socket.reference === undefined ? sources : [none, ...sources],
  };
}

function offerTargets({ editor, panels }: Workbench): void {
  const { document } = editor;
  const from = layOut(editor.selectedNodes.at(-1)!, document);
  const choices = document.nodes
    .filter((node) => node !== from.node)
    .map((node) => layOut(node, document, true))
    .flatMap((card) =>
      // Of a list's sockets only the last, which is spare.
      card.inputs
        .filter(({ input }, row) => card.inputs[row + 1]?.input !== input)
        .flatMap(({ input, index, types, label }) =>
          from.outputs.flatMap((output) =>
            output.type && (types.includes(output.type) || converterFor(output.type, types))
              ? wireChoice(editor, card, label || labelFromName(input), output.type, [
                  referenceTo(from, output),
                  { node: card.node.id, input, index },
                ])
              : [],
          ),
        ),
    );
  panels.picking = { label: 'Choose an input', placeholder: `Connect ${from.title} to…`, choices };
}

export const CONNECT: Command = {
  label: 'Connect to…',
  keys: ['C'],
  reach: 'canvases',
  keywords: 'wire link',
  isEnabled: hasSelection,
  run: offerTargets,
};
