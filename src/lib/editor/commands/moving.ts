/** Finding, selecting and arranging nodes. */
import { groupOf, type GraphDocument, type Position } from '$lib/graph/document';
import { moveNodes } from '$lib/graph/edits';
import { shifted } from '$lib/graph/fragments';
import { nameInside, nameOf } from '$lib/graph/names';
import { withFramed } from '../canvas/area';
import { cardOf, cardsOf } from '../canvas/card';
import { neighborOf } from '../canvas/neighbor';
import { arrangeNodes } from '../layout/arrange';
import type { Choice } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { carriedIds } from './clipboard';
import { hasSelection, type Command } from './command';

const NUDGE = 24;

/** Every node, with the ids that lead to it. A group that is used twice is listed under its first use. */
function findable(
  workbench: Workbench,
  level: GraphDocument,
  path: readonly string[],
  seen: Set<object>,
): Choice[] {
  const { editor, panels } = workbench;
  return cardsOf(level).flatMap(({ node, definition }) => {
    const texts = Object.values(node.params).filter((value) => typeof value === 'string');
    const choice: Choice = {
      title: nameOf(level, node.id),
      type: `${node.id} ${node.type}`,
      keywords: [definition?.title, ...texts].join(' '),
      tag:
        path.length > 0
          ? `in ${nameInside(editor.project, path.join('/'))}`
          : node.label && definition?.title,
      action() {
        editor.leaveTo(0);
        for (const id of path) editor.enter(id);
        editor.selection = [node.id];
        // After the framing that entering or leaving a group asks for.
        requestAnimationFrame(() => panels.canvas.frame([node.id]));
      },
    };
    const group = groupOf(level, node);
    if (!group || seen.has(group)) return [choice];
    return [
      choice,
      ...findable(workbench, { ...level, nodes: group.nodes }, [...path, node.id], seen.add(group)),
    ];
  });
}

function offerToFind(workbench: Workbench): void {
  workbench.panels.picking = {
    label: 'Find a node',
    placeholder: 'Find by name, type, file or note…',
    choices: findable(workbench, workbench.editor.project, [], new Set()),
  };
}

function arrange({ editor, panels }: Workbench): void {
  const { document } = editor;
  const carried = carriedIds(editor);
  const ids = carried.length > 1 ? carried : document.nodes.map(({ id }) => id);
  editor.apply(() => arrangeNodes(document, ids));
  panels.canvas.frame(ids);
}

export const LAY_OUT: Command = {
  label: 'Lay out',
  keys: ['L'],
  keywords: 'arrange tidy automatic layout',
  isEnabled: ({ editor }) => editor.document.nodes.length > 0,
  run: arrange,
};

export const MOVING: readonly Command[] = [
  { label: 'Find…', keys: ['Ctrl+F'], reach: 'page', keywords: 'search node', run: offerToFind },
  {
    label: 'Select all',
    keys: ['Ctrl+A'],
    reach: 'canvases',
    run: ({ editor }) => (editor.selection = editor.document.nodes.map(({ id }) => id)),
  },
  LAY_OUT,
  {
    label: 'Frame the nodes',
    keys: ['F', 'Home'],
    keywords: 'zoom fit',
    run: (workbench) =>
      workbench.panels.canvas.frame(
        hasSelection(workbench) ? workbench.editor.selection : undefined,
      ),
  },
];

function step({ editor, panels }: Workbench, direction: Position, extend: boolean): void {
  const cards = cardsOf(editor.document);
  const from = editor.selectedNodes.at(-1);
  const next = from ? neighborOf(cards, cardOf(from, editor.document), direction) : cards.at(0);
  if (!next) return;
  const { id } = next.node;
  editor.selection = [...(extend ? editor.selection.filter((each) => each !== id) : []), id];
  panels.canvas.reveal(id);
}

/** A run of nudges to one selection is one undo step. */
const nudges = new WeakMap<readonly string[], symbol>();

function nudge({ editor }: Workbench, [right, down]: Position): void {
  const gesture = nudges.get(editor.selection) ?? Symbol('nudge');
  nudges.set(editor.selection, gesture);
  const places = withFramed(cardsOf(editor.document), editor.selection).map(
    ({ node }) => [node.id, shifted(node, [NUDGE * right, NUDGE * down]).position!] as const,
  );
  editor.apply((document) => moveNodes(document, new Map(places)), gesture);
}

const DIRECTIONS: Readonly<Record<string, Position>> = {
  Left: [-1, 0],
  Right: [1, 0],
  Up: [0, -1],
  Down: [0, 1],
};

/** These make sense only as keys, so no menu lists them. */
export const STEPPING: readonly Command[] = [
  ...Object.entries(DIRECTIONS).flatMap(([name, direction]): Command[] => [
    { label: 'Select', keys: [`Arrow${name}`], run: (each) => step(each, direction, false) },
    {
      label: 'Select more',
      keys: [`Shift+Arrow${name}`],
      run: (each) => step(each, direction, true),
    },
    {
      label: 'Move',
      keys: [`Alt+Arrow${name}`],
      isEnabled: hasSelection,
      run: (each) => nudge(each, direction),
    },
  ]),
  {
    label: 'Edit values',
    keys: ['Enter'],
    reach: 'canvases',
    isEnabled: hasSelection,
    run: ({ panels }) => (panels.wantsFocus = 'values'),
  },
  {
    label: 'Select nothing',
    keys: ['Escape'],
    reach: 'canvases',
    run: ({ editor }) => (editor.selection = []),
  },
];
