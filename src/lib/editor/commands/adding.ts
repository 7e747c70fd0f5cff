/** Commands that add nodes. */
import { FRAME_TYPE, NOTE_TYPE } from '$lib/graph/definitions';
import type { Position } from '$lib/graph/document';
import { addNode, freeId } from '$lib/graph/edits';
import { insertFragment } from '$lib/graph/fragments';
import { areaAround } from '../canvas/area';
import { CARD_WIDTH, cardOf, HEADER_HEIGHT } from '../canvas/card';
import { later } from '../frame/later.svelte';
import { withSize } from '../layout/arrange';
import { FRAME_PADDING } from '../layout/spacing';
import { loneNode } from '../palette/lone-node';
import type { LooseEnd } from '../palette/loose-end';
import type { ClientPoint } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { hasSelection, type Command } from './command';

/** The top left for a node that is to appear at a point, with its socket there if a wire waits. */
function cornerAt([x, y]: Position, wire?: LooseEnd): Position {
  const left = !wire ? x - CARD_WIDTH / 2 : 'slot' in wire ? x - CARD_WIDTH : x;
  return [left, y - 1.5 * HEADER_HEIGHT];
}

/** Without a spot, the node goes where its wires lead. */
export function offerNodes(workbench: Workbench, spot?: ClientPoint, wire?: LooseEnd): void {
  const { panels } = workbench;
  const corner = spot && cornerAt(panels.canvas.toGraph(spot), wire);
  panels.picking = {
    label: 'Add a node',
    placeholder: wire ? 'Search nodes that fit…' : 'Search nodes…',
    spot: spot ?? panels.canvas.middle(),
    get choices() {
      return later.loaded!.nodeChoices(workbench, corner, wire);
    },
  };
}

function addFrame({ editor, panels }: Workbench): void {
  const cards = editor.selectedNodes.map((node) => cardOf(node, editor.document));
  const { left, top, width, height } = areaAround(cards);
  const { side, top: above } = FRAME_PADDING;
  const id = freeId(editor.document, FRAME_TYPE);
  const size = { width: width + 2 * side, height: height + above + side };
  editor.add((document) =>
    withSize(
      addNode(document, { id, type: FRAME_TYPE, position: [left - side, top - above] }),
      id,
      size,
    ),
  );
  panels.wantsFocus = 'name';
}

export const ADDING: readonly Command[] = [
  {
    label: 'Add a node…',
    keys: ['Space', 'A', 'Shift+A'],
    reach: 'canvases',
    run: (workbench) => offerNodes(workbench, workbench.panels.canvas.pointer()),
  },
  {
    label: 'Add a node after this one…',
    keys: ['E'],
    reach: 'canvases',
    keywords: 'extend',
    isEnabled: ({ editor }) =>
      editor.selectedNodes.some((node) => cardOf(node, editor.document).outputs.at(0)?.type),
    run(workbench: Workbench): void {
      const node = workbench.editor.selectedNodes.at(-1)!;
      const type = cardOf(node, workbench.editor.document).outputs.at(0)?.type;
      if (type) offerNodes(workbench, undefined, { reference: node.id, type });
    },
  },
  {
    label: 'Put a frame around',
    keys: ['Ctrl+J'],
    keywords: 'backdrop',
    isEnabled: hasSelection,
    run: addFrame,
  },
  {
    label: 'Add a note',
    keys: ['N'],
    keywords: 'comment',
    run({ editor, panels }: Workbench): void {
      const corner = cornerAt(
        panels.canvas.toGraph(panels.canvas.pointer() ?? panels.canvas.middle()),
      );
      editor.add((document) => insertFragment(document, loneNode(NOTE_TYPE), corner));
      panels.wantsFocus = 'values';
    },
  },
];
