/** The sockets that a wire could come from, or go to. */
import { labelFromName } from '$lib/core/words';
import { parseSource, sourceIds, type GraphNode } from '$lib/graph/document';
import { disconnect } from '$lib/graph/edits';
import { nameOf, nameOfSource } from '$lib/graph/names';
import { withUpstream } from '$lib/graph/rewire';
import type { SocketType } from '$lib/graph/sockets';
import { orderNodes } from '$lib/graph/wiring';
import { cardsOf, layOut, referenceTo, type InputSocket } from '../canvas/card';
import { socketColor } from '../canvas/theme';
import { converterFor } from '../converters';
import { drawWire } from '../hand-wiring';
import { objectsOf } from '../parts/add';
import type { Editor } from '../state/editor.svelte';
import type { Choice } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { nodeChoices } from './node-choices';

const tagOf = (type: SocketType): Pick<Choice, 'tag' | 'tagColor'> => ({
  tag: type,
  tagColor: socketColor(type),
});

export function sourceChoices(
  workbench: Workbench,
  node: GraphNode,
  socket: InputSocket,
): Choice[] {
  const { editor } = workbench;
  const { document } = editor;
  const slot = { node: node.id, input: socket.input, index: socket.index };
  const downstream = new Set([node.id]);
  for (const each of orderNodes(document).order)
    if (sourceIds(each).some((id) => downstream.has(id))) downstream.add(each.id);
  const sources = cardsOf(document)
    .filter((card) => !downstream.has(card.node.id))
    .flatMap((card) =>
      card.outputs.flatMap((output) => {
        if (!output.type || !socket.types.includes(output.type)) return [];
        const reference = referenceTo(card, output);
        return {
          heading: 'In the graph',
          title: nameOfSource(document, reference),
          type: card.node.id,
          keywords: `${card.definition?.title} ${output.label}`,
          ...tagOf(output.type),
          action: () => editor.apply(drawWire(editor, reference, slot)),
        };
      }),
    );
  // What the viewer shows comes first, even if it has to be converted.
  const shown =
    socket.types.includes('field') || !converterFor('field', socket.types)?.isDirect
      ? []
      : objectsOf(document);
  const converted = shown
    .filter(({ part }) => !downstream.has(parseSource(part.reference).node))
    .map(({ part: { reference } }) => ({
      heading: 'In the scene',
      title: nameOfSource(document, reference),
      ...tagOf('field'),
      action: () => editor.apply(drawWire(editor, reference, slot)),
    }));
  const none = { title: 'No wire', action: () => editor.apply((start) => disconnect(start, slot)) };
  const fresh = nodeChoices(workbench, undefined, { slot, types: socket.types })
    .filter(({ isRepeat }) => !isRepeat)
    .map((choice) => ({ ...choice, tag: 'new' }));
  return [...(socket.reference === undefined ? [] : [none]), ...converted, ...sources, ...fresh];
}

export function targetChoices(editor: Editor, node: GraphNode): Choice[] {
  const { document } = editor;
  const from = layOut(node, document);
  const upstream = withUpstream(document, [node.id]);
  return document.nodes
    .filter(({ id }) => !upstream.has(id))
    .map((other) => layOut(other, document, true))
    .flatMap(({ node: { id }, inputs }) =>
      // Of a list's sockets only the last, which is spare.
      inputs
        .filter(({ input }, row) => inputs[row + 1]?.input !== input)
        .flatMap(({ input, index, types, label }) =>
          from.outputs.flatMap((output) => {
            if (!output.type || !(types.includes(output.type) || converterFor(output.type, types)))
              return [];
            return {
              title: `${nameOf(document, id)} › ${label || labelFromName(input)}`,
              type: id,
              description: from.outputs.length > 1 ? `From ${output.label}` : undefined,
              ...tagOf(output.type),
              action: () =>
                editor.apply(
                  drawWire(editor, referenceTo(from, output), { node: id, input, index }),
                ),
            };
          }),
        ),
    );
}
