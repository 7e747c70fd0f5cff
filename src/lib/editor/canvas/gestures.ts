/** What a press or a double-click on the graph canvas starts. */
import { REROUTE_TYPE } from '$lib/graph/definitions';
import { groupOf, own } from '$lib/graph/document';
import { addNode, freeId, setParameter } from '$lib/graph/edits';
import { insertOnWire } from '$lib/graph/rewire';
import { registry } from '$lib/graph/node-types';
import type { DragHandlers } from '../drag';
import { startScrub } from '../scrub';
import { byHand } from '../state/editor.svelte';
import { areaBetween, areaOf, contains, overlaps } from './area';
import { REROUTE_SIZE } from './card';
import { hitTest, type Hit } from './hit';
import { dragGrip, dragNodes, extendsSelection } from './node-drag';
import { dragWire, type Surroundings } from './wire-drag';
import { wiresOf, wiresThrough } from './wires';

/** In pixels of the screen. */
const WIRE_REACH = 5;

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

/** A click offers what could fill the input, and a drag moves the node as anywhere else on it. */
function pressLacking(
  surroundings: Surroundings,
  { card, lacking }: Hit,
  start: PointerEvent,
): DragHandlers | undefined {
  if (!lacking || extendsSelection(start)) return undefined;
  const drag = dragNodes(surroundings, card, start);
  return {
    ...drag,
    end(event, hasMoved) {
      drag.end?.(event, hasMoved);
      if (!hasMoved) surroundings.openSources(event, card, lacking);
    },
  };
}

function dragMarquee({ editor, view }: Surroundings, start: PointerEvent): DragHandlers {
  const from = view.toGraph(start);
  const already = editor.selection;
  return {
    move(event) {
      const marquee = areaBetween(from, view.toGraph(event));
      const touched = view.cards.filter((card) =>
        (card.shape === 'frame' ? contains : overlaps)(marquee, areaOf(card)),
      );
      editor.selection = [...new Set([...already, ...touched.map(({ node }) => node.id)])];
      view.showOverlay({ marquee });
    },
    end: () => view.showOverlay({}),
  };
}

function dragBackground(surroundings: Surroundings, start: PointerEvent, hit?: Hit): DragHandlers {
  const { editor, view, openPalette, openMenu } = surroundings;
  return {
    move: (_, rightward, downward) => view.pan(rightward, downward),
    end(event, hasMoved) {
      if (hasMoved) return;
      if (start.button === 0) editor.selection = [];
      if (start.button !== 2) return;
      if (!hit) return openPalette(event);
      if (!editor.selection.includes(hit.card.node.id)) editor.selection = [hit.card.node.id];
      openMenu(event);
    },
  };
}

function chooseDrag(surroundings: Surroundings, start: PointerEvent): DragHandlers {
  const hit = hitTest(surroundings.view, surroundings.view.toGraph(start));
  if (start.button !== 0) return dragBackground(surroundings, start, hit);
  if (hit?.isOnGrip) return dragGrip(surroundings, hit.card, start);
  if (hit)
    return (
      dragWire(surroundings, hit) ??
      dragValue(surroundings, hit) ??
      pressLacking(surroundings, hit, start) ??
      dragNodes(surroundings, hit.card, start)
    );
  return extendsSelection(start)
    ? dragMarquee(surroundings, start)
    : dragBackground(surroundings, start);
}

export function startGesture(surroundings: Surroundings, start: PointerEvent): DragHandlers {
  const { editor, view } = surroundings;
  const before = editor.history;
  return {
    ...chooseDrag(surroundings, start),
    // The first finger of a pinch was not meant to move what it landed on.
    cancel() {
      view.showOverlay({});
      view.open(undefined);
      if (editor.history !== before) editor.setHistory(before);
    },
    pinch(middle, rightward, downward, spread) {
      view.pan(rightward, downward);
      view.zoomAbout(view.toGraph(middle), spread);
    },
  };
}

/** Enters a group, renames a node, bends a wire with a reroute, or adds a node. */
export function doubleClick(
  { editor, view, openPalette, edit }: Surroundings,
  event: MouseEvent,
): void {
  const [x, y] = view.toGraph(event);
  const hit = hitTest(view, [x, y]);
  if (hit && groupOf(editor.document, hit.card.node)) return editor.enter(hit.card.node.id);
  if (hit) return edit(hit.card.shape === 'note' || hit.value ? 'values' : 'name');

  const reach = WIRE_REACH / view.zoom;
  const near = areaBetween([x - reach, y - reach], [x + reach, y + reach]);
  const wire = wiresThrough(wiresOf(view.cards), near).find(({ type }) => type);
  if (!wire) return openPalette(event);
  const id = freeId(editor.document, REROUTE_TYPE);
  const position = [
    Math.round(x - REROUTE_SIZE.width / 2),
    Math.round(y - REROUTE_SIZE.height / 2),
  ] as const;
  editor.add(
    byHand((document) =>
      insertOnWire(
        addNode(document, { id, type: REROUTE_TYPE, position }),
        registry,
        id,
        wire.slot,
      ),
    ),
  );
}

export function cursorFor(hit: Hit | undefined): string {
  if (hit?.isOnGrip) return 'nwse-resize';
  if (hit?.input ?? hit?.output) return 'crosshair';
  if (hit?.lacking) return 'pointer';
  if (hit?.value?.spec.kind === 'number' && !hit.value.isWired) return 'ew-resize';
  return hit ? 'default' : 'grab';
}
