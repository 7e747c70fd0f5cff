/** What a press on the graph canvas starts. */
import { own, type Position } from '$lib/graph/document';
import { moveNodes, setParameter } from '$lib/graph/edits';
import type { DragHandlers } from '../drag';
import { startScrub } from '../scrub';
import { CARD_WIDTH } from './card';
import { positionOf } from './graph-view';
import { hitTest, type Hit } from './hit';
import { dragWire, type Surroundings } from './wire-drag';

const extendsSelection = (event: PointerEvent): boolean =>
  event.shiftKey || event.ctrlKey || event.metaKey;

function dragNodes(
  { editor, view }: Surroundings,
  { card }: Hit,
  start: PointerEvent,
): DragHandlers {
  const { id } = card.node;
  const wasSelected = editor.selection.includes(id);
  if (!wasSelected) editor.selection = extendsSelection(start) ? [...editor.selection, id] : [id];
  const nodes = editor.selectedNodes;
  const [startX, startY] = view.toGraph(start);
  const gesture = Symbol('move');
  return {
    move(event) {
      const [x, y] = view.toGraph(event);
      const moved = nodes.map(({ id: each, position = [0, 0] }): [string, Position] => [
        each,
        [Math.round(position[0] + x - startX), Math.round(position[1] + y - startY)],
      ]);
      editor.apply((document) => moveNodes(document, new Map(moved)), gesture);
    },
    end(_, hasMoved) {
      if (hasMoved || !wasSelected) return;
      editor.selection = extendsSelection(start)
        ? editor.selection.filter((each) => each !== id)
        : [id];
    },
  };
}

function dragValue({ editor }: Surroundings, { card, value }: Hit): DragHandlers | undefined {
  if (value?.spec.kind !== 'number' || value.isWired) return undefined;
  const written = own(card.node.params, value.name);
  const scrub = startScrub(value.spec, typeof written === 'number' ? written : value.spec.default);
  const gesture = Symbol('scrub');
  editor.selection = [card.node.id];
  return {
    move(event, rightward) {
      const next = scrub(rightward, event.shiftKey);
      editor.apply((document) => setParameter(document, card.node.id, value.name, next), gesture);
    },
  };
}

function dragMarquee({ editor, view }: Surroundings, start: PointerEvent): DragHandlers {
  const from = view.toGraph(start);
  const already = editor.selection;
  return {
    move(event) {
      const to = view.toGraph(event);
      const touched = view.cards.filter((card) =>
        positionOf(card).every(
          (low, axis) =>
            low < Math.max(from[axis], to[axis]) &&
            low + (axis === 0 ? CARD_WIDTH : card.height) > Math.min(from[axis], to[axis]),
        ),
      );
      editor.selection = [...new Set([...already, ...touched.map(({ node }) => node.id)])];
      view.showOverlay({ marquee: [from, to] });
    },
    end: () => view.showOverlay({}),
  };
}

function dragBackground(
  { editor, view, openPalette }: Surroundings,
  start: PointerEvent,
): DragHandlers {
  return {
    move: (_, rightward, downward) => view.pan(rightward, downward),
    end(event, hasMoved) {
      if (!hasMoved && start.button === 0) editor.selection = [];
      if (!hasMoved && start.button === 2) openPalette(event);
    },
  };
}

export function startGesture(surroundings: Surroundings, start: PointerEvent): DragHandlers {
  const hit = hitTest(surroundings.view, surroundings.view.toGraph(start));
  if (start.button !== 0) return dragBackground(surroundings, start);
  if (hit)
    return (
      dragWire(surroundings, hit) ??
      dragValue(surroundings, hit) ??
      dragNodes(surroundings, hit, start)
    );
  return extendsSelection(start)
    ? dragMarquee(surroundings, start)
    : dragBackground(surroundings, start);
}

export function cursorFor(hit: Hit | undefined): string {
  if (hit?.input ?? hit?.output) return 'crosshair';
  if (hit?.value?.spec.kind === 'number' && !hit.value.isWired) return 'ew-resize';
  return hit ? 'default' : 'grab';
}
