/**
 * Shows the document through litegraph, which keeps the view's transform, culls, finds nodes and
 * draws wires. Its own events, menus, widgets and serialisation are never used.
 */
import { LGraph, LGraphCanvas } from 'litegraph.js/build/litegraph.core.js';
import { clamp } from '$lib/core/geometry';
import type { NodeStates } from '$lib/engine/state';
import { emptyDocument, type GraphDocument, type Position } from '$lib/graph/document';
import { nameOf } from '$lib/graph/names';
import { unitOf } from '$lib/graph/units';
import type { ClientPoint } from '../state/panels.svelte';
import { areaAround, areaOf, contains, framesOf, middleOf, overlaps, type Area } from './area';
import { cardOf, FRAME_HEADER, GRIP, layOut, positionOf, SOCKET_REACH, type Card } from './card';
import { drawCard } from './draw-card';
import { drawFrame } from './draw-furniture';
import { mirror } from './mirror';
import { socketColor, token } from './theme';
import type { Wire } from './wires';

/** What a gesture shows while it lasts. */
export interface GestureMarks {
  readonly wire?: Wire;
  /** The wire that a node would be dropped into. */
  readonly target?: Wire;
  readonly marquee?: Area;
}

const ZOOM_LIMITS = [0.04, 2.5] as const;
const DOT_SPACING = 24;
const SMALLEST_ROOM = 60;
/** Around framed nodes, in pixels of the screen. The toolbars take the top. */
const MARGIN = { side: 24, top: 54, bottom: 22 };
/** What the minimap takes of the bottom right corner. */
const MINIMAP_ROOM = { width: 200, height: 126 };
/** A growing graph is kept whole in view until it would be smaller than this. */
const SMALLEST_FOLLOWING = 0.45;

export class GraphView {
  zoom = 1;
  /** The point of the graph at the canvas's top left. */
  corner: Position = [0, 0];
  readonly #element: HTMLCanvasElement;
  readonly #graph = new LGraph();
  readonly #canvas: LGraphCanvas;
  readonly #onMove: (seen: Area) => void;
  readonly #pictures = new Map<string, CanvasImageSource>();
  #document = emptyDocument();
  #opened: string | undefined;
  #cards: Card[] = [];
  /** Largest first, so that one inside another shows and can be picked. */
  #frames: Card[] = [];
  #states: NodeStates = new Map();
  #selection = new Set<string>();
  #overlay: GestureMarks = {};
  /** Held back until the page has given the canvas a size. */
  #toFrame: readonly Card[] | undefined;
  #isScheduled = false;
  #lastSeen = '';

