/** How a node is laid out on the canvas: its rows, and where its sockets are. */
import { labelFromName } from '$lib/core/words';
import type { NodeDefinition } from '$lib/graph/define-node';
import { own, type GraphNode } from '$lib/graph/document';
import type { ParameterSpec } from '$lib/graph/parameters';
import { acceptedTypes, type SocketType } from '$lib/graph/sockets';
import { inputSpec } from '$lib/graph/wiring';
import { registry } from '$nodes/registry';

export const CARD_WIDTH = 172;
export const HEADER_HEIGHT = 28;
export const ROW_HEIGHT = 22;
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
  readonly y: number;
}

export interface OutputSocket {
  readonly output: string;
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
  readonly title: string;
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
    }));
  });
  return sockets.map((socket, row) => ({ ...socket, y: rowCenter(row) }));
}

/** An opened card shows every parameter that a wire can drive, and not only the main ones. */
export function layOut(node: GraphNode, isOpened = false): Card {
  const definition = registry.get(node.type);
  const inputs = wireSockets(node, definition);
  const outputs: OutputSocket[] = definition
    ? Object.entries(definition.outputs).map(([output, { type }], row) => ({
        output,
        type,
        y: rowCenter(row),
      }))
    : [{ output: '', y: rowCenter(0) }];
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
  return { node, title: definition?.title ?? node.type, height, inputs, outputs, values };
}

const cards = new WeakMap<GraphNode, Card>();

export function cardOf(node: GraphNode): Card {
  const card = cards.get(node) ?? layOut(node);
  cards.set(node, card);
  return card;
}

/** How a document names this output: the node alone for its first. */
export const referenceTo = (card: Card, socket: OutputSocket): string =>
  socket === card.outputs[0] ? card.node.id : `${card.node.id}.${socket.output}`;
