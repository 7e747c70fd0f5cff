/** Drawing a wire from either end, and picking one up again. */
import { parseSource } from '$lib/graph/document';
import { disconnect, type InputSlot } from '$lib/graph/edits';
import { converterFor } from '../converters';
import type { DragHandlers } from '../drag';
import { drawWire } from '../hand-wiring';
import type { LooseEnd } from '../palette/loose-end';
import { byHand, type Editor } from '../state/editor.svelte';
import type { ClientPoint } from '../state/panels.svelte';
import {
  inputPoint,
  outputPoint,
  referenceTo,
  type Card,
  type InputSocket,
  type OutputSocket,
} from './card';
import type { GraphView } from './graph-view';
import { hitTest, type Hit } from './hit';

export interface Surroundings {
  readonly editor: Editor;
  readonly view: GraphView;
  /** Offers nodes to add at the pointer, which fit the wire if one is given. */
  readonly openPalette: (spot: ClientPoint, wire?: LooseEnd) => void;
  /** Offers what could fill an empty input. */
  readonly openSources: (spot: ClientPoint, card: Card, socket: InputSocket) => void;
  /** Offers the commands for the selection. */
  readonly openMenu: (spot: ClientPoint) => void;
  /** Moves the focus to the selected node's name or values in the inspector. */
  readonly edit: (what: 'name' | 'values') => void;
}

const slotOf = (card: Card, { input, index }: InputSocket): InputSlot => ({
  node: card.node.id,
  input,
  index,
});

/** The socket aimed at, or else the first free one that fits; a misfit is kept, so that it can be explained. */
function chooseInput({ card, input }: Hit, { type }: OutputSocket): InputSocket | undefined {
  const exact = card.inputs.filter(({ types }) => type && types.includes(type));
  const fitting =
    exact.length > 0 ? exact : card.inputs.filter(({ types }) => converterFor(type, types));
  if (input && fitting.includes(input)) return input;
  return fitting.find(({ reference }) => !reference) ?? fitting.at(0) ?? input ?? card.inputs.at(0);
}

function fromOutput(
  { editor, view, openPalette }: Surroundings,
  card: Card,
  socket: OutputSocket,
  lifted?: InputSlot,
): DragHandlers {
  const reference = referenceTo(card, socket);
  const gesture = Symbol('wire');
  const before = editor.history;
  const targetOf = (event: PointerEvent): { hit?: Hit; input?: InputSocket } => {
    const hit = hitTest(view, view.toGraph(event), true);
    return {
      hit,
      input: hit && hit.card.node.id !== card.node.id ? chooseInput(hit, socket) : undefined,
    };
  };
  return {
    move(event) {
      if (lifted && editor.history === before)
        editor.apply(
          byHand((document) => disconnect(document, lifted)),
          gesture,
        );
      const over = view.cardAt(view.toGraph(event))?.node.id;
      if (socket.type === 'number' || socket.type === 'vector')
        view.open(over === card.node.id ? undefined : over);
      const { hit, input } = targetOf(event);
      const to = hit && input ? inputPoint(hit.card, input) : view.toGraph(event);
      view.showOverlay({ wire: { from: outputPoint(card, socket), to, type: socket.type } });
    },
    end(event, hasMoved) {
      view.showOverlay({});
      const { hit, input } = targetOf(event);
      view.open(undefined);
      if (!hasMoved) return;
      if (hit && input) {
        const slot = slotOf(hit.card, input);
        const isPutBack = lifted?.node === slot.node && lifted.input === slot.input;
        const wire = drawWire(editor, reference, slot, isPutBack);
        // A wire that is refused goes back to where it was lifted from.
        if (!editor.apply(byHand(wire), gesture)) editor.setHistory(before);
      } else if (!hit && !lifted && socket.type) {
        openPalette(event, { reference, type: socket.type });
      }
    },
  };
}

function fromInput(
  { editor, view, openPalette, openSources }: Surroundings,
  card: Card,
  socket: InputSocket,
): DragHandlers {
  const slot = slotOf(card, socket);
  return {
    move: (event) =>
      view.showOverlay({
        wire: { from: view.toGraph(event), to: inputPoint(card, socket), type: socket.types.at(0) },
      }),
    end(event, hasMoved) {
      view.showOverlay({});
      const hit = hitTest(view, view.toGraph(event), true);
      if (!hasMoved) return openSources(event, card, socket);
      if (hit?.card.node.id === card.node.id) return;
      if (!hit) return openPalette(event, { slot, types: socket.types });
      const fitting = hit.card.outputs.filter(({ type }) => type && socket.types.includes(type));
      const output =
        fitting.find((each) => each === hit.output) ?? fitting.at(0) ?? hit.card.outputs.at(0);
      if (output) editor.apply(byHand(drawWire(editor, referenceTo(hit.card, output), slot)));
    },
  };
}

export function dragWire(
  surroundings: Surroundings,
  { card, input, output }: Hit,
): DragHandlers | undefined {
  if (output) return fromOutput(surroundings, card, output);
  if (!input) return undefined;
  const source = parseSource(input.reference ?? '');
  const origin = surroundings.view.cards.find(({ node }) => node.id === source.node);
  const socket =
    origin?.outputs.find((each) => each.output === source.output) ?? origin?.outputs.at(0);
  return origin && socket
    ? fromOutput(surroundings, origin, socket, slotOf(card, input))
    : fromInput(surroundings, card, input);
}
