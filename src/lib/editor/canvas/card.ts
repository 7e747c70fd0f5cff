/** How a node is laid out on the canvas: its rows, and where its sockets are. */
import { labelFromName } from '$lib/core/words';
import type { NodeDefinition } from '$lib/graph/define-node';
import { definitionOf, FRAME_TYPE, NOTE_TYPE, REROUTE_TYPE } from '$lib/graph/definitions';
import { own, type GraphDocument, type GraphNode, type Position } from '$lib/graph/document';
import { unmetRequirement, type ParameterSpec } from '$lib/graph/parameters';
import { acceptedTypes, type SocketType } from '$lib/graph/sockets';
import { inputSpec } from '$lib/graph/wiring';
import { registry } from '$lib/graph/node-types';

export const CARD_WIDTH = 172;
export const HEADER_HEIGHT = 28;
export const ROW_HEIGHT = 22;
export const FRAME_HEADER = 32;
export const REROUTE_SIZE = { width: 40, height: 16 };
/** The side of the corner that resizes a frame or a note. */
export const GRIP = 18;
/** How far outside a card a press still reaches its sockets. */
export const SOCKET_REACH = 11;
const PADDING = 5;

export interface InputSocket {
  readonly input: string;
  readonly index: number;
  /** Empty on a node of unknown type. */
  readonly types: readonly SocketType[];
  /** Absent where a parameter's row names it. */
  readonly label?: string;
  /** The wire's source, if there is one. */
  readonly reference?: string;
  /** It has no wire, and the node cannot run without one. */
  readonly isLacking?: boolean;
  readonly y: number;
}

export interface OutputSocket {
  readonly output: string;
  readonly label: string;
  readonly type?: SocketType;
  readonly y: number;
}

export interface ValueRow {
  readonly name: string;
  readonly spec: ParameterSpec;
  readonly isWired: boolean;
  readonly y: number;
}

export interface Card {
  readonly node: GraphNode;
  readonly definition: NodeDefinition | undefined;
  readonly shape: 'node' | 'reroute' | 'frame' | 'note';
  readonly width: number;
  readonly height: number;
  readonly inputs: readonly InputSocket[];
  readonly outputs: readonly OutputSocket[];
  readonly values: readonly ValueRow[];
}

const rowCenter = (row: number): number => HEADER_HEIGHT + PADDING + (row + 0.5) * ROW_HEIGHT;

/** A list has a socket for each wire and a spare one. Wires that the type does not know show too. */
function wireSockets(node: GraphNode, definition: NodeDefinition | undefined): InputSocket[] {
  const names = new Set([...Object.keys(definition?.inputs ?? {}), ...Object.keys(node.inputs)]);
  const sockets = [...names].flatMap((input) => {
    const spec = definition && inputSpec(definition, input);
    if (spec && own(definition.params, input)) return [];
    const references = own(node.inputs, input) ?? [];
    const length = spec?.list ? references.length + 1 : Math.max(references.length, 1);
    return Array.from({ length }, (_, index) => ({
      input,
      index,
      types: spec ? acceptedTypes(spec) : [],
      label:
        spec?.labels?.at(Math.min(index, spec.labels.length - 1)) ??
        (index === 0 ? labelFromName(input) : ''),
      reference: references.at(index),
      isLacking: spec && !spec.optional && references.length === 0,
    }));
  });
  return sockets.map((socket, row) => ({ ...socket, y: rowCenter(row) }));
}

/** An opened card shows every parameter that a wire can drive, and not only the main ones. */
export function layOut(node: GraphNode, document: GraphDocument, isOpened = false): Card {
  const definition = definitionOf(document, registry, node);
  if (node.type === FRAME_TYPE || node.type === NOTE_TYPE) {
    const [width, height] = ['width', 'height'].map((name) => {
      const [spec, value] = [definition!.params[name], own(node.params, name)];
      return (unmetRequirement(spec, value) ? spec.default : value) as number;
    });
    const shape = node.type === FRAME_TYPE ? 'frame' : 'note';
    return { node, definition, shape, width, height, inputs: [], outputs: [], values: [] };
  }
  const inputs = wireSockets(node, definition);
  const outputs: OutputSocket[] = definition
    ? Object.entries(definition.outputs).map(([output, { type, label }], row) => ({
        output,
        label: label ?? labelFromName(output),
        type,
        y: rowCenter(row),
      }))
    : [{ output: '', label: '', y: rowCenter(0) }];
  if (node.type === REROUTE_TYPE) {
    const y = REROUTE_SIZE.height / 2;
    const sockets = { inputs: [{ ...inputs[0], y }], outputs: [{ ...outputs[0], y }], values: [] };
    return { node, definition, shape: 'reroute', ...REROUTE_SIZE, ...sockets };
  }
  let row = Math.max(inputs.length, outputs.length);
  const values: ValueRow[] = [];
  for (const [name, spec] of Object.entries(definition?.params ?? {})) {
    const socket = inputSpec(definition!, name);
    const reference = socket && own(node.inputs, name)?.at(0);
    if (!spec.main && !reference && !(isOpened && socket)) continue;
    const y = rowCenter(row++);
    values.push({ name, spec, isWired: Boolean(reference), y });
    if (socket) inputs.push({ input: name, index: 0, types: acceptedTypes(socket), reference, y });
  }
  const height = HEADER_HEIGHT + 2 * PADDING + row * ROW_HEIGHT;
  return {
    node,
    definition,
    shape: 'node',
    width: CARD_WIDTH,
    height,
    inputs,
    outputs,
    values,
  };
}

const cards = new WeakMap<GraphNode, Card>();

export function cardOf(node: GraphNode, document: GraphDocument): Card {
  const known = cards.get(node);
  if (known && known.definition === definitionOf(document, registry, node)) return known;
  const card = layOut(node, document);
  cards.set(node, card);
  return card;
}

export const cardsOf = (document: GraphDocument): Card[] =>
  document.nodes.map((node) => cardOf(node, document));

export const positionOf = (card: Card): Position => card.node.position ?? [0, 0];

export const inputPoint = (card: Card, { y }: InputSocket): Position => [
  positionOf(card)[0],
  positionOf(card)[1] + y,
];

export const outputPoint = (card: Card, { y }: OutputSocket): Position => [
  positionOf(card)[0] + card.width,
  positionOf(card)[1] + y,
];

/** How a document names this output: the node alone for its first. */
export const referenceTo = (card: Card, socket: OutputSocket): string =>
  socket === card.outputs[0] ? card.node.id : `${card.node.id}.${socket.output}`;
