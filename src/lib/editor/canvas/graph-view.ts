/**
 * Mirrors the document into litegraph, which keeps the view's transform, culls, finds nodes and
 * draws wires. Its own events, menus, widgets and serialisation are never used.
 */
import { LGraph, LGraphCanvas, LGraphNode, LiteGraph } from 'litegraph.js/build/litegraph.core.js';
import { clamp } from '$lib/core/geometry';
import type { NodeStates } from '$lib/engine/state';
import { emptyDocument, parseSource, type GraphDocument, type Position } from '$lib/graph/document';
import type { SocketType } from '$lib/graph/sockets';
import { CARD_WIDTH, cardOf, layOut, type Card } from './card';
import { drawCard } from './draw-card';
import { socketColor, token } from './theme';

LiteGraph.MAX_NUMBER_OF_NODES = Infinity;
// A card includes its own header, so a node's position is its top left.
LiteGraph.NODE_TITLE_HEIGHT = 0;

/** What a gesture shows while it lasts. */
export interface Overlay {
  readonly wire?: { readonly from: Position; readonly to: Position; readonly type?: SocketType };
  readonly marquee?: readonly [Position, Position];
}

const ZOOM_LIMITS = [0.08, 2.5] as const;
const DOT_SPACING = 24;
const SMALLEST_ROOM = 60;
/** How far outside a card a press still reaches its sockets. */
export const SOCKET_REACH = 11;

export const positionOf = (card: Card): Position => card.node.position ?? [0, 0];

export class GraphView {
  zoom = 1;
  /** The point of the graph at the canvas's top left. */
  corner: Position = [0, 0];
  readonly #element: HTMLCanvasElement;
  readonly #graph = new LGraph();
  readonly #canvas: LGraphCanvas;
  #document = emptyDocument();
  #opened: string | undefined;
  #cards: Card[] = [];
  #states: NodeStates = new Map();
  #selection = new Set<string>();
  #overlay: Overlay = {};
  /** Held back until the page has given the canvas a size. */
  #toFrame: readonly Card[] | undefined;
  #isScheduled = false;

