/** Paints a node, with the context's origin at its top left. */
import { formatVector } from '$lib/core/describe';
import { formatDuration, formatNumber, labelFromName } from '$lib/core/words';
import { problemOf, type NodeState } from '$lib/engine/state';
import { familyOf } from '$lib/graph/define-node';
import { describeFiles, isFile, isNumeric } from '$lib/graph/parameters';
import { own, type Json } from '$lib/graph/document';
import type { SocketType } from '$lib/graph/sockets';
import { symbolFor, withSymbol, type Unit } from '$lib/graph/units';
import { barOf } from '../scrub';
import { CARD_WIDTH, HEADER_HEIGHT, ROW_HEIGHT, type Card, type ValueRow } from './card';
import { fillBox, outlineBox, write } from './draw-box';
import { drawNote, drawReroute } from './draw-furniture';
import { shorten, wrap } from './draw-text';
import { familyColor, font, socketColor, token, traceSocket } from './theme';

type Context = CanvasRenderingContext2D;

export interface Appearance {
  readonly name: string;
  readonly unit: Unit;
  readonly state: NodeState | undefined;
  readonly isSelected: boolean;
  /** How much can be read at this zoom. */
  readonly detail: 'all' | 'title' | 'none';
  readonly picture: CanvasImageSource | undefined;
}

const RADIUS = 8;
const INSET = 11;

/** It stands on the header and out above it, so a card is no taller for having one. */
const PICTURE = { left: 2, top: -14, side: 46 };

function summary({ node }: Card, state: NodeState | undefined): string {
  if (node.hidden) return 'hidden';
  if (node.bypassed) return 'bypassed';
  if (state?.status === 'running') return `${Math.round(100 * state.fraction)}%`;
  if (state?.status === 'done') return state.ms >= 1 ? formatDuration(state.ms) : '';
  return state && ['waiting', 'resting', 'cancelled'].includes(state.status) ? state.status : '';
}

function drawHeader(context: Context, card: Card, { name, state, picture }: Appearance): void {
  const opacity = context.globalAlpha;
  context.globalAlpha = 0.2 * opacity;
  fillBox(
    context,
    familyColor(familyOf(card.node.type)),
    [0, 0, CARD_WIDTH, HEADER_HEIGHT],
    [RADIUS, RADIUS, 0, 0],
  );
  context.globalAlpha = opacity;
  if (state?.status === 'running') {
    fillBox(
      context,
      token('accent'),
      [0, HEADER_HEIGHT - 2, CARD_WIDTH * Math.max(state.fraction, 0.03), 2],
      1,
    );
  }
  const left = picture ? PICTURE.left + PICTURE.side + 2 : INSET;
  context.font = font(12.5, 600);
  const titleWidth = context.measureText(name).width;
  context.font = font(10.5);
  const note = summary(card, state);
  let room = CARD_WIDTH - left - INSET;
  const noteWidth = context.measureText(note).width + 4;
  // A finished node's time gives way to its title.
  if (state?.status !== 'done' || card.node.hidden || titleWidth + noteWidth <= room) {
    write(context, note, 'text-soft', CARD_WIDTH - INSET, HEADER_HEIGHT / 2, 'right');
    room -= noteWidth;
  }
  context.font = font(12.5, 600);
  write(context, shorten(context, name, room), 'text', left, HEADER_HEIGHT / 2);
}

/** The ways to write it, from the fullest to the shortest. */
function valueTexts({ spec }: ValueRow, value: Json, unit: Unit): string[] {
  const symbol = isNumeric(spec) ? symbolFor(spec.unit, unit) : '';
  if (typeof value === 'number') return [withSymbol(formatNumber(value), symbol)];
  if (typeof value === 'boolean') return [value ? 'On' : 'Off'];
  if (isFile(spec)) return [describeFiles(value) || 'None'];
  if (typeof value === 'string') return [value];
  const parts: readonly Json[] = Array.isArray(value) ? value : [];
  if (!parts.every((part) => typeof part === 'number')) return ['?'];
  return [3, 2].map((digits) => withSymbol(formatVector(parts, ', ', digits), symbol));
}

function drawValue(context: Context, card: Card, row: ValueRow, unit: Unit): void {
  const { name, spec, y, isWired } = row;
  const value = own(card.node.params, name) ?? spec.default;
  const label = labelFromName(name);
  if (isWired) return write(context, label, 'text-soft', INSET + 4, y);
  const [left, top, width, height] = [
    INSET - 2,
    y - ROW_HEIGHT / 2 + 1.5,
    CARD_WIDTH - 2 * INSET + 4,
    ROW_HEIGHT - 3,
  ];
  if (spec.kind === 'number' && typeof value === 'number') {
    const [from, to] = barOf(spec, value);
    fillBox(context, token('field'), [left, top, width, height], 4);
    fillBox(context, token('hover'), [left + from * width, top, (to - from) * width, height], 4);
  }
  write(context, label, 'text-soft', INSET + 4, y);
  if (spec.kind === 'color' && typeof value === 'string') {
    return fillBox(context, value, [CARD_WIDTH - INSET - 40, y - 6.5, 38, 13], 4);
  }
  const room = width - 18 - context.measureText(label).width;
  const texts = valueTexts(row, value, unit);
  const text = texts.find((each) => context.measureText(each).width <= room) ?? texts.at(-1)!;
  write(context, shorten(context, text, room), 'text', CARD_WIDTH - INSET - 4, y, 'right');
}

