import type { ClientPoint } from './state/panels.svelte';

export interface DragHandlers {
  /** With the way gone since the last call, in CSS pixels. Not called until the pointer has really moved. */
  move(event: PointerEvent, rightward: number, downward: number): void;
  end?(event: PointerEvent, hasMoved: boolean): void;
  /** In place of `end`, on Esc or when a second finger turns the drag into a pinch. */
  cancel?(): void;
  /** How the fingers' middle has moved since the last call, and the factor by which they have spread. */
  pinch?(middle: ClientPoint, rightward: number, downward: number, spread: number): void;
}

/** A hand that means to click moves the pointer less than this. */
const SLOP = { mouse: 3, touch: 8 };

function followPinch(fingers: [PointerEvent, PointerEvent], handlers: DragHandlers): void {
  const done = new AbortController();
  function measure(): ClientPoint & { gap: number } {
    const [a, b] = fingers;
    const gap = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;
    return { clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2, gap };
  }
  function move(event: PointerEvent): void {
    const index = fingers.findIndex(({ pointerId }) => pointerId === event.pointerId);
    if (index < 0) return;
    const last = measure();
    fingers[index] = event;
    const now = measure();
    handlers.pinch!(
      now,
      now.clientX - last.clientX,
      now.clientY - last.clientY,
      now.gap / last.gap,
    );
  }
  window.addEventListener('pointermove', move, done);
  window.addEventListener('pointerup', () => done.abort(), done);
  window.addEventListener('pointercancel', () => done.abort(), done);
}

/** Follows the pointer that went down in `start` until it is released. */
export function followDrag(start: PointerEvent, handlers: DragHandlers): void {
  const element = start.currentTarget as HTMLElement | SVGElement;
  const done = new AbortController();
  const slop = start.pointerType === 'touch' ? SLOP.touch : SLOP.mouse;
  let last = start;
  element.setPointerCapture(start.pointerId);

  function move(event: PointerEvent): void {
    const [rightward, downward] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (event.pointerId !== start.pointerId) return;
    if (last === start && Math.hypot(rightward, downward) < slop) return;
    last = event;
    handlers.move(event, rightward, downward);
  }
  function end(event: PointerEvent): void {
    if (event.pointerId !== start.pointerId) return;
    done.abort();
    handlers.end?.(event, last !== start);
  }
  function join(second: PointerEvent): void {
    if (!handlers.pinch || second.pointerType !== 'touch' || second.isPrimary) return;
    done.abort();
    handlers.cancel?.();
    followPinch([last, second], handlers);
  }
  function escape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !handlers.cancel) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    done.abort();
    handlers.cancel();
  }
  window.addEventListener('keydown', escape, { signal: done.signal, capture: true });
  window.addEventListener('pointerdown', join, done);
  window.addEventListener('pointermove', move, done);
  window.addEventListener('pointerup', end, done);
  window.addEventListener('pointercancel', end, done);
}

/** How much a wheel event zooms out: above 1 for away. A trackpad's pinch comes with Ctrl and small steps. */
export function wheelFactor(event: WheelEvent): number {
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
  return Math.exp(Math.max(-0.4, Math.min(0.4, pixels * (event.ctrlKey ? 0.01 : 0.0012))));
}

/** Events closer together than this are one movement of the hand. */
const SCROLL_GAP_MS = 200;
const NOTCH = 120;
let scroll = { at: -Infinity, isTrackpad: false };

/** No event names its device. A wheel turns by whole notches on one axis, and two fingers do neither. */
export function isTrackpadScroll(event: WheelEvent & { wheelDeltaY?: number }): boolean {
  if (event.ctrlKey || event.metaKey || event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL)
    return false;
  const continues = scroll.isTrackpad && event.timeStamp - scroll.at < SCROLL_GAP_MS;
  const isByNotch = (event.wheelDeltaY ?? 0) % NOTCH === 0 || Math.abs(event.deltaY) >= 50;
  scroll = { at: event.timeStamp, isTrackpad: continues || event.deltaX !== 0 || !isByNotch };
  return scroll.isTrackpad;
}

/** Whether the wheel is over a list that has more to show, within the element that listens. */
export function scrollsUnder(event: WheelEvent): boolean {
  const path = event.composedPath() as Element[];
  return path
    .slice(0, path.indexOf(event.currentTarget as Element))
    .some(
      (element) =>
        element.scrollHeight > element.clientHeight &&
        /auto|scroll/.test(getComputedStyle(element).overflowY),
    );
}