  constructor(element: HTMLCanvasElement) {
    this.#element = element;
    const canvas = new LGraphCanvas(element, this.#graph, { skip_events: true, skip_render: true });
    canvas.show_info = canvas.render_canvas_border = canvas.render_connections_border = false;
    canvas.highquality_render = false;
    canvas.background_image = null;
    canvas.clear_background_color = '';
    canvas.connections_width = 2;
    canvas.onDrawBackground = (context, area) => this.#drawDots(context, area);
    canvas.onDrawForeground = (context) => this.#drawOverlay(context);
    canvas.drawNode = ({ id }, context) => {
      const card = this.#cards[id];
      const [state, isSelected] = [
        this.#states.get(card.node.id),
        this.#selection.has(card.node.id),
      ];
      drawCard(context, card, { state, isSelected, isTiny: this.zoom < 0.35 });
    };
    this.#canvas = canvas;
  }

  get cards(): readonly Card[] {
    return this.#cards;
  }

  showDocument(document: GraphDocument): void {
    this.#document = document;
    this.#cards = document.nodes.map((node) =>
      node.id === this.#opened ? layOut(node, true) : cardOf(node),
    );
    const numbers = new Map(document.nodes.map(({ id }, number) => [id, number]));
    this.#graph.clear();
    let linkCount = 0;
    const link = (reference: string | undefined, target: number, slot: number): number | null => {
      const source = parseSource(reference ?? '');
      const origin = numbers.get(source.node);
      const outputs = origin === undefined ? [] : this.#cards[origin].outputs;
      if (outputs.length === 0) return null;
      const originSlot = Math.max(
        outputs.findIndex(({ output }) => output === source.output),
        0,
      );
      const wire = new LiteGraph.LLink(++linkCount, '', origin!, originSlot, target, slot);
      wire.color = socketColor(outputs[originSlot].type);
      this.#graph.links[linkCount] = wire;
      return linkCount;
    };
    this.#cards.forEach((card, id) => {
      const node = Object.assign(new LGraphNode(), {
        id,
        pos: positionOf(card),
        size: [CARD_WIDTH, card.height],
      });
      node.inputs = card.inputs.map(({ y, reference }, slot) => ({
        pos: [0, y],
        link: link(reference, id, slot),
      }));
      node.outputs = card.outputs.map(({ y }) => ({ pos: [CARD_WIDTH, y] }));
      this.#graph.add(node, true);
    });
    this.redraw();
  }

  /** Shows all of one node's sockets, for a wire that is looking for its end. */
  open(id: string | undefined): void {
    if (id === this.#opened) return;
    this.#opened = id;
    this.showDocument(this.#document);
  }

  showStates(states: NodeStates, selection: readonly string[]): void {
    this.#states = states;
    this.#selection = new Set(selection);
    this.redraw();
  }

  showOverlay(overlay: Overlay): void {
    this.#overlay = overlay;
    this.redraw();
  }

  /** The point of the graph under a point of the window. */
  toGraph({ clientX, clientY }: { clientX: number; clientY: number }): Position {
    const { left, top } = this.#element.getBoundingClientRect();
    return [
      this.corner[0] + (clientX - left) / this.zoom,
      this.corner[1] + (clientY - top) / this.zoom,
    ];
  }

  cardAt([x, y]: Position): Card | undefined {
    const node =
      this.#graph.getNodeOnPos(x, y, undefined, 0) ??
      this.#graph.getNodeOnPos(x, y, undefined, SOCKET_REACH);
    return node ? this.#cards[node.id] : undefined;
  }

  pan(rightward: number, downward: number): void {
    this.corner = [this.corner[0] - rightward / this.zoom, this.corner[1] - downward / this.zoom];
    this.redraw();
  }

  zoomAbout([x, y]: Position, factor: number): void {
    const zoom = clamp(this.zoom * factor, ...ZOOM_LIMITS);
    const shrink = this.zoom / zoom;
    this.corner = [x - (x - this.corner[0]) * shrink, y - (y - this.corner[1]) * shrink];
    this.zoom = zoom;
    this.redraw();
  }

  frame(cards: readonly Card[] = this.#cards): void {
    const room = [this.#element.clientWidth, this.#element.clientHeight];
    this.#toFrame = Math.min(...room) < SMALLEST_ROOM ? cards : undefined;
    if (cards.length === 0 || this.#toFrame) return;
    const spans = [0, 1].map((axis) => {
      const starts = cards.map((card) => positionOf(card)[axis]);
      const ends = cards.map(
        (card, index) => starts[index] + (axis === 0 ? CARD_WIDTH : card.height),
      );
      return [starts.reduce((a, b) => Math.min(a, b)), ends.reduce((a, b) => Math.max(a, b))];
    });
    const fits = spans.map(([start, end], axis) => (room[axis] - 48) / (end - start));
    this.zoom = clamp(Math.min(...fits), ZOOM_LIMITS[0], 1);
    const [x, y] = spans.map(([start, end], axis) => (start + end - room[axis] / this.zoom) / 2);
    this.corner = [x, y];
    this.redraw();
  }

  redraw(): void {
    this.#element.dataset.view = [...this.corner, this.zoom].join(' ');
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    requestAnimationFrame(() => this.drawNow());
  }

  /** Litegraph knows nothing of pixel ratios, so it draws in device pixels at a larger zoom. */
  drawNow(): void {
    if (this.#toFrame) this.frame(this.#toFrame);
    this.#isScheduled = false;
    const element = this.#element;
    const [width, height] = [element.clientWidth, element.clientHeight].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (element.width !== width || element.height !== height)
      Object.assign(element, { width, height });
    this.#canvas.ds.scale = this.zoom * devicePixelRatio;
    this.#canvas.ds.offset = [-this.corner[0], -this.corner[1]];
    this.#canvas.draw(true, true);
  }

  #drawDots(context: CanvasRenderingContext2D, area: ArrayLike<number>): void {
    const spacing = DOT_SPACING * 2 ** Math.max(Math.ceil(Math.log2(0.75 / this.zoom)), 0);
    const size = 1.5 / this.zoom;
    context.fillStyle = token('line');
    for (
      let x = Math.floor(area[0] / spacing) * spacing, column = 0;
      column <= area[2] / spacing + 1;
      column++
    ) {
      for (
        let y = Math.floor(area[1] / spacing) * spacing, row = 0;
        row <= area[3] / spacing + 1;
        row++
      ) {
        context.fillRect(x + column * spacing, y + row * spacing, size, size);
      }
    }
  }

  #drawOverlay(context: CanvasRenderingContext2D): void {
    const { wire, marquee } = this.#overlay;
    if (wire)
      this.#canvas.renderLink(
        context,
        wire.from,
        wire.to,
        null,
        true,
        null,
        socketColor(wire.type),
      );
    if (!marquee) return;
    const [[left, top], [right, bottom]] = marquee;
    context.fillStyle = token('accent-soft');
    context.fillRect(left, top, right - left, bottom - top);
  }
}