function drawSocket(
  context: Context,
  type: SocketType | undefined,
  x: number,
  y: number,
  isFilled: boolean,
): void {
  traceSocket(context, type, x, y);
  context.lineJoin = 'round';
  context.lineWidth = 4;
  context.strokeStyle = token('canvas');
  context.stroke();
  context.fillStyle = isFilled ? socketColor(type) : token('canvas');
  context.fill();
  context.lineWidth = 1.3;
  context.strokeStyle = socketColor(type);
  context.stroke();
}

/** The name of an input that needs a wire, as a button. */
function drawLacking(context: Context, label: string, y: number): void {
  const text = shorten(context, `+ ${label}`, CARD_WIDTH / 2 - 4);
  const width = context.measureText(text).width + 12;
  fillBox(
    context,
    token('accent-soft'),
    [INSET - 2, y - ROW_HEIGHT / 2 + 1.5, width, ROW_HEIGHT - 3],
    4,
  );
  write(context, text, 'accent', INSET + 4, y);
}

/** The node's error or first warning, hung below it. */
function drawMessage(context: Context, card: Card, state: NodeState | undefined): void {
  const warning = state?.status === 'done' ? state.outcome.warnings?.at(0) : undefined;
  const text = problemOf(state) ?? warning;
  if (!text) return;
  context.font = font(10.5);
  const lines = wrap(context, text, CARD_WIDTH - 16, 4);
  fillBox(context, token('panel'), [0, card.height + 4, CARD_WIDTH, 14 * lines.length + 10], 6);
  const color = state?.status === 'failed' ? 'error' : warning ? 'warning' : 'text-soft';
  lines.forEach((line, index) => write(context, line, color, 8, card.height + 16 + 14 * index));
}

/** Square corners and at most a title, since hundreds may be in view. */
function drawTiny(
  context: Context,
  card: Card,
  { name, state, isSelected, detail }: Appearance,
): void {
  context.fillStyle = token(isSelected ? 'accent' : state?.status === 'failed' ? 'error' : 'hover');
  context.fillRect(0, 0, card.width, card.height);
  context.fillStyle = familyColor(familyOf(card.node.type));
  context.fillRect(0, 0, card.width, detail === 'title' ? 10 : HEADER_HEIGHT);
  if (detail !== 'title') return;
  context.font = font(30, 550);
  write(context, shorten(context, name, card.width - 12), isSelected ? 'on-accent' : 'text', 8, 36);
}

export function drawCard(context: Context, card: Card, appearance: Appearance): void {
  const { state, isSelected, detail, picture } = appearance;
  const isTiny = detail !== 'all';
  if (card.shape === 'note') return drawNote(context, card, isSelected, isTiny);
  if (card.shape === 'reroute') return drawReroute(context, card, isSelected);
  if (card.node.bypassed || card.node.hidden) context.globalAlpha = 0.5;
  if (isTiny) return drawTiny(context, card, appearance);
  fillBox(context, '#0004', [-1, 1, CARD_WIDTH + 2, card.height + 3], RADIUS + 2);
  fillBox(context, token('raised'), [0, 0, CARD_WIDTH, card.height], RADIUS);
  drawHeader(context, card, appearance);
  const edge = isSelected ? 'accent' : state?.status === 'failed' ? 'error' : 'line-strong';
  context.setLineDash(card.node.hidden ? [5, 4] : []);
  outlineBox(
    context,
    token(card.node.hidden && edge === 'line-strong' ? 'text' : edge),
    card,
    RADIUS,
    isSelected,
  );
  context.setLineDash([]);
  context.imageSmoothingEnabled = true;
  if (picture) context.drawImage(picture, PICTURE.left, PICTURE.top, PICTURE.side, PICTURE.side);

  context.font = font(11.5);
  for (const row of card.values) drawValue(context, card, row, appearance.unit);
  for (const { types, label, reference, isLacking, y } of card.inputs) {
    drawSocket(context, types.at(0), 0, y, reference !== undefined);
    if (label && isLacking) drawLacking(context, label, y);
    else if (label)
      write(context, shorten(context, label, CARD_WIDTH / 2), 'text-soft', INSET + 4, y);
  }
  for (const { label, type, y } of card.outputs) {
    drawSocket(context, type, CARD_WIDTH, y, true);
    write(
      context,
      shorten(context, label, CARD_WIDTH / 2),
      'text-soft',
      CARD_WIDTH - INSET - 4,
      y,
      'right',
    );
  }
  drawMessage(context, card, state);
}