  constructor(element: HTMLCanvasElement, onMove: (seen: Area) => void) {
    this.#element = element;
    this.#onMove = onMove;
    const canvas = new LGraphCanvas(element, this.#graph, { skip_events: true, skip_render: true });
    canvas.show_info = canvas.render_canvas_border = canvas.render_connections_border = false;
    canvas.highquality_render = false;
    canvas.background_image = null;
    canvas.clear_background_color = '';
    canvas.connections_width = 2;
    canvas.onDrawBackground = (context) => this.#drawBackground(context);
    canvas.onDrawForeground = (context) => this.#drawOverlay(context);
    canvas.drawNode = ({ id: number }, context) => {
      const card = this.#cards[number];
      const { id } = card.node;
      drawCard(context, card, {
        name: nameOf(this.#document, id),
        unit: unitOf(this.#document),
        state: this.#states.get(id),
        isSelected: this.#selection.has(id),
        detail: !this.isTiny ? 'all' : this.zoom > 0.2 ? 'title' : 'none',
        picture: this.#pictures.get(id),
      });
    };
    this.#canvas = canvas;
  }

  get cards(): readonly Card[] {
    return this.#cards;
  }

  /** Zoomed out this far, a card's values are unreadable and only cost time. */
  get isTiny(): boolean {
    return this.zoom < 0.35;
  }

  get seen(): Area {
    const { clientWidth, clientHeight } = this.#element;
    const [left, top] = this.corner;
    return { left, top, width: clientWidth / this.zoom, height: clientHeight / this.zoom };
  }

  cardsInView(): Card[] {
    const { seen } = this;
    return this.#cards.filter((card) => overlaps(seen, areaOf(card)));
  }

  showDocument(document: GraphDocument): void {
    this.#document = document;
    this.#cards = document.nodes.map((node) =>
      node.id === this.#opened ? layOut(node, document, true) : cardOf(node, document),
    );
    this.#frames = framesOf(this.#cards).reverse();
    mirror(this.#graph, this.#cards);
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
    for (const id of this.#pictures.keys()) if (!states.has(id)) this.#pictures.delete(id);
    this.redraw();
  }

  /** A node keeps its last picture while the next is being made. */
  showPicture(id: string, picture: CanvasImageSource | undefined): void {
    if (picture === this.#pictures.get(id)) return;
    if (picture) this.#pictures.set(id, picture);
    else this.#pictures.delete(id);
    this.#element.dataset.pictures = String(this.#pictures.size);
    this.redraw();
  }

  clearPictures(): void {
    for (const id of this.#pictures.keys()) this.showPicture(id, undefined);
  }

  showOverlay(overlay: GestureMarks): void {
    this.#overlay = overlay;
    this.redraw();
  }

  toGraph({ clientX, clientY }: ClientPoint): Position {
    const { left, top } = this.#element.getBoundingClientRect();
    return [
      this.corner[0] + (clientX - left) / this.zoom,
      this.corner[1] + (clientY - top) / this.zoom,
    ];
  }

  /** A frame is picked by its header or its grip, so that a press on the rest of it pans. */
  cardAt([x, y]: Position): Card | undefined {
    const node =
      this.#graph.getNodeOnPos(x, y, undefined, 0) ??
      this.#graph.getNodeOnPos(x, y, undefined, SOCKET_REACH);
    if (node) return this.#cards[node.id];
    return this.#frames.findLast((frame) => {
      const { left, top, width, height } = areaOf(frame);
      const isWithin = x >= left && y >= top && x <= left + width && y <= top + height;
      const isOnGrip = x > left + width - GRIP && y > top + height - GRIP;
      return isWithin && (y < top + FRAME_HEADER || isOnGrip);
    });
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

  centerOn([x, y]: Position): void {
    this.corner = [x - this.seen.width / 2, y - this.seen.height / 2];
    this.redraw();
  }

  /** Pans no more than it takes to show the cards clear of the toolbars and the minimap. Zooms out if it must. */
  reveal(cards: readonly Card[]): void {
    const area = areaAround(cards);
    if (this.#toFrame) return this.frame();
    if (this.#zoomToFit(area) < this.zoom) return this.frame(cards);
    const [{ left, top, width, height }, { seen, zoom }] = [area, this];
    const cornerWith = (right: number, below: number): Position => [
      Math.min(
        Math.max(seen.left, left + width + right / zoom - seen.width),
        left - MARGIN.side / zoom,
      ),
      Math.min(
        Math.max(seen.top, top + height + below / zoom - seen.height),
        top - MARGIN.top / zoom,
      ),
    ];
    const costOf = ([x, y]: Position): number => {
      const isCovered =
        (x + seen.width - left - width) * zoom < MINIMAP_ROOM.width - 1 &&
        (y + seen.height - top - height) * zoom < MINIMAP_ROOM.height - 1;
      return isCovered ? Infinity : Math.hypot(x - seen.left, y - seen.top);
    };
    const beside = cornerWith(MINIMAP_ROOM.width, MARGIN.bottom);
    const above = cornerWith(MARGIN.side, MINIMAP_ROOM.height);
    this.corner = costOf(above) < costOf(beside) ? above : beside;
    this.redraw();
  }

  /** Shows what was added: with all the rest while that stays readable, unless the user is at work on the canvas. */
  follow(added: readonly Card[], isByHand = false): void {
    const whole = areaAround(this.#cards);
    if (contains(this.seen, whole) && (isByHand || this.#zoomToFit(whole) >= this.zoom)) return;
    if (!isByHand && this.#zoomToFit(whole) >= SMALLEST_FOLLOWING) this.frame();
    else this.reveal(added);
  }

  frame(cards: readonly Card[] = this.#cards): void {
    const { clientWidth, clientHeight } = this.#element;
    this.#toFrame = Math.min(clientWidth, clientHeight) < SMALLEST_ROOM ? cards : undefined;
    if (cards.length === 0 || this.#toFrame) return;
    const area = areaAround(cards);
    this.zoom = clamp(this.#zoomToFit(area), ZOOM_LIMITS[0], 1);
    const [x, y] = middleOf(area);
    this.centerOn([x, y - (MARGIN.top - MARGIN.bottom) / 2 / this.zoom]);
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
    const { seen } = this;
    if (JSON.stringify(seen) !== this.#lastSeen) this.#onMove(seen);
    this.#lastSeen = JSON.stringify(seen);
  }

  #zoomToFit({ width, height }: Area): number {
    const { clientWidth, clientHeight } = this.#element;
    return Math.min(
      (clientWidth - 2 * MARGIN.side) / width,
      (clientHeight - MARGIN.top - MARGIN.bottom) / height,
    );
  }

  #drawBackground(context: CanvasRenderingContext2D): void {
    const { seen } = this;
    const spacing = DOT_SPACING * 2 ** Math.max(Math.ceil(Math.log2(0.75 / this.zoom)), 0);
    const [left, top] = this.corner.map((start) => Math.floor(start / spacing) * spacing);
    const size = 1.5 / this.zoom;
    context.fillStyle = token('line');
    for (let column = 0; column <= seen.width / spacing + 1; column++) {
      for (let row = 0; row <= seen.height / spacing + 1; row++)
        context.fillRect(left + column * spacing, top + row * spacing, size, size);
    }
    for (const frame of this.#frames.filter((each) => overlaps(seen, areaOf(each)))) {
      context.save();
      context.translate(...positionOf(frame));
      drawFrame(context, frame, this.#selection.has(frame.node.id));
      context.restore();
    }
  }

  #drawOverlay(context: CanvasRenderingContext2D): void {
    const { wire, target, marquee } = this.#overlay;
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
    if (target)
      this.#canvas.renderLink(context, target.from, target.to, null, true, null, token('text'));
    if (!marquee) return;
    context.fillStyle = token('accent-soft');
    context.fillRect(marquee.left, marquee.top, marquee.width, marquee.height);
  }
}
