/** The palette of nodes to add: the declared types, the project's groups, and the library's. */
import { definitionOf, FRAME_TYPE, isPort, NOTE_TYPE } from '$lib/graph/definitions';
import { familyOf, type NodeDefinition } from '$lib/graph/define-node';
import {
  emptyDocument,
  GROUP_PREFIX,
  type GraphDocument,
  type Position,
} from '$lib/graph/document';
import { addNode, changeNode, freeId } from '$lib/graph/edits';
import { insertFragment } from '$lib/graph/fragments';
import { registry } from '$lib/graph/node-types';
import { familyColor } from '../canvas/theme';
import { areaAround } from '../canvas/area';
import { CARD_WIDTH, cardOf, HEADER_HEIGHT } from '../canvas/card';
import { withSize } from '../layout/arrange';
import { COLUMN_GAP, FRAME_PADDING } from '../layout/spacing';
import {
  attachLooseEnd,
  convertedSocket,
  fittingSocket,
  type LooseEnd,
} from '../palette/loose-end';
import { byHand } from '../state/editor.svelte';
import type { ClientPoint } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { hasSelection, type Command } from './command';

interface Addable {
  readonly definition: NodeDefinition;
  readonly fragment: GraphDocument;
  readonly family: string;
}

const loneNode = (type: string): GraphDocument =>
  addNode(emptyDocument(), { id: freeId(emptyDocument(), type), type });

function addables({ editor, library }: Workbench): Addable[] {
  const { document, entered } = editor.scope;
  const types = [
    ...registry.keys(),
    ...Object.keys(document.groups ?? {}).map((key) => GROUP_PREFIX + key),
  ];
  const here = types
    .filter(
      (type) =>
        (entered.length > 0 || !isPort({ type })) && !entered.some((node) => node.type === type),
    )
    .map((type) => ({
      definition: definitionOf(document, registry, { type })!,
      fragment: loneNode(type),
      family: familyOf(type),
    }));
  const kept = library.entries.flatMap((fragment) => {
    const definition = fragment.nodes[0] && definitionOf(fragment, registry, fragment.nodes[0]);
    return definition ? [{ definition, fragment, family: 'library' }] : [];
  });
  // Arranging the graph comes last, since a reroute fits every wire.
  const isFurniture = ({ family }: Addable): number => Number(family === 'graph');
  return [...here, ...kept].sort((a, b) => isFurniture(a) - isFurniture(b));
}

/** The top left for a node that is to appear at a point, with its socket there if a wire waits. */
function cornerAt([x, y]: Position, wire?: LooseEnd): Position {
  const left = !wire ? x - CARD_WIDTH / 2 : 'slot' in wire ? x - CARD_WIDTH : x;
  return [left, y - 1.5 * HEADER_HEIGHT];
}

/** Without a spot, the node goes where there is room: after the wire's source, or in the middle. */
export function offerNodes(workbench: Workbench, spot?: ClientPoint, wire?: LooseEnd): void {
  const { editor, projects, panels } = workbench;
  const corner = cornerAt(panels.canvas.toGraph(spot ?? panels.canvas.middle()), wire);

  const isConverted = ({ definition }: Addable): boolean =>
    Boolean(wire && convertedSocket(definition, wire));

  async function add(addable: Addable): Promise<void> {
    const { fragment } = addable;
    const room = isConverted(addable) ? CARD_WIDTH + COLUMN_GAP : 0;
    if (Object.keys(fragment.files).length > 0)
      editor.contents = await projects.gatherFiles(fragment, editor.contents);
    const edit = (document: GraphDocument): GraphDocument => {
      const inserted = insertFragment(document, fragment, [corner[0] + room, corner[1]]);
      const { id } = inserted.nodes.at(-1)!;
      const added = spot ? inserted : changeNode(inserted, id, { position: undefined });
      return wire ? attachLooseEnd(added, id, wire) : added;
    };
    const isAdded = editor.add(spot ? byHand(edit) : edit);
    if (!isAdded) return;
    // A converter may have come with it.
    editor.selection = editor.selection.slice(0, 1);
  }

  panels.picking = {
    label: 'Add a node',
    placeholder: wire ? 'Search nodes that fit…' : 'Search nodes…',
    spot: spot ?? panels.canvas.middle(),
    choices: addables(workbench)
      .filter(
        ({ definition }) =>
          !wire || (fittingSocket(definition, wire) ?? convertedSocket(definition, wire)),
      )
      .sort((a, b) => Number(isConverted(a)) - Number(isConverted(b)))
      .map((each) => ({
        ...each.definition,
        tag: each.family,
        tagColor: familyColor(each.family),
        action: () => add(each),
      })),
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
