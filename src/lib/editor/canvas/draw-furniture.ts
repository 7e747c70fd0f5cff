/** Paints what is on the canvas for people alone: frames, notes and reroutes. The origin is the top left. */
import { own } from '$lib/graph/document';
import { FRAME_HEADER, GRIP, type Card } from './card';
import { fillBox, outlineBox, write } from './draw-box';
import { shorten, wrap } from './draw-text';
import { font, socketColor, token } from './theme';

type Context = CanvasRenderingContext2D;

const LINE_HEIGHT = 17;

function drawGrip(context: Context, { width, height }: Card, color: string): void {
  context.beginPath();
  for (const reach of [GRIP - 3, GRIP - 8]) {
    context.moveTo(width - reach, height - 4);
    context.lineTo(width - 4, height - reach);
  }
  context.strokeStyle = color;
  context.lineWidth = 1;
  context.stroke();
}

export function drawFrame(context: Context, card: Card, isSelected: boolean): void {
  const written = own(card.node.params, 'color');
  const color = /^#[0-9a-f]{6}$/i.test(String(written))
    ? String(written)
    : String(card.definition!.params.color.default);
  fillBox(context, `${color}14`, [0, 0, card.width, card.height], 12);
  fillBox(context, `${color}22`, [0, 0, card.width, FRAME_HEADER], [12, 12, 0, 0]);
  outlineBox(context, isSelected ? token('accent') : `${color}55`, card, 12, isSelected);
  drawGrip(context, card, color);
  context.font = font(14, 600);
  write(
    context,
    shorten(context, card.node.label ?? 'Frame', card.width - 28),
    'text',
    14,
    FRAME_HEADER / 2,
  );
}

export function drawNote(context: Context, card: Card, isSelected: boolean, isTiny: boolean): void {
  fillBox(context, token('note'), [0, 0, card.width, card.height], 6);
  outlineBox(context, token(isSelected ? 'accent' : 'note-line'), card, 6, isSelected);
  if (isTiny) return;
  drawGrip(context, card, token('text-faint'));
  const { label, params } = card.node;
  const text = typeof params.text === 'string' ? params.text : '';
  const [width, most] = [card.width - 22, Math.floor((card.height - 14) / LINE_HEIGHT)];
  context.font = font(12.5, 600);
  if (label) write(context, shorten(context, label, width), 'text', 11, 17);
  context.font = font(12);
  const skipped = label ? 1 : 0;
  (text || 'Write it in the inspector.')
    .split('\n', most)
    .flatMap((paragraph) => wrap(context, paragraph, width, most - skipped))
    .slice(0, most - skipped)
    .forEach((line, row) =>
      write(context, line, text ? 'text' : 'text-faint', 11, 17 + (row + skipped) * LINE_HEIGHT),
    );
}

export function drawReroute(context: Context, card: Card, isSelected: boolean): void {
  const color = socketColor(card.outputs[0].type);
  fillBox(context, token('raised'), [0, 0, card.width, card.height], card.height / 2);
  outlineBox(context, isSelected ? token('accent') : color, card, card.height / 2, isSelected);
  fillBox(context, color, [card.width / 2 - 8, card.height / 2 - 2, 16, 4], 2);
  if (!card.node.label) return;
  context.font = font(11);
  write(
    context,
    shorten(context, card.node.label, 140),
    'text-soft',
    card.width / 2,
    -10,
    'center',
  );
}
