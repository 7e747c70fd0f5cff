/** Moving nodes, dropping one on a wire, and resizing frames and notes. */
import { sourceIds, type Position } from '$lib/graph/document';
import { moveNodes, setParameter } from '$lib/graph/edits';
import { constrain, type Numeric } from '$lib/graph/parameters';
import { insertOnWire, passageThrough } from '$lib/graph/rewire';
import { registry } from '$lib/graph/node-types';
import type { DragHandlers } from '../drag';
import { byHand } from '../state/editor.svelte';
import { areaOf, withFramed } from './area';
import { cardOf, positionOf, type Card } from './card';
import type { Surroundings } from './wire-drag';
import { wiresOf, wiresThrough, type PlacedWire } from './wires';

export const extendsSelection = (event: PointerEvent): boolean =>
  event.shiftKey || event.ctrlKey || event.metaKey;

/** Only a node with no wires drops into one. Any other is being moved, and may cross wires on its way. */
function openWires({ editor, view }: Surroundings, moved: readonly Card[]): PlacedWire[] {
  const { document } = editor;
  const { node } = moved[0];
  const isLoose = document.nodes.every((other) => !sourceIds(other).includes(node.id));
  if (moved.length > 1 || !isLoose || sourceIds(node).length > 0) return [];
  return wiresOf(view.cards).filter(({ slot }) => passageThrough(document, registry, node, slot));
}

export function dragNodes(
  surroundings: Surroundings,
  card: Card,
  start: PointerEvent,
): DragHandlers {
  const { editor, view } = surroundings;
  const { id } = card.node;
  const wasSelected = editor.selection.includes(id);
  if (!wasSelected) editor.selection = extendsSelection(start) ? [...editor.selection, id] : [id];
  const moved = withFramed(view.cards, editor.selection);
  const wires = openWires(surroundings, moved);
  const [startX, startY] = view.toGraph(start);
  const gesture = Symbol('move');
  let under: PlacedWire | undefined;
  return {
    move(event) {
      const [x, y] = view.toGraph(event);
      const placeOf = (each: Card): Position => [
        Math.round(positionOf(each)[0] + x - startX),
        Math.round(positionOf(each)[1] + y - startY),
      ];
      const places = new Map(moved.map((each) => [each.node.id, placeOf(each)]));
      editor.apply((document) => moveNodes(document, places), gesture);
      const now = cardOf({ ...card.node, position: placeOf(card) }, editor.document);
      under = event.altKey ? undefined : wiresThrough(wires, areaOf(now)).at(0);
      view.showOverlay({ target: under });
    },
    end(_, hasMoved) {
      view.showOverlay({});
      const slot = under?.slot;
      if (slot)
        editor.apply(
          byHand((document) => insertOnWire(document, registry, id, slot)),
          gesture,
        );
      if (hasMoved || !wasSelected) return;
      editor.selection = extendsSelection(start)
        ? editor.selection.filter((each) => each !== id)
        : [id];
    },
  };
}

export function dragGrip(
  { editor, view }: Surroundings,
  card: Card,
  start: PointerEvent,
): DragHandlers {
  const from = view.toGraph(start);
  const gesture = Symbol('resize');
  editor.selection = [card.node.id];
  return {
    move(event) {
      const to = view.toGraph(event);
      editor.apply(
        (document) =>
          (['width', 'height'] as const).reduce((edited, name, axis) => {
            const size = constrain(
              card.definition!.params[name] as Numeric,
              card[name] + to[axis] - from[axis],
            );
            return setParameter(edited, card.node.id, name, size);
          }, document),
        gesture,
      );
    },
  };
}
